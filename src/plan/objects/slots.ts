import pluralize from 'pluralize'
import { mapTogether } from '../../support/collections.js'
import type { Lazy, ObjectShape, Property, Shape } from '../../types/shape.js'
import { known, lazy, listShape, present, signaturesOf } from '../../types/shapes.js'
import { isSameDeclaration } from '../../types/generics.js'
import { isSubclass } from '../compare.js'
import type { Site } from '../site.js'
import { accessorsOf, type MethodAccessor, type Offer, offersOf } from './offers.js'

/** Something that can be written on a target. */
export interface Slot {
  readonly name: string
  readonly shape: Lazy<Shape>
  /** A `spare` one is written if a source is at hand, and is not missed otherwise. */
  readonly need: 'required' | 'optional' | 'spare'
  /** `fill` is a collection that can only be changed in place or through its adder. */
  readonly via: 'field' | 'method' | 'argument' | 'fill'
  readonly method?: string
  /** The method returns what it was called on, or a builder's next state. */
  readonly isFluent?: boolean
  readonly isOnBuilder?: boolean
  readonly adder?: { readonly method: string; readonly item: Shape }
  /** Reads the current value. */
  readonly getter?: Offer
  /** `undefined` may be written by deleting the key. */
  readonly isDeletable?: boolean
  /** It holds a value before anything is written. */
  readonly isInitialized?: boolean
}

export function fieldSlot({ name, shape, writeShape, optional, hasInitializer }: Property): Slot {
  const need = optional || hasInitializer ? 'optional' : 'required'
  return { name, shape: writeShape ?? shape, need, via: 'field', isInitialized: hasInitializer }
}

/** The fields of an object literal of this type. */
export async function literalSlots(target: ObjectShape): Promise<Slot[]> {
  return (await target.members()).properties.map(fieldSlot)
}

/** What can be written on an object that exists. */
export function writableSlots(target: ObjectShape, site: Site): Promise<Slot[]> {
  return site.planner.memo(`slots ${target.id}`, async () => {
    const [{ properties }, accessors, getters] = await Promise.all([
      target.members(),
      accessorsOf(target, site),
      offersOf(target, site),
    ])
    const slots = new Map<string, Slot>()
    const isReadonly = await mapTogether(properties, async (each) => each.role === 'field' && each.isReadonly())
    for (const [index, property] of properties.entries()) {
      if (property.role === 'method' || property.role === 'getter' || isReadonly[index]) continue
      const isBehaviour =
        target.classSide && property.hasInitializer && (await signaturesOf(await property.shape())).length > 0
      if (!isBehaviour)
        slots.set(property.name, { ...fieldSlot(property), isDeletable: property.optional && !target.classSide })
    }
    for (const { kind, field, method, signature } of accessors) {
      const [parameter] = signature.parameters
      if (kind !== 'set' || !parameter || slots.has(field)) continue
      const need = parameter.arity === 'required' ? 'required' : 'optional'
      const isFluent = await returnsOwner(await signature.result(), target)
      slots.set(field, { name: field, shape: known(parameter.shape), need, via: 'method', method, isFluent })
    }
    for (const slot of await fluentSlots(target, accessors, site)) if (!slots.has(slot.name)) slots.set(slot.name, slot)
    await addCollections(
      slots,
      getters,
      accessors.filter(({ kind }) => kind === 'add'),
    )
    return [...slots.values()].map((slot) => ({
      ...slot,
      getter: getters.get(slot.name)?.isMethod ? undefined : getters.get(slot.name),
    }))
  })
}

async function returnsOwner(result: Shape, owner: Shape): Promise<boolean> {
  return result.id === owner.id || isSameDeclaration(result, owner) || isSubclass(owner, result)
}

async function fluentSlots(target: ObjectShape, accessors: readonly MethodAccessor[], site: Site): Promise<Slot[]> {
  const { properties } = await target.members()
  const methods = properties.filter(
    ({ role, name }) => role === 'method' && !accessors.some(({ method }) => method === name),
  )
  const slots = await mapTogether(methods, async ({ name, shape }): Promise<Slot[]> => {
    for (const {
      parameters: [first, second],
      result,
    } of await signaturesOf(await shape())) {
      const takesOne = first && first.arity !== 'rest' && second?.arity !== 'required'
      if (!takesOne || !(await returnsOwner(await result(), target))) continue
      if (site.planner.conventions.accessor(name, 1, target) === false) return []
      return [{ name, shape: known(first.shape), need: 'spare', via: 'method', method: name, isFluent: true }]
    }
    return []
  })
  return slots.flat()
}

export function isFillable(shape: Shape): boolean {
  return (
    shape.kind === 'map' || (shape.kind === 'list' && !shape.isReadonly && ['array', 'set'].includes(shape.container))
  )
}

/** Pairs `addItem` with `items`, and adds the collections that have no setter. */
async function addCollections(
  slots: Map<string, Slot>,
  getters: ReadonlyMap<string, Offer>,
  adders: readonly MethodAccessor[],
): Promise<void> {
  const names = new Set([
    ...slots.keys(),
    ...[...getters.values()].filter(({ isMethod }) => !isMethod).map(({ name }) => name),
  ])
  for (const { field, method, signature } of adders) {
    const isItsPlural = (name: string): boolean =>
      name !== field && pluralize.singular(name.replace(/List$/, '')) === field
    const name =
      [...names].find(isItsPlural) ?? (names.has(field) || pluralize.isPlural(field) ? field : pluralize.plural(field))
    const adder = { method, item: signature.parameters[0]!.shape }
    const slot = slots.get(name)
    const held = slot?.shape ?? getters.get(name)?.shape
    const kind = held && present(await held()).kind
    if (kind === 'primitive' || kind === 'map') continue
    slots.set(
      name,
      slot
        ? { ...slot, adder }
        : { name, shape: lazy(async () => listShape(adder.item)), need: 'spare', via: 'fill', adder },
    )
  }
  const unwritten = [...getters.values()].filter(({ name, isMethod }) => !isMethod && !slots.has(name))
  const shapes = await mapTogether(unwritten, ({ shape }) => shape())
  for (const [index, { name, shape }] of unwritten.entries()) {
    if (isFillable(shapes[index]!)) slots.set(name, { name, shape, need: 'spare', via: 'fill' })
  }
}
