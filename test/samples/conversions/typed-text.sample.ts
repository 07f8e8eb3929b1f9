import { defineMapper } from 'mapwright'
import type { Temporal } from 'temporal-polyfill'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

test('a percentage and a per mille are read exactly', () => {
  const percent = defineMapper<string, number>({ numberFormat: '0.0%' })
  expect(['1.1%', '-0.7%', '-0%'].map(percent)).toEqual([0.011, -0.007, -0])
  expect(defineMapper<string, number>({ numberFormat: '0.0‰' })('4.1‰')).toBe(0.0041)
  mappingErrorOf(() => percent('900719925474099300%'))
})

test('they are written from the digits of the number', () => {
  const whole = defineMapper<number, string>({ numberFormat: '0%' })
  const long = defineMapper<number, string>({ numberFormat: '0.##################%' })
  const scientific = defineMapper<number, string>({ numberFormat: '0.################E0‰' })
  expect([0.575, 0.545, -0.575, 0.574].map(whole)).toEqual(['58%', '54%', '-58%', '57%'])
  expect([0.07, 1e-7, 0.1 + 0.2].map(long)).toEqual(['7%', '0.00001%', '30.000000000000004%'])
  expect([1.005, 0].map(scientific)).toEqual(['1.005E3‰', '0E0‰'])
})

test('what is written with all its digits reads back the same', () => {
  const write = defineMapper<number, string>({ numberFormat: '0.####################%' })
  const read = defineMapper<string, number>({ inverseOf: write })
  const numbers = Array.from({ length: 2000 }, (_, index) => index / (index % 2 ? 1000 : 997))
  expect(numbers.map(write).map(read)).toEqual(numbers)
})

interface Plain {
  dateTime: Temporal.PlainDateTime
  date: Temporal.PlainDate
  time: Temporal.PlainTime
  yearMonth: Temporal.PlainYearMonth
  monthDay: Temporal.PlainMonthDay
}
const inTokyo = defineMapper<{ at: string }, Plain>({
  timeZone: 'Asia/Tokyo',
  fields: { dateTime: 'at', date: 'at', time: 'at', yearMonth: 'at', monthDay: 'at' },
})
const plainTexts = (at: string): string => Object.values(inTokyo({ at })).join(' ')

test('a timestamp in UTC becomes a plain type on the clock of timeZone', () => {
  expect(plainTexts('2024-02-29T20:00:00.000Z')).toBe('2024-03-01T05:00:00 2024-03-01 05:00:00 2024-03 03-01')
  expect(inTokyo({ at: '2024-02-29t20:00:00.1234567z' }).time.toString()).toBe('05:00:00.1234567')
  expect(defineMapper<string, Temporal.PlainDate>()('2024-02-29T20:00Z').toString()).toBe('2024-02-29')
  for (const at of ['2024-02-30T20:00Z', '20:00Z', 'Z']) mappingErrorOf(() => inTokyo({ at }))
})

test('text that names a local time keeps it, with or without an offset', () => {
  for (const rest of ['', '+01:00', '+01:00[Europe/Paris]'])
    expect(plainTexts(`2024-02-29T20:00${rest}`)).toBe('2024-02-29T20:00:00 2024-02-29 20:00:00 2024-02 02-29')
})

test('a no-break space in a name may be typed as any space', () => {
  const read = defineMapper<string, Date>({ locale: 'es-ES', dateFormat: 'h:mm a' })
  const texts = ['3:05 p. m.', '3:05 P.\u00A0M.', '3:05 p.\u202Fm.', '3:05 a. m.']
  expect(texts.map((text) => read(text).getUTCHours())).toEqual([15, 15, 15, 3])
})

test("names are read in the locale's own capitals", () => {
  const turkish = defineMapper<string, Date>({ locale: 'tr-TR', dateFormat: 'd MMMM yyyy' })
  const weekday = defineMapper<string, Date>({ locale: 'tr-TR', dateFormat: 'EEEE yyyy-MM-dd' })
  const greek = defineMapper<string, Date>({ locale: 'el-GR', dateFormat: 'd MMMM yyyy' })
  const months = ['MAYIS', 'mayıs', 'NİSAN', 'NISAN', 'Nisan', 'ARALIK']
  expect(months.map((month) => turkish(`5 ${month} 2024`).getUTCMonth())).toEqual([4, 4, 3, 3, 3, 11])
  expect(weekday('SALI 2024-05-07').getUTCDay()).toBe(2)
  mappingErrorOf(() => weekday('PAZARTESİ 2024-05-07'))
  expect(['ΜΑΪΟΥ', 'ΙΟΥΝΙΟΥ'].map((month) => greek(`5 ${month} 2024`).getUTCMonth())).toEqual([4, 5])
})
