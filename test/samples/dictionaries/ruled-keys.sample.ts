import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

type Texts = Record<string, string>

test('rules for a record of plain values are about its keys', () => {
  const toPublic = defineMapper<Texts, Texts>({ fields: { password: { ignore: true }, origin: { value: 'form' } } })
  const toLimits = defineMapper<{ limits: Texts }, { limits: Record<string, number> }>({
    fields: { 'limits.retries': { default: 3 } },
  })
  const toLog = defineMapper<Record<string, unknown>, Record<string, unknown>>({ fields: { token: { ignore: true } } })

  expect(toPublic({ name: 'Ada', password: 'secret' })).toStrictEqual({ name: 'Ada', origin: 'form' })
  expect(toLimits({ limits: { size: '10' } })).toStrictEqual({ limits: { size: 10, retries: 3 } })
  expect(toLimits({ limits: { retries: '0' } })).toStrictEqual({ limits: { retries: 0 } })
  expect(toLog({ token: 'secret', status: 200 })).toStrictEqual({ status: 200 })
})

test('rules for a record of objects are about the fields of each', () => {
  const map = defineMapper<Record<string, { title: string }>, Record<string, { name: string }>>({
    fields: { name: 'title' },
  })

  expect(map({ first: { title: 'Emma' } })).toStrictEqual({ first: { name: 'Emma' } })
})

test('explicit leaves the entries of an index signature behind', () => {
  type Open = { id: string; [key: string]: string }
  const map = defineMapper<Open, Open>({ explicit: true, fields: { id: 'id' } })

  expect(map({ id: '1', password: 'secret' })).toStrictEqual({ id: '1' })
})

test('using and values reach each value that a record gives to an object', () => {
  const shout = defineMapper<{ labels: Texts }, { labels: { title: string } }>({
    fields: { labels: { using: (text: string) => text.toUpperCase() } },
  })
  const toFlags = defineMapper<{ flags: Texts }, { flags: { dark: boolean } }>({
    fields: { flags: { values: { on: true, off: false } } },
  })

  expect(shout({ labels: { title: 'hi', other: 'x' } })).toStrictEqual({ labels: { title: 'HI' } })
  expect(mappingErrorOf(() => shout({ labels: {} })).field).toBe('title')
  expect(toFlags({ flags: { dark: 'on' } })).toStrictEqual({ flags: { dark: true } })
})

test('fields and index signatures for numbers or patterns each give their entries', () => {
  interface Log {
    name: string
    [index: number]: Date
    [extension: `x-${string}`]: number
  }
  const log = { name: 'boot', 0: new Date(0), 'x-size': 2, undeclared: true }
  const entries = { name: 'boot', 0: '1970-01-01T00:00:00.000Z', 'x-size': '2' }

  expect(defineMapper<Log, Texts>()(log)).toStrictEqual(entries)
  expect(defineMapper<Log, Map<string, string>>()(log)).toStrictEqual(new Map(Object.entries(entries)))
})

test('headers fill an object, in any letter case', () => {
  const map = defineMapper<Headers, { authorization: string; length?: number }>({
    fields: { length: 'Content-Length' },
  })

  expect(map(new Headers({ Authorization: 'a', 'content-length': '3' }))).toStrictEqual({
    authorization: 'a',
    length: 3,
  })
  expect(map(new Headers({ authorization: 'a' }))).toStrictEqual({ authorization: 'a' })
  expect(mappingErrorOf(() => map(new Headers())).field).toBe('authorization')
})

test('a field beside an index signature of unknown is still trimmed', () => {
  const map = defineMapper<{ user: { id: number }; [key: string]: unknown }, Record<string, unknown>>()
  const user = { id: 1, password: 'secret' }

  expect(map({ user, status: 200 })).toStrictEqual({ user: { id: 1 }, status: 200 })
})

test('skip leaves out the entry of an absent field', () => {
  const toQuery = defineMapper<{ text: string | null; page?: number }, Texts>({ onNull: 'skip' })

  expect(toQuery({ text: null, page: 2 })).toStrictEqual({ page: '2' })
})
