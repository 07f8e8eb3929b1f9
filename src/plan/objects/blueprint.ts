import {
  ambiguousBuilder,
  ambiguousConstructor,
  cannotConstruct,
  unreachableClass,
} from '../../diagnostics/field-problems.js'
import { isDefined, mapTogether } from '../../support/collections.js'
import type { ClassSide, Constructor, ObjectShape, Parameter, Shape, Signature } from '../../types/shape.js'
import { known, present, signaturesOf } from '../../types/shapes.js'
import { method } from '../build.js'
import { isSubclass } from '../compare.js'
import { bestUses, type Match, sole } from '../converters.js'
import type { Expr } from '../plan.js'
import { type Pair, refuse } from '../site.js'
import { builderSlots, buildersOf } from './builders.js'
import { offersOf, squeeze } from './offers.js'
import { literalSlots, type Slot, writableSlots } from './slots.js'

export type Maker =
  | { readonly kind: 'literal' }
  | { readonly kind: 'factory'; readonly factory?: Match }
  | { readonly kind: 'constructor'; readonly type: Expr; readonly takesObject: boolean }
  | { readonly kind: 'builder'; readonly start: Expr; readonly finish: string; readonly shape: Shape }

/** How a target is made. Its `argument` slots go in before it exists, and the others are written on it. */
export interface Blueprint {
  readonly maker: Maker
  readonly slots: readonly Slot[]
}

/** Gives nothing if it reports why the target cannot be made. */
export async function blueprintOf(pair: Pair, target: ObjectShape): Promise<Blueprint | undefined> {
  const { site } = pair
  const side = await target.classSide?.()
  const usesCreate = await createApplies(pair)
  const factory = usesCreate
    ? undefined
    : await sole(await bestUses('factory', undefined, target, { ...site, mutesUses: false }), pair)
  if (usesCreate || factory)
    return { maker: { kind: 'factory', factory }, slots: await slotsAfterFactory(pair, target, side) }
  const cannot = async (reason: string): Promise<undefined> =>
    refuse(pair, (subject) => cannotConstruct(subject, reason))
  if (!side) {
    const isRuled = (name: string): boolean => site.objectRules?.placed.some(({ key }) => key === name) ?? false
    const lacking = (await target.members()).properties.find(
      ({ role, optional, name }) => role === 'method' && !optional && !isRuled(name),
    )
    return lacking
      ? cannot(`is no class, and has the method ${lacking.name}`)
      : { maker: { kind: 'literal' }, slots: await literalSlots(target) }
  }

  const builders = await buildersOf(pair, target, side)
  if (builders.length > 1)
    return refuse(pair, (subject) =>
      ambiguousBuilder(
        subject,
        builders.map(({ create }) => create),
      ),
    )
  const [builder] = builders
  const named = site.settings.builder
  if (!builder && typeof named === 'object' && site.level !== 'field')
    return cannot('has no builder with the methods that builder names')
  if (!builder && side.isAbstract) return cannot('is abstract')
  if (!builder && side.constructors.length === 0) return cannot('has no public constructor')
  const reach = await site.planner.reach(target)
  if (!reach) return refuse(pair, (subject) => unreachableClass(subject, target.named?.name ?? subject.targetType))
  const type: Expr = { kind: 'named', reach }
  const writable = await writableSlots(target, site)
  if (builder) {
    const maker: Maker = {
      kind: 'builder',
      start: method(type, builder.create),
      finish: builder.build,
      shape: builder.shape,
    }
    return { maker, slots: withRest(await builderSlots(pair, builder.shape, target), writable) }
  }

  const chosen = chooseConstructor(side.constructors)
  if (!chosen) {
    const overloads = side.constructors.map(
      ({ parameters }) => `constructor(${parameters.map(({ name }) => name).join(', ')})`,
    )
    return refuse(pair, (subject) => ambiguousConstructor(subject, overloads))
  }
  const fields = await optionsObjectOf(pair, target, chosen)
  const taken = fields ? await optionSlots(fields, writable) : await parameterSlots(chosen.parameters, pair)
  return { maker: { kind: 'constructor', type, takesObject: fields !== undefined }, slots: withRest(taken, writable) }
}

/** An inherited `create` may make the base class of this target. */
async function createApplies({ target, site }: Pair): Promise<boolean> {
  const create = site.objectRules?.create
  if (!create) return false
  const [signature] = await signaturesOf(await create.shape())
  return !signature || !(await isSubclass(target, await signature.result()))
}

function withRest(taken: readonly Slot[], writable: readonly Slot[]): Slot[] {
  const names = new Set(taken.map(({ name }) => name))
  return [...taken, ...writable.filter(({ name }) => !names.has(name) && !names.has(name.replace(/^_+/, '')))]
}

/** What a factory returns is whole already, but for a class's fields that no constructor takes. */
async function slotsAfterFactory({ site }: Pair, target: ObjectShape, side: ClassSide | undefined): Promise<Slot[]> {
  const taken = new Set(side?.constructors.flatMap(({ parameters }) => parameters.map(({ name }) => name)))
  const isGiven = (name: string): boolean => !side || side.constructors.length === 0 || taken.has(name)
  return (await writableSlots(target, site)).map((slot) =>
    isGiven(slot.name) && slot.need === 'required' ? { ...slot, need: 'spare' } : slot,
  )
}

function chooseConstructor(constructors: readonly Constructor[]): Constructor | undefined {
  const tagged = constructors.filter(({ isDefault }) => isDefault)
  if (constructors.length === 1 || tagged.length === 1) return tagged[0] ?? constructors[0]
  return tagged.length === 0 ? constructors.find(({ parameters }) => parameters.length === 0) : undefined
}

async function isOffered(name: string, { source, site }: Pair): Promise<boolean> {
  const isRuled = site.objectRules?.placed.some(({ key }) => key === name || key.startsWith(`${name}.`))
  const offers = [...(await offersOf(source, site)).keys()]
  return (
    isRuled ||
    offers.some(
      (offered) => offered === name || (site.settings.naming === 'loose' && squeeze(offered) === squeeze(name)),
    )
  )
}

async function parameterSlots(parameters: readonly Parameter[], pair: Pair): Promise<Slot[]> {
  return mapTogether(
    parameters.filter(({ arity }) => arity !== 'rest'),
    async ({ name, shape, arity }): Promise<Slot> => ({
      name: (await isOffered(name, pair)) ? name : name.replace(/^_+(?=.)/, ''),
      shape: known(shape),
      need: arity === 'required' ? 'required' : 'optional',
      via: 'argument',
    }),
  )
}

/** The one object that a constructor takes its fields in, unless that object is itself a field. */
async function optionsObjectOf(
  pair: Pair,
  target: ObjectShape,
  { parameters: [first, second] }: Signature,
): Promise<ObjectShape | undefined> {
  const shape = first && present(first.shape)
  if (shape?.kind !== 'object' || second?.arity === 'required' || first!.arity === 'rest') return undefined
  const isData =
    !shape.platform && (!shape.classSide || shape.id === target.id) && (await shape.members()).properties.length > 0
  const name = first!.name.replace(/^_+/, '')
  const isField = (await offersOf(target, pair.site)).has(name) && !(await readsThrough(shape, target, pair))
  return isData && !isField && !(await isOffered(name, pair)) ? shape : undefined
}

/** A class that keeps its `props` and has a getter for one of them. */
async function readsThrough(options: ObjectShape, target: ObjectShape, { site }: Pair): Promise<boolean> {
  const { properties } = await target.members()
  const getters = properties.filter(({ role }) => role === 'getter' || role === 'accessor')
  const offers = await offersOf(options, site)
  return getters.some(({ name }) => offers.has(name))
}

/** `Partial<User>` makes each field optional, but the class still needs those that it declares as required. */
async function optionSlots(options: ObjectShape, writable: readonly Slot[]): Promise<Slot[]> {
  const slots = await mapTogether(await literalSlots(options), async (slot): Promise<Slot | undefined> => {
    const own = writable.find(({ name }) => name === slot.name)
    if (slot.need !== 'required' && (await signaturesOf(present(await slot.shape()))).length > 0) return undefined
    return own?.need === 'required' &&
      own.via === 'field' &&
      slot.need !== 'required' &&
      present(await slot.shape()).id === present(await own.shape()).id
      ? { ...slot, shape: own.shape, need: 'required', via: 'argument' }
      : { ...slot, via: 'argument' }
  })
  return slots.filter(isDefined)
}
