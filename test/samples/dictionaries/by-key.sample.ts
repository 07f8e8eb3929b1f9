import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

interface Query {
  page: number
  sort: 'asc' | 'desc'
  search?: string
}

test('a record fills an object by its own keys', () => {
  const map = defineMapper<Record<string, string>, Query>()
  expect(map({ page: '2', sort: 'asc', other: 'x' })).toStrictEqual({ page: 2, sort: 'asc' })
  expect(mappingErrorOf(() => map(Object.create({ page: '2', sort: 'asc' }))).field).toBe('page')
})

test('a map fills an object, with renames and defaults', () => {
  const map = defineMapper<Map<string, string>, Query>({ fields: { page: { default: 1 }, search: 'q' } })
  expect(
    map(
      new Map([
        ['sort', 'desc'],
        ['q', ''],
      ]),
    ),
  ).toStrictEqual({ page: 1, sort: 'desc', search: '' })
  expect(mappingErrorOf(() => map(new Map()))).toMatchObject({ field: 'sort', value: undefined })
})

test('a dictionary whose values may be undefined, as the environment is', () => {
  const map = defineMapper<NodeJS.ProcessEnv, { port: number; logLevel?: string }>({ naming: 'loose' })
  expect(map({ PORT: '80', LOG_LEVEL: 'warn' })).toStrictEqual({ port: 80, logLevel: 'warn' })
  expect(mappingErrorOf(() => map({})).field).toBe('port')
  expect(mappingErrorOf(() => map({ PORT: '1', Port: '2' })).field).toBe('port')
})

test('search parameters give one value, or all for a list', () => {
  const map = defineMapper<URLSearchParams, Query & { ids: number[]; tags?: Set<string> }>()
  expect(map(new URLSearchParams('page=1&sort=asc&ids=1&ids=2&tags=a'))).toStrictEqual({
    page: 1,
    sort: 'asc',
    ids: [1, 2],
    tags: new Set(['a']),
  })
  expect(map(new URLSearchParams('page=1&sort=asc'))).toStrictEqual({ page: 1, sort: 'asc', ids: [] })
  expect(mappingErrorOf(() => map(new URLSearchParams('sort=asc'))).field).toBe('page')
})

test('form data gives text and files, and refuses one for the other', () => {
  const map = defineMapper<FormData, { age: number; photo?: File }>()
  const form = new FormData()
  form.set('age', '3')
  expect(map(form)).toStrictEqual({ age: 3 })
  form.set('photo', new File([], 'a.png'))
  expect(map(form).photo?.name).toBe('a.png')
  form.set('photo', 'text')
  expect(mappingErrorOf(() => map(form)).field).toBe('photo')
  form.set('age', new File([], 'b.png'))
  expect(mappingErrorOf(() => map(form)).field).toBe('age')
})

test('target paths build nested objects from flat keys', () => {
  const map = defineMapper<URLSearchParams, { address?: { city: string } }>({
    fields: { 'address.city': 'address.city' },
  })
  expect(map(new URLSearchParams('address.city=Oslo'))).toStrictEqual({ address: { city: 'Oslo' } })
  expect(map(new URLSearchParams())).toStrictEqual({})
})

test('a path steps through a dictionary, and a dictionary can be spread', () => {
  const map = defineMapper<
    { id: number; users: Record<string, { name: string }>; extra: Map<string, string> },
    { id: number; admin: string; color?: string }
  >({ fields: { admin: 'users.root.name' }, spread: ['extra'] })
  const extra = new Map([
    ['color', 'red'],
    ['id', '9'],
  ])
  expect(map({ id: 1, users: { root: { name: 'Ann' } }, extra })).toStrictEqual({ id: 1, admin: 'Ann', color: 'red' })
  expect(mappingErrorOf(() => map({ id: 1, users: {}, extra })).field).toBe('admin')
})

test('what every object inherits is no key', () => {
  const map = defineMapper<Record<string, string>, { constructor?: string; ['__proto__']?: string }>()
  expect(Object.keys(map({}))).toStrictEqual([])
})

test('forms become records', () => {
  expect(defineMapper<URLSearchParams, Record<string, number>>()(new URLSearchParams('a=1&b=2'))).toStrictEqual({
    a: 1,
    b: 2,
  })
})
