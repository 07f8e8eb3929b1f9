import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

const toNumber = defineMapper<string, number>()
const toBigInt = defineMapper<string, bigint>()
const toBoolean = defineMapper<string, boolean>()

test.each([
  ['42', 42],
  [' -1.5\n', -1.5],
  ['+.5', 0.5],
  ['5.', 5],
  ['007', 7],
  ['1.5E-3', 0.0015],
  ['1e+300', 1e300],
  ['9007199254740991', Number.MAX_SAFE_INTEGER],
  ['100000000000000000000', 1e20],
])('%j is the number %d', (text, number) => {
  expect(toNumber(text)).toBe(number)
})

test.each(['', ' ', '.', '12abc', '1,5', '1 000', '1_000', '0x10', '0b1', 'NaN', 'Infinity', '1e999', '1e', '٣'])(
  '%j is no number',
  (text) => {
    expect(mappingErrorOf(() => toNumber(text)).value).toBe(text)
  },
)

test.each(['9007199254740993', '-9007199254740993.0', '123456789012345678901234567890'])(
  'a number would change the digits of %s',
  (text) => {
    expect(mappingErrorOf(() => toNumber(text)).message).toContain('holds exactly')
  },
)

test('numbers, bigints and booleans become text, but NaN and Infinity do not', () => {
  const toTexts = defineMapper<{ n: number; big: bigint; flag: boolean }, { n: string; big: string; flag: string }>()
  const source = { n: -0.25, big: 2n ** 70n, flag: false }
  expect(toTexts(source)).toEqual({ n: '-0.25', big: '1180591620717411303424', flag: 'false' })
  for (const n of [NaN, Infinity, -Infinity]) expect(mappingErrorOf(() => toTexts({ ...source, n })).field).toBe('n')
})

test('text becomes a bigint of any size, if it is whole', () => {
  expect([' -9007199254740993 ', '+7', '12.00'].map(toBigInt)).toEqual([-9007199254740993n, 7n, 12n])
  for (const text of ['', '1.5', '0x10', '12n', '1 2']) expect(mappingErrorOf(() => toBigInt(text)).value).toBe(text)
})

test('bigints and numbers convert within the safe range', () => {
  const widen = defineMapper<number, bigint>()
  const narrow = defineMapper<bigint, number>()
  expect(widen(-Number.MAX_SAFE_INTEGER)).toBe(-9007199254740991n)
  expect(narrow(9007199254740991n)).toBe(Number.MAX_SAFE_INTEGER)
  for (const number of [1.5, 2 ** 53, NaN]) expect(mappingErrorOf(() => widen(number)).value).toBe(number)
  for (const whole of [2n ** 53n, -(2n ** 53n)]) expect(mappingErrorOf(() => narrow(whole)).value).toBe(whole)
})

test('only true and false are booleans, in any letter case', () => {
  expect(['true', 'TRUE', 'false', 'False'].map(toBoolean)).toEqual([true, true, false, false])
  for (const text of ['', '1', 'yes', 't rue', 'true\nx'])
    expect(mappingErrorOf(() => toBoolean(text)).value).toBe(text)
})

test('an error names the type and the field, and keeps the value out of its message', () => {
  interface Account {
    pin: number
  }
  const toAccount = defineMapper<{ pin: string }, Account>()
  expect(mappingErrorOf(() => toAccount({ pin: 'secret' }))).toMatchObject({
    message: 'Cannot map Account.pin: expected a decimal number.',
    field: 'pin',
    value: 'secret',
  })
})

test('URLs and locales are made by their constructors', () => {
  interface Site {
    home: URL
    language: Intl.Locale
  }
  const toSite = defineMapper<Record<keyof Site, string>, Site>()
  const toTexts = defineMapper<Site, Record<keyof Site, string>>()
  const texts = { home: 'HTTPS://Example.com/a b', language: 'de-at' }
  expect(toSite(texts).home).toBeInstanceOf(URL)
  expect(toSite(texts).language.region).toBe('AT')
  expect(toTexts(toSite(texts))).toEqual({ home: 'https://example.com/a%20b', language: 'de-AT' })
  for (const field of ['home', 'language']) {
    const error = mappingErrorOf(() => toSite({ ...texts, [field]: 'my secret' }))
    expect(error).toMatchObject({ field, value: 'my secret' })
    expect(error.message).not.toContain('secret')
  }
})

test('a brand converts as its primitive does', () => {
  type Cents = number & { readonly brand: 'Cents' }
  type Id = string & { readonly brand: 'Id' }
  const toRow = defineMapper<{ a: Cents; b: Cents; id: Id }, { a: number; b: string; id: bigint }>()
  expect(toRow({ a: 1 as Cents, b: 2 as Cents, id: '3' as Id })).toEqual({ a: 1, b: '2', id: 3n })
})

test('literal unions and enums convert by their values', () => {
  enum Rate {
    Low = '7',
    High = '19',
  }
  interface Source {
    rate: Rate
    size: 1 | 2
    flag: 'true' | 'false'
  }
  const toRow = defineMapper<Source, { rate: number; size: string; flag: boolean }>()
  expect(toRow({ rate: Rate.High, size: 2, flag: 'false' })).toEqual({ rate: 19, size: '2', flag: false })
})

test('conversions apply to elements and to members of a union, and pass over absent values', () => {
  interface Source {
    list: string[]
    byName: Record<string, string>
    mixed: string | number
    maybe: string | null
  }
  const toRow = defineMapper<Source, { list: number[]; byName: Map<string, boolean>; mixed: number; maybe?: bigint }>()
  expect(toRow({ list: ['1'], byName: { a: 'true' }, mixed: '2', maybe: null })).toStrictEqual({
    list: [1],
    byName: new Map([['a', true]]),
    mixed: 2,
  })
})

test('constants and defaults are converted too, and each call gets a date of its own', () => {
  const toRow = defineMapper<{ limit?: string }, { limit: number; id: bigint; day: Date; price: string; home: URL }>({
    fields: {
      limit: { default: '25' },
      id: { value: '9007199254740993' },
      day: { value: '09-01-2014', dateFormat: 'dd-MM-yyyy' },
      price: { value: 2.5, numberFormat: '$#.00' },
      home: { value: 'https://example.com' },
    },
  })
  expect(toRow({})).toEqual({
    limit: 25,
    id: 9007199254740993n,
    day: new Date('2014-01-09T00:00Z'),
    price: '$2.50',
    home: new URL('https://example.com'),
  })
  expect(toRow({}).day).not.toBe(toRow({}).day)
})

test('a getter is read once', () => {
  let reads = 0
  class Source {
    get when(): Date {
      reads++
      return new Date(0)
    }
  }
  const toRow = defineMapper<Source, { when: string }>({ dateFormat: 'yyyy XXX', timeZone: 'Asia/Tokyo' })
  expect([toRow(new Source()), reads]).toEqual([{ when: '1970 +09:00' }, 1])
})
