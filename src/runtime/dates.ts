import { calendarDay, millisOfDay, readOffset, timeInZone, wallTime } from './calendar.js'
import { fail } from './errors.js'

export function timeOf(date: Date, owner: string, field: string): number {
  const time = date.getTime()
  return Number.isNaN(time) ? fail(date, owner, field, 'a valid date') : time
}

export function dateAt(time: number, owner: string, field: string): Date {
  return Math.abs(time) <= 864e13 ? new Date(time) : fail(time, owner, field, 'epoch milliseconds')
}

/** The character code of one decimal digit. */
export function digit(number: number, place: number): number {
  return 48 + (((number / place) | 0) % 10)
}

/** Writes what `toISOString` does, several times faster. */
export function writeIso(date: Date, owner: string, field: string): string {
  const time = timeOf(date, owner, field)
  if (time < -621355968e5 || time >= 2534023008e5) return date.toISOString()
  const day = calendarDay(time)
  const ms = millisOfDay(time)
  const hour = (ms / 36e5) | 0
  const minute = ((ms / 6e4) | 0) % 60
  const rest = ms % 6e4
  // prettier-ignore
  return String.fromCharCode(
    digit(day, 1e7), digit(day, 1e6), digit(day, 1e5), digit(day, 1e4), 45,
    digit(day, 1000), digit(day, 100), 45, digit(day, 10), digit(day, 1), 84,
    digit(hour, 10), digit(hour, 1), 58, digit(minute, 10), digit(minute, 1), 58,
    digit(rest, 1e4), digit(rest, 1000), 46, digit(rest, 100), digit(rest, 10), digit(rest, 1), 90,
  )
}

/** The epoch time of ISO 8601 text, or NaN. Without `offsetAt`, text with no offset is in UTC. */
export function isoTime(text: string, offsetAt?: (time: number) => number): number {
  const parts =
    /^(\d{4}|(?!-0{6})[+-]\d{6})(?:-(\d\d)|(-?)(\d\d)\3(\d\d)(?:[T ](\d\d)(?:(:?)(\d\d)(?:\7(\d\d)(?:[.,](\d+))?)?)?(Z|[+-]\d\d(?::?\d\d)?)?)?)?$/i.exec(
      text,
    )
  if (!parts) return NaN
  const [
    ,
    year,
    onlyMonth = 1,
    ,
    month = onlyMonth,
    day = 1,
    hour = 0,
    ,
    minute = 0,
    second = 0,
    fraction = '',
    offset,
  ] = parts
  const milli = +(fraction + '000').slice(0, 3)
  const wall =
    hour === '24' && +minute + +second + +fraction === 0
      ? wallTime(+year!, +month, +day) + 864e5
      : wallTime(+year!, +month, +day, +hour, +minute, +second, milli)
  return offset ? wall - readOffset(offset) : offsetAt ? timeInZone(wall, offsetAt) : wall
}

export function readIso(text: string, owner: string, field: string, offsetAt?: (time: number) => number): Date {
  const time = isoTime(text, offsetAt)
  return Math.abs(time) <= 864e13 ? new Date(time) : fail(text, owner, field, 'an ISO 8601 date')
}
