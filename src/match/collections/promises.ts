import { promiseInSyncMapper } from '../../diagnostics/value-problems.js'
import { refuse } from '../faults.js'
import { sidesOf } from '../nodes.js'
import type { Strategy } from '../pair.js'
import { elementPair } from '../rules.js'

/** A promise for a promise is mapped when it settles. A plain value can be promised. */
export const mapPromise: Strategy = (pair) => {
  const { source, target } = pair
  if (target.kind !== 'promise') return source.kind === 'promise' ? refuse(pair, promiseInSyncMapper) : undefined
  const isPromised = source.kind === 'promise'
  const settled = pair.matcher.match(
    elementPair(pair, { source: isPromised ? source.value() : source, target: target.value() }),
  )
  return { kind: 'promise', ...sidesOf(pair), isPromised, settled }
}
