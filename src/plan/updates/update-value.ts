import { noConversion } from '../../diagnostics/value-problems.js'
import type { Shape } from '../../types/shape.js'
import { allows, has, mayBeAbsent, membersOf, NULL, orUndefined, present, without } from '../../types/shapes.js'
import { onNullOf } from '../absence.js'
import { binary, constant, helper, isNullish, not, NOTHING, run } from '../../emit/build.js'
import { everyInTurn, hasBehaviour, isSameType } from '../compare.js'
import { refuseUnknowable } from '../convert.js'
import { bestUses, type Match, sole } from '../converters.js'
import { offersOf } from '../objects/offers.js'
import { writableSlots } from '../objects/slots.js'
import { canFill } from '../objects/writes.js'
import type { Expr, Statement } from '../../emit/code.js'
import { hasFields } from '../rules/object.js'
import { matchUsing, usingOf } from '../rules/using.js'
import { attempt, checksAlways, fail, type Pair, report, type Request, type Site } from '../site.js'
import { isRecordLike } from '../unions/partner.js'
import { mergeElements } from './merge-by.js'
import { partialView } from './partial-view.js'
import { branch, branchOnce, hold, inSequence, NO_CHANGE, preparing } from './staged.js'
import { type Spot, type Staged, stageWrite } from './staged.js'
import { updateMembers } from './update-members.js'
import { updateObject } from './update-object.js'
import { updateByUpdater, updateByVariants } from './update-variants.js'

/** `undefined` leaves the spot alone, `null` is written, and the rest goes in place where it can. */
export async function updateValue(request: Request, spot: Spot): Promise<Staged> {
  const { value, source, target, site } = request
  await site.planner.checkLimits(request)
  if (await refuseUnknowable(request)) return NO_CHANGE
  if (source.kind === 'any' && (await areObjects({ ...request, source: present(target), target: present(target) })))
    return updateValue({ ...request, source: orUndefined(partialView(target)) }, spot)
  const isUnchecked = checksAlways(site) && !site.isMember
  const mayBeNull = allows(source, 'null') || isUnchecked
  if (mayBeNull && (await skipsNull(request, spot))) {
    const given = { ...request, source: present(source), site: { ...site, isMember: true } }
    return branch(not(isNullish(value)), await updateGiven(given, spot, false))
  }
  const isGiven = allows(source, 'undefined') || isUnchecked ? binary(value, '!==', NOTHING) : undefined
  return branch(isGiven, await updateGiven({ ...request, source: without(source, 'undefined') }, spot, mayBeNull))
}

async function skipsNull({ target, site }: Request, spot: Spot): Promise<boolean> {
  return !spot.write || (!site.rule.default && (await onNullOf(target, site)) === 'skip')
}

async function updateGiven(request: Request, spot: Spot, mayBeNull: boolean): Promise<Staged> {
  const { value, source, target, site } = request
  if (source.kind === 'never') return NO_CHANGE
  const pair: Pair = { ...request, source: present(source), target: present(target), declared: target }
  // A getter runs once, and only for a patch that says something about its field.
  const [current, reading] = hold(spot.current ?? NOTHING, `current ${site.path.at(-1)}`, site)
  const changed = spot.current && pair.source.kind !== 'never' && (await updateInPlace(pair, { ...spot, current }))
  if (!changed) return replace(request, spot)
  const inPlace = inSequence([reading, changed])
  if (!mayBeNull) return inPlace
  const isNullDeclared = has(source, 'null') || site.rule.default
  const cleared = isNullDeclared
    ? await replace({ ...request, value: constant(null), source: NULL }, spot)
    : stageWrite(constant(null), spot.write!, site)
  return branch(binary(value, '===', constant(null)), cleared, inPlace)
}

/** Puts a new value in the spot. The updater's own target can only be a collection, which gets new contents. */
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
  const fillOwn = (items: Expr): Statement[] => [run(helper(fill, spot.current!, items))]
  return stageWrite(value, spot.write ?? fillOwn, site)
}

/** What happens when the current value is not of the kind that the source updates. */
export async function mismatch(pair: Pair, spot: Spot): Promise<Staged> {
  const write = spot.write ?? spot.swap
  return write ? replace({ ...pair, site: { ...pair.site, isMember: true } }, { ...spot, write }) : wrongVariant(pair)
}

export function wrongVariant({ site, value }: Pair): Staged {
  return preparing([run(fail(site, value, 'a source of the same variant as the target'))])
}

export function mayBeEmpty(spot: Spot, site: Site): boolean {
  return spot.write !== undefined && !spot.isMatched && (mayBeAbsent(spot.shape) || checksAlways(site))
}

export async function orCreate(pair: Pair, spot: Spot, update: Staged): Promise<Staged> {
  const { site } = pair
  if (!mayBeEmpty(spot, site)) return update
  // Where the type does not say that it may be absent, nobody has to supply a way to make it.
  const created = mayBeAbsent(spot.shape)
    ? await mismatch(pair, spot)
    : await attempt(site, (trial) => mismatch({ ...pair, site: trial }, spot))
  const refused = preparing([run(fail(site, pair.value, 'an object to update, since none can be created'))])
  return branchOnce(isNullish(spot.current!), `lacks ${site.path.at(-1) ?? 'value'}`, site, created ?? refused, update)
}

/** Gives nothing for a value that is replaced. */
async function updateInPlace(pair: Pair, spot: Spot): Promise<Staged | undefined> {
  const { source, target, site } = pair
  const byUpdater = async (updater: Match): Promise<Staged> =>
    orCreate(pair, spot, await updateByUpdater(updater, pair, spot))
  const [using] = await usingOf(site)
  const fitting = using && (await matchUsing(source, target, site))
  if (fitting?.role === 'updater') return byUpdater(fitting)
  // Under `mergeBy`, a converter is for the new elements alone.
  if (fitting && !spot.isMatched) return undefined
  if (site.rule.mergeBy !== undefined) return mergeElements(pair, spot)
  if (using && !spot.isMatched) return undefined
  const goesByType = spot.write !== undefined && !site.objectRules
  if (goesByType) {
    const updater = await sole(await bestUses('updater', source, target, site), pair)
    if (updater) return byUpdater(updater)
    if (!spot.isMatched && (await bestUses('converter', source, target, site))?.length) return undefined
  }
  const byVariants = await updateByVariants(pair, spot)
  if (byVariants || !(await areObjects(pair))) return byVariants
  if (goesByType && !spot.isMatched && (await isReference(pair))) return undefined
  if (source.kind === 'union' || target.kind === 'union') return updateMembers(pair, spot)
  if (spot.write && (await isImmutable(pair))) return undefined
  return orCreate(pair, spot, await updateObject(pair, spot.current!, !spot.write))
}

async function areObjects({ source, target, site }: Request): Promise<boolean> {
  const isRecord = async (shape: Shape): Promise<boolean> =>
    (await isRecordLike(shape, site)) && !(await canFill(shape))
  return (
    (await everyInTurn(membersOf(source), (member) => hasFields(member, site))) &&
    everyInTurn(membersOf(target), isRecord)
  )
}

/** Writing one entity's fields into another would corrupt it: the reference is what changes. */
async function isReference({ source, target, site, isResult }: Pair): Promise<boolean> {
  if (!(await isSameType(source, target))) return false
  return (
    isResult || site.settings.copy === 'share' || everyInTurn(membersOf(source), (each) => hasBehaviour(each, site))
  )
}

/** A value object, such as one whose fields are all `readonly`, can only be replaced. */
export async function isImmutable({ source, target, site }: Pair): Promise<boolean> {
  if (target.kind !== 'object') return false
  const [slots, offers] = await Promise.all([writableSlots(target, site), offersOf(source, site)])
  return slots.every(({ need, name }) => need === 'spare' && !offers.has(name))
}
