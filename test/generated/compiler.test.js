// ROUNDS=200 SEED=7 npm test -- generated    is a long run. A round is 40 pairs of types with 25 values each.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import fc from 'fast-check'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, describe, expect, test } from 'vitest'
import { errorsOf, runModule, scratchFolder } from '../support/run-module.js'
import { object, pair, typeText } from './pairs.js'
import { hasNullableToRequired, interpret, Refusal } from './reference.js'
import { valuesOf } from './values.js'

const seeds = Array.from(
  { length: Number(process.env.ROUNDS ?? 3) },
  (_, round) => Number(process.env.SEED ?? 1) * 10_000 + round,
)
const folder = scratchFolder()
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

/** One line for each mapper, so that a diagnostic's line says which. */
function moduleOf(pairs, config, define = () => 'defineMapper') {
  const declarations = []
  const calls = pairs.map((node, index) => {
    const [source, target] = [0, 1].map((side) => typeText(node, side, declarations))
    return `export const map${index} = ${define(index)}<${source}, ${target}>(${config})`.replace(
      /[\u2028\u2029]/g,
      '\\u2028',
    )
  })
  return [...calls, ...declarations, "import { defineAsyncMapper, defineMapper } from 'mapwright'"].join('\n')
}

async function outcomeOf(map, isRefusal) {
  try {
    // A result with a field named `then` must not be awaited twice.
    const result = map()
    return { result: result instanceof Promise ? await result : result }
  } catch (error) {
    if (!isRefusal(error)) throw error
    return { isRefused: true }
  }
}

/** Every array, set, map and plain object in a value. */
function containersIn(value, found = new Set()) {
  if (typeof value !== 'object' || value === null || value instanceof Date) return found
  found.add(value)
  for (const item of value instanceof Map || value instanceof Set ? value.values() : Object.values(value))
    containersIn(item, found)
  return found
}

describe.each(seeds)('seed %i', (seed) => {
  const pairs = fc.sample(fc.oneof(object, object, pair), { seed, numRuns: 40 })

  test('a mapper gives what the reference gives, shares nothing with its input and leaves it as it was', async () => {
    const text = moduleOf(pairs, "{ onNull: 'throw' }", (index) =>
      index % 5 === 4 ? 'defineAsyncMapper' : 'defineMapper',
    )
    const { exports } = await runModule(compiler, join(folder, `run${seed}.ts`), text)
    for (const [index, node] of pairs.entries()) {
      const map = exports[`map${index}`]
      const agrees = fc.asyncProperty(valuesOf(node), async (input) => {
        const before = structuredClone(input)
        const actual = await outcomeOf(
          () => map(input),
          (error) => error.name === 'MappingError',
        )
        const message = `${text.split('\n')[index]}\n${map}`
        assert.deepEqual(
          actual,
          await outcomeOf(
            () => interpret(node, input),
            (error) => error instanceof Refusal,
          ),
          message,
        )
        assert.deepEqual(input, before, message)
        const own = containersIn(input)
        assert.ok(![...containersIn(actual.result)].some((each) => own.has(each)), message)
      })
      await fc.assert(agrees, { seed, numRuns: 25 })
    }
    expect(Object.prototype).not.toHaveProperty('passwordHash')
  })

  test('the build fails for just those mappers in which an absent value has nowhere to go', async () => {
    const errors = await errorsOf(compiler, join(folder, `fail${seed}.ts`), moduleOf(pairs, ''))
    const expected = pairs.flatMap((node, index) =>
      hasNullableToRequired(node) ? [`${index + 1} nullable-to-required`] : [],
    )
    expect([...new Set(errors.map(({ line, code }) => `${line} ${code}`))]).toEqual(expected)
  })

  test('any text as a path or a pattern gives a mapper or a diagnostic', async () => {
    const textOf = (...pieces) =>
      fc
        .array(
          fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: 'binary', maxLength: 2 })),
          { maxLength: 6 },
        )
        .map((parts) => JSON.stringify(parts.join('')))
    const path = textOf('.', '.', 'a', 'b', 'list', 'length', '0', 'a.b', '__proto__', 'text')
    const rule = fc.oneof(
      path.map((from) => `text: ${from}`),
      fc.tuple(path, path).map(([to, from]) => `[${to}]: ${from}`),
      fc
        .tuple(textOf(..."yMdEHhmsSaXZYD'-: ".split('')), fc.boolean())
        .map(
          ([pattern, reads]) => `${reads ? "date: { from: 'text'" : "text: { from: 'date'"}, dateFormat: ${pattern} }`,
        ),
      fc
        .tuple(textOf(..."#0,.;%E'-$‰".split('')), fc.boolean())
        .map(
          ([pattern, reads]) =>
            `${reads ? "count: { from: 'text'" : "text: { from: 'count'"}, numberFormat: ${pattern} }`,
        ),
    )
    const calls = fc
      .sample(rule, { seed, numRuns: 60 })
      .map((written, index) => `export const map${index} = defineMapper<Both, Both>({ fields: { ${written} } })`)
    const moduleWith = (lines) =>
      `${lines.join('\n')}\nimport { defineMapper } from 'mapwright'\ninterface Both { text: string; date: Date; count: number; 'a.b': string; a: { a: string; b: string }; list: string[] }`
    const errors = await errorsOf(compiler, join(folder, `texts${seed}.ts`), moduleWith(calls))
    const accepted = calls.filter((_, index) => !errors.some(({ line }) => line === index + 1))
    const { exports } = await runModule(compiler, join(folder, `accepted${seed}.ts`), moduleWith(accepted))
    const input = { text: '1', date: new Date(0), count: 1.5, 'a.b': 'key', a: { a: 'a', b: 'b' }, list: ['x'] }
    expect(Object.keys(exports).length).toBeGreaterThan(0)
    for (const map of Object.values(exports)) {
      const { result, isRefused } = await outcomeOf(
        () => map(input),
        (error) => error.name === 'MappingError',
      )
      if (!isRefused)
        expect([typeof result.text, result.date.getTime(), result.count]).toEqual([
          'string',
          expect.not.toBeOneOf([NaN]),
          expect.not.toBeOneOf([NaN]),
        ])
    }
  })
})
