import { defineParser, isMappingError } from 'mapwright'
import { expect, test } from 'vitest'

const pathsOf = ({ issues }: { issues?: readonly { path: readonly unknown[] }[] }): string[] =>
  issues?.map(({ path }) => path.join('/')) ?? []

interface Order {
  id: `o-${number}`
  at: Date
  note?: string
  coupon: string | null
  lines: { sku: string; count: number }[]
}
const readOrder = defineParser<Order>()
const json = { id: 'o-1', at: '2024-01-05T00:00:00Z', coupon: null, lines: [{ sku: 'a', count: 1 }] }
const order = { ...json, at: new Date('2024-01-05') }

test('a parser gives a value of its type, without the keys that it does not declare', () => {
  expect(readOrder({ ...json, admin: true, lines: [{ sku: 'a', count: 1, price: 0 }] })).toStrictEqual(order)
  expect(readOrder.safe(order)).toStrictEqual({ value: order })
})

test('all problems come at once, each with its path and what was expected', () => {
  const input = { id: 'o-x', at: 'secret', note: null, lines: [{ sku: 'a', count: '1' }, null, { count: NaN }] }
  expect(readOrder.safe(input)).toStrictEqual({
    issues: [
      { path: ['id'], message: "expected a string of the form 'o-<number>'" },
      { path: ['at'], message: 'expected an ISO 8601 date' },
      { path: ['coupon'], message: 'expected a string or null' },
      { path: ['lines', 0, 'count'], message: 'expected a number' },
      { path: ['lines', 1], message: 'expected an object' },
      { path: ['lines', 2, 'sku'], message: 'expected a string' },
      { path: ['lines', 2, 'count'], message: 'expected a number' },
      { path: ['note'], message: 'expected a string' },
    ],
  })
  for (const value of [undefined, null, 1, 'text', []]) expect(pathsOf(readOrder.safe(value))).toStrictEqual([''])
})

test('called as a function, it throws a MappingError with the issues', () => {
  try {
    readOrder({ ...json, coupon: 1, lines: 1 })
    expect.unreachable()
  } catch (error) {
    expect(isMappingError(error) && [error.message, error.issues?.length]).toStrictEqual([
      'Cannot map Order.coupon: expected a string or null (and 1 more).',
      2,
    ])
  }
})

test('it stops at 100 issues, also in a list of holes', () => {
  const lines: unknown[] = []
  lines.length = 4_000_000_000
  expect(readOrder.safe({ ...json, lines }).issues).toHaveLength(100)
})

test('it is a Standard Schema', () => {
  const { version, vendor, validate } = readOrder['~standard']
  expect([version, vendor, validate(json), pathsOf(validate({ ...json, id: 1 }))]).toStrictEqual([
    1,
    'mapwright',
    { value: order },
    ['id'],
  ])
})

test('what JSON cannot hold is taken as it is, and in its JSON form', () => {
  class Point {
    constructor(readonly x: number) {}
  }
  type Rich = { big: bigint; url: URL; tags: Set<string>; byName: Map<string, Date>; point: Point }
  const read = defineParser<Rich>()
  const rich = {
    big: 5n,
    url: new URL('https://a.example/'),
    tags: new Set(['a']),
    byName: new Map([['k', new Date(0)]]),
    point: new Point(1),
  }
  const plain = { big: '5', url: 'https://a.example/', tags: ['a'], byName: { k: '1970-01-01' }, point: { x: 1 } }
  expect([read(rich), read(plain), read({ ...plain, big: 5 })]).toStrictEqual([rich, rich, rich])
  const wrong = { big: 1.5, url: 'nowhere', tags: new Set([1]), byName: { k: new Date(NaN) }, point: { x: '1' } }
  expect(pathsOf(read.safe(wrong))).toStrictEqual(['big', 'url', 'tags/0', 'byName/k', 'point/x'])
  expect(read.safe({ ...plain, big: '9'.repeat(1001) }).issues).toStrictEqual([
    { path: ['big'], message: 'expected at most 1000 characters' },
  ])
})

test("a tagged union reports its tag, or the one member's issues", () => {
  const read = defineParser<{ kind: 'card'; number: string } | { kind: 'iban'; iban: string }>()
  expect(read.safe({ kind: 'cash' }).issues).toStrictEqual([{ path: ['kind'], message: "expected 'card' or 'iban'" }])
  expect(pathsOf(read.safe({ kind: 'iban', number: '1' }))).toStrictEqual(['iban'])
})

test('of an untagged union it takes the member that keeps the most, and reports the nearest', () => {
  const read = defineParser<{ pet: { name: string } | { name: string; age: number } | { x: number; y: number } }>()
  expect(read({ pet: { name: 'a', age: 1 } })).toStrictEqual({ pet: { name: 'a', age: 1 } })
  expect(read({ pet: { name: 'a', age: '1' } })).toStrictEqual({ pet: { name: 'a' } })
  expect(pathsOf(read.safe({ pet: { x: 1, y: '2' } }))).toStrictEqual(['pet/y'])
})

test('tuples and records name the place too', () => {
  const read = defineParser<{ row: [string, ...number[], boolean]; counts: Record<string, number> }>()
  expect(read({ row: ['a', 1, true], counts: {} })).toStrictEqual({ row: ['a', 1, true], counts: {} })
  expect(pathsOf(read.safe({ row: [1, 1, 'x', 0], counts: { a: 1, b: '2' } }))).toStrictEqual([
    'row/0',
    'row/2',
    'row/3',
    'counts/b',
  ])
  expect(pathsOf(read.safe({ row: ['a'], counts: [] }))).toStrictEqual(['row', 'counts'])
})

test('no key changes a prototype', () => {
  const read = defineParser<{ all: Record<string, { admin?: boolean }>; constructor?: string }>()
  const { all, ...rest } = read(
    JSON.parse('{ "all": { "__proto__": { "admin": true } }, "__proto__": { "admin": true } }'),
  )
  expect([Object.getPrototypeOf(all), Object.keys(all), rest]).toStrictEqual([Object.prototype, ['__proto__'], {}])
})

type Chain = { next?: Chain; a: string } | { next?: Chain; b: number }

test('deep and cyclic input is an issue, and a recursive union takes linear time', () => {
  const read = defineParser<Chain>()
  const nested = (depth: number, last: object): object =>
    Array.from({ length: depth }).reduce<object>((next) => ({ next, b: 1 }), last)
  expect(read(nested(200, { a: 'end' }))).toStrictEqual(nested(200, { a: 'end' }))
  expect(read.safe(nested(200, {})).issues).toHaveLength(1)
  const cyclic: Chain = { a: 'a' }
  cyclic.next = cyclic
  for (const input of [nested(100_000, { b: 1 }), cyclic])
    expect(read.safe(input).issues).toStrictEqual([{ path: [], message: 'expected data that is nested less deeply' }])
})

test('a getter is read once', () => {
  let reads = 0
  const read = defineParser<{ name: string }>()
  expect(
    read({
      get name() {
        return reads++ === 0 ? 'a' : 1
      },
    }),
  ).toStrictEqual({ name: 'a' })
})

test('of an untagged union it reports the member whose keys are there', () => {
  const read = defineParser<{ email: string } | { phone: string; country: string }>()
  expect(pathsOf(read.safe({ phone: 1, country: 2 }))).toStrictEqual(['phone', 'country'])
  expect(pathsOf(read.safe({ email: 1 }))).toStrictEqual(['email'])
  const readAll = defineParser<{ x: string }[] | { y: string }[]>()
  expect(pathsOf(readAll.safe([{ y: 1 }]))).toStrictEqual(['0/y'])
})

type Tree = { names: string[]; size: number; next: Tree | null } | { names: number[]; next: Tree | null }

test('a member with over 100 issues does not let the rest of a recursive union pass unchecked', () => {
  const read = defineParser<Tree>()
  const names = Array.from({ length: 100 }, () => 1)
  const next = { names: [1], next: null }
  expect(read({ names, next })).toStrictEqual({ names, next })
  expect(read.safe({ names, next: { names: true } }).issues).toBeDefined()
})
