import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

type Nullable<T> = { [Key in keyof T]?: T[Key] | null }

test('empty gives the empty value of each type', () => {
  interface Values {
    text: string
    count: number
    big: bigint
    flag: boolean
    list: string[]
    set: Set<number>
    map: Map<string, number>
    record: Record<string, number>
    bytes: Uint8Array
    pair: [string, number]
    nested: { kind: 'box'; name: string; note?: string; parent: { id: number } | null; inner: { ids: number[] } }
  }
  expect(defineMapper<Nullable<Values>, Values>({ onNull: 'empty' })({ text: null })).toStrictEqual({
    text: '',
    count: 0,
    big: 0n,
    flag: false,
    list: [],
    set: new Set(),
    map: new Map(),
    record: {},
    bytes: new Uint8Array(),
    pair: ['', 0],
    nested: { kind: 'box', name: '', parent: null, inner: { ids: [] } },
  })
})

test('an empty object has its constants and defaults', () => {
  const map = defineMapper<{ name: string; size?: number } | null, { name: string; size: number; unit: string }>({
    onNull: 'empty',
    fields: { unit: { value: 'cm' }, size: { default: 1 } },
  })
  expect(map(null)).toStrictEqual({ name: '', size: 1, unit: 'cm' })
})

test('a type with no empty value keeps the absence that it allows', () => {
  interface Dated {
    at: Date | null
    state?: 'on' | 'off'
  }
  expect(defineMapper<Nullable<Dated>, Dated>({ onNull: 'empty' })({})).toStrictEqual({ at: null })
})

test('onNullCollection comes before onNull, for collections only', () => {
  interface Lists {
    name: string | null
    list: number[] | null
    record: Record<string, number>
    count: number
  }
  const map = defineMapper<Nullable<Lists>, Lists>({ onNull: 'throw', onNullCollection: 'empty' })
  expect(map({ count: 1 })).toStrictEqual({ name: null, list: [], record: {}, count: 1 })
})

test('throw applies where the target allows no absence', () => {
  const map = defineMapper<
    Nullable<{ a: string; b: string; c: Record<string, number> }>,
    { a: string; b?: string; c: Record<string, number> }
  >({ fields: { a: { onNull: 'throw' } }, onNullCollection: 'throw' })
  expect(map({ a: '', b: null, c: {} })).toStrictEqual({ a: '', c: {} })
  expect(mappingErrorOf(() => map({ a: null, c: {} }))).toMatchObject({ field: 'a', value: null })
  expect(mappingErrorOf(() => map({ a: '' }))).toMatchObject({ field: 'c', value: undefined })
})

test('skip writes nothing', () => {
  type Patch = Nullable<{ a: string; b: { id: number } }>
  expect(defineMapper<Patch, Patch>({ onNull: 'skip' })({ a: null, b: null })).toStrictEqual({})
})

test('skip drops absent elements and entries', () => {
  const map = defineMapper<
    { list: (string | null)[]; record: Record<string, string | null>; set: Set<number | undefined> },
    { list: number[]; record: Record<string, string>; set: number[] }
  >({ onNull: 'skip' })
  expect(map({ list: ['1', null], record: { a: null, b: '' }, set: new Set([undefined, 0]) })).toStrictEqual({
    list: [1],
    record: { b: '' },
    set: [0],
  })
})

test('the onNull of a mapper holds at every depth', () => {
  const map = defineMapper<{ rows: { name: string | null }[] }, { rows: { name: string }[] }>({ onNull: 'empty' })
  expect(map({ rows: [{ name: null }] })).toStrictEqual({ rows: [{ name: '' }] })
})
