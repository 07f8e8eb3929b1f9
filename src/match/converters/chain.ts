import { isRecordLike } from '../../model/classify.js'
import { isDefined } from '../../support/collections.js'
import { mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { isTop, mayBeGeneric } from '../../types/shapes.js'
import type { Mapping, Value } from '../mapping.js'
import { ifSound, inputOf, noting } from '../nodes.js'
import { isTurnedOff, narrowed, type Pair, type Strategy, withRules } from '../pair.js'
import { withControl } from '../rules.js'
import { applyConverter, callOf } from './apply.js'
import { asDeclared, bestUses, type Converter, convertersOf, delivers, fitting, tieAmong } from './converters.js'
import { adopt } from './results.js'

interface Way {
  readonly name: string
  /** The lower wins. */
  readonly rank: number
  readonly mapping: Mapping
}

/** Two steps, one of them from `uses`: a converter and then anything, or a built-in conversion and then a converter. */
export const byChain: Strategy = (pair) => chain(pair, false)

/** For an object that has none of the target's fields: a converter may open it, and its result be mapped field by field. */
export const byOpening: Strategy = (pair) => chain(pair, true)

function chain(outer: Pair, mayNest: boolean): Mapping | undefined {
  const { rules } = outer
  if (rules.uses.length === 0 || rules.skipsUses || isTurnedOff(outer, 'chains')) return undefined
  const pair = withControl(outer, { chains: false })
  const converters = convertersOf(rules.uses, pair).filter(({ role }) => role === 'converter')
  const ways = mapAll(converters, (converter) => wayThrough(converter, pair, mayNest)).filter(isDefined)
  const best = ways.filter(({ rank }) => ways.every((other) => other.rank >= rank))
  return best[0] && noting(best[0].mapping, tieAmong(best, pair))
}

function wayThrough(converter: Converter, pair: Pair, mayNest: boolean): Way | undefined {
  const { source, target, matcher, update } = pair
  const way = (rank: number, mapping: Mapping): Way | undefined =>
    ifSound(mapping) && { name: converter.name, rank, mapping }
  // Any object can be tried as any other, so such a step would make a chain of every converter.
  const isNesting = (a: Shape, b: Shape): boolean => isRecordLike(a, matcher.model) && isRecordLike(b, matcher.model)
  const first = fitting(converter, pair)
  if (first) {
    if (isTop(first.gives) || first.gives.kind === 'never') return undefined
    const isByUses = bestUses('converter', { ...pair, source: first.gives }).length > 0
    if (!isByUses && !mayNest && isNesting(first.gives, target)) return undefined
    const plain = { ...pair, update: undefined }
    if (!first.usable.expression) return way(+!isByUses, applyConverter(first, plain, { isNamed: true }))
    const goesOn = mayNest && update ? { ...pair, update: { ...update, isSent: false } } : plain
    const expression = first.method === undefined ? first.usable.expression : undefined
    return way(+!isByUses, adopt(callOf(first, [inputOf(pair)], pair), goesOn, expression))
  }
  const { takes } = asDeclared(converter)
  if (mayNest || (converter.signature.isGeneric && mayBeGeneric(takes)) || isNesting(source, takes)) return undefined
  const second = fitting(converter, { ...pair, source: takes })
  if (!second || !delivers(second, pair)) return undefined
  const before = withRules(narrowed(pair, { target: takes }), { skipsUses: true, object: undefined })
  const mapping = matcher.match({ ...before, update: undefined })
  const argument: Value = { kind: 'mapped', value: inputOf(pair), mapping, shape: takes }
  return way(1, applyConverter(second, pair, { argument }))
}
