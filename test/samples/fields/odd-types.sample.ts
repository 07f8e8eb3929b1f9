import { Decimal } from 'decimal.js'
import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

type DeepPartial<T> = T extends object ? { [Key in keyof T]?: DeepPartial<T[Key]> } : T
type DeepReadonly<T> = { readonly [Key in keyof T]: DeepReadonly<T[Key]> }

test('a date stays a date under a mapped type that goes into it', () => {
  type Meeting = { title: string; start: Date }
  const start = new Date(0)
  const patch = defineUpdater<DeepPartial<Meeting>, Meeting>()

  expect(defineMapper<DeepPartial<Meeting>, DeepPartial<Meeting>>()({ start }).start).toBe(start)
  expect(defineMapper<Meeting, DeepReadonly<Meeting>>()({ title: 'a', start }).start).toBe(start)
  expect(defineMapper<DeepReadonly<Meeting>, { start: number }>()({ title: 'a', start })).toStrictEqual({ start: 0 })
  expect(patch({ title: 'a', start: new Date(1) }, { start })).toStrictEqual({ title: 'a', start })
})

test('a value with behaviour is passed on under a mapped type', () => {
  type Frozen = DeepReadonly<{ tags: Set<string>; home: URL; price: Decimal }>
  const source = { tags: new Set(['a']), home: new URL('https://example.com'), price: new Decimal(1) }
  const result = defineMapper<Frozen, Frozen>()(source)

  expect(result.tags).toBe(source.tags)
  expect(result.home).toBe(source.home)
  expect(result.price).toBe(source.price)
  expect(defineMapper<{ price: Decimal }, { price: Readonly<Decimal> }>()(source).price).toBe(source.price)
})

test('a mapped type that turns methods into data is data', () => {
  type Allowed = { rights: { [Key in keyof { read(): void; write(): void }]: boolean } }
  const rights = { read: true, write: false, admin: true }

  expect(defineMapper<Allowed, Allowed>()({ rights })).toStrictEqual({ rights: { read: true, write: false } })
})

test('the type {} keeps a primitive, and no field of an object', () => {
  type Box = { content: {} | null }
  const copy = defineMapper<Box, Box>()

  expect(['text', 0, null, { secret: 1 }].map((content) => copy({ content }).content)).toStrictEqual([
    'text',
    0,
    null,
    {},
  ])
  expect(defineMapper<{ content: string }, Box>()({ content: 'text' })).toStrictEqual({ content: 'text' })
})

test('an interface that extends Array keeps the fields that it adds', () => {
  interface Page<Item> extends Array<Item> {
    total: Item
  }
  const page = defineMapper<Page<number>, Page<string>>()(Object.assign([1, 2], { total: 40, secret: 1 }))

  expect(Object.entries(page)).toStrictEqual([
    ['0', '1'],
    ['1', '2'],
    ['total', '40'],
  ])
})

test('a view of a class with methods leaves out what it omits', () => {
  class User {
    name = 'Ada'
    password = 'secret'
    greet(): string {
      return `Hi, ${this.name}`
    }
  }
  type Session = { user: Omit<User, 'password'> }
  const { user } = defineMapper<Session, Session>()({ user: new User() })

  expect(user).not.toHaveProperty('password')
  expect(user.greet()).toBe('Hi, Ada')
})
