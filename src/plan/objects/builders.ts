import { isDefined, mapTogether } from '../../support/collections.js'
import { type Bindings, infer, isSameDeclaration, substitute } from '../../types/generics.js'
import type { ClassSide, ObjectShape, Shape } from '../../types/shape.js'
import { present, propertyOf, signaturesOf } from '../../types/shapes.js'
import { namedTypeOf } from '../conventions.js'
import type { Pair } from '../site.js'
import { offersOf } from './offers.js'
import { type Slot, writableSlots } from './slots.js'

interface Builder {
  readonly create: string
  readonly build: string
  readonly shape: ObjectShape
}

export async function buildersOf({ site }: Pair, target: ObjectShape, side: ClassSide): Promise<Builder[]> {
  const chosen = site.settings.builder ?? site.planner.conventions.ask('builder', namedTypeOf(target))
  if (chosen === false) return []
  const names = typeof chosen === 'object' ? chosen : {}
  const resultOf = async (shape: Shape): Promise<Shape | undefined> =>
    (await signaturesOf(shape))
      .find(({ parameters }) => parameters.every(({ arity }) => arity !== 'required'))
      ?.result()
  const starts = side.statics.filter(({ name, role }) =>
    names.create === undefined ? role === 'method' : name === names.create,
  )
  const found = await mapTogether(starts, async (start): Promise<Builder | undefined> => {
    const shape = await resultOf(await start.shape())
    if (shape?.kind !== 'object' || isSameDeclaration(shape, target) || shape.platform) return undefined
    const methods = (await shape.members()).properties.filter(({ role }) => role !== 'getter')
    const results = await mapTogether(methods, async (each) => resultOf(await each.shape()))
    const finishes = methods.filter(
      (_, index) => results[index] && (isSameDeclaration(results[index], target) || results[index].id === target.id),
    )
    const finish =
      finishes.find(({ name }) => name === (names.build ?? 'build')) ??
      (finishes.length === 1 && !names.build ? finishes[0] : undefined)
    if (!finish) return undefined
    const bindings: Bindings = new Map()
    await infer(results[methods.indexOf(finish)]!, target, bindings)
    return { create: start.name, build: finish.name, shape: (await substitute(shape, bindings)) as ObjectShape }
  })
  return found.filter(isDefined)
}

/** A builder's method is required when the class that it builds always has that field. */
export async function builderSlots({ site }: Pair, builder: ObjectShape, target: ObjectShape): Promise<Slot[]> {
  const fields = await offersOf(target, site)
  return mapTogether(await writableSlots(builder, site), async (slot): Promise<Slot> => {
    const [field, property] = [fields.get(slot.name), await propertyOf(target, slot.name)]
    const isHeld = field !== undefined && !field.isMethod && !property?.hasInitializer
    const isRequired = isHeld && slot.via === 'method' && present(await field.shape()).id === (await field.shape()).id
    return { ...slot, need: isRequired ? 'required' : slot.via === 'fill' ? 'spare' : 'optional', isOnBuilder: true }
  })
}
