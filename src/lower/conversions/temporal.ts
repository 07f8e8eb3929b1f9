import { binary, call, constant, construct, global, helper, method, read } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { PLAIN, routeBetween, temporalTypeOf } from '../../formats/temporal.js'
import { blamed, classOf, guarded, type Job, joined, zoneNameOf, zoneOffsetsOf } from './conversion.js'
import { type DateMaker, readByPattern } from './date-reader.js'
import { type Clock, writeByPattern } from './date-writer.js'
import { wallOfDate } from './dates.js'

export function convertTemporal(job: Job): Expr | undefined {
  const { from, to } = job
  const [source, target] = [temporalTypeOf(from), temporalTypeOf(to)]
  if (!source) return target === undefined ? undefined : (from === 'string' ? fromText : fromDate)(job, target)
  if (to === 'string')
    return job.dateFormat === undefined ? method(job.value, 'toString') : writeByPattern(job, clockOf(source, job))
  const reached = along(routeBetween(source, target ?? to)!, job)
  return target ? reached : construct(global('Date'), read(reached, 'epochMilliseconds'))
}

function follow(route: readonly string[], start: Expr, job: Job): Expr {
  return route.reduce((value, step) => method(value, step, ...(step.includes('Zoned') ? [zoneNameOf(job)] : [])), start)
}

/** A plain value at the very end of Temporal's range has no place in a zone, which Temporal throws for. */
function along(route: readonly string[], job: Job): Expr {
  if (!route.includes('toZonedDateTime')) return follow(route, job.value, job)
  return guarded(job, 'a date in the range of an instant', (value) => follow(route, value, job))
}

function fromDate(job: Job, target: string): Expr {
  const { isPlain, make } = makerOf(job, target)
  return make(isPlain ? wallOfDate(job.value, job.blame, job) : blamed(job, 'timeOf'))
}

function fromText(job: Job, target: string): Expr {
  if (job.dateFormat !== undefined) return readByPattern(job, makerOf(job, target))
  const type = classOf(job)
  const isExact = target === 'Instant' || target === 'ZonedDateTime'
  return guarded(job, `ISO 8601 text for a ${job.to}`, (text) =>
    isExact
      ? helper('readExactTime', text, type, zoneNameOf(job), ...zoneOffsetsOf(job))
      : target in PLAIN
        ? helper('readPlainTime', text, type, ...zoneOffsetsOf(job))
        : method(type, 'from', method(text, 'trim')),
  )
}

function makerOf(job: Job, target: string): DateMaker {
  const type = classOf(job)
  // 1972 has a 29 February.
  if (target in PLAIN)
    return { year: 1972, isPlain: true, make: (wall) => method(type, 'from', helper('wallFields', wall)) }
  const zone = target === 'Instant' ? [] : [zoneNameOf(job)]
  return { make: (time) => construct(type, helper('nanosOf', time), ...zone) }
}

function clockOf(source: string, job: Job): Clock {
  const plain = PLAIN[source]
  if (plain) {
    const isoOnly: Expr = { kind: 'object', entries: [{ key: 'calendarName', value: constant('never') }] }
    const wall = (value: Expr): Expr =>
      helper('isoTime', joined([constant(plain.lead ?? ''), method(value, 'toString', isoOnly)]))
    return { wall, offset: () => constant(0) }
  }
  const [offsetAt] = zoneOffsetsOf(job)
  const timeOf = (value: Expr): Expr => read(value, 'epochMilliseconds')
  const offset = (value: Expr): Expr => {
    if (source === 'ZonedDateTime') return binary(read(value, 'offsetNanoseconds'), '/', constant(1e6))
    return offsetAt ? call(offsetAt, timeOf(value)) : constant(0)
  }
  return { wall: (value) => binary(timeOf(value), '+', offset(value)), offset }
}
