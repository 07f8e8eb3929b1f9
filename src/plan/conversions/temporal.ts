import { binary, call, constant, construct, global, helper, method, read } from '../../emit/build.js'
import { classOf } from '../calls.js'
import type { Expr } from '../../emit/code.js'
import { blameOf, type Pair, type Site } from '../site.js'
import { blamed, type Conversion, guarded, joined, reportFallible } from './conversion.js'
import { type DateMaker, readByPattern } from './date-reader.js'
import { type Clock, writeByPattern } from './date-writer.js'
import { wallOfDate } from './dates.js'
import { zoneNameOf, zoneOffsetsOf } from './zones.js'

const PREFIX = 'Temporal.'

/** A type with no time zone, as patterns see it. */
interface Plain {
  readonly letters: string
  readonly needs: readonly string[]
  /** What makes its ISO text a whole date. */
  readonly lead?: string
}

const PLAIN: Readonly<Record<string, Plain>> = {
  PlainDateTime: { letters: 'yMdEHhmsSa', needs: ['y', 'M', 'd'] },
  PlainDate: { letters: 'yMdE', needs: ['y', 'M', 'd'] },
  PlainTime: { letters: 'HhmsSa', needs: ['Hh'], lead: '1972-01-01T' },
  PlainYearMonth: { letters: 'yM', needs: ['y', 'M'] },
  PlainMonthDay: { letters: 'Md', needs: ['M', 'd'], lead: '1972-' },
}

/** The methods that lead from one type to another. What a type lacks, such as the day of a PlainTime, is not made up. */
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

export const convertTemporal: Conversion = async (pair, from, to) => {
  const [source, target] = [from, to].map((kind) => (kind.startsWith(PREFIX) ? kind.slice(PREFIX.length) : undefined))
  if (source && target) return betweenTypes(pair, source, target)
  if (source && to === 'string')
    return hasPattern(pair, source) ? writeByPattern(pair, clockOf(source, pair.site)) : method(pair.value, 'toString')
  if (source && to === 'Date') return toDate(pair, source)
  if (target && from === 'string') return fromText(pair, target)
  if (target && from === 'Date' && target !== 'Duration') return fromDate(pair, target)
  return undefined
}

function hasPattern({ site }: Pair, type: string): boolean {
  return site.settings.dateFormat !== undefined && type !== 'Duration'
}

/** The shortest list of methods from one type to another. */
function routeBetween(source: string, target: string): string[] | undefined {
  const routes = new Map<string, string[]>([[source, []]])
  for (const [type, route] of routes) {
    for (const [next, step] of Object.entries(STEPS[type] ?? {}))
      if (!routes.has(next)) routes.set(next, [...route, step])
  }
  return routes.get(target)
}

function follow(route: readonly string[], start: Expr, site: Site): Expr {
  return route.reduce(
    (value, step) => method(value, step, ...(step.includes('Zoned') ? [zoneNameOf(site)] : [])),
    start,
  )
}

/** A plain value at the very end of Temporal's range has no place in a zone, which Temporal throws for. */
function along(route: readonly string[], pair: Pair): Expr {
  if (!route.includes('toZonedDateTime')) return follow(route, pair.value, pair.site)
  return guarded(pair, 'a date in the range of an instant', (value) => follow(route, value, pair.site))
}

function betweenTypes(pair: Pair, source: string, target: string): Expr | undefined {
  const route = routeBetween(source, target)
  const makesUpTime = source === 'PlainDate' && target === 'PlainTime'
  return route?.length && !makesUpTime ? along(route, pair) : undefined
}

function toDate(pair: Pair, source: string): Expr | undefined {
  const route = source === 'Instant' ? [] : routeBetween(source, 'ZonedDateTime')
  return route && construct(global('Date'), read(along(route, pair), 'epochMilliseconds'))
}

async function fromDate(pair: Pair, target: string): Promise<Expr> {
  const { isPlain, make } = await makerOf(pair, target)
  return make(isPlain ? wallOfDate(pair.value, blameOf(pair.site), pair.site) : blamed(pair, 'timeOf'))
}

async function fromText(pair: Pair, target: string): Promise<Expr> {
  const { site } = pair
  if (hasPattern(pair, target)) return readByPattern(pair, await makerOf(pair, target))
  await reportFallible(pair)
  const type = await classOf(pair.target, site)
  const isExact = target === 'Instant' || target === 'ZonedDateTime'
  return guarded(pair, `ISO 8601 text for a ${PREFIX}${target}`, (text) =>
    isExact
      ? helper('readExactTime', text, type, zoneNameOf(site), ...zoneOffsetsOf(site))
      : target in PLAIN
        ? helper('readPlainTime', text, type, ...zoneOffsetsOf(site))
        : method(type, 'from', text),
  )
}

async function makerOf({ target: shape, site }: Pair, target: string): Promise<DateMaker> {
  const type = await classOf(shape, site)
  const name = PREFIX + target
  const needs = PLAIN[target]?.needs
  // 1972 has a 29 February.
  if (needs)
    return { name, needs, year: 1972, isPlain: true, make: (wall) => method(type, 'from', helper('wallFields', wall)) }
  const zone = target === 'Instant' ? [] : [zoneNameOf(site)]
  return { name, make: (time) => construct(type, helper('nanosOf', time), ...zone) }
}

function clockOf(source: string, site: Site): Clock {
  const name = PREFIX + source
  const plain = PLAIN[source]
  if (plain) {
    const isoOnly: Expr = { kind: 'object', entries: [{ key: 'calendarName', value: constant('never') }] }
    const wall = (value: Expr): Expr =>
      helper('isoTime', joined([constant(plain.lead ?? ''), method(value, 'toString', isoOnly)]))
    return { name, letters: plain.letters, wall, offset: () => constant(0) }
  }
  const [offsetAt] = zoneOffsetsOf(site)
  const timeOf = (value: Expr): Expr => read(value, 'epochMilliseconds')
  const offset = (value: Expr): Expr => {
    if (source === 'ZonedDateTime') return binary(read(value, 'offsetNanoseconds'), '/', constant(1e6))
    return offsetAt ? call(offsetAt, timeOf(value)) : constant(0)
  }
  return { name, wall: (value) => binary(timeOf(value), '+', offset(value)), offset }
}
