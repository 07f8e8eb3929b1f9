import { calendarDay, millisOfDay, readOffset, timeInZone, wallTime } from './calendar.js'
import { fail } from './errors.js'

export function timeOf(date: Date, owner: string, field: string): number {
  if (typeof date === 'string') fail(date, owner, field, 'a Date, not text. Read JSON with defineParser')
  const time = date.getTime()
  return Number.isNaN(time) ? fail(date, owner, field, 'a valid date') : time
}

export function dateAt(time: number, owner: string, field: string): Date {
  return Math.abs(time) <= 864e13 ? new Date(time) : fail(time, owner, field, 'epoch milliseconds')
}

/** Whole seconds, as Unix time and the claims of a JWT have them. */
export function secondsOf(date: Date, owner: string, field: string): number {
  return Math.floor(timeOf(date, owner, field) / 1000)
}

export function dateAtSeconds(seconds: number, owner: string, field: string): Date {
  return Math.abs(seconds) <= 864e10
    ? new Date(Math.round(seconds * 1000))
    : fail(seconds, owner, field, 'epoch seconds')
}

/** The character code of a whole number's last digit. */
export function ones(number: number): number {
  return 48 + (number % 10)
}

/** The character code of the first of two digits. */
export function tens(number: number): number {
  return 48 + ((number / 10) | 0)
}

/** Writes what `toISOString` does, several times faster. */
// prettier-ignore
export function writeIso(date: Date, owner: string, field: string): string {
  const time = timeOf(date, owner, field)
  if (time < -621355968e5 || time >= 2534023008e5) return date.toISOString()
  const ymd = calendarDay(time) >>> 0
  const ms = millisOfDay(time) >>> 0
  const century = (ymd / 1e6) | 0
  const year = ((ymd / 1e4) | 0) % 100
  const month = ((ymd / 100) | 0) % 100
  const day = ymd % 100
  const hour = (ms / 36e5) | 0
  const minute = ((ms / 6e4) | 0) % 60
  const second = ((ms / 1000) | 0) % 60
  const centi = ((ms / 10) | 0) % 100
  return String.fromCharCode(
    tens(century), ones(century), tens(year), ones(year), 45, tens(month), ones(month), 45, tens(day), ones(day), 84,
    tens(hour), ones(hour), 58, tens(minute), ones(minute), 58, tens(second), ones(second), 46,
    tens(centi), ones(centi), ones(ms), 90,
  )
}

/** The epoch time of ISO 8601 text, or NaN. Without `offsetAt`, text with no offset is in UTC. */
export function isoTime(text: string, offsetAt?: (time: number) => number): number {
  const parts =
    /^(\d{4}|(?!-0{6})[+-]\d{6})(?:-(\d\d)|(-?)(\d\d)\3(\d\d)(?:[T ](\d\d)(?:(:?)(\d\d)(?:\7(\d\d)(?:[.,](\d+))?)?)?(Z|[+-]\d\d(?::?\d\d)?)?)?)?$/i.exec(
      String(text).trim().replace('\u2212', '-'),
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

export function twoDigitsAt(text: string, at: number): number {
  return text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528
}

/** As `isoTime`, but several times faster, and only for the text that JSON usually holds. */
export function jsonTime(text: string): number {
  if (!/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d{3})?Z$/.test(text)) return NaN
  return wallTime(
    twoDigitsAt(text, 0) * 100 + twoDigitsAt(text, 2),
    twoDigitsAt(text, 5),
    twoDigitsAt(text, 8),
    twoDigitsAt(text, 11),
    twoDigitsAt(text, 14),
    twoDigitsAt(text, 17),
    text.length > 20 ? twoDigitsAt(text, 20) * 10 + text.charCodeAt(22) - 48 : 0,
  )
}

export function readIso(text: string, owner: string, field: string, offsetAt?: (time: number) => number): Date {
  const time = jsonTime(text) || isoTime(text, offsetAt)
  return Math.abs(time) <= 864e13 ? new Date(time) : fail(text, owner, field, 'an ISO 8601 date')
}
