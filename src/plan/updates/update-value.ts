import { noConversion } from '../../diagnostics/value-problems.js'
import { allows, has, isTop, mayBeAbsent, membersOf, NULL, present, without } from '../../types/shapes.js'
import { onNullOf } from '../absence.js'
import { binary, constant, helper, isNullish, not, NOTHING, run } from '../build.js'
import { everyInTurn, hasBehaviour, isSameType } from '../compare.js'
import { refuseUnknowable } from '../convert.js'
import { bestUses, sole } from '../converters.js'
import { mayBeUndefined } from '../inspect.js'
import { canFill } from '../objects/writes.js'
import { hasFields } from '../rules/object.js'
import { matchUsing, usingOf } from '../rules/using.js'
import { checksAlways, fail, type Pair, report, type Request } from '../site.js'
import { isRecordLike } from '../unions/partner.js'
import { mergeElements } from './merge-by.js'
import { branch, branchOnce, NO_CHANGE, type Spot, type Staged, stageWrite } from './staged.js'
import { updateObject } from './update-object.js'
import { updateByUpdater, updateByVariants, updateMembers } from './update-variants.js'

/** `undefined` leaves the spot alone, `null` is written, and the rest goes in place where it can. */
export async function updateValue(request: Request, spot: Spot): Promise<Staged> {
  const { value, source, target, site } = request
  await site.planner.checkLimits(request)
  if (await refuseUnknowable(request)) return NO_CHANGE
  const isOpen = checksAlways(site) && !site.isMember
  const mayBeNull = allows(source, 'null') || isOpen
  const skipsNull = mayBeNull && (!spot.write || (!site.rule.default && (await onNullOf(target, site)) === 'skip'))
  const isGiven = skipsNull
    ? not(isNullish(value))
    : allows(source, 'undefined') || isOpen
      ? binary(value, '!==', NOTHING)
      : undefined
  const given = skipsNull ? present(source) : without(source, 'undefined')
  if (given.kind === 'never') return NO_CHANGE

  const trusted = source.kind === 'any' && !isTop(target) ? present(target) : present(source)
  const pair: Pair = { ...request, source: trusted, target: present(target), declared: target }
  const inPlace = spot.current && trusted.kind !== 'never' ? await updateInPlace(pair, spot) : undefined
  if (!inPlace) return branch(isGiven, await replace({ ...request, source: given }, spot))
  if (!mayBeNull || skipsNull) return branch(isGiven, inPlace)
  const cleared =
    has(source, 'null') || site.rule.default
      ? await replace({ ...request, value: constant(null), source: NULL }, spot)
      : stageWrite(constant(null), spot.write!, site, false)
  return branch(isGiven, branch(binary(value, '===', constant(null)), cleared, inPlace))
}

/** Puts a new value in the spot. */
export async function replace(request: Request, spot: Spot): Promise<Staged> {
  const { target, site } = request
  if (!spot.write && !(await canFill(present(target)))) {
    await report(request, (subject) =>
      noConversion(subject, 'an updater needs an object or a collection that it can change'),
    )
    return NO_CHANGE
  }
  const value = await site.planner.convert({ ...request, site: { ...site, isCreating: true } })
  const fill = site.settings.collections === 'append' ? 'append' : 'refill'
  return stageWrite(
    value,
    spot.write ?? ((items) => [run(helper(fill, spot.current!, items))]),
    site,
    mayBeUndefined(value),
  )
}

/** What happens when the current value is not of the kind that the source updates. */
export async function mismatch(pair: Pair, spot: Spot): Promise<Staged> {
  if (spot.write) return replace({ ...pair, site: { ...pair.site, isMember: true } }, spot)
  return { prepare: [run(fail(pair.site, pair.value, 'a source of the same variant as the target'))], commit: [] }
}

export async function orCreate(pair: Pair, spot: Spot, update: Staged): Promise<Staged> {
  if (!spot.write || !(mayBeAbsent(spot.shape) || checksAlways(pair.site))) return update
  return branchOnce(isNullish(spot.current!), 'isNew', pair.site, await mismatch(pair, spot), update)
}

async function updateInPlace(pair: Pair, spot: Spot): Promise<Staged | undefined> {
  const { source, target, site } = pair
  const isOwn = !spot.write
  const [using] = await usingOf(site)
  const fitsUsing = using && (await matchUsing(source, target, site))
  if (fitsUsing)
    return fitsUsing.role === 'updater'
      ? orCreate(pair, spot, await updateByUpdater(fitsUsing, pair, spot.current!))
      : undefined
  if (site.rule.mergeBy !== undefined) return mergeElements(pair, spot)
  if (using) return undefined
  if (!isOwn && !site.objectRules) {
    const updater = await sole(await bestUses('updater', source, target, site), pair)
    if (updater) return orCreate(pair, spot, await updateByUpdater(updater, pair, spot.current!))
    if (((await bestUses('converter', source, target, site)) ?? []).length > 0) return undefined
  }
  const byVariants = await updateByVariants(pair, spot)
  if (byVariants) return byVariants

  const areObjects =
    (await everyInTurn(membersOf(source), (member) => hasFields(member, site))) &&
    (await everyInTurn(
      membersOf(target),
      async (member) => (await isRecordLike(member, site)) && !(await canFill(member)),
    ))
  if (!areObjects) return undefined
  // Writing one entity's fields into another would corrupt it: the reference is what changes.
  const isReference = async (): Promise<boolean> =>
    (await isSameType(source, target)) &&
    (site.settings.copy === 'share' || everyInTurn(membersOf(source), (member) => hasBehaviour(member, site)))
  if (!isOwn && !site.objectRules && (await isReference())) return undefined
  if (source.kind === 'union' || target.kind === 'union') return updateMembers(pair, spot)
  return orCreate(pair, spot, await updateObject(pair, spot.current!, isOwn))
}
