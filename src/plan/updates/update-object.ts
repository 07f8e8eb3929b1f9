import type { ObjectShape } from '../../types/shape.js'
import { present } from '../../types/shapes.js'
import {
  any,
  array,
  binary,
  call,
  declare,
  helper,
  isConstant,
  NOTHING,
  not,
  returns,
  run,
  when,
  method,
  lambda,
} from '../build.js'
import { runHooks } from '../hooks.js'
import { isRepeatable, mayBeUndefined } from '../inspect.js'
import { closeObject } from '../objects/coverage.js'
import { fieldValue, withInput } from '../objects/field-value.js'
import { type Field, type OpenObject, openObject, RULES_ALONE } from '../objects/fields.js'
import { findPath } from '../objects/paths.js'
import { withPrototypes } from '../objects/prototypes.js'
import { isFillable, writableSlots } from '../objects/slots.js'
import { ifDefined, modeOf, write, type WriteMode, writtenShape } from '../objects/writes.js'
import { callOf, draftFor } from '../outline.js'
import type { Expr, Statement } from '../plan.js'
import { innerSite } from '../rules/object.js'
import { preservesCycles } from '../scope.js'
import { reportIdleOptions } from '../entry.js'
import { type Pair, pairKey, type Request } from '../site.js'
import { branch, deferred, inSequence, NO_CHANGE, type Staged, stageWrite } from './staged.js'
import { updateValue } from './update-value.js'

/** Deeper objects are planned level by level like all others, so that a large model stays within the depth limit. */
const DEEPEST_IN_TURN = 8

/** Updates an object in place. A routine with nothing to prepare is simply called when its turn to write comes. */
export async function updateObject(outer: Pair, current: Expr, isInline: boolean): Promise<Staged> {
  const { scope, planner, level } = outer.site
  const isOwnAgain = level === 'field' && !outer.site.objectRules && scope.ownPairs.has(pairKey(outer))
  if (level !== 'field') scope.ownPairs.add(pairKey(outer))
  const own = isOwnAgain ? { objectRules: scope.objectRules, anchors: [], sourcePath: '' } : {}
  const pair = { ...outer, site: { ...(await innerSite(outer)), ...own } }
  if (isInline) return stageFields(pair, current)

  outer.site.steps.push('in place')
  const stateOf = (id: number) => planner.memo(`update ${id}`, () => ({ isStarted: false, isDeferred: false }))
  const outlined = draftFor(pair, {
    purpose: 'patch',
    async plan(inner, [target], id) {
      stateOf(id).isStarted = true
      const staged = await stageFields(inner, target!)
      const seen: Expr | undefined =
        preservesCycles(inner.site) && inner.source.id !== RULES_ALONE ? { kind: 'seen', table: id } : undefined
      const once = seen
        ? [
            ...when(method(seen, 'has', inner.value), [returns(lambda([], NOTHING))]),
            run(method(seen, 'set', inner.value, target!)),
          ]
        : []
      stateOf(id).isDeferred ||= staged.prepare.length + once.length > 0
      return stateOf(id).isDeferred ? [...once, ...deferred(staged)] : [...staged.commit]
    },
  })
  const { draft } = outlined
  const state = stateOf(draft.id)
  if (!state.isStarted && pair.site.depth < DEEPEST_IN_TURN) draft.body = await draft.plan()
  state.isDeferred ||= !draft.body
  const called = callOf(outlined, current, pair.value)
  return state.isDeferred ? commitLater(called, pair) : { prepare: [], commit: [run(called)] }
}

export function commitLater(prepared: Expr, { site }: Pair): Staged {
  const commit = site.planner.variable('commit')
  return { prepare: [declare(commit, prepared)], commit: [run(call(commit))] }
}

async function stageFields(outer: Pair, current: Expr): Promise<Staged> {
  const { site, hooks } = await withPrototypes(outer)
  const object = await openObject({ ...outer, site }, await writableSlots(outer.target as ObjectShape, site))
  const source = { value: outer.value, shape: outer.source }
  const parts: Staged[] = [{ prepare: await runHooks(hooks?.before ?? [], [source], outer.target, site), commit: [] }]
  for (const field of object.fields) parts.push(await stageField(field, object, current))
  await closeObject(object)
  const after = await runHooks(
    hooks?.after ?? [],
    [{ value: current, shape: outer.target }, source],
    outer.target,
    site,
  )
  return inSequence([...parts, { prepare: [], commit: after }])
}

async function stageField(field: Field, object: OpenObject, owner: Expr): Promise<Staged> {
  const { slot, site, supply, rule } = field
  if (supply === 'ignored' || supply === 'unmapped') return NO_CHANGE
  const mode = await modeOf(field, true)
  // A field that has an initializer may be left out of a new object, but cannot be cleared.
  const target =
    slot.via === 'fill' || mode === 'adder' || slot.isDeletable ? writtenShape(field, mode) : await slot.shape()
  const clearsFirst =
    mode === 'adder' &&
    slot.getter &&
    ['replace', 'refill', undefined].includes(site.settings.collections) &&
    isFillable(present(await slot.getter.shape()))
  const cleared = clearsFirst ? [run(helper('refill', slot.getter!.read(owner), array([])))] : []
  const put = (value: Expr): Statement[] => writeOrClear(owner, field, mode, value, cleared)
  if (supply === 'constant') return stageWrite((await fieldValue(field, object, target))!, put, site, false)

  let request!: Request
  const input = await withInput(field, object, target, async (given) => (request = given).value)
  const prepare: Statement[] = []
  const hold = (value: Expr, hint: string): Expr => {
    if (isRepeatable(value)) return value
    const variable = site.planner.variable(hint)
    prepare.push(declare(variable, value))
    return variable
  }
  const value = hold(input, slot.name)
  const shape = (await slot.getter?.shape()) ?? target
  const isNested = present(shape).kind !== 'primitive' && slot.getter
  const current = isNested ? hold(slot.getter!.read(owner), `current ${slot.name}`) : undefined
  const updated = await updateValue({ ...request, value }, { current, shape, write: put })
  if (rule) await reportIdleOptions(rule, request)
  return inSequence([
    { prepare, commit: [] },
    supply === 'rules' ? branch(await anySourceGiven(field), updated) : updated,
  ])
}

/** An object that is built from rules alone is not created for a patch that says nothing about it. */
async function anySourceGiven({ site }: Field): Promise<Expr | undefined> {
  const tests: Expr[] = []
  for (const { rule, base } of site.objectRules!.placed) {
    if (rule.compute ?? rule.value) return undefined
    for (const path of rule.ignore ? [] : [rule.from ?? []].flat()) {
      const found = await findPath(base, path, undefined, site)
      if ('value' in found && !found.presence) return undefined
      if ('value' in found) tests.push(binary(found.value, '!==', NOTHING))
    }
  }
  return tests.length > 0 ? any(tests) : undefined
}

function writeOrClear(
  owner: Expr,
  field: Field,
  mode: WriteMode,
  value: Expr,
  cleared: readonly Statement[],
): Statement[] {
  const { slot, site } = field
  const put = (defined: Expr): Statement[] => write(owner, field, mode, defined)
  if (mode === 'adder' || slot.via === 'fill') return [...cleared, ...ifDefined(value, site, put)]
  if (!slot.isDeletable || !mayBeUndefined(value)) return put(value)
  const removal: Statement = { kind: 'delete', object: owner, key: slot.name }
  if (isConstant(value, undefined)) return [removal]
  const bound = isRepeatable(value) ? value : site.planner.variable(slot.name)
  const declared = bound.kind === 'variable' && bound !== value ? [declare(bound, value)] : []
  return [...declared, ...when(not(binary(bound, '===', NOTHING)), put(bound), [removal])]
}
