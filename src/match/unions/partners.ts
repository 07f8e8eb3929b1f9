// Finds the members of a target union that a source could become.
import { optionsAt } from '../../config/rule-tree.js'
import { asList, hasBehaviour, isRecordLike, isDictionary } from '../../model/classify.js'
import { isSameType, isSubclass } from '../../model/compare.js'
import { readableMembers } from '../../model/readable-members.js'
import { type FieldSummary, isForbidden, isSameTag, summaryOf, tagsAmong, tagValuesOf } from '../../model/tags.js'
import { typeNameOf } from '../../model/type-names.js'
import { filterAll, mapAll } from '../../support/lazy.js'
import { looseName } from '../../support/names.js'
import type { Shape } from '../../types/shape.js'
import { isAbsent, mayBeAbsent, membersOf, present, unionOf } from '../../types/shapes.js'
import { applyRename } from '../enums/members.js'
import type { Pair } from '../pair.js'
import { treeOf } from '../rules.js'
import { kindOf } from './dispatch.js'

/** Keeps the candidates that it prefers, or none if it has no opinion. */
type Preference = (candidates: readonly Shape[], pair: Pair) => readonly Shape[]

/** More than one leaves the choice open. */
export function partnersOf(pair: Pair): readonly Shape[] {
  const { source, target, matcher } = pair
  const declared = source.viewOf?.kind === 'union' ? source : (source.viewOf ?? source)
  const same = membersOf(target).find(({ id }) => id === declared.id)
  if (same) return [same]
  const alike = alikeMembers(pair)
  const tags = alike.length > 1 ? tagsAmong(alike, matcher.model) : []
  const fitting = (names: readonly string[]): Shape[] =>
    filterAll(alike, (candidate) => !names.some((tag) => hasOtherTag(candidate, tag, pair)))
  // In a oneof, `value` holds literals in only some members. It gives way to `case`, which all of them have.
  const common = tags.filter((tag) => alike.every((each) => summaryOf(each, matcher.model).get(tag)?.units))
  const byAll = fitting(tags)
  const tagged = byAll.length === 0 && common.length > 0 ? fitting(common) : byAll
  if (tagged.length <= 1) return tagged
  const kin = tagged.find((member) => isSameType(source, member)) ?? tagged.find((member) => isSubclass(source, member))
  if (kin) return [kin]
  if (!isRecordLike(source, matcher.model)) return narrow(tagged, [ofSameKind, assignable, byElements], pair)
  if (openTag(tagged, pair)) return tagged
  return narrow(
    highest(tagged, fillRating(pair)),
    [byKindsOfFields, dictionaries, withFewestFields, givingTheSame],
    pair,
  )
}

function narrow(candidates: readonly Shape[], preferences: readonly Preference[], pair: Pair): readonly Shape[] {
  return preferences.reduce((left, prefer) => {
    const preferred = left.length > 1 ? prefer(left, pair) : left
    return preferred.length > 0 ? preferred : left
  }, candidates)
}

/** Objects become objects, lists become lists, and a map becomes a map or an object. */
function alikeMembers({ source, target, matcher: { model } }: Pair): Shape[] {
  const isList = (shape: Shape): boolean => !isRecordLike(shape, model) && asList(shape) !== undefined
  const members = membersOf(target)
  if (isList(source)) return filterAll(members, isList)
  if (source.kind !== 'map' && !isRecordLike(source, model)) return []
  const maps = members.filter(({ kind }) => kind === 'map')
  return source.kind === 'map' && maps.length > 0 ? maps : filterAll(members, (each) => isRecordLike(each, model))
}

/** The source's field that fills a field of the target. */
export function sourceFieldOf(pair: Pair, field: string): string | undefined {
  const { from, compute, value, using } = optionsAt(treeOf(pair), field)
  if (compute ?? value ?? using) return undefined
  const offered = summaryOf(pair.source, pair.matcher.model)
  const name = from?.value ?? field
  if (typeof name === 'string' && offered.has(name)) return name
  const isLoose = pair.rules.settings.naming?.value === 'loose' && !from
  return isLoose ? [...offered.keys()].find((each) => looseName(each) === looseName(field)) : undefined
}

/** Whether a source's tag value becomes this one of the target. */
export function fillsTag(unit: Shape, wanted: Shape, tag: string, pair: Pair): boolean {
  if (unit.kind !== 'literal' || wanted.kind !== 'literal') return false
  const options = optionsAt(treeOf(pair), tag)
  const listed = options.values?.value.find(({ from }) => from === String(unit.value))
  if (listed) return String(listed.to.value) === String(wanted.value)
  const rename = (options.rename ?? pair.rules.settings.rename)?.value
  if (!rename || unit.primitive === 'boolean') return isSameTag(unit, wanted)
  const [from, to] = rename.isInverted ? [wanted, unit] : [unit, wanted]
  const renamed = applyRename(from.member?.name ?? String(from.value), rename, pair)
  return renamed === to.member?.name || renamed === String(to.value)
}

/** Whether the source's tag rules out this member of the target. */
export function hasOtherTag(candidate: Shape, tag: string, pair: Pair): boolean {
  const { model } = pair.matcher
  const wanted = summaryOf(candidate, model).get(tag)?.units
  const given = optionsAt(treeOf(pair), tag).value?.value.shape()
  if (given?.kind === 'literal' && wanted) return !wanted.some((each) => isSameTag(given, each))
  const from = sourceFieldOf(pair, tag)
  const offered = from === undefined ? undefined : tagValuesOf(pair.source, from, model)
  if (!offered?.length || !wanted) return false
  return !wanted.some((each) => offered.some((unit) => fillsTag(unit, each, tag, pair)))
}

/** A tag that all candidates have, and whose value in the source shows only at run time. */
export function openTag(candidates: readonly Shape[], pair: Pair): { tag: string; from: string } | undefined {
  const { model } = pair.matcher
  for (const tag of tagsAmong(candidates, model)) {
    const from = sourceFieldOf(pair, tag)
    if (from === undefined || !candidates.every((each) => summaryOf(each, model).get(tag)?.units)) continue
    const values = tagValuesOf(pair.source, from, model)
    if (!values || values.length > 1) return { tag, from }
  }
  return undefined
}

const ofSameKind: Preference = (candidates, { source, matcher: { model } }) =>
  filterAll(candidates, (candidate) => kindOf(candidate, model) === kindOf(source, model))

const assignable: Preference = (candidates, { source, matcher }) =>
  filterAll(candidates, (candidate) => matcher.model.types.isAssignable(source, candidate)).slice(0, 1)

/** Lists of objects pair up as their elements do. */
const byElements: Preference = (candidates, pair) => {
  const [element, ...elements] = mapAll([pair.source, ...candidates], (each) => asList(each)?.element())
  if (element?.kind !== 'object') return []
  const partners = partnersOf({
    ...pair,
    source: element,
    target: unionOf(elements.filter((each) => each?.kind === 'object')),
  })
  return candidates.filter((_, index) => partners.some(({ id }) => id === elements[index]?.id))
}

function highest(candidates: readonly Shape[], rate: (candidate: Shape) => number | undefined): Shape[] {
  const scores = mapAll(candidates, rate)
  const best = Math.max(...scores.map((score) => score ?? -Infinity))
  return candidates.filter((_, index) => scores[index] === best)
}

/** The candidate's fields that have a field of the source, each with that one. */
function fieldPairs(candidate: Shape, pair: Pair): [from: FieldSummary, to: FieldSummary][] {
  const { model } = pair.matcher
  return [...summaryOf(candidate, model)].flatMap(([name, to]): [FieldSummary, FieldSummary][] => {
    const from = sourceFieldOf(pair, name)
    return from === undefined ? [] : [[summaryOf(pair.source, model).get(from)!, to]]
  })
}

/** One side always has a value, and the other never. */
function areAtOdds([from, to]: readonly [FieldSummary, FieldSummary]): boolean {
  const isEmpty = ({ shape }: FieldSummary): boolean => membersOf(shape).every(isAbsent)
  return (isEmpty(from) && !mayBeAbsent(to.shape)) || (isEmpty(to) && !mayBeAbsent(from.shape))
}

/** How many of a candidate's fields the source fills. Nothing, if it lacks a required one. */
export function fillRating(pair: Pair): (candidate: Shape) => number | undefined {
  const { model } = pair.matcher
  const spell = pair.rules.settings.naming?.value === 'loose' ? looseName : String
  const ruled = treeOf(pair).map(({ key }) => key.split('.')[0]!)
  const offered = new Set([...readableMembers(pair.source, model).keys(), ...ruled].map((name) => spell(name)))
  return (candidate) => {
    const fields = [...summaryOf(candidate, model)].filter(([, field]) => !isForbidden(field))
    const isClass = candidate.kind === 'object' && candidate.classSide !== undefined
    const isFilled = fields.every(
      ([name, { optional, shape }]) => optional || offered.has(spell(name)) || typeNameOf(name, () => shape),
    )
    if (!isFilled || (!isClass && hasBehaviour(candidate, model)) || fieldPairs(candidate, pair).some(areAtOdds))
      return undefined
    return fields.filter(([name]) => offered.has(spell(name))).length
  }
}

/** `{ value: number }` goes to the member whose `value` is a number too. */
const byKindsOfFields: Preference = (candidates, pair) => {
  const kindsOf = ({ shape }: FieldSummary): string[] =>
    mapAll(membersOf(present(shape)), (each) => kindOf(each, pair.matcher.model))
  return filterAll(candidates, (candidate) =>
    fieldPairs(candidate, pair).every(([from, to]) => kindsOf(from).every((kind) => kindsOf(to).includes(kind))),
  )
}

const withFewestFields: Preference = (candidates, { matcher }) =>
  highest(candidates, (candidate) => -summaryOf(candidate, matcher.model).size)

/** A dictionary takes every field, where a member that declares none of them would drop them all. */
const dictionaries: Preference = (candidates, pair) =>
  candidates.every((each) => fieldPairs(each, pair).length === 0) ? filterAll(candidates, isDictionary) : []

/** Members that differ only in what is optional give one and the same object, as Prisma's unique keys do. */
export const givingTheSame: Preference = (candidates, { matcher }) => {
  const fieldsOf = (each: Shape): string =>
    JSON.stringify(
      [...summaryOf(each, matcher.model)].map(([name, { shape }]) => `${name} ${present(shape).id}`).sort(),
    )
  const arePlain = candidates.every((each) => !hasBehaviour(each, matcher.model))
  return arePlain && new Set(mapAll(candidates, fieldsOf)).size === 1 ? candidates.slice(0, 1) : []
}
