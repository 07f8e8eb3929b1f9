import { ambiguousBuilder, ambiguousConstructor } from '../../diagnostics/field-problems.js'
import { cannotConstruct, unreachableClass, unreachablePackageClass } from '../../diagnostics/field-problems.js'
import { filterTogether, mapTogether } from '../../support/collections.js'
import { isInPackage } from '../../support/files.js'
import type { ClassSide, Constructor, ObjectShape, Shape } from '../../types/shape.js'
import { membersOf, present, signaturesOf } from '../../types/shapes.js'
import { method } from '../../emit/build.js'
import { isSubclass } from '../compare.js'
import { bestUses, type Match, sole } from '../converters.js'
import type { Expr } from '../../emit/code.js'
import { preservesCycles } from '../scope.js'
import { type Pair, refuse } from '../site.js'
import { type Builder, builderSlots, buildersOf } from './builders.js'
import { type Argument, argumentsOf, chooseConstructor, describeConstructor, namesFilledBy } from './constructors.js'
import { literalSlots, type Slot, writableSlots } from './slots.js'

export type Maker =
  | { readonly kind: 'literal' }
  /** Without a `factory` from `uses`, it is the config's `create`. */
  | { readonly kind: 'factory'; readonly factory?: Match }
  | { readonly kind: 'constructor'; readonly type: Expr; readonly args: readonly Argument[] }
  | { readonly kind: 'builder'; readonly start: Expr; readonly finish: string; readonly shape: Shape }

/** How a target is made. Its arguments and its builder's slots go in before it exists, and the others after. */
export interface Blueprint {
  readonly maker: Maker
  readonly slots: readonly Slot[]
}

/** Gives nothing if it reports why the target cannot be made. */
export async function blueprintOf(pair: Pair, target: ObjectShape): Promise<Blueprint | undefined> {
  const side = await target.classSide?.()
  return (await byFactory(pair, target, side)) ?? (side ? ofClass(pair, target, side) : ofLiteral(pair, target))
}

function cannot(pair: Pair, reason: string): Promise<undefined> {
  return refuse(pair, (subject) => cannotConstruct(subject, reason))
}

async function byFactory(pair: Pair, target: ObjectShape, side?: ClassSide): Promise<Blueprint | undefined> {
  const usesCreate = await createApplies(pair)
  const listed = usesCreate ? [] : await bestUses('factory', undefined, target, { ...pair.site, mutesUses: false })
  const factory = await sole(listed, pair)
  if (!usesCreate && !factory) return undefined

  // What a factory returns is whole already, but for a class's fields that no constructor takes.
  const constructors = side?.constructors ?? []
  const taken = await mapTogether(constructors, async (each) => namesFilledBy(await argumentsOf(each, pair, target)))
  const isGiven = ({ name }: Slot): boolean => taken.length === 0 || taken.some((names) => names.has(name))
  const slots = (await writableSlots(target, pair.site)).map((slot): Slot =>
    isGiven(slot) ? { ...slot, need: 'spare' } : slot,
  )
  return { maker: { kind: 'factory', factory }, slots }
}

/** An inherited `create` may make the base class of this target. */
async function createApplies({ target, site }: Pair): Promise<boolean> {
  const create = site.objectRules?.create
  if (!create) return false
  const [signature] = await signaturesOf(await create.shape())
  return !signature || !(await isSubclass(target, await signature.result()))
}

async function ofLiteral(pair: Pair, target: ObjectShape): Promise<Blueprint | undefined> {
  const ruled = new Set(pair.site.objectRules?.placed.map(({ key }) => key))
  const { properties } = await target.members()
  const lacking = properties.find(({ role, optional, name }) => role === 'method' && !optional && !ruled.has(name))
  if (lacking) return cannot(pair, `is no class, and has the method ${lacking.name}`)
  return { maker: { kind: 'literal' }, slots: await literalSlots(target) }
}

async function ofClass(pair: Pair, target: ObjectShape, side: ClassSide): Promise<Blueprint | undefined> {
  const { settings, level } = pair.site
  const builders = await buildersOf(pair, target, side)
  const starts = builders.map(({ create }) => create)
  if (builders.length > 1) return refuse(pair, (subject) => ambiguousBuilder(subject, starts))
  if (builders[0]) return byBuilder(pair, target, builders[0])
  if (typeof settings.builder === 'object' && level !== 'field')
    return cannot(pair, 'has no builder with the methods that builder names')
  if (side.isAbstract) return cannot(pair, 'is abstract')
  if (side.constructors.length === 0) return cannot(pair, 'has no public constructor')
  return byConstructor(pair, target, side)
}

async function byBuilder(pair: Pair, target: ObjectShape, builder: Builder): Promise<Blueprint | undefined> {
  const type = await classValue(pair, target)
  if (!type) return undefined
  const taken = await builderSlots(pair, builder.shape, target)
  const rest = await remainingSlots(pair, target, new Set(taken.map(({ name }) => name)))
  return {
    maker: { kind: 'builder', start: method(type, builder.create), finish: builder.build, shape: builder.shape },
    slots: [...taken, ...rest],
  }
}

async function byConstructor(pair: Pair, target: ObjectShape, side: ClassSide): Promise<Blueprint | undefined> {
  const type = await classValue(pair, target)
  if (!type) return undefined
  const chosen = chooseConstructor(side.constructors)
  if (!chosen)
    return refuse(pair, (subject) => ambiguousConstructor(subject, side.constructors.map(describeConstructor)))
  const args = await argumentsOf(chosen, pair, target)
  const late = preservesCycles(pair.site) ? await filterTogether(args, (each) => mayComeLater(each, chosen)) : []
  const slotsOf = (each: Argument): readonly Slot[] =>
    late.includes(each) ? each.slots.map((slot) => ({ ...slot, via: 'field' })) : each.slots
  const taken = new Map(args.flatMap(slotsOf).map((slot) => [slot.name, slot]))
  return {
    maker: {
      kind: 'constructor',
      type,
      args: args.map((each) => (late.includes(each) ? { ...each, slots: [] } : each)),
    },
    slots: [...taken.values(), ...(await remainingSlots(pair, target, namesFilledBy(args)))],
  }
}

/** An object that is only stored can be written once the instance exists, which lets a cycle lead back to it. */
async function mayComeLater({ kind, parameter, slots: [slot] }: Argument, { stored }: Constructor): Promise<boolean> {
  if (kind !== 'value' || slot?.name !== parameter || !stored.includes(parameter)) return false
  return !membersOf(present(await slot.shape())).every((each) => 'primitive' in each)
}

async function classValue(pair: Pair, target: ObjectShape): Promise<Expr | undefined> {
  const reach = await pair.site.planner.reach(target)
  if (reach) return { kind: 'named', reach }
  const describe = isInPackage(target.named?.file ?? '') ? unreachablePackageClass : unreachableClass
  return refuse(pair, (subject) => describe(subject, target.named?.name ?? subject.targetType))
}

async function remainingSlots({ site }: Pair, target: ObjectShape, taken: ReadonlySet<string>): Promise<Slot[]> {
  return (await writableSlots(target, site)).filter(({ name }) => !taken.has(name))
}
