import { mapTogether } from '../../support/collections.js'
import type { Lazy, Property, Shape, Signature } from '../../types/shape.js'
import { known, lazy, membersOf, NUMBER, orUndefined, signaturesOf } from '../../types/shapes.js'
import { choice, constant, helper, method, NOTHING, read } from '../../emit/build.js'
import type { Accessor } from '../conventions.js'
import type { Expr } from '../../emit/code.js'
import type { Site } from '../site.js'
import { commonView } from '../unions/views.js'

/** Something that can be read from a source by name. */
export interface Offer {
  readonly name: string
  readonly shape: Lazy<Shape>
  /** `isOptional` guards the object, and is given only to a plain offer. */
  read(object: Expr, isOptional?: boolean): Expr
  /** One property access or call, which can be part of an optional chain. */
  readonly isPlain: boolean
  /** Behaviour, not data: nobody expects it to be mapped. */
  readonly isMethod?: boolean
  /** Whether the key exists shows only at run time. */
  readonly isLookedUp?: boolean
}

export interface MethodAccessor extends Accessor {
  readonly method: string
  readonly signature: Signature
}

export function squeeze(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase()
}

/** The methods of an object that read, write, test or add to a field. */
export function accessorsOf(shape: Shape, site: Site): Promise<MethodAccessor[]> {
  const { conventions } = site.planner
  return site.planner.memo(`accessors ${shape.id}`, async () => {
    const properties = shape.kind === 'object' ? (await shape.members()).properties : []
    const mayBeAccessor = ({ name, role, optional }: Property): boolean =>
      !optional && (/^(?:get|is|has|set|add)[A-Z]/.test(name) || (role === 'method' && conventions.hasAccessors))
    const found = await mapTogether(properties.filter(mayBeAccessor), async ({ name, shape: type }) =>
      (await signaturesOf(await type())).flatMap((signature) => {
        const required = signature.parameters.filter(({ arity }) => arity === 'required').length
        const count = /^(?:get|is|has)[A-Z]/.test(name)
          ? required
          : Math.max(required, Math.min(signature.parameters.length, 1))
        const accessor = conventions.accessor(name, count, shape)
        return accessor ? [{ ...accessor, method: name, signature }] : []
      }),
    )
    return found.flat()
  })
}

export function offersOf(shape: Shape, site: Site): Promise<ReadonlyMap<string, Offer>> {
  return site.planner.memo(`offers ${shape.id}`, async () => {
    const viewed = shape.kind === 'union' ? commonView(shape) : shape
    const offers = viewed.kind === 'object' ? await objectOffers(viewed, site) : await builtInOffers(viewed)
    return new Map(offers.map((offer) => [offer.name, offer]))
  })
}

/** Whether a union that is read through its common fields has this name in a member. */
export async function isInSomeMember(shape: Shape, name: string, site: Site): Promise<boolean> {
  const union = shape.viewOf ?? shape
  if (union.kind !== 'union' || (await offersOf(shape, site)).has(name)) return false
  return (await mapTogether(union.members, (member) => offersOf(member, site))).some((offers) => offers.has(name))
}

export function plainOffer(name: string, shape: Lazy<Shape>, key: string | number = name): Offer {
  return { name, shape, isPlain: true, read: (object, isOptional) => read(object, key, isOptional) }
}

async function builtInOffers(shape: Shape): Promise<Offer[]> {
  const members = membersOf(shape)
  const hasLength = (each: Shape): boolean =>
    each.kind === 'tuple' ||
    (each.kind === 'list' && ['array', 'typed'].includes(each.container)) ||
    ('primitive' in each && each.primitive === 'string')
  const hasSize = (each: Shape): boolean => each.kind === 'map' || (each.kind === 'list' && each.container === 'set')
  const elements = shape.kind === 'tuple' ? await shape.elements() : []
  const fixed = elements.filter((_, index) => !elements.slice(0, index + 1).some(({ arity }) => arity === 'rest'))
  return [
    ...(members.every(hasLength) ? [plainOffer('length', known(NUMBER))] : []),
    ...(members.every(hasSize) ? [plainOffer('size', known(NUMBER))] : []),
    ...fixed.map((element, index) => plainOffer(String(index), known(element.shape), index)),
  ]
}

async function objectOffers(shape: Shape & { kind: 'object' }, site: Site): Promise<Offer[]> {
  if (['URLSearchParams', 'FormData', 'Headers'].includes(shape.platform ?? '')) return []
  const [{ properties }, accessors] = await Promise.all([shape.members(), accessorsOf(shape, site)])
  const offers = new Map<string, Offer>()
  for (const property of properties) if (property.role !== 'setter') offers.set(property.name, propertyOffer(property))
  for (const { kind, field, method: name, signature } of accessors) {
    if (kind !== 'get' && kind !== 'has') continue
    const getter: Offer = {
      name: field,
      shape: signature.result,
      isPlain: true,
      read: (object, isOptional) => ({ kind: 'call', callee: read(object, name, isOptional), args: [] }),
    }
    if (kind === 'get' && (offers.get(field)?.isMethod ?? true)) offers.set(field, getter)
    // A target field `isActive` takes what `isActive()` gives.
    if (/^(?:is|has)[A-Z]/.test(name) && offers.get(name)?.isMethod)
      offers.set(name, { ...getter, name, isMethod: true })
  }
  for (const { kind, field, method: name } of accessors) {
    const guarded = kind === 'has' ? offers.get(field) : undefined
    if (!guarded) continue
    const readIfThere = (object: Expr): Expr => choice(method(object, name), guarded.read(object), NOTHING)
    // A required field is expected to be there, as an ORM's `id` is beside `hasId()`, so its absence is left to run time.
    const isLookedUp =
      properties.some((each) => each.name === field && each.role === 'field' && !each.optional) || undefined
    offers.set(field, {
      name: field,
      isPlain: false,
      isLookedUp,
      shape: lazy(async () => orUndefined(await guarded.shape())),
      read: readIfThere,
    })
  }
  return [...offers.values()]
}

function propertyOffer({ name, shape, optional, role }: Property): Offer {
  const declared = optional ? lazy(async () => orUndefined(await shape())) : shape
  // Every object inherits `constructor` and the like, so a missing one would not read as absent.
  if (optional && role === 'field' && name in Object.prototype) {
    return { name, shape: declared, isPlain: false, read: (object) => helper('own', object, constant(name)) }
  }
  const isComputed = role === 'getter' || role === 'accessor'
  const access = (object: Expr, isOptional?: boolean): Expr => ({
    kind: 'read',
    object,
    key: name,
    isOptional,
    isComputed,
  })
  return { name, shape: declared, isPlain: true, isMethod: role === 'method', read: access }
}
