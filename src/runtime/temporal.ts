import { isoTime } from './dates.js'

/** What the `from` of each plain Temporal type takes. */
export function wallFields(wall: number): any {
  const date = new Date(wall)
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    millisecond: date.getUTCMilliseconds(),
  }
}

/** A project can have Temporal's types and a `lib` that does not declare the global. */
export function nanosOf(time: number, finer = 0): bigint {
  const big: (whole: number) => bigint = (globalThis as any).BigInt
  return big(time) * big(1e6) + big(finer)
}

/** Reads an Instant or a ZonedDateTime. Temporal's own `from` insists on an offset or on a zone's name. */
export function readExactTime(text: string, Class: any, timeZone: string, offsetAt?: (time: number) => number): any {
  const time = isoTime(text, offsetAt)
  if (Number.isNaN(time)) return Class.from(text.trim())
  const finer = /[.,]\d{3}(\d{1,6})/.exec(text)?.[1] ?? ''
  return new Class(nanosOf(time, +finer.padEnd(6, '0')), timeZone)
}

/**
 * Reads a plain type. Temporal's own `from` refuses text that ends in Z, which names an instant but no local time. That
 * is read on the zone's clock. Text with an offset does name a local time, which `from` takes as written.
 */
export function readPlainTime(text: string, Class: any, offsetAt?: (time: number) => number): any {
  const time = /z$/i.test(text.trim()) ? isoTime(text) : NaN
  if (Number.isNaN(time)) return Class.from(text.trim())
  const nanos = +(/[.,]\d{3}(\d{1,6})/.exec(text)?.[1] ?? '').padEnd(6, '0')
  const fields = wallFields(time + (offsetAt?.(time) ?? 0))
  return Class.from({ ...fields, microsecond: Math.floor(nanos / 1000), nanosecond: nanos % 1000 })
}
