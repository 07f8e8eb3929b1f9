import { readFileSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'

const texts = JSON.parse(readFileSync(new URL('../dist/runtime/helpers.json', import.meta.url), 'utf8'))
const code = Object.values(texts).map(({ plain }) => plain.join(''))
/** The helpers run in a realm of their own, so every value of this file is foreign to them. */
const helpers = runInNewContext(`${code.join('\n')}\nglobalThis`)

test.each([
  ['isDate', Date],
  ['isSet', Set],
  ['isMap', Map],
])('%s knows instances of any realm and subclass, and nothing else', (name, Class) => {
  class Tagged extends Class {
    get [Symbol.toStringTag]() {
      return 'Tagged'
    }
  }
  const others = [new Date(), new Set(), new Map()].filter((each) => !(each instanceof Class))
  const claims = { [Symbol.toStringTag]: Class.name, constructor: { name: Class.name }, getTime: 1, add: 1, get: 1 }
  const lookalike = { getTime() {}, add() {}, get() {}, clear() {} }
  const misfits = [
    ...others,
    claims,
    lookalike,
    new WeakSet(),
    new URLSearchParams(),
    Object.create(null),
    [],
    '',
    null,
  ]
  expect([new Class(), new Tagged()].map(helpers[name])).toEqual([true, true])
  expect(misfits.filter(helpers[name])).toEqual([])
})

test('keys with no visible contents are equal only to themselves, or by their own text', () => {
  for (const key of [{}, Object.create(null)]) expect(helpers.comparableKey(key)).toBe(key)
  expect(helpers.comparableKey({ toString: () => 'a1' })).toBe('a1')
})

test("another realm's errors are told apart", () => {
  const lacksClass = () => {
    throw new ReferenceError('Temporal is not defined')
  }
  const cyclic = []
  cyclic.push(cyclic)
  expect(() => helpers.attempted('', lacksClass, 'text', 'Row', '')).toThrow('not defined')
  expect(() => helpers.rethrow(new RangeError('Maximum call stack size exceeded'), cyclic, 'Row')).toThrow('maxDepth')
})
