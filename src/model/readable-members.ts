import type { Literal } from '../analyze/syntax.js'
import { derived, known, type Lazy, mapAll } from '../support/lazy.js'
import type { ObjectShape, Property, Shape } from '../types/shape.js'
import { membersOf, NUMBER, orUndefined } from '../types/shapes.js'
import { accessorsOf, type Certainty } from './accessors.js'
import { isForm } from './classify.js'
import { throughConstraints } from './constraints.js'
import type { BranchAccess } from './forms.js'
import type { Model } from './model.js'
import { commonView } from './views.js'

/** How a value is got from what holds it. */
export type Access =
  | { readonly kind: 'property'; readonly key: string | number; readonly isGetter?: boolean }
  | { readonly kind: 'method'; readonly name: string }
  /** An own key of a record, a key of a map, or a header. With `isLoose` the key is found at run time. */
  | { readonly kind: 'own' | 'entry' | 'header'; readonly key: Literal; readonly isLoose?: boolean }
  /** The first value of a key. */
  | {
      readonly kind: 'form'
      readonly key: string
      readonly isLoose?: boolean
      readonly expected?: 'text' | 'a file'
      readonly skipsBlank?: boolean
    }
  | BranchAccess
  /** What holds it, or `undefined` if that is blank. */
  | { readonly kind: 'unlessBlank' }
  /** `undefined` unless the method `test` gives `true`. */
  | { readonly kind: 'tested'; readonly test: string; readonly access: Access }

/** Something that can be read from a source by name. */
export interface ReadableMember {
  readonly name: string
  readonly shape: Lazy<Shape>
  readonly access: Access
  readonly certainty: Certainty
  /** Behaviour, not data: nobody expects it to be mapped. */
  readonly isMethod?: boolean
  /** Whether the key exists shows only at run time. */
  readonly isLookedUp?: boolean
  /** The `hasX()` that its own class declares. */
  readonly presenceTest?: string
}

export function propertyMember(name: string, shape: Lazy<Shape>, key: string | number = name): ReadableMember {
  return { name, shape, access: { kind: 'property', key }, certainty: 'declared' }
}

export function readableMembers(shape: Shape, model: Model): ReadonlyMap<string, ReadableMember> {
  return model.cached(`readable ${shape.id}`, () => {
    const bounded = throughConstraints(shape) ?? shape
    const viewed = bounded.kind === 'union' ? commonView(bounded) : bounded
    const members = viewed.kind === 'object' ? membersOfObject(viewed, model) : builtInMembers(viewed)
    return new Map(members.map((member) => [member.name, member]))
  })
}

/** The readable members that are data. */
export function readableFields(shape: Shape, model: Model): ReadableMember[] {
  return [...readableMembers(shape, model).values()].filter(({ isMethod }) => !isMethod)
}

/** Whether a union that is read through its common fields has this name in only some of its members. */
export function isInSomeMember(shape: Shape, name: string, model: Model): boolean {
  const union = shape.viewOf ?? shape
  if (union.kind !== 'union' || readableMembers(shape, model).has(name)) return false
  return mapAll(union.members, (member) => readableMembers(member, model).has(name)).includes(true)
}

function builtInMembers(shape: Shape): ReadableMember[] {
  const members = membersOf(shape)
  const hasLength = (each: Shape): boolean =>
    each.kind === 'tuple' ||
    (each.kind === 'list' && ['array', 'typed'].includes(each.container)) ||
    ('primitive' in each && each.primitive === 'string')
  const hasSize = (each: Shape): boolean => each.kind === 'map' || (each.kind === 'list' && each.container === 'set')
  const elements = shape.kind === 'tuple' ? shape.elements() : []
  const restAt = elements.findIndex(({ arity }) => arity === 'rest')
  return [
    ...(members.every(hasLength) ? [propertyMember('length', known(NUMBER))] : []),
    ...(members.every(hasSize) ? [propertyMember('size', known(NUMBER))] : []),
    ...elements
      .slice(0, restAt < 0 ? undefined : restAt)
      .map((element, index) => propertyMember(String(index), known(element.shape), index)),
  ]
}

function membersOfObject(shape: ObjectShape, model: Model): ReadableMember[] {
  // A form's `size` and `keys` are not its data. What a subclass adds is.
  if (shape.platform && isForm(shape)) return []
  const hidesInherited = isForm(shape)
  const properties = shape.members().properties.filter((each) => !(hidesInherited && each.isFromPlatform))
  const accessors = accessorsOf(shape, model).filter(({ method }) => properties.includes(method))
  const members = new Map<string, ReadableMember>()
  const declarations = new Map(properties.map((property) => [property.name, property]))
  for (const property of properties) if (property.role !== 'setter') members.set(property.name, memberOf(property))
  for (const { kind, field, method, signature } of accessors) {
    if (kind !== 'get' && kind !== 'has') continue
    const { name } = method
    const getter: ReadableMember = {
      name: field,
      shape: signature.result,
      access: { kind: 'method', name },
      certainty: 'conventional',
    }
    if (kind === 'get' && (members.get(field)?.isMethod ?? true)) {
      members.set(field, getter)
      declarations.set(field, method)
    }
    // A target field `isActive` takes what `isActive()` gives.
    if (/^(?:is|has)[A-Z]/.test(name) && members.get(name)?.isMethod)
      members.set(name, { ...getter, name, isMethod: true })
  }
  for (const { kind, field, method } of accessors) {
    const tested = kind === 'has' ? members.get(field) : undefined
    // An ORM's base class may have a `hasId()` that asks the database.
    if (tested && method.declaredIn?.() === declarations.get(field)!.declaredIn?.())
      members.set(field, { ...tested, presenceTest: method.name })
  }
  return [...members.values()]
}

function memberOf({ name, shape, optional, role }: Property): ReadableMember {
  const declared = optional ? derived(() => orUndefined(shape())) : shape
  // Every object inherits `constructor` and the like, so a missing one would not read as absent.
  const isInherited = optional && role === 'field' && name in Object.prototype
  const isGetter = role === 'getter' || role === 'accessor'
  const access: Access = isInherited ? { kind: 'own', key: name } : { kind: 'property', key: name, isGetter }
  return { name, shape: declared, access, certainty: 'declared', isMethod: role === 'method' }
}
