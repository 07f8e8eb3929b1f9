import { defineMapper } from 'mapwright'
import { afterEach, expect, test, vi } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

afterEach(() => void vi.unstubAllEnvs())

test('spaces, a line end and a byte-order mark around a value do not count', () => {
  type Row = { count: number; big: bigint; ok: boolean; at: Date; day: Date; price: number }
  const map = defineMapper<Record<keyof Row, string>, Row>({
    fields: { day: { dateFormat: 'd MMM y' }, price: { numberFormat: '#,##0.00 €' } },
  })
  const pad = (text: string) => `\ufeff ${text}\u00a0\r\n`
  const row = { count: pad('1'), big: pad('2'), ok: pad('False'), at: pad('2024-01-05') }
  const day = new Date('2024-01-05')
  expect(map({ ...row, day: pad('5\u2009Jan\u00a024'), price: pad('1,000\u202f€') })).toStrictEqual({
    count: 1,
    big: 2n,
    ok: false,
    at: day,
    day,
    price: 1000,
  })
})

test('a plus and a typographic minus are signs', () => {
  expect(['+1', '−1', '1e−2'].map(defineMapper<string, number>())).toEqual([1, -1, 0.01])
  expect(defineMapper<string, bigint>()('−1')).toBe(-1n)
  const money = defineMapper<string, number>({ numberFormat: '$#,##0.00' })
  expect(['+$1,000', '−$1'].map(money)).toEqual([1000, -1])
  expect(mappingErrorOf(() => money('+-$1')).value).toBe('+-$1')
  expect(['+1', '(1)'].map(defineMapper<string, number>({ numberFormat: '0;(0)' }))).toEqual([1, -1])
  const noon = new Date('2024-01-05T12:00Z')
  expect(defineMapper<string, Date>()('2024-01-05T07:00−05:00')).toEqual(noon)
  expect(defineMapper<string, Date>({ dateFormat: 'y-M-d H XXX' })('2024-1-5 7 −05:00')).toEqual(noon)
})

test('a group of zeros at the start is refused, unless the pattern writes one', () => {
  expect(mappingErrorOf(() => defineMapper<string, number>({ numberFormat: '#,##0' })('00,125')).value).toBe('00,125')
  expect(defineMapper<string, number>({ numberFormat: '0,000' })('0,125')).toBe(125)
})

test('the local zone is that of the machine at the time of the call', () => {
  const read = defineMapper<string, Date>({ timeZone: 'local' })
  const write = defineMapper<Date, string>({ timeZone: 'local', dateFormat: 'HH:mm XXX' })
  const fixed = defineMapper<object, { at: Date }>({ timeZone: 'local', fields: { at: { value: '2024-07-05T10:30' } } })
  for (const [zone, time, offset] of [
    ['Asia/Kolkata', '05:00', '+05:30'],
    ['America/New_York', '14:30', '-04:00'],
  ]) {
    vi.stubEnv('TZ', zone)
    const date = new Date(`2024-07-05T${time}Z`)
    expect([read('2024-07-05T10:30'), fixed({}).at, write(date)]).toEqual([date, date, `10:30 ${offset}`])
  }
})
