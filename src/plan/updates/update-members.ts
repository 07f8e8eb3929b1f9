import { mapInTurn } from '../../support/collections.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { membersOf, unionOf } from '../../types/shapes.js'
import { binary, constant, declare, run } from '../build.js'
import { everyInTurn, someInTurn } from '../compare.js'
import { offersOf } from '../objects/offers.js'
import type { Expr } from '../plan.js'
import { leaveUnmapped } from '../rules/member.js'
import { variantsFor } from '../rules/variants.js'
import { fail, type Pair } from '../site.js'
import { dispatch } from '../unions/dispatch.js'
import { partnersOf, siteForMember } from '../unions/partner.js'
import { commonView } from '../unions/views.js'
import { branch, inSequence, preparing, type Spot, type Staged } from './staged.js'
import { updateObject } from './update-object.js'
import { isImmutable, mismatch, orCreate, replace } from './update-value.js'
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
  const { target, site } = pair
  const byVariants = await updateByVariants(pair, spot)
  if (byVariants) return byVariants
  const couples = await mapInTurn(members, async (member) =>
    (await partnersToUpdate(member, pair)).map((partner) => ({ member, partner })),
  )
  const options = couples.flat()
  if (options.length === 0) return preparing([run(await leaveUnmapped(pair, 'has no partner in'))])

  // Where the source leaves the member open, there is no telling what to create.
  let staged = await mismatch(pair, options.length === 1 ? spot : { ...spot, write: undefined })
  for (const { member, partner } of options.toReversed()) {
    const paired = { ...pair, source: member, target: partner, site: await siteForMember(partner, target, site) }
    if (options.length === 1 && spot.write && (await isImmutable(paired))) return staged
    staged = await ifHolds(partner, pair, spot, await updateObject(paired, spot.current!, false), staged)
  }
  return staged
}

/** A patch need not have a member's required fields: one with no partner fits each member that has all of its own. */
async function partnersToUpdate(member: Shape, { target, site }: Pair): Promise<readonly Shape[]> {
  const partners = await partnersOf(member, target, site)
  if (partners.length > 0 || member.kind !== 'object') return partners
  const fitting: Shape[] = []
  for (const candidate of membersOf(target)) if (await takesAllOf(member, candidate, site)) fitting.push(candidate)
  return fitting
}

async function takesAllOf(patch: ObjectShape, candidate: Shape, site: Pair['site']): Promise<boolean> {
  const [given, held] = await Promise.all([offersOf(patch, site), offersOf(candidate, site)])
  return everyInTurn([...given.values()], async ({ name, shape }) => {
    const own = await held.get(name)?.shape()
    // A tag has to agree.
    return own?.kind === 'literal' ? site.planner.types.isAssignable(own, await shape()) : own !== undefined
  })
}
