import { constant, helper } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import type { Site } from '../site.js'

export function zoneNameOf({ settings }: Site): Expr {
  return constant(settings.timeZone ?? 'UTC')
}

/** The function from an epoch time to the zone's offset, as a list of arguments. UTC needs none. */
export function zoneOffsetsOf({ settings: { timeZone = 'UTC' } }: Site): [Expr] | [] {
  if (timeZone === 'UTC') return []
  return [{ kind: 'once', hint: 'offsetAt', value: helper('zoneOffsets', constant(timeZone)) }]
}
