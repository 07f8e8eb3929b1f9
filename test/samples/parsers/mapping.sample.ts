import { defineAsyncMapper, defineMapper, defineParser, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { listed } from '../../support/issues.js'

interface LineJson {
  unit_price: string
  count: number
}
interface OrderJson {
  order_id: string
  placed: { at: string }
  items: LineJson[]
}
class Line {
  constructor(
    readonly price: number,
    readonly quantity: number,
  ) {
    if (typeof price !== 'number' || typeof quantity !== 'number') throw new TypeError('not checked')
  }
}
interface Order {
  orderId: bigint
  at: Date
  lines: Line[]
  size: number
}

const toLine = defineMapper<LineJson, Line>({
  fields: {
    price: 'unit_price',
    quantity: { from: 'count', check: (count: number) => count > 0 || 'must be positive' },
  },
})
const readOrder = defineParser<OrderJson, Order>({
  naming: 'loose',
  uses: [toLine],
  fields: {
    at: 'placed.at',
    lines: 'items',
    size: (order) => order.items.reduce((sum, { count }) => sum + count.valueOf(), 0),
  },
})
const json = { order_id: '7', placed: { at: '2024-01-05' }, items: [{ unit_price: '1.5', count: 2 }] }

test('it checks against the source type, and maps with every option', () => {
  expect(readOrder(json)).toStrictEqual({ orderId: 7n, at: new Date('2024-01-05'), lines: [new Line(1.5, 2)], size: 2 })
})

test("types, conversions and checks report together, by the input's keys and across uses", () => {
  const items = [{ unit_price: 'x', count: 0 }, { unit_price: 1 }, 5]
  expect(listed(readOrder.safe({ order_id: 'x', placed: null, items })).sort()).toStrictEqual([
    'items/0/count: must be positive',
    'items/0/unit_price: expected a decimal number',
    'items/1/count: expected a number',
    'items/1/unit_price: expected a string',
    'items/2: expected an object',
    'order_id: expected a whole number',
    'placed: expected an object',
  ])
  expect(listed(readOrder.safe({ ...json, placed: { at: 'x' } }))).toStrictEqual([
    'placed/at: expected an ISO 8601 date',
  ])
})

test("no function of the user's gets a value that failed", () => {
  const seen: unknown[] = []
  const note = <Value>(value: Value): Value => (seen.push(value), value)
  type Source = { a: string; b: { c: string }; n: string; list: string[] }
  const read = defineParser<Source, { a: string; b?: { c: string }; n: number; list: string[]; all: number }>({
    before: (source) => void note(source),
    after: (target) => void note(target),
    fields: {
      a: { from: 'a', using: (text) => note(text) },
      b: { from: 'b', when: (value) => note(value) },
      n: { check: (n: number) => note(n) > 0 || 'no' },
      list: { using: (text: string) => note(text) },
      all: (source) => note(source).list.length,
    },
  })
  expect(read.safe({ a: 1, b: { c: 1 }, n: 'x', list: ['fine', 2] }).issues).toHaveLength(4)
  expect(seen).toStrictEqual(['fine'])
})

test('what such a function throws passes through', () => {
  const toNumber = defineMapper<string, number>()
  const read = defineParser<{ n: string }, { n: number }>({ fields: { n: ({ n }) => toNumber(n) } })
  expect(() => read.safe({ n: 'x' })).toThrow('expected a decimal number')
})

test('a rule that reads the object around a list reports that place', () => {
  const read = defineParser<{ rate: string; lines: { sku: string }[] }, { lines: { sku: string; rate: number }[] }>({
    fields: { 'lines.rate': 'rate' },
  })
  expect(listed(read.safe({ rate: 'x', lines: [{ sku: 'a' }] }))).toStrictEqual(['rate: expected a decimal number'])
})

test("another parser's issues come under its field", () => {
  const readHome = defineParser<{ zip: number; city: string }>()
  const read = defineParser<{ homes: unknown[] }, { homes: { zip: number; city: string }[] }>({ uses: [readHome] })
  expect(listed(read.safe({ homes: [{ zip: 1, city: 'a' }, {}] }))).toStrictEqual([
    'homes/1/zip: expected a number',
    'homes/1/city: expected a string',
  ])
})

test('from unknown, the rules say what is read and what may be missing', () => {
  const read = defineParser<unknown, { page: number; query: string }>({ fields: { page: { default: 1 }, query: 'q' } })
  expect(read({ q: 'a' })).toStrictEqual({ page: 1, query: 'a' })
  expect(listed(read.safe({ page: '2' }))).toStrictEqual(['page: expected a number', 'q: expected a string'])
})

test('formats say how text is read where the two types are one', () => {
  const read = defineParser<{ born: Date; seen: Date }>({ fields: { born: { dateFormat: 'dd.MM.yyyy' } } })
  expect(read({ born: '05.01.2024', seen: '2024-01-05' })).toStrictEqual({
    born: new Date('2024-01-05'),
    seen: new Date('2024-01-05'),
  })
})

test('otherwise takes the place of an issue, and an optional field may be allowed its null', () => {
  const read = defineParser<{ n: string; note?: string }, { n: number; note?: string }>({
    nullChecks: 'optional',
    fields: { n: { otherwise: 0 } },
  })
  expect(read({ n: 'x', note: null })).toStrictEqual({ n: 0 })
})

type Email = string & { readonly brand: 'email' }
const isEmail = (text: string): true | string => text.includes('@') || 'must hold an @'

test('a check confirms a brand, and is not asked about an absent value', () => {
  const read = defineParser<{ email?: Email }>({ fields: { email: { check: isEmail } } })
  expect([read({}), read({ email: 'a@x' }), listed(read.safe({ email: 'a' }))]).toStrictEqual([
    {},
    { email: 'a@x' },
    ['email: must hold an @'],
  ])
})

test('in a mapper a check throws, and in an updater before anything is written', async () => {
  const map = defineMapper<{ email: string }, { email: Email }>({ fields: { email: { check: isEmail } } })
  expect(() => map({ email: 'a' })).toThrow(expect.objectContaining({ name: 'MappingError', field: 'email' }))
  const patch = defineUpdater<{ name?: string; age?: string }, { name: string; age: number }, { most: number }>({
    fields: { age: { check: (age: number, _, { most }) => age <= most || 'is too high' } },
  })
  const user = { name: 'a', age: 1 }
  expect(() => patch(user, { name: 'b', age: '200' }, { most: 150 })).toThrow('age: is too high')
  expect(patch(user, {}, { most: 0 })).toStrictEqual({ name: 'a', age: 1 })
  const later = defineAsyncMapper<{ name: string }, { name: string }>({
    fields: { name: { check: async (name: string) => name !== 'root' || 'is taken' } },
  })
  await expect(later({ name: 'root' })).rejects.toThrow('is taken')
})
