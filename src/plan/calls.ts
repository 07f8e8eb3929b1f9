import type { Given } from '../config/model.js'
import { unreachableClass } from '../diagnostics/field-problems.js'
import { missingContext, unfitFunction } from '../diagnostics/value-problems.js'
import { type Bindings, infer, substituteSignature } from '../types/generics.js'
import type { Parameter, Shape, Signature } from '../types/shape.js'
import { allows, ANY, isTop, mayBeAbsent, membersOf, NEVER, present, signaturesOf, unionOf } from '../types/shapes.js'
import { awaited, call, constant, CONTEXT, global, NOTHING } from '../emit/build.js'
import type { Expr } from '../emit/code.js'
import { report, type Site, type Typed } from './site.js'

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

/** The signature with its type parameters bound, if it takes these arguments. */
export async function fit(
  signature: Signature,
  args: readonly Shape[],
  target: Shape,
  site: Site,
): Promise<Signature | undefined> {
  const { types } = site.planner
  const bindings: Bindings = new Map()
  if (signature.isGeneric) {
    for (const { shape } of signature.parameters.filter(isTargetClass)) {
      const classType = present(shape)
      const [instance] = classType.kind === 'object' ? await classType.typeArguments() : []
      if (instance) await infer(instance, target, bindings)
    }
    for (const [index, shape] of args.entries())
      await infer(parameterAt(signature, index)?.shape ?? ANY, shape, bindings)
    await infer(await signature.result(), target, bindings)
    for (const generic of await signature.typeParameters()) {
      const [bound, constraint] = [bindings.get(generic.id), await generic.constraint()]
      if (!bound) bindings.set(generic.id, constraint ?? ANY)
      else if (constraint && !(await types.isAssignable(bound, constraint))) return undefined
    }
  }
  const bound = await substituteSignature(signature, bindings)
  for (const [index, shape] of args.entries()) {
    const parameter = parameterAt(bound, index)
    if (parameter && !(await types.isAssignable(shape, parameter.shape))) return undefined
  }
  return bound
}

/** The first overload that takes these arguments. */
export async function firstFit(
  signatures: readonly Signature[],
  args: readonly Shape[],
  target: Shape,
  site: Site,
): Promise<Signature | undefined> {
  for (const signature of signatures) {
    const fitted = await fit(signature, args, target, site)
    if (fitted) return fitted
  }
  return undefined
}

export interface Invocation {
  readonly callee: Expr
  readonly name: string
  readonly signature: Signature
  readonly args: readonly Typed[]
  /** The type whose class a `TargetClass` parameter gets. */
  readonly target: Shape
}

/** Passes what the function declares: the arguments, then the context, and the target's class wherever it stands. */
export async function invoke({ callee, name, signature, args, target }: Invocation, site: Site): Promise<Typed> {
  const waiting = args.map(({ value }) => value)
  const passed: Expr[] = []
  let isContextDue = true
  for (const parameter of signature.parameters) {
    if (isTargetClass(parameter)) {
      passed.push(await classOf(target, site))
    } else if (waiting.length > 0 && parameter.arity !== 'rest') {
      passed.push(waiting.shift()!)
    } else {
      passed.push(...waiting.splice(0))
      const sides = { source: args[0]?.shape ?? NEVER, target, site }
      const context = await contextFor(
        parameter.arity === 'required' ? parameter.shape : undefined,
        name,
        sides,
        isContextDue,
      )
      const given = site.scope.definition.context
      const isWanted = isContextDue && given && (await site.planner.types.isAssignable(given, parameter.shape))
      passed.push(isWanted ? CONTEXT : context)
      isContextDue = false
    }
  }
  while (passed.at(-1) === NOTHING) passed.pop()
  return { value: call(callee, ...passed), shape: await signature.result() }
}

/** The context, for something that cannot do without one of type `wanted`. */
export async function contextFor(
  wanted: Shape | undefined,
  name: string,
  sides: { source: Shape; target: Shape; site: Site },
  isDue = true,
): Promise<Expr> {
  if (!wanted) return NOTHING
  const { planner, scope } = sides.site
  const given = isDue ? scope.definition.context : undefined
  if (given && (await planner.types.isAssignable(given, wanted))) return CONTEXT
  if (allows(wanted, 'undefined')) return NOTHING
  const [wantedText, givenText] = await Promise.all([wanted.text(), given?.text()])
  return report(sides, (subject) => missingContext(subject, name, wantedText, givenText))
}

export async function classOf(shape: Shape, site: Site): Promise<Expr> {
  if (shape.kind === 'object' && shape.platform && !shape.platform.startsWith('Temporal.')) {
    return global(...shape.platform.split('.'))
  }
  const reach = await site.planner.reach(shape)
  if (reach) return { kind: 'named', reach }
  return report({ source: ANY, target: shape, site }, (subject) =>
    unreachableClass(subject, shape.named?.name ?? subject.targetType),
  )
}

export function valueOf({ constant: fixed, ref }: Given): Expr {
  return fixed ? constant(fixed.value) : { kind: 'ref', ref }
}

/** Calls a function of the config. */
export async function callGiven(given: Given, args: readonly Typed[], target: Shape, site: Site): Promise<Typed> {
  const signatures = await signaturesOf(await given.shape())
  const signature = await firstFit(
    signatures,
    args.map(({ shape }) => shape),
    target,
    site,
  )
  if (signature) return invoke({ callee: valueOf(given), name: given.name, signature, args, target }, site)
  const parameters = await Promise.all((signatures[0]?.parameters ?? []).map(({ shape }) => shape.text()))
  const sides = { source: args[0]?.shape ?? NEVER, target, site: { ...site, at: given.at } }
  return {
    value: await report(sides, (subject) => unfitFunction(subject, given.name, parameters.join(', '))),
    shape: NEVER,
  }
}

/** Whether the function's parameter at `index` takes the absence that `shape` may have. */
export async function takesAsIs(given: Given, index: number, shape: Shape): Promise<boolean> {
  if (!mayBeAbsent(shape) || isTop(shape)) return true
  const [signature] = await signaturesOf(await given.shape())
  const parameter = signature && parameterAt(signature, index)
  return !parameter || parameter.shape.kind === 'generic' || isTop(parameter.shape) || acceptsAbsence(parameter, shape)
}

/** What a type gives once it is awaited. */
export async function settledShape(shape: Shape): Promise<Shape> {
  if (!membersOf(shape).some(({ kind }) => kind === 'promise')) return shape
  const settle = async (member: Shape): Promise<Shape> =>
    member.kind === 'promise' ? settledShape(await member.value()) : member
  return unionOf(await Promise.all(membersOf(shape).map(settle)))
}

/** Awaits a promise where the mapper can. Elsewhere it stays a promise, which then fits no plain field. */
export async function settle(typed: Typed, site: Site): Promise<Typed> {
  const shape = site.canWait ? await settledShape(typed.shape) : typed.shape
  return shape === typed.shape ? typed : { value: awaited(typed.value), shape }
}
