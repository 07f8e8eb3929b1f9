import { timeOf } from './dates.js'
import { fail } from './errors.js'

/** Returns the wall time if a pattern can write its year, and throws otherwise. */
export function withinYears(wall: number, value: unknown, owner: string, field: string): number {
  return wall >= -621355968e5 && wall < 2534023008e5 ? wall : fail(value, owner, field, 'a year from 1 to 9999')
}

export function wallOf(date: Date, offsetAt: (time: number) => number, owner: string, field: string): number {
  const time = timeOf(date, owner, field)
  return time + offsetAt(time)
}

/** 0 is Sunday. */
export function weekdayOf(wall: number): number {
  return ((Math.floor(wall / 864e5) % 7) + 11) % 7
}

/** `style` counts as the letter X does: 1 gives +01, 2 gives +0100 and 3 gives +01:00. */
export function writeOffset(offset: number, style: number): string {
  const minutes = Math.floor(Math.abs(offset) / 6e4)
  const digits = String(10000 + Math.floor(minutes / 60) * 100 + (minutes % 60))
  const rest = style === 1 ? '' : (style === 3 ? ':' : '') + digits.slice(3)
  return (offset < 0 ? '-' : '+') + digits.slice(1, 3) + rest
}

export function fullYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 50 ? 2000 : 1900)
}

/** A single `y` takes any year, and two digits as `yy` does. */
export function typedYear(digits: string): number {
  return digits.length === 2 ? fullYear(+digits) : +digits
}

/** `half` is 0 before noon and 1 after. Gives NaN for an hour that no clock shows. */
export function hourOfDay(hour: number, half: number): number {
  return hour < 1 || hour > 12 || half < 0 ? NaN : (hour % 12) + 12 * half
}

export function nameAt(names: readonly string[], index: number): string {
  return names[index]!
}
