import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

test('members are told apart by a required key that the others lack', () => {
  const map = defineMapper<
    { email: string; id: number } | { phone: number; id: number },
    { phone: string } | { email: string }
  >()
  expect([map({ email: 'a', id: 1 }), map({ phone: 2, id: 1 })]).toStrictEqual([{ email: 'a' }, { phone: '2' }])
})

test('a key counts though it holds null or undefined', () => {
  type Either = { a: string | undefined } | { b: string | null } | { c: number }
  const values: Either[] = [{ a: undefined }, { b: null }, { c: 0 }]
  expect(values.map(defineMapper<Either, Either>())).toStrictEqual(values)
})

test('members that rule each other out with never', () => {
  type Either<Id> = { id: Id; slug?: never } | { slug: string; id?: never }
  const map = defineMapper<Either<number>, Either<string>>()
  expect([map({ id: 1 }), map({ slug: 'a', id: undefined })]).toStrictEqual([{ id: '1' }, { slug: 'a' }])
})

test('a member that extends another keeps its further fields', () => {
  type User<Id> = { id: Id } | { id: Id; rights: string[] }
  const map = defineMapper<User<number>, User<string>>()
  expect([map({ id: 1 }), map({ id: 2, rights: [] })]).toStrictEqual([{ id: '1' }, { id: '2', rights: [] }])
})

test('a field that is null in one member tells them apart', () => {
  type Reply<Data> = { data: Data; error: null } | { data: null; error: { message: string } }
  const map = defineMapper<Reply<{ id: number }>, Reply<{ id: string }>>()
  expect(map({ data: { id: 1 }, error: null })).toStrictEqual({ data: { id: '1' }, error: null })
  expect(map({ data: null, error: { message: 'no' } })).toStrictEqual({ data: null, error: { message: 'no' } })
})

test('where members of one union cannot be told apart, the declared fields that are present are copied', () => {
  type Filter = { name?: string; at: { x: number } } | { age?: number; at: { y: number } }
  const given = { age: 3, at: { y: 1, hash: 'x' }, hash: 'x' }
  expect(defineMapper<Filter, Filter>()(given)).toStrictEqual({ age: 3, at: { y: 1 } })
})

test('a dictionary beside an object keeps its entries', () => {
  type Labels = { text: string } | Record<string, string>
  const values: Labels[] = [{ text: 'a' }, { en: 'b', text: 'c' }, { en: 'd' }]
  expect(values.map(defineMapper<Labels, Labels>())).toStrictEqual(values)
})

test('a key is not found in what every object inherits', () => {
  type Entry = { constructor: string } | { driver: string }
  expect(defineMapper<Entry, Entry>()({ driver: 'Ann' })).toStrictEqual({ driver: 'Ann' })
})
