import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

import { z } from 'zod'

interface User {
  id: number
  name: string
  hash: string
}

const user: User = { id: 1, name: 'Ann', hash: 'x' }

test('utility types and intersections', () => {
  expect(defineMapper<User, Omit<User, 'hash'>>()(user)).toStrictEqual({ id: 1, name: 'Ann' })
  expect(defineMapper<User, Readonly<Pick<User, 'id'>> & { name: string }>()(user)).toStrictEqual({
    id: 1,
    name: 'Ann',
  })
  expect(defineMapper<Partial<User>, Partial<Omit<User, 'hash'>>>()({ id: 1, hash: 'x' })).toStrictEqual({ id: 1 })
})

test('mapped and conditional types', () => {
  type Texts<T> = { [Key in keyof T as Exclude<Key, 'hash'>]: T[Key] extends number ? string : T[Key] }
  type DeepReadonly<T> = { readonly [Key in keyof T]: DeepReadonly<T[Key]> }
  expect(defineMapper<User, Texts<User>>()(user)).toStrictEqual({ id: '1', name: 'Ann' })
  expect(defineMapper<DeepReadonly<{ users: User[] }>, { users: { id: number }[] }>()({ users: [user] })).toStrictEqual(
    { users: [{ id: 1 }] },
  )
})

test('generics, inheritance and typeof', () => {
  interface Page<Item> {
    items: Item[]
    next?: Page<Item>
  }
  interface Named extends Pick<User, 'name'> {}
  const map = defineMapper<Page<typeof user>, Page<Named>>()
  expect(map({ items: [], next: { items: [user] } })).toStrictEqual({ items: [], next: { items: [{ name: 'Ann' }] } })
})

test('brands and templates are copied to themselves and to their primitive', () => {
  type Id = string & { readonly brand: 'Id' }
  const map = defineMapper<
    { a: Id; b: Id; c: `v${number}`; d: `v${number}` },
    { a: Id; b: string; c: string; d: `v${string}` }
  >()
  expect(map({ a: 'a' as Id, b: 'b' as Id, c: 'v1', d: 'v2' })).toStrictEqual({ a: 'a', b: 'b', c: 'v1', d: 'v2' })
})

test('a union of literals that is open to any string', () => {
  type Color = 'red' | 'blue' | (string & {})
  const map = defineMapper<{ a: string; b: Color }, { a: Color; b: string }>()
  expect(map({ a: 'teal', b: 'red' })).toStrictEqual({ a: 'teal', b: 'red' })
})

test('types inferred from zod schemas', () => {
  const schema = z.object({
    id: z.string().brand<'Id'>(),
    role: z.enum(['admin', 'guest']),
    tags: z.array(z.object({ label: z.string(), secret: z.string() })).readonly(),
    age: z.number().nullish(),
    pet: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('cat'), lives: z.number() }),
      z.object({ kind: z.literal('dog') }),
    ]),
    scores: z.record(z.string(), z.number()),
  })
  interface View {
    id: string
    role: 'admin' | 'guest'
    tags: { label: string }[]
    age?: number
    pet: { kind: string }
    scores: Map<string, number>
  }
  const parsed = schema.parse({
    id: 'a',
    role: 'admin',
    tags: [{ label: 'x', secret: 'y' }],
    age: null,
    pet: { kind: 'cat', lives: 9 },
    scores: { go: 1 },
  })
  expect(defineMapper<z.infer<typeof schema>, z.infer<typeof schema>>()(parsed)).toStrictEqual(parsed)
  expect(defineMapper<z.infer<typeof schema>, View>()(parsed)).toStrictEqual({
    id: 'a',
    role: 'admin',
    tags: [{ label: 'x' }],
    pet: { kind: 'cat' },
    scores: new Map([['go', 1]]),
  })
})

test('types that refer to each other', () => {
  interface Author {
    name: string
    hash: string
    books: Book[]
  }
  interface Book {
    title: string
    editor: Author | null
  }
  interface AuthorView {
    name: string
    books: { title: string; editor?: AuthorView }[]
  }
  const editor = { name: 'Bo', hash: 'y', books: [{ title: 'B', editor: null }] }
  expect(defineMapper<Author, AuthorView>()({ name: 'Ann', hash: 'x', books: [{ title: 'A', editor }] })).toStrictEqual(
    { name: 'Ann', books: [{ title: 'A', editor: { name: 'Bo', books: [{ title: 'B' }] } }] },
  )
})

test('the rules of a recursive mapper hold at every level', () => {
  interface Folder {
    label: string
    children: Folder[]
  }
  interface Item {
    name: string
    items: Item[]
  }
  const map = defineMapper<Folder, Item>({ fields: { name: 'label', items: 'children' } })
  expect(map({ label: 'a', children: [{ label: 'b', children: [] }] })).toStrictEqual({
    name: 'a',
    items: [{ name: 'b', items: [] }],
  })
})

test('a field that can never hold a value needs no source', () => {
  const map = defineMapper<User, { id: number; hash?: never; token?: undefined }>()
  expect(map(user)).toStrictEqual({ id: 1 })
})

test('a declared any is trusted to have the shape of the target, and is rebuilt', () => {
  interface View {
    id: number
    boss?: { name: string }
    tags: { label: string }[]
    pet: { kind: 'cat'; lives: number } | { kind: 'dog' }
  }
  const given = { id: 1, hash: 'x', boss: user, tags: [{ label: 'a', secret: 1 }], pet: { kind: 'dog', lives: 1 } }
  expect(defineMapper<any, View>()(given)).toStrictEqual({
    id: 1,
    boss: { name: 'Ann' },
    tags: [{ label: 'a' }],
    pet: { kind: 'dog' },
  })
})

test('rules apply to a declared any', () => {
  const map = defineMapper<any, { id: number; city: string; note?: string }>({ fields: { city: 'address.city' } })
  expect(map({ id: 1, address: { city: 'Oslo' }, hash: 'x' })).toStrictEqual({ id: 1, city: 'Oslo' })
})

test('a target of any, unknown or object gets the declared fields of the source', () => {
  type Source = Record<'a' | 'b' | 'c' | 'd', { id: number }>
  const map = defineMapper<Source, { a: any; b: unknown; c: object; d: Record<string, unknown> }>()
  expect(map({ a: user, b: user, c: user, d: user })).toStrictEqual({
    a: { id: 1 },
    b: { id: 1 },
    c: { id: 1 },
    d: { id: 1 },
  })
})
