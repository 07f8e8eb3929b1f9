import { binary, declare, helper, isNullish, method, not, NOTHING, returns, run, set, when } from '../emit/build.js'
import type { Expr, Statement, Variable } from '../emit/code.js'
import type { Hook, Identity } from '../match/mapping.js'
import type { Context } from './context.js'
import { unlessFailed } from './issues.js'
import { lowerValue, mayCall } from './values.js'

/** Runs hooks in order. What one returns, if it is a target, goes to `take`. */
export function lowerHooks(
  hooks: readonly Hook[],
  context: Context,
  take?: (result: Expr) => Statement[],
): Statement[] {
  const { program, create } = context.lowering
  return hooks.flatMap(({ call, replacement }) => {
    const [test, value] = [mayCall(call, NOTHING, context), lowerValue(call, NOTHING, context)]
    if (!replacement || !take) return when(test, [run(value)])
    const given = program.variable('replacement')
    return when(test, [
      declare(given, value),
      ...when(
        not(isNullish(given)),
        take(unlessFailed(given, context, (sound) => create(replacement, sound, context))),
      ),
    ])
  })
}

export const replacing =
  (variable: Variable) =>
  (result: Expr): Statement[] => [set(variable, result)]
export const returning = (result: Expr): Statement[] => [returns(result)]

/** Returns the result that this source has already. */
export function recall(identity: Identity | undefined, source: Expr, { lowering: { program } }: Context): Statement[] {
  if (!identity) return []
  const known = program.variable('known')
  return [
    declare(known, method(program.table(identity[0]!), 'get', source)),
    ...when(binary(known, '!==', NOTHING), [returns(known)]),
  ]
}

export function register(
  identity: Identity | undefined,
  source: Expr,
  result: Expr,
  { lowering }: Context,
): Statement[] {
  return identity?.map((key) => run(method(lowering.program.table(key), 'set', source, result))) ?? []
}

/** Tests whether this source has not yet been written into this target, and notes that it now is. */
export function isFirstVisit(identity: Identity, source: Expr, target: Expr, { lowering }: Context): Expr {
  return helper('isFirstVisit', lowering.program.table(`updated ${identity[0]}`), source, target)
}
