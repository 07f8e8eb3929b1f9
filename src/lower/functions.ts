// The bodies of the generated functions, one for each routine of the tree.
import { helper, returns, run, set, declare, constant } from '../emit/build.js'
import type { Expr, Statement, Variable } from '../emit/code.js'
import type { Mode, ObjectMapping, Of, Routine } from '../match/mapping.js'
import type { Context, Staged } from './context.js'
import { lowerHooks, recall, register, replacing, returning } from './hooks.js'
import { lowerObject } from './objects.js'
import { lowerPatch, patchObject } from './patch.js'
import { committing, deferred, inSequence, preparing } from './staged.js'

/** An update's function prepares and gives the function that commits. Only the one that the user holds does both. */
export function lowerBody(
  { body, mode, canWait }: Routine,
  input: Variable,
  context: Context,
  isEntry: boolean,
): Statement[] {
  const current = context.current as Variable
  if (mode === 'create' || mode === 'renew') {
    if (body.kind === 'object' && body.maker.kind === 'existing') return patchCopy(body, input, context)
    if (body.kind === 'object') return lowerObject(body, input, context, canWait)
    return body.kind === 'mapper'
      ? lowerMapper(body, input, context)
      : [returns(context.lowering.create(body, input, context))]
  }
  const staged =
    body.kind === 'object'
      ? patchObject(body, input, current, context)
      : lowerUpdater(body as Of<'mapper'>, mode, input, context)
  return isEntry
    ? [...staged.prepare, ...staged.commit, returns(current)]
    : deferred(staged, mode === 'swap' ? current : undefined)
}

function lowerMapper(
  { before, mapping, after, identity, appends }: Of<'mapper'>,
  source: Variable,
  outer: Context,
): Statement[] {
  const { program, create } = outer.lowering
  const result = program.variable('result', outer.target?.type)
  const context = { ...outer, source, result }
  const made = create(mapping, source, context)
  const { current, isImmutable } = context
  const whole = appends && current ? helper('extended', current, made) : made
  const mapped = isImmutable && current && made.kind !== 'routine' ? helper('shared', current, whole) : made
  if (before.length + after.length === 0) return [returns(mapped)]
  return [
    ...recall(identity, source, context),
    ...lowerHooks(before, context, returning),
    // A hook may change the result, which must then not be the target itself.
    set(result, isImmutable && current && after.length > 0 ? helper('draftOf', mapped) : mapped),
    ...lowerHooks(after, context, replacing(result)),
    ...register(identity, source, result, context),
    returns(isImmutable && current && after.length > 0 ? helper('shared', current, result) : result),
  ]
}

/** An immutable updater changes a shallow copy, in the way that any other changes its target. */
function patchCopy(node: ObjectMapping, input: Expr, context: Context): Statement[] {
  const copy = context.lowering.program.variable('copy')
  const { prepare, commit } = patchObject(node, input, copy, context)
  const current = context.current!
  return [
    declare(copy, helper('plainCopy', current, constant(node.targetName))),
    ...prepare,
    ...commit,
    returns(helper('shared', current, copy)),
  ]
}

function lowerUpdater(
  { before, mapping, after, appends }: Of<'mapper'>,
  mode: Mode,
  source: Variable,
  outer: Context,
): Staged {
  const current = outer.current as Variable
  const context = { ...outer, source, result: current }
  // The updater's own target cannot be replaced. A collection gets new contents instead.
  const write = (value: Expr): Statement[] => [
    mode === 'swap' ? set(current, value) : run(helper(appends ? 'append' : 'refill', current, value)),
  ]
  return inSequence([
    preparing(lowerHooks(before, context)),
    lowerPatch(mapping, source, { current, write }, context),
    committing(lowerHooks(after, context, replacing(current))),
  ])
}
