import { mapInTurn } from '../../support/collections.js'
import type { Shape } from '../../types/shape.js'
import { mayBeAbsent, membersOf, present, unionOf } from '../../types/shapes.js'
import { all, binary, constant, declare, isNullish, not, run } from '../build.js'
import { contextFor, invoke } from '../calls.js'
import type { Match } from '../converters.js'
import type { Expr } from '../plan.js'
import { leaveUnmapped } from '../rules/member.js'
import { isInstance, isKindOf, sortVariants, variantsFor } from '../rules/variants.js'
import { embeddedScope } from '../scope.js'
import { checksAlways, fail, type Pair } from '../site.js'
import { dispatch } from '../unions/dispatch.js'
import { partnersOf, siteForMember } from '../unions/partner.js'
import { commonView } from '../unions/views.js'
import { branch, branchOnce, inSequence, NO_CHANGE, type Spot, type Staged } from './staged.js'
import { updaterRoutine } from './update-entry.js'
import { commitLater, updateObject } from './update-object.js'
import { mismatch, orCreate, replace, updateValue } from './update-value.js'

/** An updater that this plan holds a copy of prepares with the rest. Any other is called when its turn comes. */
export async function updateByUpdater(updater: Match, pair: Pair, current: Expr): Promise<Staged> {
  const { value, source, target, site } = pair
  site.steps.push(updater.name)
  const scope = await embeddedScope(updater, site)
  if (scope) {
    await contextFor(scope.definition.context, updater.name, pair)
    return commitLater(
      { kind: 'routine', routine: updaterRoutine(scope, site.planner).id, args: [current, value] },
      pair,
    )
  }
  const args = [
    { value: current, shape: target },
    { value, shape: source },
  ]
  const called = await invoke(
    { callee: updater.callee!, name: updater.name, signature: updater.signature, args, target },
    site,
  )
  return { prepare: [], commit: [run(called.value)] }
}

/** Whether the spot holds a value of this subtype or member. */
async function holds(wanted: Shape, pair: Pair, spot: Spot): Promise<Expr> {
  const { target, site } = pair
  const current = spot.current!
  const isThere = spot.write && (mayBeAbsent(spot.shape) || checksAlways(site)) ? [not(isNullish(current))] : []
  if (await isKindOf(target, wanted, site)) return all(isThere)
  if (!membersOf(target).some(({ id }) => id === wanted.id))
    return all([...isThere, await isInstance(current, wanted, target, pair)])
  const leaf = async (members: readonly Shape[]): Promise<Expr> => constant(members.some(({ id }) => id === wanted.id))
  return all([
    ...isThere,
    await dispatch(membersOf(target), { value: current, site, leaf, stray: () => constant(false) }),
  ])
}

export async function updateByVariants(pair: Pair, spot: Spot): Promise<Staged | undefined> {
  const { source, target, site } = pair
  const variants = await variantsFor(source, target, site)
  if (!variants.some(({ role }) => role === 'updater')) return undefined
  const { narrower, covering } = await sortVariants(pair, variants)
  const apply = async (variant: Match): Promise<Staged> => {
    const narrowed = { ...pair, source: variant.takes }
    const other = await mismatch(narrowed, spot)
    if (variant.role !== 'updater') return other
    return branchOnce(
      await holds(variant.gives, pair, spot),
      'isSameVariant',
      site,
      await updateByUpdater(variant, narrowed, spot.current!),
      other,
    )
  }
  const base = {
    ...site,
    mutesVariants: true,
    isMember: true,
    settings: { ...site.settings, unknownVariant: 'throw' as const },
  }
  let staged = covering ? await apply(covering) : await updateBase({ ...pair, site: base }, spot)
  for (const variant of narrower.toReversed()) {
    staged = branch(await isInstance(pair.value, variant.takes, source, pair), await apply(variant), staged)
  }
  return staged
}

/** An abstract base can be updated, though not created. */
async function updateBase(pair: Pair, spot: Spot): Promise<Staged> {
  const isAbstract = pair.target.kind === 'object' && (await pair.target.classSide?.())?.isAbstract
  if (!isAbstract || !spot.write) return updateValue(pair, spot)
  const refusal = { prepare: [run(fail(pair.site, pair.value, 'a variant that has a mapping'))], commit: [] }
  return branchOnce(
    await holds(pair.target, pair, spot),
    'isThere',
    pair.site,
    await updateObject(pair, spot.current!, false),
    refusal,
  )
}

/** A member of a union updates its partner in place, and replaces any other. */
export async function updateMembers(pair: Pair, spot: Spot): Promise<Staged> {
  const { value, source, target, site } = pair
  const hasVariants =
    (await mapInTurn(membersOf(source), (member) => variantsFor(member, target, site))).flat().length > 0
  if (target.kind === 'object' && !hasVariants) {
    const common = { ...pair, source: commonView(source) }
    return orCreate(common, spot, await updateObject(common, spot.current!, !spot.write))
  }
  const groups: (readonly Shape[])[] = []
  const leaf = async (members: readonly Shape[]): Promise<Expr> => constant(groups.push(members) - 1)
  const which = await dispatch(membersOf(source), {
    value,
    site,
    leaf,
    stray: (tag, name) => fail(site, tag, `a known ${JSON.stringify(name)}`),
  })
  const stages = await mapInTurn(groups, (members) => updateGroup(members, pair, spot))
  if (stages.length === 1) return stages[0]!
  const index = site.planner.variable('variant')
  const chain = stages.reduceRight(
    (no, yes, at) => (at === stages.length - 1 ? yes : branch(binary(index, '===', constant(at)), yes, no)),
    NO_CHANGE,
  )
  return inSequence([{ prepare: [declare(index, which)], commit: [] }, chain])
}

/** Members that the source does not tell apart, as with an optional tag, go by what the target is. */
async function updateGroup(members: readonly Shape[], pair: Pair, spot: Spot): Promise<Staged> {
  const { target, site } = pair
  const group = { ...pair, source: unionOf(members), site: { ...site, isMember: true } }
  const byVariants = await updateByVariants(group, spot)
  if (byVariants) return byVariants
  const options = (
    await mapInTurn(members, async (member) =>
      (await partnersOf(member, present(target), site)).map((partner) => ({ member, partner })),
    )
  ).flat()
  if (options.length === 0) {
    const isMapped = spot.write && (await variantsFor(group.source, target, site)).length > 0
    return isMapped
      ? replace(group, spot)
      : { prepare: [run(await leaveUnmapped(group, 'has no partner in'))], commit: [] }
  }
  const isDecided = members.length === 1 && options.length === 1
  let staged = await mismatch(group, isDecided ? spot : { ...spot, write: undefined })
  for (const { member, partner } of options.toReversed()) {
    const paired = { ...group, source: member, target: partner, site: await siteForMember(partner, target, group.site) }
    staged = branchOnce(
      await holds(partner, pair, spot),
      'isSameVariant',
      site,
      await updateObject(paired, spot.current!, false),
      staged,
    )
  }
  return staged
}
