// Facts about Temporal's types that both choosing and writing a conversion need.
const PREFIX = 'Temporal.'

/** A type with no time zone, as patterns see it. */
interface Plain {
  /** The pattern letters that it has a value for. */
  readonly letters: string
  /** A pattern that reads it must hold a letter of each of these. */
  readonly needs: readonly string[]
  /** What makes its ISO text a whole date. */
  readonly lead?: string
}

export const PLAIN: Readonly<Record<string, Plain>> = {
  PlainDateTime: { letters: 'yMdEHhmsSa', needs: ['y', 'M', 'd'] },
  PlainDate: { letters: 'yMdE', needs: ['y', 'M', 'd'] },
  PlainTime: { letters: 'HhmsSa', needs: ['Hh'], lead: '1972-01-01T' },
  PlainYearMonth: { letters: 'yM', needs: ['y', 'M'] },
  PlainMonthDay: { letters: 'Md', needs: ['M', 'd'], lead: '1972-' },
}

/** The methods that lead from one type to another. */
const STEPS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  Instant: { ZonedDateTime: 'toZonedDateTimeISO' },
  ZonedDateTime: {
    Instant: 'toInstant',
    PlainDateTime: 'toPlainDateTime',
    PlainDate: 'toPlainDate',
    PlainTime: 'toPlainTime',
  },
  PlainDateTime: { ZonedDateTime: 'toZonedDateTime', PlainDate: 'toPlainDate', PlainTime: 'toPlainTime' },
  PlainDate: {
    ZonedDateTime: 'toZonedDateTime',
    PlainDateTime: 'toPlainDateTime',
    PlainYearMonth: 'toPlainYearMonth',
    PlainMonthDay: 'toPlainMonthDay',
  },
}

/** `PlainDate`, for the kind `Temporal.PlainDate`. */
export function temporalTypeOf(kind: string): string | undefined {
  return kind.startsWith(PREFIX) ? kind.slice(PREFIX.length) : undefined
}

/** The shortest list of methods from one type to another, or to a `Date`. A date has no time of day to give. */
export function routeBetween(source: string, target: string): string[] | undefined {
  if (target === 'Date') return source === 'Instant' ? [] : routeBetween(source, 'ZonedDateTime')
  if (source === 'PlainDate' && target === 'PlainTime') return undefined
  const routes = new Map<string, string[]>([[source, []]])
  for (const [type, route] of routes) {
    for (const [next, step] of Object.entries(STEPS[type] ?? {}))
      if (!routes.has(next)) routes.set(next, [...route, step])
  }
  return routes.get(target)
}
