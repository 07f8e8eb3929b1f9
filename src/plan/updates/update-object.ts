import type { ObjectShape } from '../../types/shape.js'
import { helper, run } from '../../emit/build.js'
import { runHooks } from '../hooks.js'
import { closeObject } from '../objects/coverage.js'
import { openObject } from '../objects/fields.js'
import { identityOf } from '../objects/identity.js'
import { withPrototypes } from '../objects/prototypes.js'
import { writableSlots } from '../objects/slots.js'
import { callOf, draftFor } from '../outline.js'
import type { Expr } from '../../emit/code.js'
import { undeclaredEntries } from '../rules/maps.js'
import { innerSite } from '../rules/object.js'
import { type Pair, pairKey, type Site } from '../site.js'
import { branchOnce, commitLater, committing, deferred, inSequence } from './staged.js'
import { NO_CHANGE, preparing, type Staged, stageWrite } from './staged.js'
import { passingOverExpected } from '../objects/unwritten.js'
import { stageField } from './update-field.js'

/** Deeper objects are planned level by level like all others, so that a large model stays within the depth limit. */
const DEEPEST_IN_TURN = 8

/** Updates an object in place: in the caller's own body, or in a routine for its pair of types. */
export async function updateObject(outer: Pair, current: Expr, isInline: boolean): Promise<Staged> {
  const pair = { ...outer, site: await siteInside(outer) }
  if (isInline) return stageObject(pair, current)
  outer.site.steps.push('in place')
  return callRoutine(pair, current)
}

/** Where the updater's own pair of types occurs again inside itself, its rules hold again. */
async function siteInside(pair: Pair): Promise<Site> {
  const { scope, level, objectRules } = pair.site
  const site = await innerSite(pair)
  if (level !== 'field') scope.ownPairs.add(pairKey(pair))
  const isOwnAgain = level === 'field' && !objectRules && scope.ownPairs.has(pairKey(pair))
  return isOwnAgain ? { ...site, objectRules: scope.objectRules, anchors: [], sourcePath: '' } : site
}

/** A routine with nothing to prepare is simply called when its turn to write comes. Any other is `deferred`. */
async function callRoutine(pair: Pair, current: Expr): Promise<Staged> {
  const { planner, depth } = pair.site
  const stateOf = (id: number) => planner.memo(`update ${id}`, () => ({ isStarted: false, isDeferred: false }))
  const outlined = draftFor(pair, {
    purpose: 'patch',
    async plan(inner, [target], id) {
      const state = stateOf(id)
      state.isStarted = true
      const staged = await stageObject(inner, target!)
      state.isDeferred ||= staged.prepare.length > 0
      return state.isDeferred ? deferred(staged) : [...staged.commit]
    },
  })
  const { draft } = outlined
  const state = stateOf(draft.id)
  if (!state.isStarted && depth < DEEPEST_IN_TURN) draft.body = await draft.plan()
  // A body that is not known yet has to fit this call, whatever it turns out to hold.
  state.isDeferred ||= !draft.body
  const called = callOf(outlined, current, pair.value)
  return state.isDeferred ? commitLater(called, pair.site) : committing([run(called)])
}

/** Under `cycles: 'preserve'` it happens once, and a new child's back reference leads to this target. */
async function stageObject(pair: Pair, current: Expr): Promise<Staged> {
  const staged = await stageFields(pair, current)
  const identity = await identityOf(pair)
  if (!identity) return staged
  const first = inSequence([preparing(identity.register(current)), staged])
  return branchOnce(identity.isFirstVisit(current), 'isFirst', pair.site, first, NO_CHANGE)
}

async function stageFields(outer: Pair, current: Expr): Promise<Staged> {
  const { site, hooks } = await withPrototypes(outer)
  const target = outer.target as ObjectShape
  const object = await openObject({ ...outer, site }, await writableSlots(target, site))
  const source = { value: outer.value, shape: outer.source }
  const parts = [preparing(await runHooks(hooks?.before ?? [], [source], target, site))]
  for (const field of object.fields) parts.push(await stageField(field, object, current))
  parts.push(await stageUndeclared(object.pair, current))
  await closeObject(await passingOverExpected(object, target))
  const after = await runHooks(hooks?.after ?? [], [{ value: current, shape: target }, source], target, site)
  return inSequence([...parts, committing(after)])
}

/** The keys beside the declared ones, where both sides have an index signature. */
async function stageUndeclared(pair: Pair, current: Expr): Promise<Staged> {
  const entries = await undeclaredEntries({ ...pair, site: { ...pair.site, isCreating: true } })
  return entries ? stageWrite(entries, (given) => [run(helper('append', current, given))], pair.site) : NO_CHANGE
}
