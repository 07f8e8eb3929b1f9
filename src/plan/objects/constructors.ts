import { filterTogether, mapTogether } from '../../support/collections.js'
import type { Constructor, ObjectShape, Parameter, Property, Shape } from '../../types/shape.js'
import { known, listShape, present, propertyOf, signaturesOf } from '../../types/shapes.js'
import { someInTurn } from '../compare.js'
import type { Pair } from '../site.js'
import { offersOf, squeeze } from './offers.js'
import { bareName, fieldSlot, type Slot } from './slots.js'

/** What one parameter of a constructor gets: one field, a list that is spread, or an object of fields. */
export interface Argument {
  readonly kind: 'value' | 'rest' | 'fields'
  readonly parameter: string
  readonly slots: readonly Slot[]
}

export function chooseConstructor(constructors: readonly Constructor[]): Constructor | undefined {
  if (constructors.length === 1) return constructors[0]
  const tagged = constructors.filter(({ isDefault }) => isDefault)
  if (tagged.length > 0) return tagged.length === 1 ? tagged[0] : undefined
  return constructors.find(({ parameters }) => parameters.length === 0)
}

export function describeConstructor({ parameters }: Constructor): string {
  return `constructor(${parameters.map(({ name }) => name).join(', ')})`
}

export function argumentsOf({ parameters }: Constructor, pair: Pair, target: ObjectShape): Promise<Argument[]> {
  return mapTogether(parameters, async (parameter): Promise<Argument> => {
    const others = parameters.filter((each) => each !== parameter)
    const bag = await bagOfFields(parameter, others, pair, target)
    if (bag) return { kind: 'fields', parameter: parameter.name, slots: await bagSlots(bag, pair, target) }
    const kind = parameter.arity === 'rest' ? 'rest' : 'value'
    return { kind, parameter: parameter.name, slots: [await parameterSlot(parameter, pair)] }
  })
}

/** The members that the constructor has set, and that are not written again. */
export function namesFilledBy(args: readonly Argument[]): Set<string> {
  return new Set(args.flatMap(({ parameter, slots }) => [parameter, ...slots.map(({ name }) => name)]))
}

async function parameterSlot({ name, shape, arity }: Parameter, pair: Pair): Promise<Slot> {
  return {
    name: (await isOffered(name, pair)) ? name : bareName(name),
    shape: known(arity === 'rest' ? listShape(shape) : shape),
    need: arity === 'rest' ? 'spare' : arity,
    via: 'argument',
  }
}

async function isOffered(name: string, { source, site }: Pair): Promise<boolean> {
  if (site.objectRules?.placed.some(({ key }) => key === name || key.startsWith(`${name}.`))) return true
  const spell = site.settings.naming === 'loose' ? squeeze : String
  return [...(await offersOf(source, site)).keys()].some((offered) => spell(offered) === spell(name))
}

/** The parameter's type, if it carries the instance's fields, as `props` does, and is not one field itself. */
async function bagOfFields(
  parameter: Parameter,
  others: readonly Parameter[],
  pair: Pair,
  target: ObjectShape,
): Promise<ObjectShape | undefined> {
  const bag = present(parameter.shape)
  if (parameter.arity === 'rest' || bag.kind !== 'object' || !(await isData(bag, target))) return undefined
  const name = bareName(parameter.name)
  const fields = (await bag.members()).properties.filter(({ role }) => role !== 'method')
  const shown = await offersOf(target, pair.site)
  const isOwnName = (field: string): boolean => [parameter, ...others].some((each) => bareName(each.name) === field)
  const mirrored = fields.filter((field) => shown.has(field.name) && !isOwnName(field.name))

  // `constructor(data: { id; data })`: the source's `data` is the field, not the bag.
  const holdsNamesake = !bag.classSide && mirrored.length > 0 && fields.some((field) => field.name === name)
  if (holdsNamesake && !(await showsAs(name, bag, target))) return bag
  if ((await isOffered(name, pair)) || (await isOffered(parameter.name, pair))) return undefined
  const isSole =
    others.every(({ arity }) => arity !== 'required') && (others.length === 0 || parameter.arity === 'required')
  if (!shown.has(name)) return isSole || mirrored.length > 0 ? bag : undefined

  // The instance shows the object itself, so it takes more to say that it is no field.
  if (bag.classSide) return undefined
  const isReadThrough = async (field: Property): Promise<boolean> =>
    (await propertyOf(target, field.name))?.role !== 'field'
  if (await someInTurn(mirrored, isReadThrough)) return bag
  const supplied = await filterTogether(fields, (field) => isOffered(field.name, pair))
  const isCovered = supplied.length > 0 && fields.every((field) => field.optional || supplied.includes(field))
  return isSole && isCovered ? bag : undefined
}

async function showsAs(name: string, shape: Shape, target: ObjectShape): Promise<boolean> {
  const property = await propertyOf(target, name)
  return property !== undefined && present(await property.shape()).id === shape.id
}

/** Whether an object literal can stand for it. A class's own type counts, as `Object.assign(this, data)` has it. */
async function isData(bag: ObjectShape, target: ObjectShape): Promise<boolean> {
  if (bag.platform) return false
  const { properties, hidden = [] } = await bag.members()
  const hasMethods = hidden.length > 0 || properties.some(({ role }) => role === 'method')
  return properties.length > 0 && (!bag.classSide || !hasMethods || bag.id === target.id)
}

async function bagSlots(bag: ObjectShape, pair: Pair, target: ObjectShape): Promise<Slot[]> {
  const isDerived = await derivesFrom(bag, target)
  const slots = await mapTogether((await bag.members()).properties, async (property): Promise<Slot[]> => {
    const slot: Slot = { ...fieldSlot(property), via: 'argument' }
    const own = await propertyOf(target, property.name)
    if (isDerived && (own?.role === 'method' || own?.role === 'getter')) return []
    const isCallback = (await signaturesOf(present(await property.shape()))).length > 0
    if (property.optional && (isCallback || property.isFromPlatform)) return [{ ...slot, need: 'spare' }]
    // `Partial<User>` makes each field optional, but the class still needs those that it declares as required.
    const isCopied = own?.role === 'field' && (isDerived || own.isAsserted)
    const fits = isCopied && (await pair.site.planner.types.isAssignable(await own.shape(), await property.shape()))
    return [fits && property.optional ? { ...fieldSlot(own), via: 'argument' } : slot]
  })
  return slots.flat()
}

/** `User` itself, `Partial<User>`, `Partial<Omit<User, 'id'>>` and the like. */
async function derivesFrom(shape: Shape, target: ObjectShape, depth = 0): Promise<boolean> {
  if (shape.id === target.id) return true
  if (shape.kind !== 'object' || shape.classSide || depth > 3) return false
  return someInTurn(await shape.typeArguments(), (argument) => derivesFrom(argument, target, depth + 1))
}
