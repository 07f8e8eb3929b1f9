import { optionsAt } from '../../config/rule-tree.js'
import { fallibleConversion, noConversion } from '../../diagnostics/value-problems.js'
import { quote } from '../../diagnostics/wording.js'
import { isRecordLike, asList } from '../../model/classify.js'
import { summaryOf, tagValuesOf, unitValue } from '../../model/tags.js'
import { narrowedView } from '../../model/views.js'
import { isDefined, uniqueBy } from '../../support/collections.js'
import { filterAll, mapAll } from '../../support/lazy.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { isAbsent, literalShape, mayBeAbsent, membersOf, unionOf } from '../../types/shapes.js'
import { byChain } from '../converters/chain.js'
import { textOf } from '../enums/members.js'
import { faultAt, refuse } from '../faults.js'
import { wrapsSource } from '../fields/placing.js'
import type { Case, Mapping } from '../mapping.js'
import { fail, ifSound, inputOf, noting, property, sidesOf } from '../nodes.js'
import { narrowed, type Pair, type Strategy, withRules } from '../pair.js'
import { treeOf, withRulesOfMember } from '../rules.js'
import { updateByTarget } from '../updates/by-target.js'
import { fillRating, givingTheSame, openTag, partnersOf } from './partners.js'
import { leaveUnmapped } from './tests.js'
import { byWorkedOutTag } from './worked-out-tag.js'

/** A plain value that a rule puts into a field becomes the member with that field, even if it fits another as it is. */
export const intoRuledMember: Strategy = (pair) => {
  const { source, target, matcher } = pair
  if (target.kind !== 'union' || pair.input.isMember || isRecordLike(source, matcher.model) || !wrapsSource(pair))
    return undefined
  if (source.kind === 'list' && target.members.some((member) => asList(member))) return undefined
  const rate = fillRating(pair)
  const rated = target.members.filter((member) => isRecordLike(member, matcher.model) && (rate(member) ?? 0) > 0)
  const members = rated.length > 1 ? givingTheSame(rated, pair) : rated
  return members.length === 1
    ? matcher.match({ ...withRulesOfMember(pair, members[0]!), target: members[0]! })
    : undefined
}

/** Picks the member of a target union that the source becomes. */
export const chooseMember: Strategy = (outer) => {
  const { source, target, input, matcher } = outer
  if (target.kind !== 'union') return undefined
  const updated = updateByTarget([source], outer)
  if (updated) return updated
  // Beside members that are no objects, an object is a whole value.
  const pair = { ...outer, update: outer.update && { ...outer.update, isWhole: true } }
  const byTag = byWorkedOutTag(pair, become)
  if (byTag) return byTag
  const partners = partnersOf(pair)
  if (partners.length === 1) return become(partners[0]!, pair)
  const open = source.kind === 'object' && partners.length > 1 ? openTag(partners, pair) : undefined
  if (open) return byOpenTag(partners, open, pair)

  // Objects are matched later, so trying one for an object would prove nothing.
  const isObject = isRecordLike(source, matcher.model)
  const ways = mapAll(partners.length > 0 ? partners : target.members, (member) =>
    member.kind === 'literal' || (isObject && isRecordLike(member, matcher.model))
      ? undefined
      : ifSound(become(member, pair)),
  ).filter(isDefined)
  if (ways.length === 1) return ways[0]
  if (ways.length > 1) return refuse(pair, (subject) => noConversion(subject, 'it could become more than one member'))
  const chained = byChain({ ...pair, update: undefined })
  if (chained || !(input.isMember || source.kind === 'object')) return chained
  return leaveUnmapped(pair, partners.length > 1 ? 'fits more than one member of' : 'has no partner in')
}

function become(member: Shape, pair: Pair): Mapping {
  return pair.matcher.match(
    withRules(narrowed(withRulesOfMember(pair, member), { target: member }), { skipsVariants: true }),
  )
}

interface OpenTag {
  readonly tag: string
  readonly from: string
}

/** One source type whose tag says at run time which member it is. */
function byOpenTag(partners: readonly Shape[], open: OpenTag, pair: Pair): Mapping {
  const { from } = open
  const source = pair.source as ObjectShape
  const { units, shape } = summaryOf(source, pair.matcher.model).get(from)!
  const values = units?.filter((unit) => !isAbsent(unit)) ?? possibleTags(partners, open.tag, shape, pair)
  const cases = mapAll(values, (unit) => ({
    keys: [{ value: unitValue(unit) }],
    mapping: pair.matcher.match(narrowed(pair, { source: narrowedView(source, from, unit) })),
  }))
  const on = property(inputOf(pair), from)
  const mapping: Mapping = {
    kind: 'switch',
    ...sidesOf(pair),
    on,
    cases: [...cases, ...untaggedCase(partners, open, pair)],
    otherwise: fail(pair, `a known ${quote(from)}`, on),
    label: `by ${from}`,
  }
  return noting(mapping, units ? undefined : faultAt(pair, fallibleConversion))
}

/** The values of a text or number field that name one of the members. */
function possibleTags(partners: readonly Shape[], tag: string, field: Shape, pair: Pair): Shape[] {
  const wanted = partners.flatMap((partner) => tagValuesOf(partner, tag, pair.matcher.model)!)
  const isText = membersOf(field).some(({ id }) => id === 'string')
  const listed = isText ? (optionsAt(treeOf(pair), tag).values?.value ?? []) : []
  const asGiven = (unit: Shape): Shape =>
    isText && unit.kind === 'literal' && unit.member && unit.primitive === 'number'
      ? literalShape(textOf(unit, pair) ?? '')
      : unit
  return uniqueBy([...listed.map(({ from }) => literalShape(from)), ...wanted.map(asGiven)], unitValue)
}

/** An absent tag names the one member whose tag may be absent. */
function untaggedCase(partners: readonly Shape[], { tag, from }: OpenTag, pair: Pair): Case[] {
  const { model } = pair.matcher
  const absences = membersOf(summaryOf(pair.source, model).get(from)!.shape).filter(isAbsent)
  const [member, ...rivals] = filterAll(partners, (each) => mayBeAbsent(summaryOf(each, model).get(tag)!.shape))
  if (absences.length === 0 || !member || rivals.length > 0) return []
  const source = narrowedView(pair.source as ObjectShape, from, unionOf(absences))
  return [{ keys: absences.map((each) => ({ value: unitValue(each) })), mapping: become(member, { ...pair, source }) }]
}
