import { defineAsyncMapper, defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

const moment = new Date('2024-03-05T14:07:09.045Z')

function expectRefused(read: (text: string) => Date, ...texts: string[]): void {
  for (const text of texts) expect(mappingErrorOf(() => read(text)).value).toBe(text)
}

test('a count of letters is the least width, and S counts milliseconds', () => {
  const write = defineMapper<Date, string>({ dateFormat: 'y yy yyy yyyyy M d ddd H h hh m s S SS SSSS' })
  expect(write(moment)).toBe('2024 24 2024 02024 3 5 005 14 2 02 7 9 45 45 0045')
})

test('offsets are written in four ways', () => {
  const inUtc = defineMapper<Date, string>({ dateFormat: 'X XX XXX Z' })
  const inNewfoundland = defineMapper<Date, string>({ dateFormat: 'X XX XXX Z', timeZone: 'America/St_Johns' })
  expect([inUtc(moment), inNewfoundland(moment)]).toEqual(['Z Z Z +0000', '-03 -0330 -03:30 -0330'])
})

test('names follow the locale, and a month alone is not inflected', () => {
  const write = defineMapper<{ at: Date }, Record<'inDate' | 'alone' | 'japanese', string>>({
    locale: 'ru-RU',
    fields: {
      inDate: { from: 'at', dateFormat: 'd MMMM' },
      alone: { from: 'at', dateFormat: 'MMMM' },
      japanese: { from: 'at', dateFormat: 'MMMd日 EEEE a', locale: 'ja-JP' },
    },
  })
  expect(write({ at: moment })).toEqual({ inDate: '5 марта', alone: 'март', japanese: '3月5日 火曜日 午後' })
})

test('the whole text has to fit, in its widths, and name a day that exists', () => {
  const read = defineMapper<string, Date>({ dateFormat: 'dd.MM.yyyy' })
  expect(read('29.02.2024')).toEqual(new Date('2024-02-29'))
  expect(read('01.01.0001')).toEqual(new Date('0001-01-01'))
  expectRefused(read, '31.02.2024', '29.02.2023', '00.01.2024', '01.13.2024', '01.01.0000', '1.1.2024', '01.01.24')
  expectRefused(read, '', '01x01x2024', '01. 01.2024', '01.01.2024\nx', '01.01.20245', '2024-01-01')
  expect(mappingErrorOf(() => read('x')).message).toContain("a date in the format 'dd.MM.yyyy'")
})

test('a twelve-hour clock runs from 12 to 11', () => {
  const read = defineMapper<string, Date>({ dateFormat: 'h:mm a' })
  expect(['12:05 AM', '12:05 pm', '1:00 PM'].map((text) => read(text).toISOString())).toEqual([
    '1970-01-01T00:05:00.000Z',
    '1970-01-01T12:05:00.000Z',
    '1970-01-01T13:00:00.000Z',
  ])
  expectRefused(read, '0:05 AM', '13:05 PM', '1:60 PM', '1:05')
})

test('two digits are a year from 1950 to 2049', () => {
  const read = defineMapper<string, Date>({ dateFormat: 'yy' })
  expect(['00', '49', '50'].map((text) => read(text).getUTCFullYear())).toEqual([2000, 2049, 1950])
})

test('parts that say the same thing have to agree', () => {
  const read = defineMapper<string, Date>({ dateFormat: 'EEE yyyy-MM-dd (MMM yy) HH a' })
  expect(read('Tue 1924-03-04 (MAR 24) 14 PM')).toEqual(new Date('1924-03-04T14:00Z'))
  expectRefused(
    read,
    'Wed 1924-03-04 (Mar 24) 14 PM',
    'Tue 1924-03-04 (Apr 24) 14 PM',
    'Tue 1924-03-04 (Mar 25) 14 PM',
    'Tue 1924-03-04 (Mar 24) 14 AM',
  )
})

test('an offset in the text wins over timeZone', () => {
  const read = defineMapper<string, Date>({ dateFormat: 'yyyy-MM-dd HH:mm Z', timeZone: 'Asia/Tokyo' })
  expect(read('2024-03-05 10:00 -0130')).toEqual(new Date('2024-03-05T11:30Z'))
  expect(read('2024-03-05 10:00 GMT')).toEqual(new Date('2024-03-05T10:00Z'))
  expectRefused(read, '2024-03-05 10:00 +0160', '2024-03-05 10:00 +01:00', '2024-03-05 24:00 +0100')
})

test('a skipped time moves forward, and a repeated one is the earlier', () => {
  const read = defineMapper<string, Date>({ dateFormat: 'yyyyMMdd Hmm', timeZone: 'America/New_York' })
  expect(read('20240310 230')).toEqual(new Date('2024-03-10T07:30Z'))
  expect(read('20241103 130')).toEqual(new Date('2024-11-03T05:30Z'))
})

test('a year beyond 1 to 9999 is not written', () => {
  const write = defineMapper<Date, string>({ dateFormat: 'yyyy' })
  for (const date of [new Date('+010000-01-01'), new Date('0000-12-31')])
    expect(mappingErrorOf(() => write(date)).value).toBe(date)
})

test('text in a pattern stays text', () => {
  const dateFormat = "'${a}`\\d/*/\n(?<'yyyy''😀MM]$"
  const text = "${a}`\\d/*/\n(?<2024'😀03]$"
  expect(defineMapper<Date, string>({ dateFormat })(moment)).toBe(text)
  expect(defineMapper<string, Date>({ dateFormat })(text)).toEqual(new Date('2024-03-01'))
})

test("a mapper's format holds at every depth unless a field has its own, and errors name their own field", () => {
  interface Trip<When> {
    start: When
    end: When
    booked: When
    stops: { at: When }[]
  }
  const toDto = defineMapper<Trip<Date>, Trip<string>>({
    dateFormat: 'dd.MM.yyyy',
    fields: { booked: { dateFormat: 'yyyy', timeZone: 'Pacific/Auckland' } },
  })
  const toTrip = defineMapper<Trip<string>, Trip<Date>>({ inverseOf: toDto })
  const dto = toDto({ start: moment, end: moment, booked: new Date('2023-12-31T20:00Z'), stops: [{ at: moment }] })
  expect(dto).toEqual({ start: '05.03.2024', end: '05.03.2024', booked: '2024', stops: [{ at: '05.03.2024' }] })
  expect(toTrip(dto).booked).toEqual(new Date('2023-12-31T11:00Z'))
  expect(mappingErrorOf(() => toTrip({ ...dto, start: '' })).field).toBe('start')
  expect(mappingErrorOf(() => toTrip({ ...dto, end: '' })).field).toBe('end')
})

test('formats hold in updaters, in async mappers and for the keys of a map', async () => {
  const options = { dateFormat: 'dd.MM.yyyy' } as const
  const update = defineUpdater<{ from?: string; to?: string }, { from: Date; to: Date }>({ extends: [options] })
  const load = defineAsyncMapper<{ at: Promise<string> }, { at: Date }>({ extends: [options] })
  const byDay = defineMapper<Map<Date, number>, Record<string, number>>({ keys: { dateFormat: 'yyyyMMdd' } })
  const target = { from: moment, to: moment }
  expect(mappingErrorOf(() => update(target, { from: '01.01.2024', to: '' })).field).toBe('to')
  expect(update(target, { to: '01.01.2025' })).toEqual({ from: moment, to: new Date('2025-01-01') })
  expect(await load({ at: Promise.resolve('01.01.2025') })).toEqual({ at: new Date('2025-01-01') })
  expect(byDay(new Map([[moment, 1]]))).toEqual({ 20240305: 1 })
})
