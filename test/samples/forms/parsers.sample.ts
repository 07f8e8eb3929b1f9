import { defineMapper, defineParser } from 'mapwright'
import { expect, test } from 'vitest'
import { formData, query, untouchedFile } from '../../support/forms.js'

interface Order {
  name: string
  age?: number
  gift: boolean
  photo?: File
  ids: number[]
  home: { city: string }
  lines: { sku: string; count: number }[]
}

const readOrder = defineParser<FormData, Order>({
  fields: { 'lines.count': { check: (count: number) => count > 0 || 'must be positive' } },
})
const pathsOf = (result: { issues?: readonly { path: readonly unknown[] }[] }) => result.issues?.map(({ path }) => path)

test('a parser of a form takes blank inputs for absent ones', () => {
  const form = formData('name=Ann&age=&ids=&home[city]=Graz&lines.4.sku=a&lines.4.count=+1%0D', {
    photo: untouchedFile(),
  })
  expect(readOrder(form)).toStrictEqual({
    name: 'Ann',
    gift: false,
    ids: [],
    home: { city: 'Graz' },
    lines: [{ sku: 'a', count: 1 }],
  })
  expect(defineParser<URLSearchParams, { name: string }>({ blank: 'text' })(query('name='))).toEqual({ name: '' })
})

test('each problem has the path of its key, with the index that was sent', () => {
  const form = formData(
    'name=+&age=x&gift=x&photo=x&ids=&ids=x&lines[0].sku=&lines[0].count=x&lines[5].sku=a&lines[5].count=0',
  )
  expect(pathsOf(readOrder.safe(form))).toEqual([
    ['name'],
    ['gift'],
    ['ids', 1],
    ['home', 'city'],
    ['lines', 0, 'sku'],
    ['lines', 0, 'count'],
    ['lines', 5, 'count'],
    ['age'],
    ['photo'],
  ])
})

test('a key that cannot be read is an issue, and so is input that is no form', () => {
  expect(readOrder.safe(formData(`name=a&home.${'x'.repeat(2000)}=1&lines[-1].sku=a`)).issues).toEqual([
    { path: ['home'], message: 'expected keys of at most 1000 characters' },
    { path: ['lines'], message: 'expected an index of 0 or more' },
  ])
  for (const input of [null, 'a=1', {}, query('')]) expect(pathsOf(readOrder.safe(input))).toEqual([[]])
})

test('paths name the keys of the input, also through rules and used mappers', () => {
  const toHome = defineMapper<URLSearchParams, { zip: number }>({ fields: { zip: 'code' } })
  const read = defineParser<URLSearchParams, { min: number; home: { zip: number }; sizes: Record<string, number> }>({
    fields: { min: 'price.from' },
    uses: [toHome],
  })
  expect(pathsOf(read.safe(query('price[from]=x&home.code=x&sizes[a]=x')))).toEqual([
    ['price', 'from'],
    ['home', 'code'],
    ['sizes', 'a'],
  ])
})

test('a parser reads search parameters that come as a record', () => {
  const read = defineParser<
    Record<string, string | string[] | undefined>,
    { page?: number; ids: number[]; range?: { min: number } }
  >()
  expect(read({ page: '', ids: '1', 'range.min': ['2'] })).toStrictEqual({ ids: [1], range: { min: 2 } })
  expect(pathsOf(read.safe({ page: ['x'], ids: ['1', 'x'] }))).toEqual([['ids', 1], ['page']])
  expect(pathsOf(read.safe({ page: 1 }))).toEqual([['page']])
})

test('a parser reads headers and the environment, where blank text is text', () => {
  const fromHeaders = defineParser<Headers, { age: number; etag: string }>()
  expect(pathsOf(fromHeaders.safe(new Headers({ Age: 'x', ETag: '' })))).toEqual([['age']])
  const fromEnv = defineParser<NodeJS.ProcessEnv, { prefix: string; db: { host: string; poolSize: number } }>({
    naming: 'loose',
    flatten: true,
  })
  expect(fromEnv({ PREFIX: '', DB_HOST: 'h', DB_POOL_SIZE: '4' })).toEqual({
    prefix: '',
    db: { host: 'h', poolSize: 4 },
  })
  expect(pathsOf(fromEnv.safe({ PREFIX: '', DB_POOL_SIZE: 'x' }))).toEqual([
    ['db', 'host'],
    ['db', 'poolSize'],
  ])
  const fromProcess = defineParser<NodeJS.ProcessEnv, { NODE_ENV?: string }>()
  expect(fromProcess(process.env).NODE_ENV).toBe(process.env['NODE_ENV'])
})

test('a parser reads text as it is typed', () => {
  const read = defineParser<URLSearchParams, { at: Date; change: number; count: bigint }>({ timeZone: 'local' })
  expect(read(query('at=+2024-07-05T10:30+&change=−1.5&count=%2B2'))).toStrictEqual({
    at: new Date(2024, 6, 5, 10, 30),
    change: -1.5,
    count: 2n,
  })
})
