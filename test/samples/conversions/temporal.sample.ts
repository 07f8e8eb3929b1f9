import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'
import { isTemporal } from './value-classes.js'
import type { Duration, Times } from './value-types.js'

type Texts = Record<keyof Times, string>

const toTimes = defineMapper<Texts, Times>()
const toTexts = defineMapper<Times, Texts>()
const texts: Texts = {
  instant: '2024-02-29T23:30:00.123456789Z',
  zoned: '2024-02-29T23:30:00-05:00[America/New_York]',
  dateTime: '2024-02-29T23:30:00',
  date: '2024-02-29',
  time: '23:30:00',
  yearMonth: '2024-02',
  monthDay: '02-29',
}
const times = toTimes(texts)

test("each type is read from its ISO text, as the polyfill's class, and written again", () => {
  expect(isTemporal(times.date, 'PlainDate') && isTemporal(times.instant, 'Instant')).toBe(true)
  expect(toTexts(times)).toEqual(texts)
})

test.each(Object.keys(texts))('bad text for %s throws a MappingError that does not quote it', (field) => {
  const error = mappingErrorOf(() => toTimes({ ...texts, [field]: '2024-02-30' }))
  expect(error).toMatchObject({ field, value: '2024-02-30' })
  expect(error.message).not.toContain('02-30')
})

test('a duration is ISO text, whatever dateFormat says', () => {
  const read = defineMapper<{ wait: string }, { wait: Duration }>({ dateFormat: 'HH:mm' })
  const write = defineMapper<{ wait: Duration }, { wait: string }>({ dateFormat: 'HH:mm' })
  expect(read({ wait: 'PT90M' }).wait.minutes).toBe(90)
  expect(write(read({ wait: 'PT90M' }))).toEqual({ wait: 'PT90M' })
})

test('timeZone stands in for an offset or a zone that the text lacks', () => {
  const read = defineMapper<Texts, Times>({ timeZone: 'Asia/Tokyo' })
  expect(toTexts(read({ ...texts, instant: '2024-01-01T09:00:00.000001', zoned: '2024-01-01T00:00Z' }))).toMatchObject({
    instant: '2024-01-01T00:00:00.000001Z',
    zoned: '2024-01-01T09:00:00+09:00[Asia/Tokyo]',
  })
})

function allAs<Value>(value: Value): Record<keyof Times, Value> {
  return { instant: value, zoned: value, dateTime: value, date: value, time: value, yearMonth: value, monthDay: value }
}

const inTokyo: Texts = {
  instant: '2024-02-29T23:30:00Z',
  zoned: '2024-03-01T08:30:00+09:00[Asia/Tokyo]',
  dateTime: '2024-03-01T08:30:00',
  date: '2024-03-01',
  time: '08:30:00',
  yearMonth: '2024-03',
  monthDay: '03-01',
}

test('a Date and an Instant become every type, on the clock of timeZone', () => {
  const fromDates = defineMapper<Record<keyof Times, Date>, Times>({ timeZone: 'Asia/Tokyo' })
  const fromInstants = defineMapper<Record<keyof Times, Times['instant']>, Times>({ timeZone: 'Asia/Tokyo' })
  expect(toTexts(fromDates(allAs(new Date(inTokyo.instant))))).toEqual(inTokyo)
  expect(toTexts(fromInstants(allAs(toTimes(inTokyo).instant)))).toEqual(inTokyo)
  expect(mappingErrorOf(() => fromDates(allAs(new Date(NaN)))).field).toBe('instant')
})

test('a ZonedDateTime keeps its own clock, and a PlainDateTime gets that of timeZone', () => {
  const fromZoned = defineMapper<Record<keyof Times, Times['zoned']>, Times>({ timeZone: 'Europe/Paris' })
  const fromPlain = defineMapper<Record<keyof Times, Times['dateTime']>, Times>({ timeZone: 'Asia/Tokyo' })
  expect(toTexts(fromZoned(allAs(toTimes(inTokyo).zoned)))).toEqual(inTokyo)
  expect(toTexts(fromPlain(allAs(toTimes(inTokyo).dateTime)))).toEqual(inTokyo)
})

test('types with a whole date become a Date', () => {
  const toDates = defineMapper<Times, Record<'instant' | 'zoned' | 'dateTime' | 'date', Date>>({
    timeZone: 'Asia/Tokyo',
  })
  expect(toDates(times)).toEqual({
    instant: new Date('2024-02-29T23:30:00.123Z'),
    zoned: new Date('2024-03-01T04:30Z'),
    dateTime: new Date('2024-02-29T14:30Z'),
    date: new Date('2024-02-28T15:00Z'),
  })
  expect(mappingErrorOf(() => toDates(toTimes({ ...texts, date: '-271821-04-19' }))).field).toBe('date')
})

test('dateFormat writes and reads each type', () => {
  const write = defineMapper<Times, Texts>({
    dateFormat: 'dd.MM.yyyy HH:mm XXX',
    timeZone: 'Asia/Tokyo',
    fields: {
      dateTime: { dateFormat: 'dd.MM.yyyy HH:mm' },
      date: { dateFormat: 'EEE d MMM yyyy' },
      time: { dateFormat: 'h:mm a' },
      yearMonth: { dateFormat: 'MM/yy' },
      monthDay: { dateFormat: 'd MMMM' },
    },
  })
  const read = defineMapper<Texts, Times>({ inverseOf: write })
  expect(write(times)).toEqual({
    instant: '01.03.2024 08:30 +09:00',
    zoned: '29.02.2024 23:30 -05:00',
    dateTime: '29.02.2024 23:30',
    date: 'Thu 29 Feb 2024',
    time: '11:30 PM',
    yearMonth: '02/24',
    monthDay: '29 February',
  })
  expect(toTexts(read(write(times)))).toEqual({
    ...texts,
    instant: '2024-02-29T23:30:00Z',
    zoned: '2024-03-01T13:30:00+09:00[Asia/Tokyo]',
  })
  expect(mappingErrorOf(() => read({ ...write(times), monthDay: '30 February' })).field).toBe('monthDay')
})

test('the same type is passed on, even in a deep copy', () => {
  expect(defineMapper<Times, Times>({ copy: 'deep' })(times).date).toBe(times.date)
})
