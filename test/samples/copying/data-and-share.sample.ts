import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

class Money {
  constructor(readonly cents: number) {}
}

interface Clock {
  now(): number
}

interface Order {
  address: { city: string }
  lines: { sku: string }[]
  tags: Set<string>
  stock: Map<string, { count: number }>
  notes: Record<string, string>
  pair: [number, number]
  placed: Date
  price: Money
  clock: Clock
  bytes: Uint8Array
  pattern: RegExp
  notify: () => void
}

const order: Order = {
  address: { city: 'Oslo' },
  lines: [{ sku: 'a' }],
  tags: new Set(['x']),
  stock: new Map([['a', { count: 1 }]]),
  notes: { a: 'b' },
  pair: [1, 2],
  placed: new Date(0),
  price: new Money(5),
  clock: { now: () => 0 },
  bytes: new Uint8Array(1),
  pattern: /a/,
  notify: () => undefined,
}

const sharedIn = (copy: Order): string[] =>
  Object.keys(order).filter((key) => copy[key as keyof Order] === order[key as keyof Order])

test('plain data is rebuilt, and values with behaviour are passed on', () => {
  const copy = defineMapper<Order, Order>()(order)
  expect(copy).toStrictEqual(order)
  expect(sharedIn(copy)).toStrictEqual(['placed', 'price', 'clock', 'bytes', 'pattern', 'notify'])
  expect(copy.lines[0]).not.toBe(order.lines[0])
  expect(copy.stock.get('a')).not.toBe(order.stock.get('a'))
})

test('undeclared fields stay behind at every depth, even between equal types', () => {
  interface User {
    name: string
  }
  interface Team {
    lead: User
    all: User[]
    byId: Record<string, User>
    pair: [User, User?]
    either: User | string
    set: Set<User>
  }
  const team = (user: User): Team => ({
    lead: user,
    all: [user],
    byId: { a: user },
    pair: [user],
    either: user,
    set: new Set([user]),
  })
  const entity = { name: 'Ann', hash: 'x' }
  expect(defineMapper<Team, Team>()(team(entity))).toStrictEqual(team({ name: 'Ann' }))
})

test('share passes on every value of the same type, in a new top level', () => {
  const copy = defineMapper<Order, Order>({ copy: 'share' })(order)
  expect(copy).not.toBe(order)
  expect(sharedIn(copy)).toStrictEqual(Object.keys(order))
})

test('share still rebuilds a value whose type differs', () => {
  const map = defineMapper<{ user: { name: string; hash: string } }, { user: { name: string } }>({ copy: 'share' })
  expect(map({ user: { name: 'Ann', hash: 'x' } })).toStrictEqual({ user: { name: 'Ann' } })
})

test('copy can be set for one field', () => {
  expect(sharedIn(defineMapper<Order, Order>({ fields: { lines: { copy: 'share' } } })(order))).toContain('lines')
  expect(
    sharedIn(defineMapper<Order, Order>({ copy: 'share', fields: { lines: { copy: 'data' } } })(order)),
  ).not.toContain('lines')
})

test('share passes on unions and values that may be absent', () => {
  interface Box {
    item?: { a: number } | { b: number } | null
  }
  const item = { a: 1 }
  const map = defineMapper<Box, Box>({ copy: 'share' })
  expect(map({ item }).item).toBe(item)
  expect(map({})).toStrictEqual({})
})

test('an instance becomes plain data where the target is plain', () => {
  const map = defineMapper<
    { price: Money; link: URL; error: Error },
    { price: { cents: number }; link: { host: string }; error: { message: string } }
  >()
  expect(map({ price: new Money(5), link: new URL('https://example.com/a'), error: new Error('no') })).toStrictEqual({
    price: { cents: 5 },
    link: { host: 'example.com' },
    error: { message: 'no' },
  })
})

test('a callback among plain data does not carry undeclared fields along', () => {
  interface Button {
    label: string
    onClick: () => void
  }
  const button = { label: 'Go', onClick: () => undefined, secret: 1 }
  expect(defineMapper<{ button: Button }, { button: Button }>()({ button })).toStrictEqual({
    button: { label: 'Go', onClick: button.onClick },
  })
})
