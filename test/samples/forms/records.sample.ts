import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

type SearchParams = { [key: string]: string | string[] | undefined }

test('a list gets all values of a key, and any other field the first', () => {
  const map = defineMapper<SearchParams, { page: number; ids: number[]; tags?: string[]; open: boolean }>()
  expect(map({ page: ['2', '3'], ids: '1', tags: ['a', 'b'], open: 'on' })).toStrictEqual({
    page: 2,
    ids: [1],
    tags: ['a', 'b'],
    open: true,
  })
  expect(map({ page: '1', tags: undefined })).toStrictEqual({ page: 1, ids: [], open: false })
  expect(mappingErrorOf(() => map({ page: [] })).field).toBe('page')
})

test('a field or a function that takes either kind gets the value as it is', () => {
  const map = defineMapper<SearchParams, { raw?: string | string[]; last?: string; count?: number; ids: number[] }>({
    fields: {
      last: { using: (value: string | string[]) => (typeof value === 'string' ? value : value.at(-1)) },
      count: { using: (values: string[]) => values.length },
      ids: { using: (text: string) => text.split(',') },
    },
  })
  expect(map({ raw: ['a'], last: ['a', 'b'], count: 'x', ids: '1,2' })).toStrictEqual({
    raw: ['a'],
    last: 'b',
    count: 1,
    ids: [1, 2],
  })
})

test('a record has nested keys and tags as a form has', () => {
  type Filter = { by: 'price'; range: { min: number } } | { by: 'tag'; tags: string[] }
  const map = defineMapper<SearchParams, { filters: Filter[] }>()
  expect(
    map({
      'filters[0].by': 'price',
      'filters[0][range][min]': '1',
      'filters.1.by': ['tag'],
      'filters.1.tags': ['a', 'b'],
    }),
  ).toStrictEqual({
    filters: [
      { by: 'price', range: { min: 1 } },
      { by: 'tag', tags: ['a', 'b'] },
    ],
  })
})

test('a parsed body may hold files', () => {
  type Body = Record<string, string | File | (string | File)[]>
  const map = defineMapper<Body, { age: number; photos: File[] }>()
  const photo = new File(['x'], 'a.png')
  expect(map({ age: '3', photos: photo })).toStrictEqual({ age: 3, photos: [photo] })
  expect(mappingErrorOf(() => map({ age: photo })).field).toBe('age')
})

test('flatten fills nested objects from flat keys, word by word', () => {
  type Config = { db: { host: string; pool: { maxSize: number } }; mail?: { host: string } }
  const loose = defineMapper<NodeJS.ProcessEnv, Config>({ naming: 'loose', flatten: true })
  const exact = defineMapper<Record<string, string>, Config>({ flatten: true })
  const config = { db: { host: 'h', pool: { maxSize: 4 } } }
  expect(loose({ DB_HOST: 'h', DB_POOL_MAX_SIZE: '4', DBHOST: 'x', MAIL: 'x', MAIL_DIR: 'x' })).toStrictEqual(config)
  expect(exact({ dbHost: 'h', 'db.poolMaxSize': '4' })).toStrictEqual(config)
  expect(mappingErrorOf(() => exact({ dbHost: 'h' })).message).toContain("'dbPoolMaxSize'")
})

test('loose names ignore spaces and a byte-order mark, and the nearer spelling wins', () => {
  const map = defineMapper<Record<string, string>, { firstName: string }>({ naming: 'loose' })
  expect(map({ '\ufeff First\u00a0Name ': 'a' })).toEqual({ firstName: 'a' })
  expect(map({ 'First Name': 'a', first_name: 'b' })).toEqual({ firstName: 'b' })
  expect(mappingErrorOf(() => map({ 'First Name': 'a', 'first name': 'b' })).field).toBe('firstName')
  const declared = defineMapper<
    { 'First Name': string; 'Home City': string },
    { firstName: string; home: { city: string } }
  >({
    naming: 'loose',
    flatten: true,
  })
  expect(declared({ 'First Name': 'a', 'Home City': 'b' })).toEqual({ firstName: 'a', home: { city: 'b' } })
})
