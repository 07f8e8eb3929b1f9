import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

test('arrays, sets, tuples and iterables become one another', () => {
  const map = defineMapper<
    { a: readonly number[]; b: ReadonlySet<number>; c: [number, string]; d: Iterable<number> },
    { a: Set<string>; b: readonly string[]; c: string[]; d: number[] }
  >()
  expect(map({ a: [1, 1, 2], b: new Set([3]), c: [4, 'x'], d: new Map([[5, 0]]).keys() })).toStrictEqual({
    a: new Set(['1', '2']),
    b: ['3'],
    c: ['4', 'x'],
    d: [5],
  })
})

test('collections nest, also as the types of the mapper itself', () => {
  const map = defineMapper<Map<string, Set<{ id: number; hash: string }[]>>[], Record<string, { id: string }[][]>[]>()
  expect(map([new Map([['a', new Set([[{ id: 1, hash: 'x' }]])]])])).toStrictEqual([{ a: [[{ id: '1' }]] }])
})

test('an array of primitives is a new array', () => {
  const numbers = [1, 2]
  expect(defineMapper<number[], number[]>()(numbers)).not.toBe(numbers)
})

test('a collection that holds itself', () => {
  type Numbers = (number | Numbers)[]
  type Texts = (string | Texts)[]
  expect(defineMapper<Numbers, Texts>()([1, [2, [3]], []])).toStrictEqual(['1', ['2', ['3']], []])
})

test('an iterable class and an interface that extends Array are lists', () => {
  class Bag {
    *[Symbol.iterator](): Iterator<number> {
      yield 1
    }
  }
  interface Names extends Array<string> {}
  expect(defineMapper<{ a: Bag; b: Names }, { a: Names; b: string[] }>()({ a: new Bag(), b: ['x'] })).toStrictEqual({
    a: ['1'],
    b: ['x'],
  })
})

test('typed arrays map to and from other lists', () => {
  const map = defineMapper<
    { a: number[]; b: Uint8Array; c: Uint8Array; d: bigint[]; e: Int16Array },
    { a: Uint8Array; b: number[]; c: Float64Array; d: BigInt64Array; e: string[] }
  >()
  expect(map({ a: [255], b: Uint8Array.of(1), c: Uint8Array.of(2), d: [3n], e: Int16Array.of(-4) })).toStrictEqual({
    a: Uint8Array.of(255),
    b: [1],
    c: Float64Array.of(2),
    d: BigInt64Array.of(3n),
    e: ['-4'],
  })
})

test('a number that does not fit a typed array throws, and does not wrap', () => {
  const map = defineMapper<{ bytes: number[] }, { bytes: Uint8Array }>()
  for (const value of [256, -1, 1.5, NaN])
    expect(mappingErrorOf(() => map({ bytes: [0, value] }))).toMatchObject({ field: 'bytes', value })
})

test('bytes become a Buffer', () => {
  expect(defineMapper<Uint8Array, Buffer>()(Uint8Array.of(104, 105)).toString()).toBe('hi')
})

test('an array that is intersected with fields keeps them', () => {
  type Page<Item> = Item[] & { total: number }
  const page = defineMapper<Page<number>, Page<string>>()(Object.assign([1], { total: 5, secret: 1 }))
  expect([[...page], page.total, 'secret' in page]).toStrictEqual([['1'], 5, false])
})
