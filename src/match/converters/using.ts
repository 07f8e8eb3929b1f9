// The strategies for a field's `using` and for the entries of `uses`.
import { unfitFunction } from '../../diagnostics/value-problems.js'
import { canFill, sourceKindOf, targetKindOf } from '../../model/classify.js'
import { mayHoldFields, recordKeysOf } from '../../model/dictionaries.js'
import type { Shape } from '../../types/shape.js'
import { isTop, mayBeAbsent, mayBeGeneric, membersOf, present } from '../../types/shapes.js'
import { refuse } from '../faults.js'
import type { Mapping } from '../mapping.js'
import { ifSound, inputOf, noting } from '../nodes.js'
import { isInUpdater, type Pair, type Strategy, withOwn, withRules } from '../pair.js'
import { updateBy } from '../updates/in-place.js'
import { applyConverter, copiedScope, overlayFor } from './apply.js'
import { asDeclared, bestUses, type Converter, expand, fitting, type FittingConverter, tieAmong } from './converters.js'
import { acceptsAbsence, parameterAt } from './signatures.js'

export function usingOf(pair: Pair): Converter[] {
  const { using } = pair.rules.own
  return using ? expand(using.value, pair).map((converter) => ({ ...converter, rules: [using] })) : []
}

export function fittingUsing(pair: Pair): FittingConverter | undefined {
  for (const converter of usingOf(pair)) {
    const found = fitting(converter.role === 'factory' ? { ...converter, role: 'converter' } : converter, pair)
    if (found) return found
  }
  return undefined
}

/** The field's own converter takes the whole value if it can, and else each element. */
export const byUsing: Strategy = (pair) => {
  const { source, target, update, rules, matcher } = pair
  const [first] = usingOf(pair)
  // An updater's rule may have been laid over a mapper that it uses.
  if (!first || (first.role === 'updater' && !isInUpdater(pair) && matcher.root.definition.kind !== 'updater'))
    return undefined
  const whole = fittingUsing(pair)
  if (update && whole?.role === 'updater') return updateBy(whole, pair)
  // Under `mergeBy`, a converter is for the new elements alone.
  if (update?.isMatched || (update && !whole && rules.own.mergeBy)) return undefined
  if (whole) return writtenInPlace(whole, pair) ?? applyConverter(whole, pair, { isNamed: true })
  if (holdsElements(source, target)) return undefined

  const { takes } = asDeclared(first)
  const isNested = takes.kind === 'object' && source.kind === 'object' && !takes.platform && !source.platform
  const plain = withRules(withOwn(pair, { using: undefined }), { object: undefined })
  const canPrepare = !isNested && !(first.signature.isGeneric && mayBeGeneric(takes))
  const mapping = canPrepare ? ifSound(matcher.match({ ...plain, target: takes, update: undefined })) : undefined
  const adapted = mapping && fittingUsing({ ...pair, source: takes })
  if (!adapted) return refuse(pair, (subject) => unfitFunction(subject, first.name, takes.text()))
  return applyConverter(adapted, pair, {
    isNamed: true,
    argument: { kind: 'mapped', value: inputOf(pair), mapping, shape: takes },
  })
}

/** An instance that cannot be assigned is written under the config of its mapper, if that can be seen. */
function writtenInPlace(converter: FittingConverter, pair: Pair): Mapping | undefined {
  if (!pair.update?.isNested || converter.gives.id !== pair.target.id) return undefined
  const updater = { ...converter, role: 'updater' } as const
  return copiedScope(updater, pair, overlayFor(updater, pair)) && updateBy(updater, pair)
}

function holdsElements(shape: Shape, target: Shape): boolean {
  if (shape.kind !== 'object')
    return membersOf(shape).some(({ kind }) => kind === 'list' || kind === 'tuple' || kind === 'map')
  const { properties, indexes, iterates } = shape.members()
  if (iterates || recordKeysOf(shape)) return true
  if (indexes.length === 0) return false
  // Fields beside an index signature are no elements, and the function would never get them.
  const wanted = target.kind === 'object' ? target.members() : undefined
  return !wanted?.properties.length || properties.length + wanted.indexes.length === 0
}

/** The most specific entry of `uses`. Its result is trimmed to the target, with no converter run on it again. */
export const byUses: Strategy = (pair) => {
  const { update, target } = pair
  if (pair.rules.uses.length === 0 || passesOverUses(pair)) return undefined
  const apply = (found: readonly FittingConverter[], how: typeof applyConverter): Mapping | undefined =>
    found[0] && noting(how(found[0], pair), tieAmong(found, pair))
  const updated = update && apply(bestUses('updater', pair), updateBy)
  if (!updated && update?.isNested)
    return apply(bestUses('converter', pair), (found) => writtenInPlace(found, pair) ?? applyConverter(found, pair))
  if (updated || update?.isMatched || (update && update.replacing !== 'allowed' && !canFill(target))) return updated
  return (
    apply(bestUses('converter', pair), applyConverter) ??
    (isInUpdater(pair) ? apply(bestUses('updater', pair), applyConverter) : undefined)
  )
}

/** A field that says how its own value is converted needs no converter. A format is about that only for a single value. */
function passesOverUses(pair: Pair): boolean {
  const { source, target, rules } = pair
  const { values, otherwise, rejects, using, dateFormat, numberFormat, epoch, encoding } = rules.own
  if (
    (values ?? otherwise ?? rejects ?? rules.own.reference ?? (pair.update?.isMatched ? undefined : using)) ||
    isOwnWork(pair)
  )
    return true
  const holdsObjects = (): boolean =>
    mayHoldFields(source) && mayHoldFields(target) && !sourceKindOf(source) && !targetKindOf(target)
  return (dateFormat ?? numberFormat ?? epoch ?? encoding) !== undefined && !holdsObjects()
}

/** A mapper between objects does its own work. It does not hand itself over to an entry of `uses`. */
function isOwnWork({ source, target, position: { level }, input, rules }: Pair): boolean {
  if (rules.object?.options.reference) return true
  if (source.kind === 'unknown' || !membersOf(target).some((each) => each.kind === 'object' && !each.platform))
    return false
  const { spread, create, whenEach, beforeBuild } = rules.object?.options ?? {}
  return level === 'whole'
    ? !input.isMember
    : level === 'part' && (spread ?? create ?? whenEach ?? beforeBuild) !== undefined
}

/** Whether the field's converter is meant for the promise itself. */
export function takesPromise(pair: Pair): boolean {
  if (usingOf(pair).every(({ signature }) => signature.isGeneric)) return false
  const found = fittingUsing({ ...pair, source: present(pair.source), target: present(pair.target) })
  return found !== undefined && !isTop(found.takes) && !found.signature.isGeneric
}

/** A converter that says it accepts `null` or `undefined` gets them. Here the pair's source has its absence. */
export function convertWithAbsence(pair: Pair): Mapping | undefined {
  const { source, rules, input, update, matcher } = pair
  if (!mayBeAbsent(source) || !matcher.model.types.strictNulls || input.result) return undefined
  const inner = { ...pair, source: present(source) }
  const isNamed = rules.own.using !== undefined
  if (
    !isNamed &&
    (rules.uses.length === 0 || passesOverUses(inner) || (update && bestUses('updater', inner).length > 0))
  )
    return undefined
  const [found, ...rivals] = isNamed ? [fittingUsing(inner)] : bestUses('converter', inner)
  if (!found || rivals.length > 0 || found.role === 'updater') return undefined
  return acceptsAbsence(parameterAt(found.signature, 0), source) ? applyConverter(found, pair, { isNamed }) : undefined
}
