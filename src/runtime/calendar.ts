// A wall time counts milliseconds as an epoch time does, but on the clock of a time zone.

/** The day of a wall time in the years 1 to 9999, as the number yyyymmdd. */
export function calendarDay(wall: number): number {
  // Years start in March here, so that a leap day comes last.
  const quarters = 4 * (Math.floor(wall / 864e5) + 719468) + 3
  const yearQuarters = (quarters % 146097) | 3
  const year = 100 * ((quarters / 146097) | 0) + ((yearQuarters / 1461) | 0)
  const fifths = 5 * ((yearQuarters % 1461) >> 2) + 2
  const month = (fifths / 153) | 0
  return year * 10000 + (month < 10 ? month + 3 : month + 91) * 100 + (((fifths % 153) / 5) | 0) + 1
}

export function millisOfDay(wall: number): number {
  return (wall - Math.floor(wall / 864e5) * 864e5) | 0
}

/** Gives NaN for a day or a time that does not exist. */
export function wallTime(
  year: number,
  month: number,
  day: number,
  hour = 0,
  minute = 0,
  second = 0,
  milli = 0,
): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const length = month === 2 ? (isLeap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1)
  if (month < 1 || month > 12 || day < 1 || day > length || hour > 23 || minute > 59 || second > 59) return NaN
  const years = month < 3 ? year - 1 : year
  const leapDays = (years >> 2) - Math.floor(years / 100) + Math.floor(years / 400)
  const days = years * 365 + leapDays + (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 719469
  return days * 864e5 + ((hour * 60 + minute) * 60 + second) * 1000 + milli
}

/** Reads `Z`, `GMT`, `+01`, `+0100` or `+01:00` as milliseconds, or gives NaN. */
export function readOffset(text: string): number {
  if (text[0] !== '+' && text[0] !== '-' && text[0] !== '\u2212') return 0
  const hours = +text.slice(1, 3)
  const minutes = text.length > 3 ? +text.slice(-2) : 0
  return hours > 23 || minutes > 59 ? NaN : (hours * 60 + minutes) * (text[0] === '+' ? 6e4 : -6e4)
}

/** Gives the function from an epoch time to the zone's offset. Intl is slow, so days with one offset are kept. */
export function zoneOffsets(timeZone: string): (time: number) => number {
  const clock = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' as any })
  const ask = (time: number): number => {
    const text = clock.format(Math.max(-864e13, Math.min(time || 0, 864e13)))
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /(?:GMT|UTC)(?:(.)(\d\d?)(?::?(\d\d))?(?::?(\d\d))?)?/.exec(
      text,
    )!
    return ((+hours * 60 + +minutes) * 60 + +seconds) * (sign === '+' ? 1000 : -1000)
  }
  const known = new Map<number, number>()
  const atStartOf = (day: number): number => {
    if (known.size > 20000) known.clear()
    return known.get(day) ?? known.set(day, ask(day * 864e5)).get(day)!
  }
  return (time) => {
    const day = Math.floor(time / 864e5)
    const offset = atStartOf(day)
    return offset === atStartOf(day + 1) ? offset : ask(time)
  }
}

/** As `zoneOffsets`, for the machine's own zone. Nothing is kept, since that zone can change while a program runs. */
export function localOffsets(): (time: number) => number {
  return (time) => {
    const date = new Date(Math.max(-863e13, Math.min(time || 0, 863e13)))
    // `getTimezoneOffset` drops the seconds that the offsets of old dates have.
    const day = wallTime(date.getFullYear(), date.getMonth() + 1, date.getDate())
    const seconds = (date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()
    return day + seconds * 1000 + date.getMilliseconds() - date.getTime()
  }
}

export function localZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone
}

/** A wall time that the clocks skipped moves forward. One that they repeated is the earlier. */
export function timeInZone(wall: number, offsetAt: (time: number) => number): number {
  const before = offsetAt(wall - 864e5)
  const after = offsetAt(wall + 864e5)
  return (
    wall - (before !== after && offsetAt(wall - before) !== before && offsetAt(wall - after) === after ? after : before)
  )
}
