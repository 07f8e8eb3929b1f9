// A patch may leave open which member of a union it is for. Then the member that is there is updated.
import { isRecordLike } from '../../model/classify.js'
import { readableMembers } from '../../model/readable-members.js'
import { summaryOf, tagsAmong, unitValue } from '../../model/tags.js'
import { narrowedView } from '../../model/views.js'
import { isDefined } from '../../support/collections.js'
import { filterAll, mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { membersOf, orUndefined, unionOf } from '../../types/shapes.js'
import type { Mapping, Test, Value } from '../mapping.js'
import { anyOf, choose, inputOf, property, allOf, not, sidesOf } from '../nodes.js'
import { narrowed, type Pair, withRules } from '../pair.js'
import { withRulesOfMember } from '../rules.js'
import { fillsTag, partnersOf, sourceFieldOf } from '../unions/partners.js'
import { ifHolds, replacement, wrongVariant, tagOfMember } from './in-place.js'

/** A member of the source, and a member of the target that it may update. */
interface Couple {
  readonly member: Shape
  readonly partner: Shape
}

/** What a patch's tag says about one partner. */
interface PatchTag {
  /** The tag is missing. */
  readonly isOpen: Test
  /** The tag names the partner. Missing if it never does. */
  readonly isNamed: Test | undefined
  /** The patch's type where the tests hold. */
  readonly named: () => Shape
  readonly namedOrOpen: () => Shape
}

/** Gives nothing where the source says which member it becomes. `members` look alike at run time. */
export function updateByTarget(members: readonly Shape[], pair: Pair): Mapping | undefined {
  const { target, update, matcher } = pair
  const { model } = matcher
  if (!update || update.isWhole || target.kind !== 'union') return undefined
  if (![...members, ...target.members].every((each) => isRecordLike(each, model))) return undefined
  const couples = mapAll(members, (member) =>
    partnersToUpdate(member, pair).map((partner) => ({ member, partner })),
  ).flat()
  if (couples.length === 0) return undefined
  const pairOf = ({ member, partner }: Couple, source = member): Pair => ({
    ...narrowed(withRulesOfMember(pair, partner), { source, target: partner }),
    declared: partner,
  })
  if (couples.length === 1) return matcher.match(pairOf(couples[0]!))

  const tags = mapAll(couples, (couple) => tagOf(couple, pair))
  // What is meant for one member is no unmapped source for the others.
  const expected = [...new Set(couples.flatMap(({ partner }) => [...readableMembers(partner, model).keys()]))]
  let mapping = wrongVariant(pair)
  for (const [index, tag] of update.replacing === 'never' ? [] : tags.entries()) {
    if (tag?.isNamed)
      mapping = choose(
        pair,
        tag.isNamed,
        replacement(withRules(pairOf(couples[index]!, tag.named()), { expected })),
        mapping,
      )
  }
  const changes = mapAll(couples, (couple, index) => {
    const own = withRules(pairOf(couple, tags[index]?.namedOrOpen()), { expected })
    return matcher.match({
      ...own,
      update: { ...update, current: couple.partner, declared: couple.partner, isMatched: true },
    })
  })
  const agreements = tags.map((tag) => tag && anyOf([tag.isOpen, tag.isNamed].filter(isDefined)))
  return (
    byTagOfTarget(couples, changes, agreements, mapping, pair) ??
    couples.reduce(
      (no, { partner }, index) => ifHolds(partner, pair, changes[index]!, () => no, agreements[index]),
      mapping,
    )
  )
}

/** One test and one flat `switch`, where a test for each member would nest as deep as the union is long. */
function byTagOfTarget(
  couples: readonly Couple[],
  changes: readonly Mapping[],
  agreements: readonly (Test | undefined)[],
  otherwise: Mapping,
  pair: Pair,
): Mapping | undefined {
  const { current, declared } = pair.update!
  const tags = couples.map(({ partner }) => tagOfMember(partner, declared, pair))
  if (!tags.every(isDefined) || new Set(couples.map(({ partner }) => partner.id)).size < couples.length)
    return undefined
  const held: Value = { kind: 'current', shape: current! }
  const on = property(held, tags[0]!.name)
  const fits = tags.map(({ values }, index) =>
    allOf([{ kind: 'equals', on, oneOf: values } as const, agreements[index]].filter(isDefined)),
  )
  const cases = tags.map(({ values }, index) => ({ keys: values, mapping: changes[index]! }))
  const change: Mapping = { kind: 'switch', ...sidesOf(pair), on, cases: cases.slice(1), otherwise: changes[0]! }
  return choose(pair, allOf([not({ kind: 'absent', on: held }), anyOf(fits)]), change, otherwise)
}

/** A patch need not have a member's required fields. It fits those that its tag allows, or that have all its fields. */
function partnersToUpdate(member: Shape, pair: Pair): readonly Shape[] {
  const { model } = pair.matcher
  const candidates = membersOf(pair.target)
  const partners = partnersOf({ ...pair, source: member })
  const tags = mapAll(candidates, (partner) => tagOf({ member, partner }, pair))
  const named = candidates.filter((_, index) => tags[index]?.isNamed)
  if (tags.some(isDefined)) return named.length > 0 ? named : partners
  const given = [...readableMembers(member, model).keys()]
  const fitting = filterAll(candidates, (candidate) =>
    given.every((name) => readableMembers(candidate, model).has(name)),
  )
  const isOfOwnKind = (member.kind === 'object' && member.classSide) || partners.some(({ id }) => id === member.id)
  return fitting.length === 0 || (isOfOwnKind && partners.length > 0) ? partners : fitting
}

/** Gives nothing for a patch that has no field for a tag of the target. */
function tagOf({ member, partner }: Couple, pair: Pair): PatchTag | undefined {
  const { model } = pair.matcher
  if (member.kind !== 'object') return undefined
  for (const name of tagsAmong(membersOf(pair.target), model)) {
    const from = sourceFieldOf({ ...pair, source: member }, name)
    const wanted = summaryOf(partner, model).get(name)?.units
    if (from === undefined || !wanted) continue
    const offered = summaryOf(member, model).get(from)!.units
    const units = offered?.filter((unit) => wanted.some((each) => fillsTag(unit, each, name, pair))) ?? wanted
    const on = property(inputOf(pair), from)
    return {
      isOpen: { kind: 'equals', on, oneOf: [{ value: undefined }] },
      isNamed:
        units.length > 0 ? { kind: 'equals', on, oneOf: units.map((unit) => ({ value: unitValue(unit) })) } : undefined,
      named: () => narrowedView(member, from, unionOf(units)),
      namedOrOpen: () => narrowedView(member, from, orUndefined(unionOf(units))),
    }
  }
  return undefined
}
