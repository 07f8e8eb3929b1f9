import { groupBy, isDefined, uniqueBy } from '../support/collections.js'
import { filterAll, known, type Lazy, mapAll } from '../support/lazy.js'
import { bareName } from '../support/names.js'
import type { ObjectShape, Parameter, Property, Shape, Signature } from '../types/shape.js'
import { isSameDeclaration, listShape, present, propertyOf, signaturesOf } from '../types/shapes.js'
import { accessorsOf, type Certainty } from './accessors.js'
import { type Adder, addersOf } from './adders.js'
import { canFill, isUsersClass, sourceKindOf } from './classify.js'
import { fillingOf } from './collection-classes.js'
import { isSubclass } from './compare.js'
import { isAddedToDocument, isDocument } from './libraries/mongoose.js'
import { isAssociationMethod, isModelInstance } from './libraries/sequelize.js'
import { UNKNOWN_FIELDS } from './libraries/protobuf.js'
import type { Model } from './model.js'
import { type ReadableMember, readableFields, readableMembers } from './readable-members.js'

/** Something that can be written on a target. */
export interface WritableMember {
  readonly name: string
  readonly shape: Lazy<Shape>
  /** A `spare` one is written if a source is at hand, and is not missed otherwise. */
  readonly need: 'required' | 'optional' | 'spare'
  /** `fill` is a collection or an object that can only be changed in place or through an adder. */
  readonly via: 'field' | 'method' | 'argument' | 'fill'
  readonly certainty: Certainty
  readonly method?: string
  /** What each overload of the method takes, if it has several. */
  readonly overloads?: readonly Shape[]
  /** Leaving it unwritten is safe, since the class's own code then keeps or supplies a value. */
  readonly isSkippable?: boolean
  /** The method returns what it was called on, or a builder's next state. */
  readonly isFluent?: boolean
  /** A guessed method that gives another instance, as `money.scale(2)` does. Only a rule has it called. */
  readonly mayCompute?: boolean
  readonly isOnBuilder?: boolean
  readonly adder?: Adder
  /** Reads the current value. */
  readonly getter?: ReadableMember
  /** `undefined` may be written by deleting the key. */
  readonly isDeletable?: boolean
  /** It holds a value before anything is written. */
  readonly isInitialized?: boolean
  /** It is an instance whose own fields are written. */
  readonly isNested?: boolean
  /** The constructor takes it, so an object that is made anew can get another. */
  readonly isGiven?: boolean
}

export function fieldMember(property: Property): WritableMember {
  const { name, shape, writeShape, optional, hasInitializer } = property
  const isSpare = property.isSpare ?? (optional && name === UNKNOWN_FIELDS)
  const need = isSpare ? 'spare' : optional || hasInitializer ? 'optional' : 'required'
  return { name, shape: writeShape ?? shape, need, via: 'field', certainty: 'declared', isInitialized: hasInitializer }
}

/** What can be written on an object that exists. For one name, a field goes before `setX(v)`, and that before `x(v)`. */
export function writableMembers(target: ObjectShape, model: Model): WritableMember[] {
  return model.cached(`writable ${target.id}`, () => {
    const kinds = mapAll([writableProperties, setters, fluentMethods], (list) => list(target, model))
    const getters = readableMembers(target, model)
    return withCollections(
      uniqueBy(kinds.flat(), ({ name }) => name),
      target,
      model,
    ).map((member) => {
      const getter = getters.get(member.name)
      return getter && !getter.isMethod ? { ...member, getter } : member
    })
  })
}

function writableProperties(target: ObjectShape): WritableMember[] {
  const writable = filterAll(target.members().properties, ({ role, hasInitializer, shape, isReadonly }) => {
    if (role !== 'field') return role === 'setter' || role === 'accessor'
    return !isReadonly() && !(hasInitializer && signaturesOf(shape()).length > 0)
  })
  return writable.map((property): WritableMember => {
    const isDeletable = property.optional && !target.classSide
    const member = { ...fieldMember(property), isDeletable, isSkippable: property.role !== 'field' }
    return target.classSide && isSetByBase(property, target) ? { ...member, need: 'spare' } : member
  })
}

/** What a class inherits from `Error`, or from a library's base class such as Sequelize's `Model`, is set already. */
function isSetByBase(property: Property, target: ObjectShape): boolean {
  if (property.isFromPlatform) return true
  if (isModelInstance(target) && isAssociationMethod(property)) return true
  return isDocument(target) ? isAddedToDocument(property) : property.library === 'class' && isUsersClass(target)
}

function setters(target: ObjectShape, model: Model): WritableMember[] {
  const all = accessorsOf(target, model).filter(({ kind, signature }) => kind === 'set' && signature.parameters[0])
  return mapAll([...groupBy(all, ({ field }) => field).values()], (overloads): WritableMember => {
    const { field, method, signature } = overloads[0]!
    const own = overloads.filter((each) => each.method === method).map((each) => each.signature)
    const need = isSetByBase(method, target)
      ? 'spare'
      : signature.parameters[0]!.arity === 'required'
        ? 'required'
        : 'optional'
    const isFluent = returnsOwner(signature, target)
    return { ...methodMember(method.name, own), name: field, need, isFluent, isSkippable: true }
  })
}

function methodMember(name: string, signatures: readonly Signature[]): WritableMember {
  const taken = signatures.map(({ parameters }) => parameters[0]!.shape)
  const overloads = taken.length > 1 ? taken : undefined
  return {
    name,
    shape: known(taken[0]!),
    overloads,
    need: 'spare',
    via: 'method',
    method: name,
    certainty: 'conventional',
  }
}

/** Any method may look like one, such as `plus(other)`, so none is missed when it has no source. */
export function fluentMethods(target: ObjectShape, model: Model, isCandidate = isMethodLike): WritableMember[] {
  const accessors = new Set(accessorsOf(target, model).map(({ method }) => method))
  const methods = target
    .members()
    .properties.filter((each) => isCandidate(each) && !each.optional && !accessors.has(each))
  return mapAll(methods, ({ name, shape }): WritableMember | undefined => {
    const fluent = filterAll(signaturesOf(shape()).filter(takesOneValue), (each) => returnsOwner(each, target))
    if (fluent.length === 0 || model.conventions.accessor(name, 1, target) === false) return undefined
    const member = { ...methodMember(name, fluent), isFluent: true }
    if (setsState(name, fluent[0]!, target, model)) return member
    return { ...member, certainty: 'guessed', mayCompute: !fluent[0]!.returnsThis?.() }
  }).filter(isDefined)
}

/** `age(value)` sets a class's `#age`, and `limit(size)` its `size`, unless the constructor takes that. */
function setsState(name: string, { parameters }: Signature, target: ObjectShape, model: Model): boolean {
  const state = [...(target.members().hidden ?? []), ...readableFields(target, model).map((each) => each.name)].map(
    bareName,
  )
  const given =
    target.classSide?.().constructors.flatMap((each) => each.parameters.map((one) => bareName(one.name))) ?? []
  const taken = parameters[0]!.name
  return state.includes(name) || (state.includes(taken) && !given.includes(taken))
}

function isMethodLike({ role, hasInitializer }: Property): boolean {
  return role === 'method' || hasInitializer
}

function takesOneValue({ parameters: [first, second] }: Signature): boolean {
  return first !== undefined && first.arity !== 'rest' && second?.arity !== 'required'
}

function returnsOwner(signature: Signature, owner: Shape): boolean {
  const result = signature.result()
  return result.id === owner.id || isSameDeclaration(result, owner) || isSubclass(owner, result)
}

/** Pairs `addItem` with `items`, and adds the collections that have no setter. */
function withCollections(direct: readonly WritableMember[], target: ObjectShape, model: Model): WritableMember[] {
  const members = new Map(direct.map((member) => [member.name, member]))
  const getters = readableFields(target, model)
  const filled = (name: string, shape: Lazy<Shape>): WritableMember => ({
    name,
    shape,
    need: 'spare',
    via: 'fill',
    certainty: 'declared',
  })
  for (const [name, adder] of addersOf(target, [...direct, ...getters], model))
    members.set(name, { ...(members.get(name) ?? filled(name, known(listShape(adder.item)))), adder })
  const isFillable = (shape: Shape): boolean => shape.kind !== 'object' && canFill(shape)
  const unwritten = filterAll(getters, ({ name, shape }) => !members.has(name) && isFillable(shape()))
  for (const { name, shape } of unwritten) members.set(name, filled(name, shape))
  const instances = mapAll(target.classSide ? getters.filter(({ name }) => !members.has(name)) : [], (getter) => {
    const how = fillingOf(getter.shape()) ?? nestedIn(target, getter)
    return how && { ...filled(getter.name, getter.shape), ...how, isGiven: isGivenTo(target, getter.name) }
  })
  return [...members.values(), ...instances.filter(isDefined)]
}

/** A `readonly` field or a getter that always holds an instance of the user's, which has fields to write. */
function nestedIn(owner: ObjectShape, { name, shape }: ReadableMember): { isNested: true } | undefined {
  const [held, property] = [shape(), propertyOf(owner, name)]
  if (!property || property.isAsserted || property.library || held.kind !== 'object' || !isUsersClass(held))
    return undefined
  // `get inverse(): Matrix` works out another value, and would lead on without end.
  if (isSameDeclaration(held, owner) || sourceKindOf(held) || held.members().iterates) return undefined
  return writableProperties(held).length > 0 ? { isNested: true } : undefined
}

function isGivenTo(owner: ObjectShape, name: string): boolean {
  if (propertyOf(owner, name)?.hasInitializer) return false
  const carries = (parameter: Parameter): boolean =>
    bareName(parameter.name) === name || propertyOf(present(parameter.shape), name) !== undefined
  return owner.classSide!().constructors.some(({ parameters }) => parameters.some(carries))
}
