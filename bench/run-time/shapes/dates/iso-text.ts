const DAY = 86_400_000
const YEAR_10000 = 253_402_300_800_000
const [DASH, T, COLON, DOT, Z] = [45, 84, 58, 46, 90]

const tens = (value: number): number => 48 + ((value / 10) | 0)
const ones = (value: number): number => 48 + (value % 10)

/** What `toISOString` writes, by arithmetic: the fastest way that we know to do it by hand. */
export function isoText(date: Date): string {
  const time = date.getTime()
  if (!(time >= 0 && time < YEAR_10000)) return date.toISOString()
  const days = (time / DAY) | 0
  const clock = (time - days * DAY) | 0

  // Years start in March here, which puts the leap day last.
  const quarterDays = 4 * (days + 719_468) + 3
  const quarterDaysOfCentury = (quarterDays % 146_097) | 3
  const dayOfYear = (quarterDaysOfCentury % 1461) >> 2
  const monthFromMarch = ((5 * dayOfYear + 2) / 153) | 0
  const marchYear = 100 * ((quarterDays / 146_097) | 0) + ((quarterDaysOfCentury / 1461) | 0)
  const year = monthFromMarch < 10 ? marchYear : marchYear + 1
  const month = monthFromMarch < 10 ? monthFromMarch + 3 : monthFromMarch - 9
  const day = dayOfYear - (((153 * monthFromMarch + 2) / 5) | 0) + 1

  const century = (year / 100) | 0
  const hour = (clock / 3_600_000) | 0
  const minute = ((clock / 60_000) | 0) % 60
  const second = ((clock / 1000) | 0) % 60
  const centisecond = ((clock / 10) | 0) % 100
  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year % 100), ones(year), DASH, tens(month), ones(month), DASH,
    tens(day), ones(day), T, tens(hour), ones(hour), COLON, tens(minute), ones(minute), COLON,
    tens(second), ones(second), DOT, tens(centisecond), ones(centisecond), ones(clock), Z,
  )
}
