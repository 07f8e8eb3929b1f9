// Names and signs are taken from Intl at build time, so generated code gives the same text on every machine.
import { remember } from '../support/collections.js'
import type { DateField } from './date-pattern.js'

export interface NumberSigns {
  readonly point: string
  readonly group: string
  readonly minus: string
  readonly percent: string
  readonly exponent: string
}

const signsByLocale = new Map<string, NumberSigns>()
const namesByField = new Map<string, readonly string[]>()

export function numberSignsOf(locale: string): NumberSigns {
  return remember(signsByLocale, locale, () => {
    const partsWith = (options: Intl.NumberFormatOptions): Intl.NumberFormatPart[] =>
      new Intl.NumberFormat(locale, { ...options, numberingSystem: 'latn' }).formatToParts(-1234567.125)
    const parts = [{}, { style: 'percent' } as const, { notation: 'scientific' } as const].flatMap(partsWith)
    const sign = (type: string, usual: string): string => parts.find((part) => part.type === type)?.value ?? usual
    return {
      point: sign('decimal', '.'),
      group: sign('group', ','),
      minus: sign('minusSign', '-'),
      percent: sign('percentSign', '%'),
      exponent: sign('exponentSeparator', 'E'),
    }
  })
}

/** The months from January, the weekdays from Sunday, or the halves of the day. Many languages inflect a name in a date. */
export function namesOf({ letter, count }: DateField, locale: string, standsAlone: boolean): readonly string[] {
  const width = count > 3 ? 'long' : 'short'
  return remember(namesByField, [letter, width, locale, standsAlone].join(), () => {
    const times = (length: number, at: (index: number) => number): number[] => Array.from({ length }, (_, i) => at(i))
    if (letter === 'a') {
      const halves = times(2, (half) => Date.UTC(2023, 0, 1, 9 + 12 * half))
      return halves.map(namer(locale, { hour: 'numeric', hour12: true }, 'dayPeriod'))
    }
    if (letter === 'E') {
      const days = times(7, (day) => Date.UTC(2023, 0, 1 + day))
      return days.map(namer(locale, { weekday: width, day: 'numeric', month: 'long', year: 'numeric' }, 'weekday'))
    }
    const months = times(12, (month) => Date.UTC(2023, month))
    const inDate = months.map(namer(locale, { day: 'numeric', month: width, year: 'numeric' }, 'month'))
    // Where a date has only the month's number, as in Japanese, the name is what the month alone gives.
    return standsAlone || /^\d+$/.test(inDate[0]!) ? months.map(namer(locale, { month: width })) : inDate
  })
}

/**
 * The list of names, followed by each other way to type it that ignoring the case does not cover. Intl's `p. m.` has a
 * no-break space where people type a plain one, and the capitals of Turkish `Mayıs` and `Nisan` are `MAYIS` and `NİSAN`.
 */
export function spellingsOf(names: readonly string[], locale: string): string[] {
  const cases = [
    names,
    names.map((name) => name.toLocaleUpperCase(locale)),
    names.map((name) => name.toUpperCase()),
    names.map((name) => name.toLocaleLowerCase(locale)),
    names.map((name) => name.charAt(0).toLocaleUpperCase(locale) + name.slice(1)),
  ]
  const lists = cases.flatMap((list) => [
    list,
    ...[' ', '\u00A0', '\u202F'].map((space) => list.map((name) => name.replace(/[\u00A0\u202F]/g, space))),
  ])
  const keys = lists.map((list) => list.map((name) => name.toLowerCase()).join())
  return lists.filter((_, index) => keys.indexOf(keys[index]!) === index).flat()
}

function namer(locale: string, options: Intl.DateTimeFormatOptions, part?: string): (time: number) => string {
  const format = new Intl.DateTimeFormat(locale, {
    ...options,
    timeZone: 'UTC',
    calendar: 'gregory',
    numberingSystem: 'latn',
  })
  return (time) => format.formatToParts(time).find(({ type }) => type === part)?.value ?? format.format(time)
}
