import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

function expectRefused(read: (text: string) => unknown, ...texts: string[]): void {
  for (const text of texts) expect(mappingErrorOf(() => read(text)).value).toBe(text)
}

test('a true tie goes to the even digit, and one that only looks like it does not', () => {
  const write = defineMapper<number, string>({ numberFormat: '0.00' })
  const numbers = [0.125, 0.375, 1.005, 0.025, 0.005, 0.995, 0.996, 1e-7, -0.001, 1e21]
  expect(numbers.map(write).join(' ')).toBe('0.12 0.38 1.00 0.03 0.01 0.99 1.00 0.00 -0.00 1000000000000000000000.00')
})

test('exponents, groups of any size, per mille and a point that is always shown', () => {
  const write = defineMapper<{ n: number }, Record<'engineering' | 'wide' | 'grouped' | 'mille' | 'point', string>>({
    fields: {
      engineering: { from: 'n', numberFormat: '##0.##E0' },
      wide: { from: 'n', numberFormat: '00.0E00 m' },
      grouped: { from: 'n', numberFormat: '#,####' },
      mille: { from: 'n', numberFormat: '0‰' },
      point: { from: 'n', numberFormat: '0.' },
    },
  })
  expect([write({ n: 12345.6 }), write({ n: 0.0123 })]).toEqual([
    { engineering: '12.346E3', wide: '12.3E03 m', grouped: '1,2346', mille: '12345600‰', point: '12346.' },
    { engineering: '12.3E-3', wide: '12.3E-03 m', grouped: '0', mille: '12‰', point: '0.' },
  ])
})

test('NaN and Infinity are not written', () => {
  const byPattern = defineMapper<number, string>({ numberFormat: '0%' })
  const byIntl = defineMapper<number, string>({ numberFormat: { style: 'percent' } })
  for (const write of [byPattern, byIntl])
    for (const number of [NaN, Infinity]) expect(mappingErrorOf(() => write(number)).value).toBe(number)
})

test('the whole text has to fit, with its groups in place or left out', () => {
  const read = defineMapper<string, number>({ numberFormat: '$#,##0.00;($#)' })
  expect(['$1,234.50', '$1234.5', '$.5', '$3', '($1,000.00)'].map(read)).toEqual([1234.5, 1234.5, 0.5, 3, -1000])
  expectRefused(read, '', '$', '$.', '1.00', '$ 1.00', '$1.00x', '$1,5', '$12,34.00', '$,123', '$1.2.3', '$1.', '$1E3')
  expectRefused(read, '-$1.00', '($1.00', '$9,007,199,254,740,993.00', `$${'9'.repeat(400)}`)
})

test("a locale's signs are written, and their look-alikes are read too", () => {
  const write = defineMapper<number, string>({ numberFormat: '#,##0.0', locale: 'sv-SE' })
  const read = defineMapper<string, number>({ inverseOf: write })
  expect(write(-1234.5)).toBe('\u22121\u00A0234,5')
  expect([write(-1234.5), '-1 234,5'].map(read)).toEqual([-1234.5, -1234.5])
  expectRefused(read, '1234.5')
})

test('a bigint keeps all its digits', () => {
  const write = defineMapper<bigint, string>({ numberFormat: '#,##0.0%' })
  const read = defineMapper<string, bigint>({ inverseOf: write })
  expect([-9007199254740993n, 0n].map(write)).toEqual(['-900,719,925,474,099,300.0%', '0.0%'])
  expect(['-900,719,925,474,099,300.0%', '0%'].map(read)).toEqual([-9007199254740993n, 0n])
  expectRefused(read, '150%', '1%')
})

test('Intl options write, in the given locale', () => {
  const write = defineMapper<{ price: number; count: bigint }, { price: string; count: string }>({
    numberFormat: { useGrouping: true },
    fields: { price: { numberFormat: { style: 'currency', currency: 'EUR' }, locale: 'de-DE' } },
  })
  expect(write({ price: 1234.5, count: 9007199254740993n })).toEqual({
    price: '1.234,50\u00A0€',
    count: '9,007,199,254,740,993',
  })
})

test('a locale alone changes nothing', () => {
  expect(defineMapper<number, string>({ locale: 'de-DE' })(1234.5)).toBe('1234.5')
})

test("a field's format holds for its elements", () => {
  const write = defineMapper<{ prices: number[] }, { prices: string[] }>({
    fields: { prices: { numberFormat: "0.0 'o''z'" } },
  })
  expect(write({ prices: [1, 2.25] })).toEqual({ prices: ["1.0 o'z", "2.2 o'z"] })
})
