import { fallibleConversion, unknownMember, unmappedValues } from '../../diagnostics/value-problems.js'
import { keyOf, listOf } from '../../diagnostics/wording.js'
import { groupBy } from '../../support/collections.js'
import type { LiteralShape } from '../../types/shape.js'
import { constant, isConstant } from '../../emit/build.js'
import {
  applyRename,
  describeMember,
  describeValue,
  findMember,
  literalsOf,
  matchName,
  memberValue,
  textOf,
} from '../enum-members.js'
import type { Expr } from '../../emit/code.js'
import { fail, type Pair, report } from '../site.js'
import { lookup, type Outcome } from './lookup.js'
import { absenceIn, listedValue, matchesByName, otherwiseOf, rejection, takesAny } from './options.js'

const CASES = ['lower', 'upper', 'capital', 'camel', 'snake', 'kebab'] as const

/** A source with a few known values: each gets its result at build time. */
export async function fromMembers(pair: Pair): Promise<Expr> {
  const { value, site } = pair
  const { values, rejects, otherwise } = site.rule
  const members = literalsOf(pair.source)
  await reportStrangers(members, pair)
  const fallback = await otherwiseOf(pair)
  const results = await resultsOf(members, fallback, pair)
  const left = members.filter((member) => !results.has(member))
  if (left.length > 0) return reportLeftOver(left, pair)
  if (members.length === 1 && (value.kind === 'constant' || site.isMember)) return results.get(members[0]!)!

  const stays = (member: LiteralShape): boolean =>
    member.value !== undefined && isConstant(results.get(member)!, member.value)
  if (!otherwise && !values?.length && !site.settings.rename && members.every(stays)) return value
  site.steps.push('enum')
  if (rejects?.length) await report(pair, fallibleConversion)
  const outcomes: Outcome[] = []
  for (const [member, result] of results) {
    if (result !== fallback)
      outcomes.push({ key: await memberValue(member, site), value: stays(member) ? value : result })
  }
  return lookup(value, outcomes, fallback ?? fail(site, value, listOf(members.map(describeMember), 'or')))
}

async function resultsOf(
  members: readonly LiteralShape[],
  fallback: Expr | undefined,
  pair: Pair,
): Promise<Map<LiteralShape, Expr>> {
  const rejected = new Set(pair.site.rule.rejects?.map((each) => findMember(members, each, false)))
  const listed = new Map(pair.site.rule.values?.map(({ from }) => [from, findMember(members, from, true)]))
  const partnerOf = partnerFinder(pair)
  const results = new Map<LiteralShape, Expr>()
  for (const member of members) {
    const given = rejected.has(member) ? rejection(pair) : await listedValue((key) => listed.get(key) === member, pair)
    const result = given ?? (await matched(member, partnerOf(member), pair)) ?? fallback
    if (result) results.set(member, result)
  }
  return results
}

/** What the config names has to be a member, unless the source is only a part of a union that the config is about. */
async function reportStrangers(members: readonly LiteralShape[], pair: Pair): Promise<void> {
  const { values = [], rejects = [], isInherited } = pair.site.rule
  if (isInherited || pair.site.isMember || members.length === 1) return
  const strangers = [
    ...values.map(({ from }) => from).filter((key) => !findMember(members, key, true)),
    ...rejects.filter((each) => !findMember(members, each, false)),
  ]
  const known = members.map(describeMember)
  for (const stranger of strangers)
    await report(pair, (subject) => unknownMember(describeValue(stranger), subject.sourceType, known))
}

function reportLeftOver(left: readonly LiteralShape[], pair: Pair): Promise<Expr> {
  const first = left[0]!
  const key = first.member ? `[${describeMember(first)}]` : keyOf(String(first.value))
  const letterCase =
    pair.site.settings.rename || !matchesByName(pair) ? undefined : CASES.find((each) => pairsInCase(each, pair))
  return report(pair, (subject) => unmappedValues(subject, left.map(describeMember), key, letterCase))
}

function pairsInCase(letterCase: (typeof CASES)[number], pair: Pair): boolean {
  const settings = { ...pair.site.settings, rename: { case: letterCase } }
  return literalsOf(pair.source).every(partnerFinder({ ...pair, site: { ...pair.site, settings } }))
}

/** A constant of the config is written in the target's terms already. An inverse renames the other side. */
function renamedSource(name: string, { value, site }: Pair): string {
  return site.settings.rename?.inverted || value.kind === 'constant' ? name : applyRename(name, site)
}

/** Finds a member's partner in the target: by name, then by string value, then by number. */
function partnerFinder(pair: Pair): (member: LiteralShape) => LiteralShape | undefined {
  const { site } = pair
  const candidates = literalsOf(pair.target)
  const indexBy = (textOfCandidate: (candidate: LiteralShape) => unknown): Map<unknown, LiteralShape[]> =>
    groupBy(candidates, (candidate) => {
      const text = textOfCandidate(candidate)
      return site.settings.rename?.inverted && typeof text === 'string' ? applyRename(text, site) : text
    })
  const byName = indexBy((candidate) => matchName(candidate, site))
  const byValue = indexBy((candidate) => candidate.value)
  return (member) => {
    const { value } = member
    const named = byName.get(renamedSource(matchName(member, site) ?? '', pair))
    const valued = typeof value === 'string' ? byValue.get(renamedSource(value, pair)) : undefined
    // Two enums number their members as they please, so numbers count only where one side has no names.
    const hasNumber = (candidate: LiteralShape): boolean =>
      candidate.primitive === 'number' &&
      !(member.member && candidate.member) &&
      String(candidate.value) === String(value)
    return (named ?? valued)?.[0] ?? candidates.find(hasNumber)
  }
}

/** What a member becomes when the config does not list it. */
async function matched(member: LiteralShape, partner: LiteralShape | undefined, pair: Pair): Promise<Expr | undefined> {
  const { target, site } = pair
  const text = textOf(member, site)
  if (text === null) return absenceIn(pair, null)
  if (!matchesByName(pair)) return undefined
  if (partner) return memberValue(partner, site)
  if (member.primitive !== 'string' && takesAny(member.primitive, target)) return memberValue(member, site)
  const isLeftToOtherwise = site.rule.otherwise && site.rule.values
  return takesAny('string', target) && !isLeftToOtherwise ? constant(renamedSource(text, pair)) : undefined
}
