import pluralize from 'pluralize'
import { filterTogether } from '../../support/collections.js'
import { isSameDeclaration } from '../../types/generics.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { known, listShape, present, propertyOf, signaturesOf } from '../../types/shapes.js'
import { capitalize } from '../conventions.js'
import type { Site } from '../site.js'
import { accessorsOf, type MethodAccessor, offersOf } from './offers.js'
import type { Slot } from './slots.js'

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
}

export function isFillable(shape: Shape): boolean {
  if (shape.kind !== 'list') return shape.kind === 'map'
  return !shape.isReadonly && (shape.container === 'array' || shape.container === 'set')
}

/** Pairs `addItem` with `items`, and adds the collections that have no setter. */
export async function withCollections(direct: readonly Slot[], target: ObjectShape, site: Site): Promise<Slot[]> {
  const slots = new Map(direct.map((slot) => [slot.name, slot]))
  const getters = new Map([...(await offersOf(target, site))].filter(([, { isMethod }]) => !isMethod))
  const names = [...slots.keys(), ...getters.keys()]
  for (const accessor of (await accessorsOf(target, site)).filter(({ kind }) => kind === 'add')) {
    const name = collectionOf(accessor.field, names)
    const held = await (slots.get(name) ?? getters.get(name))?.shape()
    const isOneByOne = accessor.signature.parameters.length > 0 && !slots.get(name)?.adder
    if (!isOneByOne || (held && !(await isIterable(present(held))))) continue
    const adder = await adderOf(accessor, name, held, target, site)
    if (!adder) continue
    const filled: Slot = { name, shape: known(listShape(adder.item)), need: 'spare', via: 'fill' }
    slots.set(name, { ...(slots.get(name) ?? filled), adder })
  }
  const unwritten = [...getters.values()].filter(({ name }) => !slots.has(name))
  const fillable = await filterTogether(unwritten, async ({ shape }) => isFillable(await shape()))
  return [...slots.values(), ...fillable.map(({ name, shape }): Slot => ({ name, shape, need: 'spare', via: 'fill' }))]
}

/** `children` or `childList`, for `child`. */
function collectionOf(item: string, names: readonly string[]): string {
  const declared = names.find((name) => name !== item && pluralize.singular(name.replace(/List$/, '')) === item)
  return declared ?? (names.includes(item) ? item : pluralize.plural(item))
}

async function isIterable(shape: Shape): Promise<boolean> {
  return shape.kind === 'list' || (shape.kind === 'object' && (await shape.members()).iterates !== undefined)
}

/** Gives nothing for a method that takes the whole collection, as `addItems(items)` does. */
async function adderOf(
  { method, field, signature }: MethodAccessor,
  collection: string,
  held: Shape | undefined,
  target: ObjectShape,
  site: Site,
): Promise<Adder | undefined> {
  const item = signature.parameters[0]!.shape
  if (field === collection && item.kind === 'list') return undefined
  const ifCallable = async (name: string, args: readonly Shape[]): Promise<string | undefined> => {
    const property = await propertyOf(target, name)
    const [first] = property ? await signaturesOf(await property.shape()) : []
    const required = first?.parameters.filter(({ arity }) => arity === 'required')
    if (required?.length !== args.length) return undefined
    return !args[0] || (await site.planner.types.isAssignable(args[0], required[0]!.shape)) ? name : undefined
  }
  const element = held?.kind === 'list' ? await held.element() : item
  const clearer = await ifCallable(`clear${capitalize(collection)}`, [])
  const remover = await ifCallable(`remove${capitalize(field)}`, [element])
  const returnsOwnType = isSameDeclaration(await signature.result(), target)
  return { method, item, returnsOwnType, clearer, remover }
}
