import { filterTogether, isDefined, mapTogether, uniqueBy } from '../../support/collections.js'
import { isSameDeclaration } from '../../types/generics.js'
import type { Lazy, ObjectShape, Property, Shape, Signature } from '../../types/shape.js'
import { known, propertyOf, signaturesOf } from '../../types/shapes.js'
import { isSubclass } from '../compare.js'
import type { Site } from '../site.js'
import { type Adder, withCollections } from './collection-slots.js'
import { accessorsOf, type Offer, offersOf } from './offers.js'

/** Something that can be written on a target. */
export interface Slot {
  readonly name: string
  readonly shape: Lazy<Shape>
  /** A `spare` one is written if a source is at hand, and is not missed otherwise. */
  readonly need: 'required' | 'optional' | 'spare'
  /** `fill` is a collection that can only be changed in place or through its adder. */
  readonly via: 'field' | 'method' | 'argument' | 'fill'
  readonly method?: string
  /** Writing it runs the class's own code. */
  readonly isSetter?: boolean
  /** The method returns what it was called on, or a builder's next state. */
  readonly isFluent?: boolean
  readonly isOnBuilder?: boolean
  readonly adder?: Adder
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

/** The name that a private field or its parameter stands for: `name`, for `_name` and `#name`. */
export function bareName(name: string): string {
  return name.replace(/^[_#]+(?=.)/, '')
}

/** What can be written on an object that exists. For one name, a field goes before `setX(v)`, and that before `x(v)`. */
export function writableSlots(target: ObjectShape, site: Site): Promise<Slot[]> {
  return site.planner.memo(`slots ${target.id}`, async () => {
    const kinds = await Promise.all([propertySlots(target), setterSlots(target, site), fluentSlots(target, site)])
    const direct = uniqueBy(kinds.flat(), ({ name }) => name)
    const getters = await offersOf(target, site)
    return (await withCollections(direct, target, site)).map((slot) => {
      const getter = getters.get(slot.name)
      return getter && !getter.isMethod ? { ...slot, getter } : slot
    })
  })
}

async function propertySlots(target: ObjectShape): Promise<Slot[]> {
  const writable = await filterTogether((await target.members()).properties, async (property) => {
    const { role, hasInitializer } = property
    if (role !== 'field') return role === 'setter' || role === 'accessor'
    const isArrowMethod = hasInitializer && (await signaturesOf(await property.shape())).length > 0
    return !isArrowMethod && !(await property.isReadonly())
  })
  return writable.map((property): Slot => {
    const isDeletable = property.optional && !target.classSide
    const slot = { ...fieldSlot(property), isDeletable, isSetter: property.role !== 'field' }
    // What a class inherits from `Error` or `EventEmitter` is set already.
    return target.classSide && property.isFromPlatform ? { ...slot, need: 'spare' } : slot
  })
}

async function setterSlots(target: ObjectShape, site: Site): Promise<Slot[]> {
  const setters = (await accessorsOf(target, site)).filter(
    ({ kind, signature }) => kind === 'set' && signature.parameters.length > 0,
  )
  return mapTogether(setters, async ({ field, method, signature }): Promise<Slot> => {
    const { shape, arity } = signature.parameters[0]!
    const isInherited = (await propertyOf(target, method))?.isFromPlatform
    const need = isInherited ? 'spare' : arity === 'required' ? 'required' : 'optional'
    const isFluent = await returnsOwner(signature, target)
    return { name: field, shape: known(shape), need, via: 'method', method, isFluent, isSetter: true }
  })
}

/** Any method may look like one, such as `plus(other)`, so none is missed when it has no source. */
export async function fluentSlots(target: ObjectShape, site: Site, isCandidate = isMethodLike): Promise<Slot[]> {
  const accessors = new Set((await accessorsOf(target, site)).map(({ method }) => method))
  const methods = (await target.members()).properties.filter(
    (property) => isCandidate(property) && !property.optional && !accessors.has(property.name),
  )
  const slots = await mapTogether(methods, async ({ name, shape }): Promise<Slot | undefined> => {
    const signatures = (await signaturesOf(await shape())).filter(takesOneValue)
    const [fluent] = await filterTogether(signatures, (signature) => returnsOwner(signature, target))
    if (!fluent || site.planner.conventions.accessor(name, 1, target) === false) return undefined
    const taken = known(fluent.parameters[0]!.shape)
    return { name, shape: taken, need: 'spare', via: 'method', method: name, isFluent: true }
  })
  return slots.filter(isDefined)
}

function isMethodLike({ role, hasInitializer }: Property): boolean {
  return role === 'method' || hasInitializer
}

function takesOneValue({ parameters: [first, second] }: Signature): boolean {
  return first !== undefined && first.arity !== 'rest' && second?.arity !== 'required'
}

async function returnsOwner(signature: Signature, owner: Shape): Promise<boolean> {
  const result = await signature.result()
  return result.id === owner.id || isSameDeclaration(result, owner) || isSubclass(owner, result)
}
