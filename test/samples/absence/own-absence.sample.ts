import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

type Maybe = string | null | undefined

test('null and undefined become the absence that the target allows', () => {
  const map = defineMapper<
    Record<'a' | 'b' | 'c' | 'd', Maybe>,
    { a: string | null; b?: string; c: string | undefined; d?: Maybe }
  >()
  expect(map({ a: null, b: null, c: null, d: null })).toStrictEqual({ a: null, c: undefined, d: null })
  expect(map({ a: undefined, b: undefined, c: undefined, d: undefined })).toStrictEqual({ a: null, c: undefined })
})

test('falsy values are not absent', () => {
  interface Values {
    text: string
    count: number
    flag: boolean
  }
  const map = defineMapper<Partial<Values>, Values>({
    fields: { text: { default: 'x' }, count: { default: 1 }, flag: { default: true } },
  })
  expect(map({ text: '', count: 0, flag: false })).toStrictEqual({ text: '', count: 0, flag: false })
  expect(map({})).toStrictEqual({ text: 'x', count: 1, flag: true })
})

test('absence is kept around conversions, objects and elements', () => {
  const map = defineMapper<
    { count: string | null; owner?: { id: number } | null; ids: (string | null)[] },
    { count?: number; owner: { id: string } | null; ids: (number | undefined)[] }
  >()
  expect(map({ count: null, ids: ['1', null] })).toStrictEqual({ owner: null, ids: [1, undefined] })
})

test('the source of a mapper may be absent', () => {
  const map = defineMapper<{ id: number } | null | undefined, { id: number } | null>()
  expect([map(null), map(undefined), map({ id: 1 })]).toStrictEqual([null, null, { id: 1 }])
})

test('a converter gets an absent value only if it accepts one', () => {
  const map = defineMapper<{ a: Maybe; b: Maybe }, { a?: number; b: number }>({
    fields: { a: { using: (text: string) => text.length }, b: { using: (text: Maybe) => text?.length ?? -1 } },
  })
  expect(map({ a: null, b: null })).toStrictEqual({ b: -1 })
})

test('a field that is always null maps to the absence of the target', () => {
  expect(
    defineMapper<{ a: null; b: null }, { a?: { id: number }; b: Date | null }>()({ a: null, b: null }),
  ).toStrictEqual({ b: null })
})

test('nullChecks always lets an absence through that the types rule out', () => {
  interface Post {
    author: { name: string }
    tags: { label: string }[]
    editor: { name: string }
  }
  const map = defineMapper<Post, Post & { city: string }>({ nullChecks: 'always', fields: { city: 'author.name' } })
  const unloaded = { editor: null } as unknown as Post
  expect(map(unloaded)).toEqual({ editor: null })
})
