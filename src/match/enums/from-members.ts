import { impliedOption } from '../../config/config.js'
import { fallibleConversion, unknownMember, unmappedValues } from '../../diagnostics/value-problems.js'
import { keyOf, listOf } from '../../diagnostics/wording.js'
import { literalsOf } from '../../model/tags.js'
import { remember } from '../../support/collections.js'
import { mapAll } from '../../support/lazy.js'
import type { LiteralShape } from '../../types/shape.js'
import { unreachable } from '../converters/calls.js'
import { faultAt, refuse } from '../faults.js'
import type { Fault, Mapping } from '../mapping.js'
import { constant, copy, fail, inputOf, noting, obeying } from '../nodes.js'
import { type Pair, withRules } from '../pair.js'
import { applyRename, constantOf, describeMember, describeValue, findMember } from './members.js'
import { matchNames, memberMapping, textOf } from './members.js'
import { absenceIn, listedValue, lookup, matchesByName, otherwiseOf, type Outcome } from './options.js'
import { rejection, strangerAmong, takesAny } from './options.js'

const CASES = ['lower', 'upper', 'capital', 'camel', 'snake', 'kebab', 'constant'] as const

/** A source with a few known values: each gets its result at build time. */
export function fromMembers(pair: Pair): Mapping {
  const members = literalsOf(pair.source)
  return noting(pairMembers(members, pair), ...strangersIn(members, pair))
}

function pairMembers(members: readonly LiteralShape[], pair: Pair): Mapping {
  const { input, rules } = pair
  const { values, rejects, otherwise } = rules.own
  const fallback = otherwiseOf(pair)
  const rejected = new Set(rejects?.value.map(({ value }) => findMember(members, value, false)))
  const listed = new Map(values?.value.map(({ from }) => [from, findMember(members, from, true)]))
  const partnerOf = partnerFinder(pair)
  const results = mapAll(members, (member) => {
    const given = rejected.has(member) ? rejection(pair) : listedValue((key) => listed.get(key) === member, pair)
    return given ?? matched(member, partnerOf(member), pair) ?? fallback
  })
  const left = members.filter((_, index) => !results[index])
  if (left.length > 0) return noting(refuseLeftOver(left, pair), ...results.flatMap((result) => result?.faults ?? []))
  if (members.length === 1 && (input.constant || input.isMember)) return obeying(results[0]!, otherwise)

  const same = copy(pair, 'primitive')
  const stays = members.map(({ value }, index) => {
    const result = results[index]!
    return value !== undefined && result.kind === 'constant' && result.value === value
  })
  if (!otherwise && !values?.value.length && !rules.settings.rename && !stays.includes(false)) return same
  const lost = members.find((member) => !constantOf(member, pair))
  if (lost) return refuse({ ...pair, target: lost }, unreachable(lost))
  const outcomes = members.flatMap((member, index): Outcome[] =>
    results[index] === fallback
      ? []
      : [{ key: constantOf(member, pair)!, mapping: stays[index] ? same : results[index]! }],
  )
  const mapping = lookup(
    inputOf(pair),
    outcomes,
    fallback ?? fail(pair, listOf(members.map(describeMember), 'or')),
    pair,
  )
  const obeyed = new Set(results.flatMap((result) => result!.rules ?? []))
  return obeying(noting(mapping, rejects?.value.length ? faultAt(pair, fallibleConversion) : undefined), ...obeyed)
}

/** What the config names has to be a member, unless the source is only a part of a union that the config is about. */
function strangersIn(members: readonly LiteralShape[], pair: Pair): (Fault | undefined)[] {
  const { values, rejects } = pair.rules.own
  if (pair.input.isMember || members.length === 1) return []
  const keys = values?.value.filter(({ isInherited }) => !isInherited) ?? []
  const written = [
    ...keys.map(({ from, fromMember }) => ({ value: from, member: fromMember, isKey: true })),
    ...(rejects?.origin === 'mapper' ? [] : (rejects?.value ?? [])).map((each) => ({ ...each, isKey: false })),
  ]
  return written.map(({ value, member, isKey }) => {
    const stranger = strangerAmong(members, member, 'sourceType')
    if (stranger || findMember(members, value, isKey)) return stranger && faultAt(pair, stranger)
    return faultAt(pair, (subject) =>
      unknownMember(describeValue(value), subject.sourceType, members.map(describeMember)),
    )
  })
}

const MOST_REJECTED = 8

/** A member of an enum that the module does not have as a value is written by its value. */
function codeOf(literal: LiteralShape, { matcher }: Pair): string {
  const reference = literal.member && matcher.model.types.referenceTo(literal, matcher.call)
  const isNamed = reference?.kind === 'local' && keyOf(literal.member!.name) === literal.member!.name
  return isNamed ? describeMember(literal) : describeValue(literal.value ?? literal.member?.name)
}

function refuseLeftOver(left: readonly LiteralShape[], pair: Pair): Mapping {
  const first = left[0]!
  const key = first.member ? `[${describeMember(first)}]` : keyOf(String(first.value))
  const pairsIn = (letters: (typeof CASES)[number]): boolean => {
    const settings = { ...pair.rules.settings, rename: impliedOption('rename', { case: letters }) }
    return literalsOf(pair.source).every(partnerFinder(withRules(pair, { settings }), false))
  }
  const letterCase = pair.rules.settings.rename || !matchesByName(pair) ? undefined : CASES.find(pairsIn)
  // A mapper that rejects every value would always throw.
  const isWorthRejecting = left.length <= MOST_REJECTED && left.length < literalsOf(pair.source).length
  const rejected = (): string[] | undefined =>
    isWorthRejecting ? mapAll(left, (each) => codeOf(each, pair)) : undefined
  return refuse(pair, (subject) =>
    unmappedValues(
      subject,
      left.map(describeMember),
      key,
      letterCase,
      literalsOf(pair.target).map(describeMember),
      rejected(),
    ),
  )
}

/** A constant of the config is written in the target's terms already. An inverse renames the other side. */
function renamedSource(name: string, pair: Pair): string {
  const rename = pair.rules.settings.rename?.value
  return rename?.isInverted || pair.input.constant ? name : applyRename(name, rename, pair)
}

/** Finds a member's partner in the target: by name, then by string value, then by number, and last the member itself. */
function partnerFinder(pair: Pair, matchesItself = true): (member: LiteralShape) => LiteralShape | undefined {
  const rename = pair.rules.settings.rename?.value
  const candidates = literalsOf(pair.target)
  const [byName, byValue] = [new Map<unknown, LiteralShape>(), new Map<unknown, LiteralShape>()]
  const spell = (text: string): string => (rename?.isInverted ? applyRename(text, rename, pair) : text)
  for (const [index, names] of mapAll(candidates, (each) => matchNames(each, pair)).entries()) {
    const candidate = candidates[index]!
    for (const name of names) remember(byName, spell(name), () => candidate)
    if (typeof candidate.value === 'string') remember(byValue, spell(candidate.value), () => candidate)
  }
  return (member) => {
    const { value } = member
    const named = matchNames(member, pair)
      .map((name) => byName.get(renamedSource(name, pair)))
      .find(Boolean)
    const valued = typeof value === 'string' ? byValue.get(renamedSource(value, pair)) : undefined
    // Two enums number their members as they please, so numbers count only where one side has no names.
    const hasNumber = (candidate: LiteralShape): boolean =>
      candidate.primitive === 'number' &&
      !(member.member && candidate.member) &&
      String(candidate.value) === String(value)
    return (
      named ?? valued ?? candidates.find(hasNumber) ?? candidates.find(({ id }) => matchesItself && id === member.id)
    )
  }
}

/** What a member becomes when the config does not list it. */
function matched(member: LiteralShape, partner: LiteralShape | undefined, pair: Pair): Mapping | undefined {
  const { target, rules } = pair
  const { rename } = rules.settings
  const text = textOf(member, pair)
  if (text === null) return absenceIn(pair, null)
  if (!matchesByName(pair)) return undefined
  if (partner) return obeying(memberMapping(partner, pair), rename)
  if (member.primitive !== 'string' && takesAny(member.primitive, target)) return memberMapping(member, pair)
  const isLeftToOtherwise = rules.own.otherwise && rules.own.values
  return takesAny('string', target) && !isLeftToOtherwise
    ? obeying(constant(pair, renamedSource(text, pair)), rename)
    : undefined
}
