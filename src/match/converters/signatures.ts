// Whether a function of the user's takes some arguments, and what it then gives.
import { asList, asMap } from '../../model/classify.js'
import { known } from '../../support/lazy.js'
import type { GenericCall } from '../../types/instantiation.js'
import type { Parameter, Shape, Signature } from '../../types/shape.js'
import { allows, isTop, mayBeGeneric, membersOf, NEVER, present, signaturesOf, unionOf } from '../../types/shapes.js'
import type { Pair } from '../pair.js'

export function isTargetClass({ shape }: Parameter): boolean {
  return present(shape).named?.name === 'TargetClass'
}

/** The parameters that take values, as against the target's class. */
export function valueParameters(signature: Signature): Parameter[] {
  return signature.parameters.filter((parameter) => !isTargetClass(parameter))
}

export function parameterAt(signature: Signature, index: number): Parameter | undefined {
  const parameters = valueParameters(signature)
  return parameters[index] ?? (parameters.at(-1)?.arity === 'rest' ? parameters.at(-1) : undefined)
}

/** `any` does not count: it is what a parameter gets when nobody has thought about absence. */
export function acceptsAbsence(parameter: Parameter | undefined, source: Shape): boolean {
  if (!parameter || parameter.shape.kind === 'any') return false
  return (['null', 'undefined'] as const).every((kind) => !allows(source, kind) || allows(parameter.shape, kind))
}

/** What a type gives once it is awaited. */
export function settledShape(shape: Shape): Shape {
  if (!membersOf(shape).some(({ kind }) => kind === 'promise')) return shape
  return unionOf(membersOf(shape).map((member) => (member.kind === 'promise' ? settledShape(member.value()) : member)))
}

/** The signature of `callee`, with its type parameters filled in, if it takes these arguments. The result is for the pair's target. */
export function fit(callee: Shape, signature: Signature, args: readonly Shape[], pair: Pair): Signature | undefined {
  const { types } = pair.matcher.model
  const accepts = (filled: Signature, holds: (given: Shape, wanted: Shape) => boolean): boolean =>
    args.every((shape, index) => holds(shape, parameterAt(filled, index)?.shape ?? shape))
  if (signature.isGeneric && !accepts(signature, (given, wanted) => mayFit(given, wanted, pair))) return undefined
  const filled = signature.isGeneric ? instantiate(callee, signature, args, pair) : signature
  if (filled?.isGeneric && filled.result().kind === 'unresolved') return filled
  return filled && accepts(filled, (given, wanted) => types.isAssignable(given, wanted)) ? filled : undefined
}

/** The first overload that takes these arguments. */
export function firstFit(callee: Shape, args: readonly Shape[], pair: Pair): Signature | undefined {
  for (const signature of signaturesOf(callee)) {
    const filled = fit(callee, signature, args, pair)
    if (filled) return filled
  }
  return undefined
}

function instantiate(callee: Shape, signature: Signature, values: readonly Shape[], pair: Pair): Signature | undefined {
  const { target, matcher, scope } = pair
  const waiting = [...values, ...(scope.definition.context ? [scope.definition.context] : [])]
  const args = signature.parameters.flatMap((parameter, index): GenericCall['args'] => {
    if (isTargetClass(parameter)) return [{ classOf: target }]
    if (parameter.arity === 'rest') return values.slice(index)
    const isContext = index >= values.length
    const next = waiting.shift()
    if (isContext && parameter.arity !== 'required') return []
    return [next ?? NEVER]
  })
  const expected = isTop(target) || target.kind === 'never' ? undefined : target
  const givesPromise = signature.result().kind === 'promise' && target.kind !== 'promise'
  const filled = matcher.model.types.instantiation.ofCall({ callee, args, expected, givesPromise }, matcher.call)
  if (!filled || filled.declaration === undefined) {
    const unresolved: Shape = { kind: 'unresolved', id: `result of ${callee.id}`, text: signature.result().text }
    return { ...signature, result: known(unresolved) }
  }
  // Another overload took the call.
  return filled.declaration === signature.declaration ? { ...filled, isGeneric: true } : undefined
}

const PROTOTYPES: Readonly<Record<string, object>> = {
  string: String.prototype,
  number: Number.prototype,
  map: Map.prototype,
  promise: Promise.prototype,
  tuple: Array.prototype,
}

/** Says no only where the checker surely would, whatever the type parameters stand for. It spares most probes. */
export function mayFit(given: Shape, wanted: Shape, pair: Pair): boolean {
  if (given.kind === 'generic' || given.kind === 'any' || isTop(wanted)) return true
  if (given.kind === 'union') return given.members.every((member) => mayFit(member, wanted, pair))
  switch (wanted.kind) {
    case 'generic': {
      const constraint = wanted.constraint()
      return !constraint || constraint.kind === 'generic' || mayFit(given, constraint, pair)
    }
    case 'union':
      return wanted.members.some((member) => mayFit(given, member, pair))
    case 'list':
    case 'tuple':
      return (
        asList(given) !== undefined || given.kind === 'map' || ('primitive' in given && given.primitive === 'string')
      )
    case 'map':
      return asMap(given) !== undefined
    case 'promise':
      return given.kind === 'promise' || given.kind === 'object'
    case 'object': {
      if (given.kind === 'list') return true
      const { properties, indexes } = wanted.members()
      const names = given.kind === 'object' ? given.members().properties.map(({ name }) => name) : []
      const inherited = PROTOTYPES['primitive' in given ? given.primitive : given.kind] ?? Object.prototype
      if ('primitive' in given && indexes.some(({ key }) => key.id === 'string')) return false
      return properties.every(
        ({ name, optional }) => optional || names.includes(name) || name in inherited || /^\d+$/.test(name),
      )
    }
    default:
      return mayBeGeneric(given) ? !('primitive' in wanted) : pair.matcher.model.types.isAssignable(given, wanted)
  }
}
