// Conditions and hooks: functions that are passed over for an absent value that they do not accept.
import type { ConfigExpression, Hook as WrittenHook, Option } from '../../config/config.js'
import { promiseInSyncMapper } from '../../diagnostics/value-problems.js'
import { mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { has, isTop, mayBeAbsent, orUndefined, present, signaturesOf } from '../../types/shapes.js'
import { faultAt } from '../faults.js'
import type { Hook, Value } from '../mapping.js'
import { noting, obeying } from '../nodes.js'
import { type Pair, withPosition, withRules } from '../pair.js'
import { objectRules, softIgnores, treeOf } from '../rules.js'
import { callExpression, settleAny } from './calls.js'
import { matchResult, resultOf } from './results.js'
import { acceptsAbsence, parameterAt } from './signatures.js'

/** Whether the function's parameter at `index` takes the absence that `shape` may have. */
function takesAsIs(expression: ConfigExpression, index: number, shape: Shape): boolean {
  if (!mayBeAbsent(shape) || isTop(shape)) return true
  const [signature] = signaturesOf(expression.shape())
  const parameter = signature && parameterAt(signature, index)
  return !parameter || parameter.shape.kind === 'generic' || isTop(parameter.shape) || acceptsAbsence(parameter, shape)
}

/** Calls a function unless one of its first `guarded` arguments is absent and not accepted. */
export function callGuarded(
  expression: ConfigExpression,
  args: readonly Value[],
  pair: Pair,
  guarded = args.length,
): Value {
  const requires = args.filter(({ shape }, index) => index < guarded && !takesAsIs(expression, index, shape))
  const passed = args.map((arg) => (requires.includes(arg) ? { ...arg, shape: present(arg.shape) } : arg))
  const call = callExpression(expression, passed, { ...pair, target: present(pair.target) })
  const result = settleAny(call.kind === 'call' ? { ...call, requires } : call, pair)
  if (!has(result.shape, 'promise')) return result
  return noting(
    result,
    faultAt(withPosition({ ...pair, source: result.shape }, { at: expression.at }), promiseInSyncMapper),
  )
}

/** The value if the condition holds, else `undefined`. An absent value that it does not accept passes as it is. */
export function filtered(
  value: Value,
  condition: Option<'when' | 'whenEach'>,
  rest: readonly Value[],
  pair: Pair,
): Value {
  const asked = callGuarded(condition.value, [{ kind: 'input', shape: value.shape }, ...rest], pair, 1)
  return obeying<Value>({ kind: 'filter', value, condition: asked, shape: orUndefined(value.shape) }, condition)
}

/** With `mayReplace`, what a hook returns takes the place of the pair's target if it is one. */
export function matchHooks(
  hooks: readonly WrittenHook[],
  args: readonly Value[],
  pair: Pair,
  mayReplace: boolean,
): Hook[] {
  const { target, matcher } = pair
  return mapAll(hooks, (hook): Hook => {
    const call = callGuarded(hook, args, pair)
    const gives = present(call.shape)
    const isTarget = gives.kind !== 'never' && !isTop(gives) && matcher.model.types.isAssignable(gives, target)
    if (!mayReplace || !isTarget) return { call, rules: [hook.rule] }
    const plain = withRules(pair, {
      own: {},
      object: objectRules(softIgnores(treeOf(pair))),
      skipsUses: true,
      skipsVariants: true,
    })
    const inner = withPosition(
      { ...plain, declared: target, update: undefined },
      { level: 'field', sourcePath: '#hook' },
    )
    return {
      call,
      replacement: matchResult(gives, { ...resultOf(hook, gives), isPresent: true }, inner),
      rules: [hook.rule],
    }
  })
}
