import { filterTogether, isDefined, mapInTurn } from '../../support/collections.js'
import type { Shape } from '../../types/shape.js'
import { membersOf, unionOf } from '../../types/shapes.js'
import { any, binary, constant, declare, isConstant, run } from '../../emit/build.js'
import { someInTurn } from '../compare.js'
import { offersOf } from '../objects/offers.js'
import type { Expr } from '../../emit/code.js'
import { leaveUnmapped } from '../rules/member.js'
import { variantsFor } from '../rules/variants.js'
import { fail, type Pair } from '../site.js'
import { dispatch } from '../unions/dispatch.js'
import { partnersOf, siteForMember } from '../unions/partner.js'
import { commonView } from '../unions/views.js'
import { type Couple, tagOf } from './patch-tag.js'
import { branch, inSequence, preparing, type Spot, type Staged } from './staged.js'
import { expectInPatch } from '../objects/unwritten.js'
import { updateObject } from './update-object.js'
import { isImmutable, mismatch, orCreate, replace, wrongVariant } from './update-value.js'
import { ifHolds, updateByVariants } from './update-variants.js'

/** A member of a union updates its partner in place, and replaces any other. */
export async function updateMembers(pair: Pair, spot: Spot): Promise<Staged> {
  const { source, target, site } = pair
  const hasVariants = async (member: Shape): Promise<boolean> => (await variantsFor(member, target, site)).length > 0
  if (target.kind !== 'object' || (await someInTurn(membersOf(source), hasVariants))) return byMember(pair, spot)
  const common = { ...pair, source: commonView(source) }
  if (spot.write && (await isImmutable(common))) return replace(pair, spot)
  return orCreate(common, spot, await updateObject(common, spot.current!, !spot.write))
}

/** Finds out once which member the source is, since both halves branch on it. */
async function byMember(pair: Pair, spot: Spot): Promise<Staged> {
  const { value, source, site } = pair
  const groups: (readonly Shape[])[] = []
  const which = await dispatch(membersOf(source), {
    value,
    site,
    leaf: async (members): Promise<Expr> => constant(groups.push(members) - 1),
    stray: (tag, name) => fail(site, tag, `a known ${JSON.stringify(name)}`),
  })
  const stages = await mapInTurn(groups, (members) => updateGroup(members, pair, spot))
  if (stages.length === 1) return stages[0]!
  const index = site.planner.variable('variant')
  const chain = stages.reduceRight((no, yes, at) => branch(binary(index, '===', constant(at)), yes, no))
  return inSequence([preparing([declare(index, which)]), chain])
}

/** Members that the source does not tell apart, as with an optional tag, go by what the target is. */
async function updateGroup(members: readonly Shape[], outer: Pair, spot: Spot): Promise<Staged> {
  const pair = { ...outer, source: unionOf(members), site: { ...outer.site, isMember: true } }
  const byVariants = await updateByVariants(pair, spot)
  if (byVariants) return byVariants
  const couples = await mapInTurn(members, async (member) =>
    (await partnersToUpdate(member, pair)).map((partner) => ({ member, partner })),
  )
  const [first, ...others] = couples.flat()
  if (!first) return preparing([run(await leaveUnmapped(pair, 'has no partner in'))])
  if (others.length > 0) return byTarget([first, ...others], pair, spot)
  const paired = await pairOf(first, pair)
  const otherwise = await mismatch(pair, spot)
  if (spot.write && (await isImmutable(paired))) return otherwise
  return ifHolds(first.partner, pair, spot, await updateObject(paired, spot.current!, false), otherwise)
}

async function pairOf({ member, partner }: Couple, pair: Pair): Promise<Pair> {
  return { ...pair, source: member, target: partner, site: await siteForMember(partner, pair.target, pair.site) }
}

/** The source leaves the member open, so the one that is there is updated, unless the source's tag names another. */
async function byTarget(couples: readonly Couple[], pair: Pair, spot: Spot): Promise<Staged> {
  const tags = await mapInTurn(couples, (couple) => tagOf(couple, pair))
  const paired = await mapInTurn(couples, (couple) => pairOf(couple, pair))
  // What is meant for one member is no unmapped source for the others.
  const offers = await mapInTurn(couples, ({ partner }) => offersOf(partner, pair.site))
  const names = offers.flatMap((each) => [...each.keys()])
  for (const { partner } of couples) expectInPatch(names, partner, pair.site)
  let staged = wrongVariant(pair)
  for (const [index, tag] of tags.entries()) {
    const named = { ...paired[index]!, declared: paired[index]!.target }
    if (tag && (spot.write ?? spot.swap))
      staged = branch(tag.isNamed, await mismatch({ ...named, source: tag.named }, spot), staged)
  }
  for (const [index, tag] of tags.entries()) {
    const { source, target } = paired[index]!
    const update = await updateObject({ ...paired[index]!, source: tag?.namedOrOpen ?? source }, spot.current!, false)
    staged = await ifHolds(target, pair, spot, update, staged, tag && any([tag.isOpen, tag.isNamed]))
  }
  return staged
}

/** A patch need not have a member's required fields. It fits those that its tag allows, or that have all its fields. */
async function partnersToUpdate(member: Shape, pair: Pair): Promise<readonly Shape[]> {
  const { target, site } = pair
  const partners = await partnersOf(member, target, site)
  if (member.kind !== 'object' || target.kind !== 'union') return partners
  const tags = await mapInTurn(target.members, (partner) => tagOf({ member, partner }, pair))
  if (tags.some(isDefined))
    return target.members.filter((_, index) => tags[index] && !isConstant(tags[index].isNamed, false))
  const given = [...(await offersOf(member, site)).keys()]
  const fitting = await filterTogether(target.members, async (candidate) => {
    const held = await offersOf(candidate, site)
    return given.every((name) => held.has(name))
  })
  const isOfOwnKind = member.classSide !== undefined || partners.some(({ id }) => id === member.id)
  return fitting.length === 0 || (isOfOwnKind && partners.length > 0) ? partners : fitting
}
