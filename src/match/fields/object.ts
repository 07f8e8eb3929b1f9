import { asMap, canFill, classify, isRecordLike, sourceKindOf, hasBehaviour } from '../../model/classify.js'
import { isSameType } from '../../model/compare.js'
import { readableFields, readableMembers } from '../../model/readable-members.js'
import { writableMembers } from '../../model/writable-members.js'
import { looseName } from '../../support/names.js'
import type { ObjectShape } from '../../types/shape.js'
import { nameOf } from '../../types/shapes.js'
import { entryRulesOf } from '../collections/finite-records.js'
import { byOpening } from '../converters/chain.js'
import { blaming, refuse } from '../faults.js'
import type { Mapping, Mode } from '../mapping.js'
import { ifSound, noting, obeying } from '../nodes.js'
import { isTurnedOff, type Pair, type Strategy, withPosition, withRules, isImmutable } from '../pair.js'
import { objectRoutine } from '../routines.js'
import { settingsInside, treeOf } from '../rules.js'
import { orMake } from '../updates/in-place.js'
import { constructionFor, matchObject } from './object-body.js'
import { pathsOf, wrapsSource } from './placing.js'
import { withPrototypes } from './prototypes.js'

/** Whether fields can be read from the source by name. */
export function hasFields({ source, rules, matcher }: Pair): boolean {
  if (source.kind !== 'object') return source.kind === 'map' || (source.kind === 'tuple' && rules.object !== undefined)
  const category = classify(source, matcher.model)
  return category === 'platform' ? source.platform !== 'Date' : category === 'data' || category === 'instance'
}

/** A plain value becomes an object where rules say which field takes it, or which of its elements. */
function isBuiltByRules(pair: Pair): boolean {
  const { source, position, input } = pair
  const readsElement = (path: string): boolean =>
    /^\d+(?:\.|$)/.test(path.slice(position.sourcePath.length + +(position.sourcePath !== '')))
  const tree = treeOf(pair)
  if (
    source.kind === 'list' &&
    tree.some((rule) => pathsOf(rule).some((path) => path.startsWith(position.sourcePath) && readsElement(path)))
  )
    return position.collections.length > 0 || position.level === 'whole'
  if (pair.rules.object?.options.reference) return true
  return tree.length > 0 && (position.level === 'whole' || (!input.isMember && wrapsSource(pair)))
}

/** Builds a new object or instance, or updates the one that is there, field by field. */
export const mapObject: Strategy = (pair) => {
  const { source, target, position, rules, matcher } = pair
  if (target.kind !== 'object' || !isRecordLike(target, matcher.model) || !(isBuiltByRules(pair) || hasFields(pair)))
    return undefined
  const opened = sharesNoField(pair, target) ? byOpening(pair) : undefined
  if (opened) return opened
  const wanted = modeOf(pair, target)
  const mode = wanted === 'update' && isImmutable(pair) ? 'renew' : wanted
  const isNested = position.level === 'field' && !rules.object && mode === 'create'
  if (isNested && isTurnedOff(pair, 'nested') && !isSameType(source, target)) return undefined
  if (mode === 'create') return routineFor({ ...pair, update: undefined }, target, mode)
  // Inside its routine, the object is there and is of this type.
  // Plain data is renewed by changing a copy of it, whatever is `readonly` in it.
  const isCopied = isImmutable(pair) && !hasBehaviour(target, matcher.model)
  const inside = {
    current: target,
    declared: target,
    replacing: 'never',
    isRenewal: mode === 'renew' && !isCopied,
  } as const
  const change = routineFor({ ...pair, update: inside }, target, mode)
  return mode === 'renew' && !ifSound(change) ? change : orMake(pair, change)
}

function modeOf(pair: Pair, target: ObjectShape): Mode {
  const { source, update, input, rules, matcher } = pair
  if (!update || !hasFields(pair) || canFill(target) || (update.isWhole && update.replacing === 'allowed'))
    return 'create'
  if (update.replacing !== 'allowed') return update.isWhole ? 'create' : 'update'
  // A function that gives the field's own type gives the new value, not a patch for the old one.
  if (input.result && !rules.object && !update.isMatched && isSameType(source, target)) return 'create'
  // A value object, such as one whose fields are all `readonly`, can only be replaced.
  const offered = readableMembers(source, matcher.model)
  const isValueObject = writableMembers(target, matcher.model).every(
    ({ need, name, mayCompute, isGiven }) => need === 'spare' && (mayCompute || isGiven || !offered.has(name)),
  )
  return update.isRenewal || isValueObject ? 'renew' : 'update'
}

/** An instance such as `Maybe<T>` holds its value out of sight, so only a converter can get at it. */
function sharesNoField({ source, rules, matcher: { model } }: Pair, target: ObjectShape): boolean {
  if (rules.uses.length === 0 || classify(source, model) !== 'instance' || asMap(source) || sourceKindOf(source))
    return false
  const offered = new Set(readableFields(source, model).map(({ name }) => looseName(name)))
  const wanted = [...readableFields(target, model), ...writableMembers(target, model)]
  return (
    wanted.length > 0 &&
    !wanted.some(({ name }) => offered.has(looseName(name))) &&
    !rules.object?.tree.some((rule) => pathsOf(rule).length > 0)
  )
}

function routineFor(outer: Pair, target: ObjectShape, mode: Mode): Mapping {
  const entries = entryRulesOf(outer)
  const ruled = withRules(outer, {
    own: {},
    conditions: undefined,
    settings: settingsInside(outer),
    object: entries?.object ?? outer.rules.object,
  })
  const pair = entries && !outer.rules.object ? withPosition(ruled, { anchors: [], sourcePath: '' }) : ruled
  // Known now, so that a caller who only tries this pair learns whether it can be made.
  const construction = constructionFor(withPrototypes(pair).pair, target)
  if ('problem' in construction) return refuse(blaming(construction.rule, pair), construction.problem)
  const label = mode === 'update' ? 'in place' : `new ${nameOf(target) ?? 'object'}`
  return obeying(noting(objectRoutine(pair, mode, label, matchObject), entries?.fault), ...(entries?.rules ?? []))
}
