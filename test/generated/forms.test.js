// Random types are written to forms and read back, and their parsers get random keys. ROUNDS and SEED make a longer run.
import { join } from 'node:path'
import fc from 'fast-check'
import { createCompiler } from 'mapwright/compiler'
import { expect, test } from 'vitest'
import { runModule, scratchFolder } from '../support/run-module.js'

const seed = Number(process.env.SEED ?? 1)
const TYPE_COUNT = Number(process.env.ROUNDS ?? 12)
const NAMES = ['a', 'ab', 'list', 'constructor', 'length']
const SEARCH_PARAMS = 'Record<string, string | string[] | undefined>'

const texts = fc.string({ unit: fc.constantFrom(...'a1 .[]&=%é'.split('')), maxLength: 5 })
const keys = fc.oneof(
  fc.constantFrom('__proto__', 'toString', '0'),
  texts.filter((key) => key !== '' && !key.includes(']')),
)

/** Each type has its text, its values, and a test for a value of it. A value writes a key unless it `mayVanish`. */
const leaf = (text, values, fits = (value) => typeof value === text) => ({ text, values, fits })
const LEAVES = [
  leaf('string', texts),
  leaf('number', fc.oneof(fc.integer(), fc.double({ min: 1e-9, max: 1e9, noNaN: true }))),
  leaf('boolean', fc.boolean()),
  leaf('bigint', fc.bigInt()),
  leaf('Date', fc.date({ noInvalidDate: true }), (value) => value instanceof Date && !Number.isNaN(+value)),
  leaf("('up' | 'down')", fc.constantFrom('up', 'down'), (value) => value === 'up' || value === 'down'),
]

/** A form cannot tell an empty collection from one that is not there, so that is left out where it would matter. */
const filled = (type) => type.filled ?? type.values
const isPlain = (value) => Object.getPrototypeOf(value) === Object.prototype

function listOf(item) {
  const values = (minLength) => fc.array(filled(item), { minLength, maxLength: 3 })
  const fits = (value) => Array.isArray(value) && Array.from(value).every(item.fits)
  return { text: `${item.text}[]`, values: values(0), filled: values(1), fits }
}

function recordOf(item) {
  const values = (minLength) =>
    fc.array(fc.tuple(keys, filled(item)), { minLength, maxLength: 2 }).map(Object.fromEntries)
  const fits = (value) => isPlain(value) && Object.values(value).every(item.fits)
  return { text: `Record<string, ${item.text}>`, values: values(0), filled: values(1), fits }
}

function objectOf(fields) {
  const valuesOf = ([name, type, absence]) => {
    if (!absence) return type.values.map((value) => [[name, value]])
    const absent = absence === 'null' ? [[name, null]] : []
    return fc.oneof(
      fc.constant(absent),
      filled(type).map((value) => [[name, value]]),
    )
  }
  const all = [['id', LEAVES[1]], ...fields]
  const spell = ([name, { text }, absence]) =>
    `${name}${absence === '?' ? '?' : ''}: ${text}${absence === 'null' ? ' | null' : ''}`
  const holds = (value, [name, type, absence]) =>
    Object.hasOwn(value, name) ? (value[name] === null ? absence === 'null' : type.fits(value[name])) : absence === '?'
  return {
    text: `{ ${all.map(spell).join('; ')} }`,
    values: fc.tuple(...all.map(valuesOf)).map((entries) => Object.fromEntries(entries.flat())),
    fits: (value) => isPlain(value) && all.every((field) => holds(value, field)),
  }
}

function objects(depth) {
  const field = fc.tuple(fc.constantFrom(...NAMES), types(depth), fc.constantFrom('', '', '?', 'null'))
  return fc.uniqueArray(field, { selector: ([name]) => name, minLength: 2, maxLength: 3 }).map(objectOf)
}

function types(depth) {
  const leaves = fc.constantFrom(...LEAVES)
  if (depth === 0) return leaves
  return fc.oneof(leaves, objects(depth - 1), types(depth - 1).map(listOf), types(depth - 1).map(recordOf))
}

const samples = fc.sample(fc.noBias(objects(2)), { seed, numRuns: TYPE_COUNT })
const kindOf = (index) => (index % 2 === 0 ? 'URLSearchParams' : 'FormData')
const definitions = samples.map(
  ({ text }, index) => `{
    write: defineMapper<${text}, ${kindOf(index)}>(),
    read: defineMapper<${kindOf(index)}, ${text}>(),
    parse: defineParser<${kindOf(index)}, ${text}>(),
    parseRecord: defineParser<${SEARCH_PARAMS}, ${text}>({ blank: 'text', naming: 'loose', flatten: ${index % 3 === 0} }),
  }`,
)
const module = `import { defineMapper, defineParser } from 'mapwright'\nexport default [${definitions.join(',\n')}]\n`
const compiler = createCompiler({ cache: false })
const file = join(scratchFolder({ 'forms.ts': module }), 'forms.ts')
const { exports } = await runModule(compiler, file, module).finally(() => compiler.close())
const cases = samples.map((type, index) => ({ ...type, ...exports.default[index], Form: globalThis[kindOf(index)] }))

function asRecord(form) {
  const held = (values) => (values.length === 1 ? values[0] : values)
  return Object.fromEntries([...form.keys()].map((key) => [key, held(form.getAll(key))]))
}

test('data that is written to a form reads back equal, also from a record of its keys', () => {
  for (const { values, write, read, parseRecord } of cases) {
    const comesBack = (value) => {
      const form = write(value)
      expect(read(form)).toEqual(value)
      expect(parseRecord(asRecord(form))).toEqual(value)
    }
    fc.assert(fc.property(values, comesBack), { seed, numRuns: 30 })
  }
})

const STEPS = [...NAMES, 'id', '__proto__', 'prototype', '', '0', '1', '-1', '007', '4294967296', '9'.repeat(30), 'A B']
const steps = fc
  .tuple(fc.constantFrom(...STEPS), fc.constantFrom('.%', '.%', '[%]', '[%]', '[%', '%]', '_%'))
  .map(([step, spelling]) => spelling.replace('%', step))
const hostileKeys = fc
  .tuple(fc.constantFrom(...NAMES, '__proto__'), fc.array(steps, { maxLength: 4 }))
  .map((parts) => parts.flat().join(''))
const sent = fc.constantFrom('', ' ', '1', 'on', 'up', '2024-01-05', new File([], ''), new File(['x'], 'x'))

test('random keys give a value of the type or issues, and change no prototype', () => {
  const prototypes = () => [Object, Array, Function].map(({ prototype }) => Reflect.ownKeys(prototype))
  const before = prototypes()
  const outcomes = new Set()
  for (const { values, fits, write, parse, parseRecord, Form } of cases) {
    const survives = (value, entries, junk) => {
      const form = new Form()
      for (const [key, each] of [...entries, ...write(value)]) form.append(key, each)
      const record = { ...asRecord(form), ...Object.fromEntries(junk) }
      for (const result of [parse.safe(form), parseRecord.safe(record)]) {
        expect(result.issues ? result.issues.length > 0 : fits(result.value)).toBe(true)
        outcomes.add(result.issues ? 'issues' : 'value')
      }
    }
    const entries = fc.array(fc.tuple(hostileKeys, sent), { maxLength: 4 })
    const junk = fc.array(fc.tuple(hostileKeys, fc.jsonValue({ maxDepth: 1 })), { maxLength: 1 })
    fc.assert(fc.property(values, entries, junk, survives), { seed, numRuns: 60 })
  }
  expect(prototypes()).toEqual(before)
  expect(outcomes.size).toBe(2)
})
