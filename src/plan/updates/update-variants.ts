import type { Shape } from '../../types/shape.js'
import { membersOf, present } from '../../types/shapes.js'
import { all, binary, constant, isNullish, not, run, when } from '../../emit/build.js'
import { contextFor, invoke } from '../calls.js'
import type { Match } from '../converters.js'
import { once } from '../objects/writes.js'
import type { Expr, Statement } from '../../emit/code.js'
import { isInstance, isKindOf, sortVariants, variantsFor } from '../rules/variants.js'
import { embeddedScope } from '../scope.js'
import { fail, type Pair, type Scope } from '../site.js'
import { dispatch } from '../unions/dispatch.js'
import { branch, branchOnce, commitLater, committing, preparing, type Spot, type Staged } from './staged.js'
import { updaterRoutine } from './update-entry.js'
import { updateObject } from './update-object.js'
import { mayBeEmpty, mismatch, updateValue } from './update-value.js'

/** An updater that this plan holds a copy of prepares with the rest. Any other is called when its turn comes. */
export async function updateByUpdater(updater: Match, pair: Pair, spot: Spot): Promise<Staged> {
  const { value, source, target, site } = pair
  site.steps.push(updater.name)
  const scope = await embeddedScope(updater, site)
  if (scope) {
    await contextFor(scope.definition.context, updater.name, pair)
    return callCopy(scope, pair, spot)
  }
  const args = [
    { value: spot.current!, shape: target },
    { value, shape: source },
  ]
  const called = await invoke({ ...updater, callee: updater.callee!, args, target }, site)
  return committing([run(called.value)])
}

/** A copy that knows several variants may hand back a new target, where on its own it would throw. */
function callCopy(scope: Scope, { value, site }: Pair, spot: Spot): Staged {
  const { config, target } = scope.definition
  const write = config.variants || present(target).kind === 'union' ? (spot.write ?? spot.swap) : undefined
  const { id } = updaterRoutine(scope, site.planner, write !== undefined)
  const prepared: Expr = { kind: 'routine', routine: id, args: [spot.current!, value] }
  if (!write) return commitLater(prepared, site)
  const writeIfNew = (updated: Expr): Statement[] => when(binary(updated, '!==', spot.current!), write(updated))
  return commitLater(prepared, site, (committed) => once(committed, site, writeIfNew))
}

/** Runs `update` if the spot holds a value of this subtype or member, and `otherwise` if not. */
export async function ifHolds(
  wanted: Shape,
  pair: Pair,
  spot: Spot,
  update: Staged,
  otherwise: Staged,
  agrees = constant(true),
): Promise<Staged> {
  const isThere = mayBeEmpty(spot, pair.site) ? [not(isNullish(spot.current!))] : []
  const test = all([...isThere, await isOfVariant(spot.current!, wanted, pair), agrees])
  return branchOnce(test, 'isSameVariant', pair.site, update, otherwise)
}

async function isOfVariant(current: Expr, wanted: Shape, pair: Pair): Promise<Expr> {
  const { target, site } = pair
  if (await isKindOf(target, wanted, site)) return constant(true)
  const includesIt = (members: readonly Shape[]): boolean => members.some(({ id }) => id === wanted.id)
  if (!includesIt(membersOf(target))) return isInstance(current, wanted, target, pair)
  // With one node for each answer, the tests that make no difference fold away.
  const [yes, no] = [constant(true), constant(false)]
  const leaf = async (members: readonly Shape[]): Promise<Expr> => (includesIt(members) ? yes : no)
  return dispatch(membersOf(target), { value: current, site, leaf, stray: () => no })
}

/** The most specific variant that the source is updates the target, if that is of the same variant. */
export async function updateByVariants(pair: Pair, spot: Spot): Promise<Staged | undefined> {
  const { value, source, target, site } = pair
  const variants = await variantsFor(source, target, site)
  if (variants.length === 0 || (!spot.write && variants.every(({ role }) => role !== 'updater'))) return undefined
  const { narrower, covering } = await sortVariants(pair, variants)
  let staged = covering ? await applyVariant(covering, pair, spot) : await updateBase(pair, spot)
  for (const variant of narrower.toReversed()) {
    const test = await isInstance(value, variant.takes, source, pair)
    staged = branch(test, await applyVariant(variant, pair, spot), staged)
  }
  return staged
}

async function applyVariant(variant: Match, pair: Pair, spot: Spot): Promise<Staged> {
  const narrowed = { ...pair, source: variant.takes }
  const otherwise = await mismatch(narrowed, spot)
  if (variant.role !== 'updater') return otherwise
  return ifHolds(
    variant.gives,
    pair,
    spot,
    await updateByUpdater(variant, narrowed, { ...spot, write: undefined, swap: undefined }),
    otherwise,
  )
}

/** A source that is none of the variants. An abstract base can be updated, though not created. */
async function updateBase(outer: Pair, spot: Spot): Promise<Staged> {
  const settings = { ...outer.site.settings, unknownVariant: 'throw' as const }
  const pair = { ...outer, site: { ...outer.site, mutesVariants: true, isMember: true, settings } }
  const { target, site } = pair
  const isAbstract = target.kind === 'object' && (await target.classSide?.())?.isAbstract
  if (!isAbstract || !spot.write) return updateValue(pair, spot)
  const refusal = preparing([run(fail(site, pair.value, 'a variant that has a mapping'))])
  return ifHolds(target, pair, spot, await updateObject(pair, spot.current!, false), refusal)
}
