import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

test('members are told apart by typeof, Array.isArray and instanceof', () => {
  type From = string | boolean | number[] | Date | Set<number> | Map<string, number> | { id: number } | (() => void)
  type To = string | boolean | string[] | Date | Set<string> | Map<string, string> | { id: string } | (() => void)
  const map = defineMapper<{ value: From }, { value: To }>()
  const [date, run] = [new Date(0), () => undefined]
  const values = ['a', false, [1], date, new Set([2]), new Map([['a', 3]]), { id: 4, hash: 'x' }, run]
  expect(values.map((value) => map({ value }).value)).toStrictEqual([
    'a',
    false,
    ['1'],
    date,
    new Set(['2']),
    new Map([['a', '3']]),
    { id: '4' },
    run,
  ])
})

test('each member is converted to a single target', () => {
  const map = defineMapper<string | number | null, number | undefined>()
  expect(['1', 2, null].map(map)).toStrictEqual([1, 2, undefined])
})

test('a single source picks the member that it fits', () => {
  const map = defineMapper<
    { a: number; b: { id: number; hash: string }; c: number[]; d: number },
    { a: string | number; b: string | { id: number }; c: string | string[]; d: string | string[] }
  >()
  expect(map({ a: 1, b: { id: 2, hash: 'x' }, c: [3], d: 4 })).toStrictEqual({ a: 1, b: { id: 2 }, c: ['3'], d: '4' })
})

test('literals beside other members', () => {
  type Width = 'auto' | 'fit' | number | { min: number } | false
  const map = defineMapper<Width, Width>()
  const widths: Width[] = ['auto', 1, { min: 2 }, false]
  expect(widths.map(map)).toStrictEqual(widths)
  expect(['auto', '2'].map(defineMapper<string, 'auto' | number>())).toStrictEqual(['auto', 2])
})

test('unions of arrays are read element by element', () => {
  type Lists = string[] | { id: number }[]
  const map = defineMapper<Lists, Lists>()
  const entity = { id: 1, hash: 'x' }
  expect([map(['a']), map([entity]), map([])]).toStrictEqual([['a'], [{ id: 1 }], []])
})

test('unions of tuples keep their positions', () => {
  type Step = ['move', { x: number }] | ['turn', { angle: number }] | ['stop']
  const map = defineMapper<Step, Step>()
  const turn = { angle: 1, x: 2 }
  expect([map(['turn', turn]), map(['stop'])]).toStrictEqual([['turn', { angle: 1 }], ['stop']])
})

test('JSON is copied to any depth', () => {
  type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
  const text = '{"a":[1,"b",null,{"__proto__":{"c":true}}],"d":{}}'
  const given: Json = JSON.parse(text)
  const copy = defineMapper<{ data: Json }, { data: Json }>()({ data: given }).data
  expect(JSON.stringify(copy)).toBe(text)
  expect(copy).not.toBe(given)
})

test('JSON as database clients declare it maps to other JSON types', () => {
  type Value = string | number | boolean | Entries | Items | null
  type Entries = { [Key in string]?: Value }
  interface Items extends Array<Value> {}
  type Json = string | number | boolean | null | readonly Json[] | { [key: string]: Json | undefined }
  const data = { a: [1, { b: null }] }
  expect(
    defineMapper<{ a: Value; b: Value; c: Value }, { a: Value; b: Json; c: unknown }>()({ a: data, b: data, c: data }),
  ).toStrictEqual({ a: data, b: data, c: data })
})

test('a typed object becomes JSON', () => {
  type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
  const user = { id: 1, tags: [{ label: 'a' }], hash: 'x' }
  expect(
    defineMapper<{ data: { id: number; note?: string; tags: { label: string }[] } }, { data: Json }>()({ data: user }),
  ).toStrictEqual({ data: { id: 1, tags: [{ label: 'a' }] } })
})
