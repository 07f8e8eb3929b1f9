import { fallibleConversion, noConversion, unmappedVariant } from '../../diagnostics/value-problems.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { isAbsent } from '../../types/shapes.js'
import { constant, read } from '../build.js'
import type { Case, Expr } from '../plan.js'
import { attempt, bind, fail, type Pair, report, type Rule } from '../site.js'
import { fillsTag, isRecordLike, openTag, partnersOf, siteForMember } from '../unions/partner.js'
import { summaryOf, unitValue } from '../unions/tags.js'
import { narrowedView } from '../unions/views.js'
import { byChain } from './chain.js'

/** Picks the member of a target union that the source becomes. */
export const chooseMember: Rule = async (pair) => {
  const { source, target, site } = pair
  if (target.kind !== 'union') return undefined
  const partners = await partnersOf(source, target, site)
  if (partners.length === 1) return become(source, partners[0]!, pair)
  if (partners.length > 1 && source.kind === 'object') {
    const open = await openTag(source, partners as ObjectShape[], site)
    if (open)
      return bind(site, pair.value, (value) => byOpenTag(source, partners as ObjectShape[], open, { ...pair, value }))
  }
  const isScalar = !(await isRecordLike(source, site)) || partners.length === 0
  const ways: Expr[] = []
  for (const member of partners.length > 0 ? partners : target.members) {
    const isNested =
      member.kind === 'literal' || ((await isRecordLike(member, site)) && (await isRecordLike(source, site)))
    const way =
      isScalar && !isNested
        ? await attempt(site, (trial) => become(source, member, { ...pair, site: trial }))
        : undefined
    if (way) ways.push(way)
  }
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

async function become(source: Shape, member: Shape, pair: Pair): Promise<Expr> {
  const site = await siteForMember(member, pair.target, pair.site)
  return site.planner.convert({
    ...pair,
    source,
    target: member,
    site: { ...site, isMember: true, mutesVariants: true },
  })
}

/** One source type whose tag says at run time which member it is. */
async function byOpenTag(
  source: ObjectShape,
  partners: readonly ObjectShape[],
  { tag, from }: { tag: string; from: string },
  pair: Pair,
): Promise<Expr> {
  const { site } = pair
  const input = read(pair.value, from)
  const offered = (await summaryOf(source, site)).get(from)!.units?.filter((unit) => !isAbsent(unit))
  const wanted = await Promise.all(partners.map(async (partner) => (await summaryOf(partner, site)).get(tag)!.units!))
  const cases: Case[] = []
  for (const unit of offered ??
    wanted
      .flat()
      .filter((each, index, all) => !isAbsent(each) && all.findIndex(({ id }) => id === each.id) === index)) {
    const narrowed = narrowedView(source, from, unit)
    const partner = partners.filter((_, index) =>
      wanted[index]!.some((each) => (offered ? fillsTag(unit, each, tag, site) : each.id === unit.id)),
    )
    const value =
      partner.length === 1
        ? await become(narrowed, partner[0]!, pair)
        : await site.planner.convert({ ...pair, source: narrowed, site: { ...site, isMember: true } })
    cases.push({ keys: [constant(unitValue(unit))], value })
  }
  if (!offered) await report(pair, fallibleConversion)
  site.steps.push(`by ${from}`)
  return { kind: 'lookup', input, cases, otherwise: fail(site, input, `a known ${JSON.stringify(from)}`) }
}
