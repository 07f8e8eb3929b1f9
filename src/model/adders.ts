import pluralize from 'pluralize'
import type { Lazy } from '../support/lazy.js'
import { capitalize } from '../support/names.js'
import type { ObjectShape, Shape } from '../types/shape.js'
import { isSameDeclaration, present, propertyOf, signaturesOf } from '../types/shapes.js'
import { accessorsOf, type MethodAccessor } from './accessors.js'
import { asList } from './classify.js'
import type { Model } from './model.js'

/** A method such as `addItem(item)`, with the methods that undo it. */
export interface Adder {
  readonly method: string
  readonly item: Shape
  /** On a builder that is its next state. On a tree it may as well be the new child. */
  readonly returnsOwnType: boolean
  /** `clearItems()` */
  readonly clearer?: string
  /** `removeItem(item)` */
  readonly remover?: string
  /** The methods are the collection's own, as in `team.members.add(item)`. */
  readonly isOnCollection?: boolean
  /** `set(items)`, which takes the place of emptying and adding. */
  readonly replacer?: string
}

/** The adders of an object, by the name of the collection that each adds to. */
export function addersOf(
  target: ObjectShape,
  fields: readonly { readonly name: string; readonly shape: Lazy<Shape> }[],
  model: Model,
): Map<string, Adder> {
  const adders = new Map<string, Adder>()
  const names = fields.map(({ name }) => name)
  for (const accessor of accessorsOf(target, model).filter(({ kind }) => kind === 'add')) {
    const name = collectionOf(accessor.field, names)
    const held = fields.find((each) => each.name === name)?.shape()
    const isList = !held || (present(held).kind !== 'tuple' && asList(present(held)) !== undefined)
    if (accessor.signature.parameters.length === 0 || adders.has(name) || !isList) continue
    const adder = adderOf(accessor, name, held, target, model)
    if (adder) adders.set(name, adder)
  }
  return adders
}

/** `children` or `childList`, for `child`. */
function collectionOf(item: string, names: readonly string[]): string {
  const declared = names.find((name) => name !== item && pluralize.singular(name.replace(/List$/, '')) === item)
  return declared ?? (names.includes(item) ? item : pluralize.plural(item))
}

/** Gives nothing for a method that takes the whole collection, as `addItems(items)` does. */
function adderOf(
  { method, field, signature }: MethodAccessor,
  collection: string,
  held: Shape | undefined,
  target: ObjectShape,
  model: Model,
): Adder | undefined {
  const item = signature.parameters[0]!.shape
  if (field === collection && item.kind === 'list') return undefined
  const ifCallable = (name: string, args: readonly Shape[]): string | undefined => {
    const property = propertyOf(target, name)
    const [first] = property ? signaturesOf(property.shape()) : []
    const required = first?.parameters.filter(({ arity }) => arity === 'required')
    if (required?.length !== args.length) return undefined
    return !args[0] || model.types.isAssignable(args[0], required[0]!.shape) ? name : undefined
  }
  return {
    method: method.name,
    item,
    returnsOwnType: isSameDeclaration(signature.result(), target),
    clearer: ifCallable(`clear${capitalize(collection)}`, []),
    remover: ifCallable(`remove${capitalize(field)}`, [held?.kind === 'list' ? held.element() : item]),
  }
}
