// The way of every pair: what is settled before the strategies are asked, and what is said if none answers.
import { untypedResult } from '../diagnostics/config-problems.js'
import {
  keyOrObject,
  keyToRelation,
  listToKeyed,
  noConversion,
  turnedOff,
  unresolvedType,
} from '../diagnostics/value-problems.js'
import { canFill, hasBehaviour, isRecordLike } from '../model/classify.js'
import { partialView } from '../model/views.js'
import type { Shape } from '../types/shape.js'
import { has, mayBeAbsent, isTop, membersOf, NULL, orUndefined, present, UNDEFINED, unionOf } from '../types/shapes.js'
import { guardAbsence, matchSent } from './absence.js'
import { checkAbsence } from './checks/check.js'
import { matchChecked } from './checks/user-check.js'
import { settle } from './converters/calls.js'
import { takesPromise } from './converters/using.js'
import { refuse, refuseLater } from './faults.js'
import { keyBetween, keyForRecord, keyToConnect } from './fields/relations.js'
import type { Mapping } from './mapping.js'
import { copy, ifSound, inputOf, obeying, take } from './nodes.js'
import { inRegion, isTurnedOff, type Pair, pairKey, withPosition, withRules } from './pair.js'
import { valueRoutine } from './routines.js'
import { withControl, onNullOf } from './rules.js'
import { isBeyondJson } from './scalars/any.js'
import { STRATEGIES } from './strategies.js'

/** A generic type that occurs this often inside itself, each time with other arguments, is taken to grow without end. */
const MOST_INSTANTIATIONS = 6
const DEEPEST_TRIM = 60

/** Decides how a value of one type becomes a value of another. */
export function matchPair(pair: Pair): Mapping {
  const { source, target, rules, position, update, matcher } = pair
  const unknowable = refuseUnknowable(pair)
  if (unknowable) return unknowable
  if (source.kind === 'never') return copy(pair, 'primitive')
  if (update && source.kind === 'any' && isPatchOfObject(pair))
    return matcher.match(inRegion({ ...pair, source: orUndefined(partialView(target)) }, { isTrusted: true }))
  if (update && !update.isSent) return matchSent(pair)
  if (rules.own.check) return matchChecked(pair, rules.own.check)

  if (position.canWait && has(source, 'promise') && !has(target, 'promise') && !takesPromise(pair)) {
    const settled = settle(inputOf(pair), pair)
    return take(pair, settled, matcher.match({ ...pair, source: settled.shape }))
  }
  // With nothing declared for the target, the source's own declaration says which fields come out.
  if (isTop(target) && !isTop(source) && !rules.own.using) {
    const declared = unionOf([source, ...(rules.own.default ? [] : [UNDEFINED])])
    return matcher.match(
      inRegion(withRules({ ...pair, target: declared, update: undefined }, { skipsUses: true }), { isUntyped: true }),
    )
  }
  if (source.kind === 'any' && !isTop(target) && !rules.own.using) {
    const mayBePromise = position.canWait && !pair.input.isPresent && !has(target, 'promise')
    return mayBePromise
      ? take(pair, { kind: 'await', value: inputOf(pair), shape: source }, matchAny(pair))
      : matchAny(pair)
  }
  return checkAbsence(pair, matchPresent) ?? guardAbsence(pair, matchPresent)
}

function refuseUnknowable(pair: Pair): Mapping | undefined {
  const { source, target, input, position } = pair
  if (input.result && source.kind === 'unresolved') return refuse(pair, untypedResult)
  const unresolved = [...membersOf(source), ...membersOf(target)].find(({ kind }) => kind === 'unresolved')
  if (position.region.trimmed && (unresolved || has(source, 'generic'))) return copy(pair, 'untyped')
  return unresolved && refuse(pair, (subject) => unresolvedType(subject, unresolved.text()))
}

function isPatchOfObject(pair: Pair): boolean {
  const { target, rules, matcher } = pair
  const members = membersOf(present(target))
  const isObject = (each: Shape): boolean => isRecordLike(each, matcher.model) && !canFill(each)
  return (
    !rules.own.using &&
    members.length > 0 &&
    members.every((each) => isObject(each) && !isBeyondJson({ ...pair, target: each }))
  )
}

/** `any` is taken to have the target's type. */
function matchAny(pair: Pair): Mapping {
  const { target, rules, input, update } = pair
  const mayLack = rules.own.default ?? onNullOf(target, pair) ?? mayBeAbsent(target)
  const absent = input.isPresent ? [] : mayLack ? [NULL, UNDEFINED] : input.isLookedUp ? [UNDEFINED] : []
  const source = input.isPresent ? present(target) : unionOf([target, ...absent])
  const trusted = withRules(inRegion(pair, { isTrusted: true }), {
    skipsUses: rules.skipsUses || input.result !== undefined,
  })
  return pair.matcher.match({
    ...trusted,
    source,
    input: { ...input, result: undefined },
    update: update && { ...update, current: undefined },
  })
}

function matchPresent(outer: Pair): Mapping {
  const pair = withTrail(outer)
  if (!pair) return copy(outer, 'endless')
  // A collection that holds itself would be matched without end.
  if (pair.position.collections.includes(pairKey(pair))) return valueRoutine(pair, 'recursive', matchPresent)
  for (const strategy of STRATEGIES) {
    const mapping = strategy(pair)
    if (mapping) return isCloned(mapping, pair) ? obeying(mapping, pair.rules.settings.copy) : mapping
  }
  const control = controlInTheWay(pair)
  if (control) return refuse(pair, (subject) => turnedOff(subject, control))
  return refuseLater(pair, noConversion, () => {
    const held = keyForRecord(pair.source, pair.target, pair.matcher.model)
    if (held !== undefined) return (subject) => listToKeyed(subject, held)
    const key = keyBetween(pair.source, pair.target, pair.matcher.model)
    if (key !== undefined) return (subject) => keyOrObject(subject, key)
    const connected = keyToConnect(pair.source, pair.target, pair.matcher.model)
    return connected === undefined ? noConversion : (subject) => keyToRelation(subject, connected)
  })
}

/** An instance that would have been passed on is made anew. */
function isCloned({ kind }: Mapping, { source, target, rules, matcher }: Pair): boolean {
  return (
    kind === 'routine' &&
    rules.settings.copy?.value === 'deep' &&
    source.id === target.id &&
    hasBehaviour(source, matcher.model)
  )
}

/** The pair, with what its parts need to know of it. Gives nothing for a result's type that grows without end. */
function withTrail(pair: Pair): Pair | undefined {
  const { source, target, position } = pair
  const { level, ownPairs, region, depth } = position
  if (region.trimmed) {
    const name = source.named && `${source.named.file} ${source.named.name} `
    const alike = new Set(region.trimmed.filter((each) => name && each.startsWith(name)))
    if (alike.size >= MOST_INSTANTIATIONS || depth > DEEPEST_TRIM) return undefined
    return name && source.kind !== 'list' && source.kind !== 'map'
      ? inRegion(pair, { trimmed: [...region.trimmed, name + source.id] })
      : pair
  }
  const isNew = level !== 'field' && !ownPairs.some((own) => own.source.id === source.id && own.target.id === target.id)
  return isNew ? withPosition(pair, { ownPairs: [...ownPairs, { source, target }] }) : pair
}

/** The switch of `control` without which the pair would map. */
function controlInTheWay(pair: Pair): string | undefined {
  return (['conversions', 'nested'] as const).find(
    (name) => isTurnedOff(pair, name) && ifSound(matchPresent(withControl(pair, { [name]: true }))),
  )
}
