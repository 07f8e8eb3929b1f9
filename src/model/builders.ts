import { isDefined, uniqueBy } from '../support/collections.js'
import { filterAll, mapAll } from '../support/lazy.js'
import { decapitalize } from '../support/names.js'
import type { ProbeSite } from '../types/probes.js'
import type { ObjectShape, Property, Shape, Signature } from '../types/shape.js'
import { isSameDeclaration, mayBeAbsent, propertyOf, signaturesOf } from '../types/shapes.js'
import { isSubclass } from './compare.js'
import type { Model } from './model.js'
import { readableMembers } from './readable-members.js'
import { fluentMethods, type WritableMember, writableMembers } from './writable-members.js'

export interface Builder {
  /** The class's static method that gives a builder. */
  readonly create: string
  /** The builder's method that gives the instance. */
  readonly build: string
  readonly shape: ObjectShape
  /** It builds a subclass of the target. */
  readonly isOfHeir: boolean
}

export interface BuilderNames {
  readonly create?: string
  readonly build?: string
}

/** More than one is a tie. */
export function buildersOf(
  target: ObjectShape,
  { create, build }: BuilderNames,
  site: ProbeSite,
  model: Model,
): Builder[] {
  const side = target.classSide!()
  const starts = side.statics.filter(({ name, role }) => (create === undefined ? role === 'method' : name === create))
  const found = mapAll(starts, (start) => builderFrom(start, build, target, site, model)).filter(isDefined)
  const exact = found.filter(({ isOfHeir }) => !isOfHeir)
  return exact.length > 0 || !side.isAbstract ? exact : found
}

function builderFrom(
  start: Property,
  build: string | undefined,
  target: ObjectShape,
  site: ProbeSite,
  model: Model,
): Builder | undefined {
  const signature = withoutArguments(signaturesOf(start.shape()))
  const builder = signature?.result()
  if (builder?.kind !== 'object' || builder.platform || isInstanceOf(builder, target)) return undefined
  const finishes = finishesOf(builder, target)
  const named = finishes.find(({ name }) => name === (build ?? 'build'))
  // With nothing to set, a registry that hands out its one instance would pass for a builder.
  const isSole = !named && !build && finishes.length === 1 && settersOf(builder, model).length > 0
  const finish = isSole ? finishes[0] : named
  if (!finish) return undefined
  const shape = signature!.isGeneric ? (instantiated(start.name, signature!, target, site, model) ?? builder) : builder
  return { create: start.name, build: finish.name, shape, isOfHeir: isSubclass(finish.result, target) }
}

/** The builder that `Box.builder<T>()` gives for the `T` of the target. */
function instantiated(
  method: string,
  { typeParameterCount }: Signature,
  target: ObjectShape,
  site: ProbeSite,
  { types }: Model,
): ObjectShape | undefined {
  const type = types.referenceTo(target, site)
  const overloads = type ? types.instantiation.ofClass(target, type, typeParameterCount, site, method) : []
  const builder = withoutArguments(overloads)?.result()
  return builder?.kind === 'object' ? builder : undefined
}

function finishesOf(builder: ObjectShape, target: ObjectShape): { name: string; result: Shape }[] {
  const methods = builder.members().properties.filter(({ role }) => role !== 'getter')
  return mapAll(methods, ({ name, shape }) => {
    const result = withoutArguments(signaturesOf(shape()))?.result()
    return result && isInstanceOf(result, target) ? { name, result } : undefined
  }).filter(isDefined)
}

function withoutArguments(signatures: readonly Signature[]): Signature | undefined {
  return signatures.find(({ parameters }) => parameters.every(({ arity }) => arity !== 'required'))
}

function isInstanceOf(shape: Shape, target: ObjectShape): boolean {
  return shape.id === target.id || isSameDeclaration(shape, target) || isSubclass(shape, target)
}

/** A builder's method is required when the class that it builds always has that field. */
export function builderMembers(builder: ObjectShape, target: ObjectShape, model: Model): WritableMember[] {
  const fields = readableMembers(target, model)
  const needOf = ({ name, via, need }: WritableMember): WritableMember['need'] => {
    const field = fields.get(name)
    if (!field || field.isMethod) return need === 'spare' ? 'spare' : 'optional'
    const mayLack = propertyOf(target, name)?.hasInitializer || field.presenceTest || mayBeAbsent(field.shape())
    return !mayLack && (via === 'method' || need === 'required') ? 'required' : 'optional'
  }
  return mapAll(settersOf(builder, model), (member) => ({
    ...member,
    need: needOf(member),
    isOnBuilder: true,
    // Setting things is what a builder's methods are for.
    certainty: member.certainty === 'guessed' ? 'conventional' : member.certainty,
    mayCompute: false,
  }))
}

/** A builder's methods may be declared as fields that hold functions, and `withName(value)` sets `name`. */
function settersOf(builder: ObjectShape, model: Model): WritableMember[] {
  const written = filterAll(
    writableMembers(builder, model),
    ({ via, shape, isNested, adder }) =>
      !isNested && !adder?.isOnCollection && (via !== 'field' || signaturesOf(shape()).length === 0),
  )
  const named = [...written, ...fluentMethods(builder, model, ({ role }) => role === 'field')].map((member) => {
    const rest = member.method === member.name ? /^with([A-Z].*)/.exec(member.name)?.[1] : undefined
    return rest === undefined ? member : { ...member, name: decapitalize(rest) }
  })
  const fillsLast = named.toSorted((a, b) => +(a.via === 'fill') - +(b.via === 'fill'))
  return uniqueBy(fillsLast, ({ name }) => name)
}
