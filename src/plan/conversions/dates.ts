import { binary, construct, global, helper, method } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blameOf, type Site } from '../site.js'
import { blamed, checked, type Conversion, reportFallible } from './conversion.js'
import { readByPattern } from './date-reader.js'
import { type Clock, writeByPattern } from './date-writer.js'
import { zoneOffsetsOf } from './zones.js'

export const convertDate: Conversion = async (pair, from, to) => {
  const { value, site } = pair
  const hasPattern = site.settings.dateFormat !== undefined
  switch (`${from} ${to}`) {
    case 'Date string':
      return hasPattern ? writeByPattern(pair, dateClock(site)) : blamed(pair, 'writeIso')
    case 'string Date':
      if (hasPattern) return readByPattern(pair, { name: to, make: (time) => construct(global('Date'), time) })
      await reportFallible(pair)
      return helper('readIso', value, ...blameOf(site), ...zoneOffsetsOf(site))
    case 'Date number':
      return blamed(pair, 'timeOf')
    case 'number Date':
      return checked(pair, 'dateAt')
    default:
      return undefined
  }
}

export function wallOfDate(date: Expr, blame: readonly Expr[], site: Site): Expr {
  const [offsetAt] = zoneOffsetsOf(site)
  return offsetAt ? helper('wallOf', date, offsetAt, ...blame) : helper('timeOf', date, ...blame)
}

function dateClock(site: Site): Clock {
  return {
    name: 'Date',
    wall: (date, blame) => wallOfDate(date, blame, site),
    offset: (date, wall) => binary(wall, '-', method(date, 'getTime')),
  }
}
