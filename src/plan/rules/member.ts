import { fallibleConversion, noConversion, unmappedVariant } from '../../diagnostics/value-problems.js'
import { quote } from '../../diagnostics/wording.js'
import { filterTogether, isDefined, mapInTurn, mapTogether, uniqueBy } from '../../support/collections.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { isAbsent, literalShape, mayBeAbsent, membersOf, unionOf } from '../../types/shapes.js'
import { constant, read } from '../../emit/build.js'
import { textOf } from '../enum-members.js'
import type { Case, Expr } from '../../emit/code.js'
import { attempt, bind, fail, type Pair, report, type Rule, type Site } from '../site.js'
import { isRecordLike, openTag, partnersOf, siteForMember } from '../unions/partner.js'
import { summaryOf, tagValuesOf, unitValue } from '../unions/tags.js'
import { narrowedView } from '../unions/views.js'
import { byWorkedOutTag } from '../unions/worked-out-tag.js'
import { byChain } from './chain.js'

/** Picks the member of a target union that the source becomes. */
export const chooseMember: Rule = async (pair) => {
  const { source, target, site } = pair
  if (target.kind !== 'union') return undefined
  const byTag = await byWorkedOutTag(pair, become)
  if (byTag) return byTag
  const partners = await partnersOf(source, target, site)
  if (partners.length === 1) return become(partners[0]!, pair)
  const open = source.kind === 'object' && partners.length > 1 ? await openTag(source, partners, site) : undefined
  if (open) return bind(site, pair.value, (value) => byOpenTag(partners, open, { ...pair, value }))

  const ways = await waysInto(partners.length > 0 ? partners : target.members, pair)
  if (ways.length === 1) return ways[0]
  if (ways.length > 1) return report(pair, (subject) => noConversion(subject, 'it could become more than one member'))
  const chained = await byChain(pair)
  if (chained || !(site.isMember || source.kind === 'object')) return chained
  return leaveUnmapped(pair, partners.length > 1 ? 'fits more than one member of' : 'has no partner in')
}

export async function leaveUnmapped(pair: Pair, reason: string): Promise<Expr> {
  if (pair.site.settings.unknownVariant === 'throw') return fail(pair.site, pair.value, 'a variant that has a mapping')
  return report(pair, (subject) => unmappedVariant(subject, reason))
}

export function strayTag(site: Site, tag: Expr, name: string): Expr {
  return fail(site, tag, `a known ${quote(name)}`)
}

async function become(member: Shape, pair: Pair): Promise<Expr> {
  const site = await siteForMember(member, pair.target, pair.site)
  return site.planner.convert({ ...pair, target: member, site: { ...site, isMember: true, mutesVariants: true } })
}

/** The conversions that work. Objects are planned later, so trying one for an object would prove nothing. */
async function waysInto(members: readonly Shape[], pair: Pair): Promise<Expr[]> {
  const { site } = pair
  const isObject = await isRecordLike(pair.source, site)
  const ways = await mapInTurn(members, async (member) => {
    if (member.kind === 'literal' || (isObject && (await isRecordLike(member, site)))) return undefined
    return attempt(site, (trial) => become(member, { ...pair, site: trial }))
  })
  return ways.filter(isDefined)
}

/** One source type whose tag says at run time which member it is. */
async function byOpenTag(
  partners: readonly Shape[],
  { tag, from }: { tag: string; from: string },
  pair: Pair,
): Promise<Expr> {
  const { site } = pair
  const source = pair.source as ObjectShape
  const { units, shape } = (await summaryOf(source, site)).get(from)!
  if (!units) await report(pair, fallibleConversion)
  const values = units?.filter((unit) => !isAbsent(unit)) ?? (await possibleTags(partners, tag, shape, site))
  const cases = await mapInTurn(values, async (unit) => ({
    keys: [constant(unitValue(unit))],
    value: await site.planner.convert({
      ...pair,
      source: narrowedView(source, from, unit),
      site: { ...site, isMember: true },
    }),
  }))
  const input = read(pair.value, from)
  const untagged = await untaggedCase(partners, { tag, from }, pair)
  site.steps.push(`by ${from}`)
  return { kind: 'lookup', input, cases: [...cases, ...untagged], otherwise: strayTag(site, input, from) }
}

/** The values of a text or number field that name one of the members. */
async function possibleTags(partners: readonly Shape[], tag: string, field: Shape, site: Site): Promise<Shape[]> {
  const wanted = (await mapTogether(partners, async (partner) => (await tagValuesOf(partner, tag, site))!)).flat()
  const isText = membersOf(field).some(({ id }) => id === 'string')
  const listed = isText ? (site.objectRules?.placed.find(({ key }) => key === tag)?.rule.values ?? []) : []
  const asGiven = (unit: Shape): Shape =>
    isText && unit.kind === 'literal' && unit.member && unit.primitive === 'number'
      ? literalShape(textOf(unit, site) ?? '')
      : unit
  return uniqueBy([...listed.map(({ from }) => literalShape(from)), ...wanted.map(asGiven)], unitValue)
}

/** An absent tag names the one member whose tag may be absent. */
async function untaggedCase(
  partners: readonly Shape[],
  { tag, from }: { tag: string; from: string },
  pair: Pair,
): Promise<Case[]> {
  const { site } = pair
  const absences = membersOf((await summaryOf(pair.source, site)).get(from)!.shape).filter(isAbsent)
  const [member, ...rivals] = await filterTogether(partners, async (each) =>
    mayBeAbsent((await summaryOf(each, site)).get(tag)!.shape),
  )
  if (absences.length === 0 || !member || rivals.length > 0) return []
  const source = narrowedView(pair.source as ObjectShape, from, unionOf(absences))
  return [{ keys: absences.map((each) => constant(unitValue(each))), value: await become(member, { ...pair, source }) }]
}
