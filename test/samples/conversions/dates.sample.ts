import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

const toText = defineMapper<Date, string>()
const toDate = defineMapper<string, Date>()
const inBerlin = defineMapper<string, Date>({ timeZone: 'Europe/Berlin' })

test.each([
  '0000-12-31T23:59:59.999Z',
  '0001-01-01T00:00:00.000Z',
  '1969-12-31T23:59:59.999Z',
  '2000-02-29T12:00:00.001Z',
  '9999-12-31T23:59:59.999Z',
  '+010000-01-01T00:00:00.000Z',
  '+275760-09-13T00:00:00.000Z',
  '-271821-04-20T00:00:00.000Z',
])('%s is written and read as toISOString has it', (text) => {
  expect(toText(new Date(text))).toBe(text)
  expect(toDate(text)).toEqual(new Date(text))
})

test.each([
  ['2024', '2024-01-01T00:00Z'],
  ['2024-02', '2024-02-01T00:00Z'],
  ['2024-02-29', '2024-02-29T00:00Z'],
  ['0099-02-28', '0099-02-28T00:00Z'],
  ['2024-02-29T10', '2024-02-29T10:00Z'],
  ['2024-02-29T10:30', '2024-02-29T10:30Z'],
  ['2024-02-29T10:30:15Z', '2024-02-29T10:30:15Z'],
  ['2024-02-29t10:30:15,5z', '2024-02-29T10:30:15.500Z'],
  ['2024-02-29T10:30:15.123999999Z', '2024-02-29T10:30:15.123Z'],
  ['2024-02-29 10:30:15+02', '2024-02-29T08:30:15Z'],
  ['2024-02-29T10:30:15-05:30', '2024-02-29T16:00:15Z'],
  ['20240229T103015+0100', '2024-02-29T09:30:15Z'],
  ['2024-02-29T24:00:00Z', '2024-03-01T00:00Z'],
])('%s is read', (text, meant) => {
  expect(toDate(text)).toEqual(new Date(meant))
})

test.each([
  '',
  '1',
  '2024-02-30',
  '2023-02-29T00:00:00.000Z',
  '1900-02-29T00:00:00Z',
  '2024-04-31T00:00:00Z',
  '2024-13-01',
  '2024-00-10',
  '2024-1-5',
  '2024-0105',
  '2024-01-05T24:00:01Z',
  '2024-01-05T10:60:00Z',
  '2024-01-05T10:00:60.000Z',
  '2024-01-05T10:00+25:00',
  '2024-01-05T10:00 Z',
  '2024-01-05T10:00:0xZ',
  '-000000-01-01',
  '+275760-09-14',
  '05.01.2024',
  'Jan 5, 2024',
])('%j is no ISO date', (text) => {
  expect(mappingErrorOf(() => toDate(text)).value).toBe(text)
  expect(mappingErrorOf(() => inBerlin(text)).value).toBe(text)
})

test.each([
  ['2024-01-15', '2024-01-14T23:00Z'],
  ['2024-07-15T12:00', '2024-07-15T10:00Z'],
  ['2024-07-15T12:00:00Z', '2024-07-15T12:00Z'],
  ['2024-03-31T01:59', '2024-03-31T00:59Z'],
  // The clocks skip 02:30 in spring, and show it twice in autumn.
  ['2024-03-31T02:30', '2024-03-31T01:30Z'],
  ['2024-03-31T03:00', '2024-03-31T01:00Z'],
  ['2024-10-27T02:30', '2024-10-27T00:30Z'],
  ['2024-10-27T03:00', '2024-10-27T02:00Z'],
  ['1850-01-01T00:53:28', '1850-01-01T00:00Z'],
])('%s in Berlin is %s', (text, meant) => {
  expect(inBerlin(text)).toEqual(new Date(meant))
})

test('timeZone does not change ISO text that is written', () => {
  expect(defineMapper<Date, string>({ timeZone: 'Asia/Tokyo' })(new Date(0))).toBe('1970-01-01T00:00:00.000Z')
})

test('numbers are epoch milliseconds', () => {
  const fromMillis = defineMapper<number, Date>()
  expect(defineMapper<Date, number>()(new Date(-5))).toBe(-5)
  expect(fromMillis(0)).toEqual(new Date(0))
  for (const time of [NaN, Infinity, 864e13 + 1]) expect(mappingErrorOf(() => fromMillis(time)).value).toBe(time)
})

test('an Invalid Date throws', () => {
  const mappers = [
    toText,
    defineMapper<Date, number>(),
    defineMapper<Date, string>({ dateFormat: 'yyyy' }),
    defineMapper<Date, string>({ dateFormat: 'HH', timeZone: 'Asia/Tokyo' }),
  ]
  for (const map of mappers) expect(mappingErrorOf(() => map(new Date(NaN))).message).toContain('a valid date')
})

test('null stays null, and does not become 1970', () => {
  expect(defineMapper<{ at: string | null }, { at: Date | null }>()({ at: null })).toEqual({ at: null })
})

test('a subclass, a brand and a readonly view of Date are read as dates', () => {
  class Deadline extends Date {}
  type Birthday = Date & { readonly brand: 'Birthday' }
  interface Source {
    due: Deadline
    born: Birthday
    seen: Readonly<Date>
  }
  const toRow = defineMapper<Source, { due: number; born: string; seen: string }>({ dateFormat: 'yyyy' })
  const source = { due: new Deadline(5), born: new Date(0) as Birthday, seen: new Date(0) }
  expect(toRow(source)).toEqual({ due: 5, born: '1970', seen: '1970' })
})
