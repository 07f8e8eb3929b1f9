import type { ConfigExpression, Ref } from '../../config/config.js'
import { unreachableClass } from '../../diagnostics/field-problems.js'
import { missingContext, unfitFunction } from '../../diagnostics/value-problems.js'
import type { Span } from '../../support/place.js'
import type { Shape, Signature, ValueReference } from '../../types/shape.js'
import { allows, ANY, NEVER, signaturesOf } from '../../types/shapes.js'
import { type Describe, faultAt } from '../faults.js'
import type { Fault, Value } from '../mapping.js'
import { constantValue, noting } from '../nodes.js'
import { type Pair, withPosition } from '../pair.js'
import { firstFit, isTargetClass, settledShape } from './signatures.js'

const NOTHING = constantValue(undefined)

/** Stands in for a value that has an error. */
export function refusedValue(pair: Pair, describe: Describe): Value {
  return noting<Value>({ ...NOTHING, shape: NEVER }, faultAt(pair, describe))
}

export interface Callee {
  readonly ref: Ref
  readonly method?: string
  readonly name: string
  readonly written?: string
  readonly at?: Span
}

/** Passes what the function declares: the arguments, then the context, and the class of the pair's target wherever it stands. */
export function invoke(
  { ref, method, name, written, at }: Callee,
  signature: Signature,
  values: readonly Value[],
  pair: Pair,
): Value {
  const waiting = [...values]
  const args: Value[] = []
  let isContextDue = true
  for (const parameter of signature.parameters) {
    if (isTargetClass(parameter)) {
      args.push(classValue(pair.target, pair))
    } else if (waiting.length > 0 && parameter.arity !== 'rest') {
      args.push(waiting.shift()!)
    } else {
      args.push(...waiting.splice(0))
      const sides = { ...pair, source: values[0]?.shape ?? NEVER }
      args.push(contextFor(parameter.shape, parameter.arity === 'required', name, sides, isContextDue))
      isContextDue = false
    }
  }
  while (args.at(-1) === NOTHING) args.pop()
  const { parameters } = signature
  const takes = args.map((_, index) => (parameters[index] ?? parameters.at(-1)!).shape)
  return { kind: 'call', name, callee: ref, method, args, takes, written, at, shape: signature.result() }
}

/** An optional parameter gets the context only if its type fits, so that `parseInt` gets none. */
function contextFor(wanted: Shape, isRequired: boolean, name: string, pair: Pair, isDue: boolean): Value {
  const { matcher, scope } = pair
  const own = isDue ? scope.definition.context : undefined
  // The copy of a used mapper may hold a rule of the outer one, whose context that rule needs.
  const outer = isDue && isRequired && !allows(wanted, 'undefined') ? matcher.root.definition.context : undefined
  const given = [own, outer].find((context) => context && matcher.model.types.isAssignable(context, wanted))
  if (given) return { kind: 'context', shape: given }
  if (!isRequired || allows(wanted, 'undefined')) return NOTHING
  return refusedValue(pair, (subject) => missingContext(subject, name, wanted.text(), own?.text()))
}

/** For a mapper that is copied, and cannot do without a context of type `wanted`. */
export function missingContextOf(wanted: Shape | undefined, name: string, pair: Pair): Fault | undefined {
  return wanted && contextFor(wanted, true, name, pair, true).faults?.[0]
}

/** How the module gets at the class or the enum of a type. */
export function referenceTo(shape: Shape, { matcher }: Pair): ValueReference | undefined {
  if (shape.kind === 'object' && shape.platform && !shape.platform.startsWith('Temporal.'))
    return { kind: 'global', path: shape.platform.split('.') }
  return matcher.model.types.referenceTo(shape, matcher.at)
}

export function unreachable(shape: Shape): Describe {
  return (subject) => unreachableClass(subject, shape.named?.name ?? subject.targetType)
}

function classValue(shape: Shape, pair: Pair): Value {
  const reference = referenceTo(shape, pair)
  return reference
    ? { kind: 'class', reference, shape: ANY }
    : refusedValue({ ...pair, source: ANY, target: shape }, unreachable(shape))
}

/** Calls a function of the config. Its result is meant for the pair's target. */
export function callExpression(expression: ConfigExpression, args: readonly Value[], pair: Pair): Value {
  const { name, at } = expression
  const callee = expression.shape()
  const signature = firstFit(
    callee,
    args.map(({ shape }) => shape),
    pair,
  )
  if (signature) return invoke(expression, signature, args, pair)
  const parameters = signaturesOf(callee)[0]?.parameters ?? []
  const sides = withPosition({ ...pair, source: args[0]?.shape ?? NEVER }, { at })
  return refusedValue(sides, (subject) =>
    unfitFunction(subject, name, parameters.map(({ shape }) => shape.text()).join(', ')),
  )
}

/** Awaits a promise where the mapper can. Elsewhere it stays a promise, which then fits no plain field. */
export function settle(value: Value, { position }: Pair): Value {
  const shape = position.canWait ? settledShape(value.shape) : value.shape
  return shape === value.shape ? value : { kind: 'await', value, shape }
}

/** As `settle`, for a function's result. One that is typed `any` may be a promise too. */
export function settleAny(value: Value, pair: Pair): Value {
  return value.shape.kind === 'any' && pair.position.canWait
    ? { kind: 'await', value, shape: value.shape }
    : settle(value, pair)
}
