import { DateTime } from 'luxon'
import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

const toLuxon = (date: Date) => DateTime.fromJSDate(date, { zone: 'utc' })
const fromLuxon = (time: DateTime) => time.toJSDate()
const now = DateTime.now()

test('a DateTime is passed on itself, also a valid one into a field for any', () => {
  expect(defineMapper<{ at: DateTime<true> }, { at: DateTime }>()({ at: now }).at).toBe(now)
  expect(defineMapper<object, { at: DateTime }>({ fields: { at: () => now } })({}).at).toBe(now)
})

test('converters in uses link a DateTime to a Date, and through that to text', () => {
  const read = defineMapper<{ at: Date; days: string[] }, { at: DateTime; days: DateTime[] }>({ uses: [toLuxon] })
  const write = defineMapper<{ at: DateTime; days: DateTime[] }, { at: Date; days: string[] }>({ uses: [fromLuxon] })
  const row = { at: new Date(0), days: ['2024-02-29T00:00:00.000Z'] }
  expect(read(row).days[0]!.toISODate()).toBe('2024-02-29')
  expect(write(read(row))).toEqual(row)
})

test('an updater replaces a DateTime', () => {
  const old = toLuxon(new Date(0))
  expect(defineUpdater<{ at?: DateTime }, { at: DateTime }>()({ at: old }, { at: now }).at).toBe(now)
  expect(old.toMillis()).toBe(0)
})
