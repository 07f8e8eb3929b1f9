import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

test('maps and records become one another, with keys and values converted', () => {
  const map = defineMapper<
    { a: Map<number, string>; b: Record<string, number>; c: ReadonlyMap<string, number>; d: Record<number, string> },
    { a: Record<string, number>; b: Map<number, string>; c: Map<number, number>; d: Map<number, string> }
  >()
  expect(map({ a: new Map([[1, '2']]), b: { 3: 4 }, c: new Map([['5', 6]]), d: { 7: 'x' } })).toStrictEqual({
    a: { 1: 2 },
    b: new Map([[3, '4']]),
    c: new Map([[5, 6]]),
    d: new Map([[7, 'x']]),
  })
})

test('a key that cannot be converted throws', () => {
  const map = defineMapper<{ byId: Record<string, number> }, { byId: Record<number, number> }>()
  expect(mappingErrorOf(() => map({ byId: { x: 1 } }))).toMatchObject({ field: 'byId', value: 'x' })
})

test('keys has the options for the keys', () => {
  const map = defineMapper<
    { a: Record<string, string>; b: Map<'x' | 'y', string> },
    { a: Record<string, string>; b: Map<'X' | 'Y', string> }
  >({
    fields: {
      a: { keys: { using: (key: string) => key.toUpperCase() }, using: (text: string) => `${text}!` },
      b: { keys: { rename: { case: 'upper' } } },
    },
  })
  expect(map({ a: { k: 'v' }, b: new Map([['x', 'v']]) })).toStrictEqual({ a: { K: 'v!' }, b: new Map([['X', 'v']]) })
})

test('object keys are rebuilt too', () => {
  const map = defineMapper<Map<{ id: number; hash: string }, number>, Map<{ id: number }, number>>()
  expect([...map(new Map([[{ id: 1, hash: 'x' }, 2]]))]).toStrictEqual([[{ id: 1 }, 2]])
})

test('__proto__ and constructor stay plain keys', () => {
  type Flags = Record<string, { isAdmin: boolean }>
  const json = '{"__proto__":{"isAdmin":true},"constructor":{"isAdmin":true}}'
  const viaMap = defineMapper<Map<string, Flags[string]>, Flags>()(
    defineMapper<Flags, Map<string, Flags[string]>>()(JSON.parse(json)),
  )
  for (const result of [defineMapper<Flags, Flags>()(JSON.parse(json)), viaMap]) {
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype)
    expect(JSON.stringify(result)).toBe(json)
  }
})

test('inherited keys are not entries', () => {
  const record = Object.assign(Object.create({ inherited: 1 }), { own: 2 })
  expect(defineMapper<Record<string, number>, Record<string, number>>()(record)).toStrictEqual({ own: 2 })
})

test('the declared fields of an object become entries', () => {
  interface Sizes {
    width: number
    height?: number
  }
  const sizes = { width: 1, secret: 2 }
  expect(defineMapper<Sizes, Record<string, string>>()(sizes)).toStrictEqual({ width: '1' })
  expect(defineMapper<Sizes, Map<string, string>>()(sizes)).toStrictEqual(new Map([['width', '1']]))
})

test('a type with fields and an index signature keeps its own fields and the undeclared entries', () => {
  const map = defineMapper<{ id: number; size: number; [key: string]: number }, { id: string; [key: string]: string }>()
  expect(map({ id: 1, size: 2, other: 3 })).toStrictEqual({ id: '1', other: '3' })
})

test('an index signature with a pattern takes only the keys that fit it', () => {
  interface Attributes {
    id: string
    [key: `data-${string}`]: string
    [key: `aria-${string}`]: string
  }
  const given = { id: 'a', 'data-x': 'b', 'aria-y': 'c', secret: 'd' }
  expect(defineMapper<Attributes, Attributes>()(given)).toStrictEqual({ id: 'a', 'data-x': 'b', 'aria-y': 'c' })
})

test('a map and a list of pairs become one another', () => {
  expect(defineMapper<Map<string, number>, [string, string][]>()(new Map([['a', 1]]))).toStrictEqual([['a', '1']])
  expect(defineMapper<[string, string][], Map<string, number>>()([['a', '1']])).toStrictEqual(new Map([['a', 1]]))
})
