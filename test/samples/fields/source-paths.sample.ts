import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

interface Order {
  id: number
  customer?: { name: string; address: { city: string; zip: string | null } | null }
  lines: { sku: string }[]
  tags: Set<string>
  stock: Map<string, number>
}

const bare: Order = { id: 1, lines: [], tags: new Set(), stock: new Map() }

test('a path is guarded at each step that may be absent', () => {
  const map = defineMapper<Order, { city?: string; zip: string | null }>({
    fields: { city: 'customer.address.city', zip: 'customer.address.zip' },
  })
  expect(map(bare)).toStrictEqual({ zip: null })
  expect(map({ ...bare, customer: { name: 'Ann', address: null } })).toStrictEqual({ zip: null })
  const customer = { name: 'Ann', address: { city: 'Oslo', zip: '0150' } }
  expect(map({ ...bare, customer })).toStrictEqual({ city: 'Oslo', zip: '0150' })
})

test('a path may end in length or size, or pick an element', () => {
  const map = defineMapper<Order, { lines: number; tags: number; stock: number; letters?: number; first?: string }>({
    fields: {
      lines: 'lines.length',
      tags: 'tags.size',
      stock: 'stock.size',
      letters: 'customer.name.length',
      first: 'lines.0.sku',
    },
  })
  expect(map(bare)).toStrictEqual({ lines: 0, tags: 0, stock: 0 })
  const full = { ...bare, customer: { name: 'Ann', address: null }, lines: [{ sku: 'a' }], tags: new Set(['x', 'y']) }
  expect(map(full)).toStrictEqual({ lines: 1, tags: 2, stock: 0, letters: 3, first: 'a' })
})

test('a real key with a dot in it wins over a path', () => {
  const map = defineMapper<
    { 'a.b': string; a: { b: string; 'c.d': string } },
    { one: string; two: string; 'a.b': string }
  >({
    fields: { one: 'a.b', two: 'a.c.d' },
  })
  expect(map({ 'a.b': 'key', a: { b: 'path', 'c.d': 'inner' } })).toStrictEqual({
    one: 'key',
    two: 'inner',
    'a.b': 'key',
  })
})

test('a dot is the source itself', () => {
  const map = defineMapper<{ name: string; city: string }, { name: string; address: { city: string } }>({
    fields: { address: '.' },
  })
  expect(map({ name: 'Ann', city: 'Oslo' })).toStrictEqual({ name: 'Ann', address: { city: 'Oslo' } })
})

test('a path goes through the common fields of a union', () => {
  type Pet = { kind: 'cat'; owner: { name: string } } | { kind: 'dog'; owner: { name: string; leash: true } | null }
  const map = defineMapper<{ pet: Pet }, { owner: string }>({
    fields: { owner: { from: 'pet.owner.name', default: 'stray' } },
  })
  expect(map({ pet: { kind: 'cat', owner: { name: 'Ann' } } })).toStrictEqual({ owner: 'Ann' })
  expect(map({ pet: { kind: 'dog', owner: null } })).toStrictEqual({ owner: 'stray' })
})

test('a null on the way stays null where the target allows both absences', () => {
  const map = defineMapper<{ a: { b: string | null } | null }, { b?: string | null }>({ fields: { b: 'a.b' } })
  expect(map({ a: { b: null } })).toStrictEqual({ b: null })
  expect(map({ a: null })).toStrictEqual({})
})

test('the rules of a mapper between arrays are about their elements', () => {
  const map = defineMapper<{ a: { b: number } }[], { b: number }[]>({ fields: { b: 'a.b' } })
  expect(map([{ a: { b: 1 } }])).toStrictEqual([{ b: 1 }])
})
