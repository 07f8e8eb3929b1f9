import { isInPackage } from '../support/files.js'
import { known, mapAll } from '../support/lazy.js'
import { bareName } from '../support/names.js'
import type { ProbeSite } from '../types/probes.js'
import type { Constructor, ObjectShape, Parameter, Property, Shape } from '../types/shape.js'
import { listShape, mayBeGeneric, present, propertyOf, signaturesOf } from '../types/shapes.js'
import type { Certainty } from './accessors.js'
import { isUsersClass } from './classify.js'
import { isModelInstance } from './libraries/sequelize.js'
import type { Model } from './model.js'
import { readableMembers } from './readable-members.js'
import { fieldMember, type WritableMember } from './writable-members.js'

/** What one parameter of a constructor gets: one field, a list that is spread, or an object of fields. */
export interface Argument {
  readonly kind: 'value' | 'rest' | 'fields'
  readonly parameter: string
  readonly members: readonly WritableMember[]
}

/** Says whether the source or a rule has a name, and how surely. */
export type Supply = (name: string) => Certainty | undefined

export function chooseConstructor(constructors: readonly Constructor[]): Constructor | undefined {
  if (constructors.length === 1) return constructors[0]
  const tagged = constructors.filter(({ isDefault }) => isDefault)
  if (tagged.length > 0) return tagged.length === 1 ? tagged[0] : undefined
  return constructors.find(({ parameters }) => parameters.length === 0)
}

export function describeConstructor({ parameters }: Constructor): string {
  return `constructor(${parameters.map(({ name }) => name).join(', ')})`
}

/** A generic class's constructor, with the target's type arguments in its parameters. */
export function instantiate(chosen: Constructor, target: ObjectShape, site: ProbeSite, { types }: Model): Constructor {
  if (!chosen.isGeneric) return chosen
  // A probe costs a second program, and a parameter that is stored has the type of its field.
  const typeOf = ({ name, shape }: Parameter): Shape | undefined =>
    !mayBeGeneric(shape) ? shape : chosen.stored.includes(name) ? propertyOf(target, name)?.shape() : undefined
  let shapes = mapAll(chosen.parameters, typeOf)
  if (shapes.includes(undefined)) {
    const type = types.referenceTo(target, site)
    const filled = type && types.instantiation.ofClass(target, type, chosen.typeParameterCount, site)[chosen.overload]
    shapes = filled?.parameters.map(({ shape }) => shape) ?? []
  }
  return {
    ...chosen,
    parameters: chosen.parameters.map((each, index) => ({ ...each, shape: shapes[index] ?? each.shape })),
  }
}

export function argumentsOf(chosen: Constructor, target: ObjectShape, supply: Supply, model: Model): Argument[] {
  if (!isInPackage(chosen.declaration ?? '') || !isUsersClass(target))
    return declaredArguments(chosen, target, supply, model)
  // A model's columns may be called `values` and `options`, as the parameters of Sequelize's constructor are.
  const parameters = isModelInstance(target)
    ? chosen.parameters.map((each) => ({ ...each, name: `model ${each.name}` }))
    : chosen.parameters
  const args = declaredArguments({ ...chosen, parameters }, target, supply, model)
  // A constructor that is inherited from a library has options of its own, such as Sequelize's `raw`.
  const unlessOwn = (member: WritableMember): WritableMember => {
    const property = propertyOf(target, member.name)
    return member.need === 'optional' && (!property || property.library) ? { ...member, need: 'spare' } : member
  }
  return args.map((each) => ({ ...each, members: each.members.map(unlessOwn) }))
}

function declaredArguments({ parameters }: Constructor, target: ObjectShape, supply: Supply, model: Model): Argument[] {
  return mapAll(parameters, (parameter): Argument => {
    const { name, shape, arity } = parameter
    const others = parameters.filter((each) => each !== parameter)
    const fields = fieldsObjectOf(parameter, others, target, supply, model)
    if (fields) return { kind: 'fields', parameter: name, members: membersOfFields(fields, parameter, target, model) }
    const member: WritableMember = {
      name: supply(name) ? name : bareName(name),
      shape: known(arity === 'rest' ? listShape(shape) : shape),
      need: arity === 'rest' ? 'spare' : arity,
      via: 'argument',
      certainty: 'declared',
    }
    return { kind: arity === 'rest' ? 'rest' : 'value', parameter: name, members: [member] }
  })
}

/** The members that the constructor has set, and that are not written again. */
export function namesTakenBy(args: readonly Argument[]): Set<string> {
  return new Set(args.flatMap(({ parameter, members }) => [parameter, ...members.map(({ name }) => name)]))
}

/** The parameter's type, if it carries the instance's fields, as `props` does, and is not one field itself. */
function fieldsObjectOf(
  parameter: Parameter,
  others: readonly Parameter[],
  target: ObjectShape,
  supply: Supply,
  model: Model,
): ObjectShape | undefined {
  const type = present(parameter.shape)
  if (parameter.arity === 'rest' || type.kind !== 'object' || !takesLiteral(type, target)) return undefined
  const name = bareName(parameter.name)
  const fields = type.members().properties.filter(({ role }) => role !== 'method')
  const shown = readableMembers(target, model)
  const isParameter = (field: string): boolean => [parameter, ...others].some((each) => bareName(each.name) === field)
  const mirrored = fields.filter((field) => shown.has(field.name) && !isParameter(field.name))
  const isCovered = (): boolean =>
    fields.some((field) => supply(field.name)) && fields.every((field) => field.optional || supply(field.name))

  // In `constructor(data: { id; data })`, the source's `data` is the inner field.
  const holdsNamesake = !type.classSide && mirrored.length > 0 && fields.some((field) => field.name === name)
  if (holdsNamesake && present(propertyOf(target, name)?.shape() ?? target).id !== type.id) return type
  // A source's own fields go before what its `getProps()` gives.
  const namesake = supply(name) ?? supply(parameter.name)
  if (namesake === 'declared' || (namesake && !isCovered())) return undefined
  const isSole =
    others.every(({ arity }) => arity !== 'required') && (others.length === 0 || parameter.arity === 'required')
  if (!shown.has(name)) return isSole || mirrored.length > 0 ? type : undefined

  // The instance shows the object itself, so it takes more to say that it is no field.
  if (type.classSide) return undefined
  if (mirrored.some((field) => propertyOf(target, field.name)?.role !== 'field')) return type
  return isSole && isCovered() ? type : undefined
}

/** Whether an object literal can stand for it. A class's own type counts, as `Object.assign(this, data)` has it. */
function takesLiteral(type: ObjectShape, target: ObjectShape): boolean {
  if (type.platform) return false
  const { properties, hidden = [] } = type.members()
  const hasMethods = hidden.length > 0 || properties.some(({ role }) => role === 'method')
  return properties.length > 0 && (!type.classSide || !hasMethods || type.id === target.id)
}

function membersOfFields(
  type: ObjectShape,
  { fieldsRead }: Parameter,
  target: ObjectShape,
  model: Model,
): WritableMember[] {
  const isDerived = derivesFrom(type, target)
  // What the constructor does not read would be lost in it. It is written on the instance instead.
  const taken = type.members().properties.filter(({ name }) => fieldsRead?.includes(name) ?? true)
  const asArgument = (property: Property): WritableMember => ({ ...fieldMember(property), via: 'argument' })
  return mapAll(taken, (property): WritableMember[] => {
    const own = propertyOf(target, property.name)
    if (isDerived && (own?.role === 'method' || own?.role === 'getter')) return []
    const isCallback = signaturesOf(present(property.shape())).length > 0
    if (property.optional && (isCallback || property.isFromPlatform))
      return [{ ...asArgument(property), need: 'spare' }]
    // `Partial<User>` makes each field optional, but the class still needs those that it declares as required.
    const isCopied = property.optional && own?.role === 'field' && (isDerived || own.isAsserted)
    if (!isCopied || !model.types.isAssignable(own.shape(), property.shape())) return [asArgument(property)]
    // A constructor that reads the field by name has to deal with its absence itself.
    return [{ ...asArgument(own), isSkippable: fieldsRead !== undefined }]
  }).flat()
}

/** `User` itself, `Partial<User>`, `Partial<Omit<User, 'id'>>` and the like. */
function derivesFrom(shape: Shape, target: ObjectShape, depth = 0): boolean {
  if (shape.id === target.id) return true
  if (shape.kind !== 'object' || shape.classSide || depth > 3) return false
  return shape.typeArguments().some((argument) => derivesFrom(argument, target, depth + 1))
}
