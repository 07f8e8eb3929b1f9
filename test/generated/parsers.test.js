// ROUNDS=50 SEED=7 npm test -- generated/parsers    is a long run. A round is 40 parsers with 100 inputs each.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { inspect } from 'node:util'
import fc from 'fast-check'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, beforeAll, describe, test } from 'vitest'
import { runModule, scratchFolder } from '../support/run-module.js'
import { chanceOf } from './chance.js'
import { DECLARATIONS, ODD } from './parsers/leaves.js'
import { typeMaker } from './parsers/types.js'

const seeds = Array.from({ length: +(process.env.ROUNDS ?? 1) }, (_, round) => +(process.env.SEED ?? 1) * 1000 + round)
const folder = scratchFolder()
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

const PREAMBLE = `import { defineParser } from 'mapwright'
export const noted: unknown[] = []
const note = (value: unknown): true => (noted.push(value), true)${DECLARATIONS}`
const RULES = [
  '{ check: (value: unknown) => note(value) }',
  '{ check: (value: unknown, source: unknown) => note([value, source]) }',
]
const HOOKS = ['before: (source: unknown) => void note(source)', 'after: (target: unknown) => void note(target)']

/** The rules change no result. They only show what functions of the user's get. */
function callOf(type, chance) {
  const fields = (type.rules ?? []).filter(() => chance.oneIn(3)).map((path) => `'${path}': ${chance.pick(RULES)}`)
  const hooks = type.source.startsWith('{') && type.rules ? HOOKS.filter(() => chance.oneIn(3)) : []
  const options = ["naming: 'loose'", `fields: { ${fields.join(', ')} }`, ...hooks]
  return `defineParser<${type.source}, ${type.target}>({ ${options.join(', ')} })`
}

/** An input, with about one part in `rarity` replaced, and the paths of the parts that no longer fit. */
function inputOf(root, chance, rarity) {
  const damaged = []
  const make = (type, path) => {
    const before = damaged.length
    const isOdd = !type.isKept && chance.oneIn(rarity)
    const value = isOdd ? chance.pick(ODD) : type.make((part, key) => make(part, [...path, key]))
    if (isOdd || type.isWhole) damaged.splice(before, Infinity, ...(type.schema.safeParse(value).success ? [] : [path]))
    return value
  }
  return { input: make(root, []), damaged }
}

const startsWith = (path, start) => start.every((key, index) => key === path[index])

/** The same data with plain objects for instances, which zod does not make. */
function plain(value) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  if (Array.isArray(value)) return value.map(plain)
  if (value instanceof Set || value instanceof Map) return new value.constructor([...value].map(plain))
  return Object.fromEntries(Object.entries(value).map(plain))
}

/** Inside a parser, its list of issues stands for a value that has failed. No generated type has a `message`. */
const holdsFailure = (value) => /message:|Symbol|NaN|Invalid Date|Function/.test(inspect(value, { depth: null }))

describe.each(seeds)('seed %i', (seed) => {
  const chance = chanceOf(seed)
  const declarations = []
  const [makePlain, makeConverted] = [false, true].map((converts) => typeMaker(chance, declarations, converts))
  const parsers = Array.from({ length: 40 }, (_, index) => {
    const type = index % 2 === 0 ? makePlain() : makeConverted()
    return { type, call: index % 4 === 0 ? `defineParser<${type.source}>()` : callOf(type, chance) }
  })
  let module
  beforeAll(async () => {
    const calls = parsers.map(({ call }, index) => `export const read${index} = ${call}`)
    const text = [PREAMBLE, ...declarations, ...calls].join('\n')
    module = (await runModule(compiler, join(folder, `parsers${seed}.ts`), text)).exports
  })

  function parse(index, input) {
    const { type, call } = parsers[index]
    const holds = (isTrue, claim, ...shown) =>
      isTrue || assert.fail(`${claim}\n${call}\n${inspect([input, ...shown], { depth: null })}`)
    const outcome = module[`read${index}`].safe(input)
    const expected = type.schema.safeParse(input)
    holds(!outcome.issues === expected.success, 'It accepts what zod accepts.', outcome, expected.error?.issues)
    if (expected.success) assert.deepEqual(plain(outcome.value), expected.data, call)
    const noted = module.noted.splice(0)
    holds(!holdsFailure(noted), "No function of the user's gets a value that failed.", noted)
    return { paths: outcome.issues?.map(({ path }) => path) ?? [], holds }
  }

  test('a parser gives what zod gives, and reports each damaged place and no other', () => {
    for (const [index, { type }] of parsers.entries()) {
      for (let run = 0; run < 80; run++) {
        const { input, damaged } = inputOf(type, chance, [1e6, 4, 8, 16][run % 4])
        const { paths, holds } = parse(index, input)
        const isComplete = damaged.every((place) => paths.some((path) => startsWith(path, place)))
        const isExact = paths.every((path) => damaged.some((place) => startsWith(path, place)))
        holds(isComplete && isExact, 'The issues are at the damaged places.', damaged, paths)
        holds(new Set(paths.map(String)).size === paths.length, 'No place is reported twice.', paths)
      }
    }
  })

  test('random JSON gives a value or issues, as it does in zod', () => {
    const key = fc.constantFrom('id', 'first_name', 'length', 'issues', 'value', 'kind', 'left', 'next', 'toString')
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(null, true, 0, 1.5, '', 'a', 'b', '5', '2024-01-05'),
        fc.array(tie('json'), { maxLength: 3 }),
        fc.dictionary(key, tie('json'), { maxKeys: 5 }),
      ),
    }))
    for (const input of fc.sample(json, { seed, numRuns: 100 })) for (const index of parsers.keys()) parse(index, input)
    for (const input of fc.sample(fc.jsonValue(), { seed, numRuns: 50 }))
      for (const index of parsers.keys()) assert.equal(Object.keys(module[`read${index}`].safe(input)).length, 1)
  })
})
