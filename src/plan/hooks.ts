import type { Given } from '../config/model.js'
import { promiseInSyncMapper } from '../diagnostics/value-problems.js'
import type { Shape } from '../types/shape.js'
import { has, isTop, mayBeAbsent, orUndefined, present } from '../types/shapes.js'
import { all, choice, isNullish, not, NOTHING, run, set, declare, when } from '../emit/build.js'
import { callGiven, settle, takesAsIs } from './calls.js'
import type { Expr, Statement, Variable } from '../emit/code.js'
import { report, type Site, type Typed } from './site.js'

/** Calls a function with what it accepts. `test` holds when no argument is absent that it does not accept. */
export async function callGuarded(
  given: Given,
  args: readonly Typed[],
  target: Shape,
  site: Site,
): Promise<Typed & { test: Expr }> {
  const tests: Expr[] = []
  const passed: Typed[] = []
  for (const [index, arg] of args.entries()) {
    const asIs = await takesAsIs(given, index, arg.shape)
    if (!asIs) tests.push(not(isNullish(arg.value)))
    passed.push(asIs ? arg : { ...arg, shape: present(arg.shape) })
  }
  const result = await settle(await callGiven(given, passed, present(target), site), site)
  if (has(result.shape, 'promise'))
    await report({ source: result.shape, target, site: { ...site, at: given.at } }, promiseInSyncMapper)
  return { ...result, test: all(tests) }
}

/** The value if the condition holds, else `undefined`. An absent value that it does not accept passes as it is. */
export async function filtered(
  value: Typed,
  condition: Given,
  rest: readonly Typed[],
  target: Shape,
  site: Site,
): Promise<Typed> {
  const asked = await callGuarded(condition, [value, ...rest], target, site)
  site.steps.push(`when ${condition.name}`)
  return {
    value: choice(asked.test, choice(asked.value, value.value, NOTHING), value.value),
    shape: orUndefined(value.shape),
  }
}

/** Runs hooks in order. What one returns, if it is a target, goes to `take`. */
export async function runHooks(
  hooks: readonly Given[],
  args: readonly Typed[],
  target: Shape,
  site: Site,
  take?: (result: Expr) => Statement[],
): Promise<Statement[]> {
  const statements: Statement[] = []
  for (const hook of hooks) {
    const { value, shape, test } = await callGuarded(hook, args, target, site)
    const gives = present(shape)
    const isTarget = gives.kind !== 'never' && !isTop(gives) && (await site.planner.types.isAssignable(gives, target))
    if (!take || !isTarget) {
      statements.push(...when(test, [run(value)]))
      continue
    }
    const result = site.planner.variable('replacement')
    const plain = { ...site, rule: {}, objectRules: undefined, level: 'field' as const, mutesUses: true }
    const trimmed = await site.planner.convert({ value: result, source: gives, target, site: plain, isResult: true })
    const isGiven = mayBeAbsent(shape) || !site.planner.types.strictNulls ? not(isNullish(result)) : undefined
    statements.push(...when(test, [declare(result, value), ...when(isGiven, take(trimmed))]))
  }
  return statements
}

export function replaceWith(variable: Variable): (result: Expr) => Statement[] {
  return (result) => [set(variable, result)]
}
