import { binary, construct, global, helper, method } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blamed, type Job, zoneOffsetsOf } from './conversion.js'
import { readByPattern } from './date-reader.js'
import { type Clock, writeByPattern } from './date-writer.js'

export function convertDate(job: Job): Expr | undefined {
  const hasPattern = job.dateFormat !== undefined
  switch (`${job.from} ${job.to}`) {
    case 'Date string':
      return hasPattern ? writeByPattern(job, dateClock(job)) : blamed(job, 'writeIso')
    case 'string Date':
      if (hasPattern) return readByPattern(job, { make: (time) => construct(global('Date'), time) })
      return helper('readIso', job.value, ...job.blame, ...zoneOffsetsOf(job))
    case 'Date number':
      return blamed(job, job.epoch === 'seconds' ? 'secondsOf' : 'timeOf')
    case 'number Date':
      return blamed(job, job.epoch === 'seconds' ? 'dateAtSeconds' : 'dateAt')
    default:
      return undefined
  }
}

export function wallOfDate(date: Expr, blame: readonly Expr[], job: Job): Expr {
  const [offsetAt] = zoneOffsetsOf(job)
  return offsetAt ? helper('wallOf', date, offsetAt, ...blame) : helper('timeOf', date, ...blame)
}

function dateClock(job: Job): Clock {
  return {
    wall: (date, blame) => wallOfDate(date, blame, job),
    offset: (date, wall) => binary(wall, '-', method(date, 'getTime')),
  }
}
