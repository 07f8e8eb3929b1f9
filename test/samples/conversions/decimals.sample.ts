import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'
import { decimal, isDecimal } from './value-classes.js'
import type { Money } from './value-types.js'

const toMoney = defineMapper<string, Money>()
const toText = defineMapper<Money, string>()

test.each([
  ['0.1', '0.1'],
  [' +12345678901234567890.123456789012345678901 ', '12345678901234567890.123456789012345678901'],
  ['1e25', '10000000000000000000000000'],
  ['-1e-9', '-0.000000001'],
])('%j keeps every digit, and is written with no exponent', (text, written) => {
  expect(isDecimal(toMoney(text))).toBe(true)
  expect(toText(toMoney(text))).toBe(written)
})

test.each(['', 'abc', '1,5', '0x10', 'NaN', 'Infinity', '1e9000000000'])('%j is no Decimal', (text) => {
  expect(mappingErrorOf(() => toMoney(text)).value).toBe(text)
})

test('numbers and bigints convert', () => {
  const widen = defineMapper<{ a: number; b: bigint }, { a: Money; b: Money }>()
  const narrow = defineMapper<{ a: Money; b: Money }, { a: number; b: bigint }>({
    report: { 'lossy-conversion': 'off' },
  })
  const source = { a: 0.1, b: 10n ** 30n + 1n }
  expect(widen(source).a.plus('0.2').toString()).toBe('0.3')
  expect(narrow(widen(source))).toEqual(source)
  expect(mappingErrorOf(() => widen({ ...source, a: NaN })).field).toBe('a')
  expect(mappingErrorOf(() => narrow({ a: decimal('1e400'), b: decimal('1') })).field).toBe('a')
  expect(mappingErrorOf(() => narrow({ a: decimal('1'), b: decimal('1.5') })).field).toBe('b')
})

test.each(['NaN', 'Infinity'])('the Decimal %s is not written', (text) => {
  expect(mappingErrorOf(() => toText(decimal(text))).message).toContain('a finite number')
})

test('numberFormat rounds the exact value', () => {
  const write = defineMapper<Money, string>({ numberFormat: '#,##0.00' })
  const read = defineMapper<string, Money>({ numberFormat: '#,##0.00%' })
  const byIntl = defineMapper<Money, string>({ numberFormat: { maximumFractionDigits: 1 } })
  expect(['1.005', '1.015', '-12345678901234567890.125'].map(decimal).map(write)).toEqual([
    '1.00',
    '1.02',
    '-12,345,678,901,234,567,890.12',
  ])
  expect(toText(read('99,999.90%'))).toBe('999.999')
  expect(byIntl(decimal('12345678901234567890.11'))).toBe('12,345,678,901,234,567,890.1')
})

test('the same class is passed on', () => {
  const price = decimal('1')
  expect(defineMapper<{ price: Money }, { price: Money }>()({ price }).price).toBe(price)
  expect(toText(defineMapper<{ price: Money }, { price: Money }>({ copy: 'deep' })({ price }).price)).toBe('1')
})
