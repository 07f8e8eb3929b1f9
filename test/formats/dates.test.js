import { tz } from '@date-fns/tz'
import { format } from 'date-fns'
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { compileFormats } from '../support/formats.js'

const RUNS = { seed: 7, numRuns: 100 }
const ZONES = ['UTC', 'America/New_York', 'Asia/Kathmandu', 'Australia/Lord_Howe']

/** Each with its spelling for date-fns, and the unit that it keeps of an instant if it can be read back as one. */
const PATTERNS = [
  { ours: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX", unit: 1 },
  { ours: 'EEE, d MMM yyyy H:m:s Z', theirs: 'EEE, d MMM yyyy H:m:s xx', unit: 1000 },
  { ours: 'EEEE MMMM d y hh:mm a XX', unit: 60_000 },
  { ours: 'yyyyMMddHHmmss' },
  { ours: "M/d/yy h 'o''clock' a" },
]

const cases = ZONES.flatMap((timeZone) => PATTERNS.map((pattern) => ({ ...pattern, timeZone })))
const [iso, ...mappers] = await compileFormats('Date', [
  {},
  ...cases.map(({ ours, timeZone }) => ({ dateFormat: ours, timeZone })),
])

/** fast-check favours small numbers, which would keep most dates near 1970. */
function datesBetween(firstYear, lastYear) {
  const startOf = (year) => new Date(0).setUTCFullYear(year)
  return fc
    .noBias(fc.integer({ min: startOf(firstYear), max: startOf(lastYear + 1) - 1 }))
    .map((time) => new Date(time))
}

describe.each([
  ['UTC', 0],
  ['Pacific/Chatham', -825],
])('on a machine in %s', (machineZone, offset) => {
  beforeAll(() => void vi.stubEnv('TZ', machineZone))
  afterAll(() => void vi.unstubAllEnvs())

  test('the time zone is in force', () => {
    expect(new Date('2024-01-01').getTimezoneOffset()).toBe(offset)
  })

  test('ISO text is that of toISOString, and reads back', () => {
    const dates = fc.oneof(fc.date({ noInvalidDate: true }), datesBetween(1, 9999))
    const agrees = (date) => {
      expect(iso.write(date)).toBe(date.toISOString())
      expect(iso.read(date.toISOString())).toEqual(date)
      expect(iso.read(date.toISOString().slice(0, -1))).toEqual(date)
    }
    fc.assert(fc.property(dates, agrees), { ...RUNS, numRuns: 2000 })
  })

  test.each(cases.map((each, index) => ({ ...each, ...mappers[index] })))(
    '$ours in $timeZone agrees with date-fns, and reads back',
    ({ ours, theirs = ours, unit, timeZone, write, read }) => {
      const agrees = (date) => {
        const text = write(date)
        expect(text).toBe(format(date, theirs, { in: tz(timeZone) }))
        expect(write(read(text))).toBe(text)
        if (unit) expect(read(text).getTime()).toBe(Math.floor(date / unit) * unit)
      }
      const dates = timeZone === 'UTC' && unit ? datesBetween(1900, 9999) : datesBetween(1951, 2048)
      fc.assert(fc.property(dates, agrees), RUNS)
    },
  )
})
