import { filterTogether, isDefined, mapTogether, uniqueBy } from '../../support/collections.js'
import { type Bindings, infer, isSameDeclaration, substitute } from '../../types/generics.js'
import type { ClassSide, ObjectShape, Property, Shape } from '../../types/shape.js'
import { mayBeAbsent, propertyOf, signaturesOf } from '../../types/shapes.js'
import { isSubclass } from '../compare.js'
import { decapitalize, namedTypeOf } from '../conventions.js'
import type { Pair, Site } from '../site.js'
import { offersOf } from './offers.js'
import { fluentSlots, type Slot, writableSlots } from './slots.js'

export interface Builder {
  /** The class's static method that gives a builder. */
  readonly create: string
  /** The builder's method that gives the instance. */
  readonly build: string
  readonly shape: ObjectShape
  /** It builds a subclass of the target. */
  readonly isOfHeir: boolean
}

/** More than one is a tie. */
export async function buildersOf({ site }: Pair, target: ObjectShape, side: ClassSide): Promise<Builder[]> {
  const chosen = site.settings.builder ?? site.planner.conventions.ask('builder', namedTypeOf(target))
  if (chosen === false) return []
  const { create, build } = typeof chosen === 'object' ? chosen : {}
  const starts = side.statics.filter(({ name, role }) => (create === undefined ? role === 'method' : name === create))
  const found = (await mapTogether(starts, (start) => builderFrom(start, build, target, site))).filter(isDefined)
  const exact = found.filter(({ isOfHeir }) => !isOfHeir)
  return exact.length > 0 || !side.isAbstract ? exact : found
}

async function builderFrom(
  start: Property,
  build: string | undefined,
  target: ObjectShape,
  site: Site,
): Promise<Builder | undefined> {
  const builder = await resultWithoutArguments(start)
  if (builder?.kind !== 'object' || builder.platform || (await isInstanceOf(builder, target))) return undefined
  const finishes = await finishesOf(builder, target)
  const named = finishes.find(({ name }) => name === (build ?? 'build'))
  // With nothing to set, a registry that hands out its one instance would pass for a builder.
  const isSole = !named && !build && finishes.length === 1 && (await settersOf(builder, site)).length > 0
  const finish = isSole ? finishes[0] : named
  if (!finish) return undefined
  const bindings: Bindings = new Map()
  await infer(finish.result, target, bindings)
  const shape = (await substitute(builder, bindings)) as ObjectShape
  return { create: start.name, build: finish.name, shape, isOfHeir: await isSubclass(finish.result, target) }
}

async function finishesOf(builder: ObjectShape, target: ObjectShape): Promise<{ name: string; result: Shape }[]> {
  const methods = (await builder.members()).properties.filter(({ role }) => role !== 'getter')
  const finishes = await mapTogether(methods, async (method) => {
    const result = await resultWithoutArguments(method)
    return result && (await isInstanceOf(result, target)) ? { name: method.name, result } : undefined
  })
  return finishes.filter(isDefined)
}

async function resultWithoutArguments(method: Property): Promise<Shape | undefined> {
  const signatures = await signaturesOf(await method.shape())
  return signatures.find(({ parameters }) => parameters.every(({ arity }) => arity !== 'required'))?.result()
}

async function isInstanceOf(shape: Shape, target: ObjectShape): Promise<boolean> {
  return shape.id === target.id || isSameDeclaration(shape, target) || isSubclass(shape, target)
}

/** A builder's method is required when the class that it builds always has that field. */
export async function builderSlots({ site }: Pair, builder: ObjectShape, target: ObjectShape): Promise<Slot[]> {
  const fields = await offersOf(target, site)
  return mapTogether(await settersOf(builder, site), async (slot): Promise<Slot> => {
    const field = fields.get(slot.name)
    if (!field || field.isMethod)
      return { ...slot, need: slot.need === 'spare' ? 'spare' : 'optional', isOnBuilder: true }
    const mayLack = (await propertyOf(target, slot.name))?.hasInitializer || mayBeAbsent(await field.shape())
    const isRequired = !mayLack && (slot.via === 'method' || slot.need === 'required')
    return { ...slot, need: isRequired ? 'required' : 'optional', isOnBuilder: true }
  })
}

/** A builder's methods may be declared as fields that hold functions, and `withName(value)` sets `name`. */
async function settersOf(builder: ObjectShape, site: Site): Promise<Slot[]> {
  const written = await filterTogether(
    await writableSlots(builder, site),
    async ({ via, shape }) => via !== 'field' || (await signaturesOf(await shape())).length === 0,
  )
  const all = [...written, ...(await fluentSlots(builder, site, ({ role }) => role === 'field'))]
  const named = all.map((slot) => {
    const rest = slot.method === slot.name ? /^with([A-Z].*)/.exec(slot.name)?.[1] : undefined
    return rest === undefined ? slot : { ...slot, name: decapitalize(rest) }
  })
  const fillsLast = named.toSorted((a, b) => +(a.via === 'fill') - +(b.via === 'fill'))
  return uniqueBy(fillsLast, ({ name }) => name)
}
