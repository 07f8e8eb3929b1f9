// What `values`, `otherwise`, `rejects` and `explicit` say about a pair.
import type { WrittenLiteral } from '../../config/config.js'
import { ambiguousValue, unknownMember } from '../../diagnostics/value-problems.js'
import { isEnum, literalsOf } from '../../model/tags.js'
import { groupBy, uniqueBy } from '../../support/collections.js'
import type { EnumMember, LiteralShape, Shape } from '../../types/shape.js'
import { constantShape, has, mayBeAbsent, membersOf, primitiveOf } from '../../types/shapes.js'
import { type Describe, refuse } from '../faults.js'
import type { Constant, Mapping, Value } from '../mapping.js'
import { constant, constantValue, fail, ifSound, obeying, sidesOf, take } from '../nodes.js'
import { type Pair, withRules } from '../pair.js'
import { describeMember, describeValue, findMember, matchName, memberMapping } from './members.js'

/** Whether every value of the primitive fits the target. */
export function takesAny(primitive: string, target: Shape): boolean {
  return membersOf(target).some(({ id }) => id === primitive)
}

export function matchesByName({ rules: { own, settings }, position }: Pair): boolean {
  return !settings.explicit?.value || (position.level === 'field' && !own.values && !own.otherwise)
}

/** An `otherwise` on its own, where no members are paired, is the result for a value that does not convert. */
export function isFallbackOnly(pair: Pair): boolean {
  const { source, target, rules } = pair
  const { values, rejects, otherwise } = rules.own
  const isKept = isEnum(source) && (takesAny('string', target) || takesAny(primitiveOf(source) ?? '', target))
  return otherwise !== undefined && !values && !rejects && !has(target, 'literal') && !isKept
}

export function hasEnumOptions(pair: Pair): boolean {
  const { source, target, rules, input } = pair
  const { values, otherwise, rejects } = rules.own
  if ((values ?? rejects) !== undefined || (otherwise !== undefined && !isFallbackOnly(pair))) return true
  const hasMembers = (shape: Shape): boolean => literalsOf(shape).some((each) => each.primitive !== 'boolean')
  if (rules.settings.rename && !input.constant && (hasMembers(source) || hasMembers(target))) return true
  return source.id !== target.id && literalsOf(source).some((member) => matchName(member, pair) === null)
}

export function rejection(pair: Pair): Mapping {
  return obeying(fail(pair, 'a value that is not rejected'), pair.rules.own.rejects)
}

function matchConstant(value: WrittenLiteral['value'], pair: Pair, target: Shape): Mapping {
  // A default is for an absent source. It stands in for a member's `null` only where the target cannot hold that.
  const own = mayBeAbsent(target) ? {} : { default: pair.rules.own.default }
  const inner = { ...withRules(pair, { own }), update: undefined }
  const mapping = pair.matcher.match({ ...inner, source: constantShape(value), target, input: { constant: { value } } })
  const only = mapping.kind === 'guard' && !mapping.present ? (mapping.onNull ?? mapping.onUndefined)! : mapping
  return only.kind === 'constant' ? only : take(pair, constantValue(value), mapping)
}

/** A member that stands for no value takes the absence that the target allows, or else the field's default. */
export function absenceIn(pair: Pair, absent: null | undefined): Mapping {
  return matchConstant(absent, pair, pair.declared)
}

export function otherwiseOf(pair: Pair): Mapping | undefined {
  const { otherwise } = pair.rules.own
  return otherwise && obeying(targetValue(otherwise.value, false, pair), otherwise)
}

/** What `values` says for one key. Several entries come from turning a many-to-one entry round. */
export function listedValue(matches: (key: string) => boolean, pair: Pair): Mapping | undefined {
  const { values } = pair.rules.own
  const [entry, ...rivals] = values?.value.filter(({ from }) => matches(from)) ?? []
  if (!entry) return undefined
  if (rivals.length === 0) return obeying(targetValue(entry.to, entry.isInverted ?? false, pair), values)
  const partners = [entry, ...rivals].map(({ to }) => {
    const member = findMember(literalsOf(pair.target), to.value, true)
    return member ? describeMember(member) : describeValue(to.value)
  })
  return refuse(pair, (subject) => ambiguousValue(subject, entry.from, partners))
}

/** A member of another enum may happen to have the value of one of these. */
export function strangerAmong(
  members: readonly LiteralShape[],
  written: EnumMember | undefined,
  side: 'sourceType' | 'targetType',
): Describe | undefined {
  const isOwn = ({ member }: LiteralShape): boolean =>
    !member || (member.owner.name === written?.owner.name && member.owner.file === written.owner.file)
  if (!written || members.length === 0 || members.some(isOwn)) return undefined
  return (subject) => unknownMember(`${written.owner.name}.${written.name}`, subject[side], members.map(describeMember))
}

/** A value that the config wrote for the target. One that was a key is text, whatever the target's type. */
export function targetValue({ value, member: written }: WrittenLiteral, wasKey: boolean, pair: Pair): Mapping {
  const { target, rules } = pair
  const takesAbsence = mayBeAbsent(pair.declared) || (rules.settings.onNull ?? rules.own.default) !== undefined
  const isAbsent = value === null || value === undefined
  if (isAbsent && takesAbsence) return absenceIn(pair, value)
  const members = literalsOf(target)
  const stranger = wasKey ? undefined : strangerAmong(members, written, 'targetType')
  if (stranger) return refuse(pair, stranger)
  const member = findMember(members, value, wasKey)
  if (member) return memberMapping(member, pair)
  if (wasKey && takesAny('number', target) && !takesAny('string', target)) return constant(pair, Number(value))
  if (takesAny(typeof value, target)) return constant(pair, value)
  const converted = !isAbsent && target.kind === 'object' ? ifSound(matchConstant(value, pair, target)) : undefined
  return (
    converted ??
    refuse(pair, (subject) => unknownMember(describeValue(value), subject.targetType, members.map(describeMember)))
  )
}

export interface Outcome {
  readonly key: Constant
  readonly mapping: Mapping
}

/** The first outcome for a key wins, and keys with one result share a case. */
export function lookup(on: Value, outcomes: readonly Outcome[], otherwise: Mapping, pair: Pair): Mapping {
  const firsts = uniqueBy(outcomes, ({ key }) => (key.owner ? key : key.value))
  const groups = groupBy(firsts, ({ mapping }) =>
    mapping.kind === 'constant' && !mapping.owner ? mapping.value : mapping,
  )
  const cases = [...groups.values()].map((group) => ({
    keys: group.map(({ key }) => key),
    mapping: obeying(group[0]!.mapping, ...new Set(group.slice(1).flatMap(({ mapping }) => mapping.rules ?? []))),
  }))
  return cases.length === 0 ? otherwise : { kind: 'switch', ...sidesOf(pair), on, cases, otherwise, label: 'enum' }
}
