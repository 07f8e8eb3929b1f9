// Chooses how a target is made: by a factory, a builder, a constructor or a literal.
import type { Rule } from '../../config/config.js'
import { isUnder } from '../../config/rule-tree.js'
import { ambiguousBuilder, ambiguousConstructor, cannotConstruct } from '../../diagnostics/field-problems.js'
import { unreachableClass, unreachablePackageClass } from '../../diagnostics/field-problems.js'
import { type Builder, builderMembers, buildersOf } from '../../model/builders.js'
import { isSubclass } from '../../model/compare.js'
import { type Argument, argumentsOf, chooseConstructor, describeConstructor } from '../../model/constructors.js'
import { instantiate, namesTakenBy, type Supply } from '../../model/constructors.js'
import { namedTypeOf } from '../../model/conventions.js'
import { isDocument } from '../../model/libraries/mongoose.js'
import { readableMembers } from '../../model/readable-members.js'
import { fieldMember, type WritableMember, writableMembers } from '../../model/writable-members.js'
import { isInPackage } from '../../support/files.js'
import { mapAll } from '../../support/lazy.js'
import { looseName } from '../../support/names.js'
import { type Constructor, type ObjectShape, type ValueReference, type Property } from '../../types/shape.js'
import { membersOf, present, signaturesOf } from '../../types/shapes.js'
import { UNCHECKED_OBJECT } from '../checks/unchecked.js'
import { referenceTo } from '../converters/calls.js'
import { bestUses, type FittingConverter } from '../converters/converters.js'
import type { Describe } from '../faults.js'
import { type Pair, preservesCycles, withRules } from '../pair.js'
import { treeOf } from '../rules.js'

export type Way =
  | { readonly kind: 'literal' | 'existing' }
  /** Without a factory from `uses`, it is the config's `create`. More than one is a tie. */
  | { readonly kind: 'factory'; readonly factories: readonly FittingConverter[] }
  | {
      readonly kind: 'constructor'
      readonly type: ValueReference
      readonly args: readonly Argument[]
      readonly chosen: Constructor
    }
  | { readonly kind: 'builder'; readonly type: ValueReference; readonly builder: Builder }

/** Its arguments and its builder's members go in before the target exists, and the others after. */
export interface Construction {
  readonly way: Way
  readonly members: readonly WritableMember[]
  readonly rule?: Rule
}

export interface NoConstruction {
  /** The option that is to blame. */
  readonly rule?: Rule
  readonly problem: Describe
}

const cannot = (reason: string): NoConstruction => ({ problem: (subject) => cannotConstruct(subject, reason) })

export function constructionOf(pair: Pair, target: ObjectShape): Construction | NoConstruction {
  return byFactory(pair, target) ?? (target.classSide ? ofClass(pair, target) : ofLiteral(pair, target))
}

function supplyIn(pair: Pair): Supply {
  const spell = pair.rules.settings.naming?.value === 'loose' ? looseName : String
  const offered = [...readableMembers(pair.source, pair.matcher.model).values()]
  return (name) =>
    treeOf(pair).some(({ key }) => isUnder(key, name))
      ? 'declared'
      : offered.find((each) => spell(each.name) === spell(name))?.certainty
}

function byFactory(pair: Pair, target: ObjectShape): Construction | undefined {
  const { model } = pair.matcher
  const create = pair.rules.object?.options.create
  // An inherited `create` may make the base class of this target.
  const made = create && signaturesOf(create.value.shape())[0]?.result()
  const usesCreate = create !== undefined && !(made && isSubclass(target, made))
  const factories = usesCreate ? [] : bestUses('factory', withRules(pair, { skipsUses: false }))
  if (!usesCreate && factories.length === 0) return undefined

  // What a factory returns is whole already, but for a class's fields that no constructor takes.
  const constructors = target.classSide?.().constructors ?? []
  const taken = mapAll(constructors, (each) => namesTakenBy(argumentsOf(each, target, supplyIn(pair), model)))
  const members = writableMembers(target, model).map((member): WritableMember =>
    taken.length === 0 || taken.some((names) => names.has(member.name)) ? { ...member, need: 'spare' } : member,
  )
  return { way: { kind: 'factory', factories }, members }
}

function ofLiteral(pair: Pair, target: ObjectShape): Construction | NoConstruction {
  const { properties } = target.members()
  const isRuled = (name: string): boolean => treeOf(pair).some(({ key }) => key === name)
  const lacking = properties.find(({ role, optional, name }) => role === 'method' && !optional && !isRuled(name))
  return lacking
    ? cannot(`is no class, and has the method ${lacking.name}`)
    : { way: { kind: 'literal' }, members: properties.map(fieldMember) }
}

function ofClass(pair: Pair, target: ObjectShape): Construction | NoConstruction {
  const { model, call } = pair.matcher
  if (isDocument(target)) return cannot('is a Mongoose document, which only its model can make')
  const side = target.classSide!()
  const option = pair.rules.settings.builder
  const find = (names: boolean | object | undefined): Builder[] =>
    names === false ? [] : buildersOf(target, typeof names === 'object' ? names : {}, call, model)
  const usual = (): Builder[] => find(model.conventions.ask('builder', namedTypeOf(target)))
  const named = option && find(option.value)
  const isNamed = typeof option?.value === 'object'
  if (isNamed && named!.length === 0 && pair.position.level !== 'field')
    return { ...cannot('has no builder with the methods that builder names'), rule: option }
  // The names are for the classes that have those methods. Others keep their own builders.
  const builders = named && (named.length > 0 || !isNamed) ? named : usual()
  const isObeyed = option?.value === false ? usual().length > 0 : builders === named
  const starts = builders.map(({ create }) => create)
  if (builders.length > 1) return { problem: (subject) => ambiguousBuilder(subject, starts) }
  if (!builders[0] && side.isAbstract) return cannot('is abstract')
  if (!builders[0] && side.constructors.length === 0) return cannot('has no public constructor')
  const type = referenceTo(target, pair)
  if (!type) {
    const describe = isInPackage(target.named?.file ?? '') ? unreachablePackageClass : unreachableClass
    return { problem: (subject) => describe(subject, target.named?.name ?? subject.targetType) }
  }
  const construction = builders[0] ? byBuilder(pair, target, type, builders[0]) : byConstructor(pair, target, type)
  return isObeyed ? { ...construction, rule: option } : construction
}

function byBuilder(pair: Pair, target: ObjectShape, type: ValueReference, builder: Builder): Construction {
  const taken = builderMembers(builder.shape, target, pair.matcher.model)
  return {
    way: { kind: 'builder', type, builder },
    members: [...taken, ...others(pair, target, new Set(taken.map(({ name }) => name)))],
  }
}

function byConstructor(pair: Pair, target: ObjectShape, type: ValueReference): Construction | NoConstruction {
  const { model, call } = pair.matcher
  const { constructors } = target.classSide!()
  const chosen = chooseConstructor(constructors)
  if (!chosen) return { problem: (subject) => ambiguousConstructor(subject, constructors.map(describeConstructor)) }
  const args = argumentsOf(instantiate(chosen, target, call, model), target, supplyIn(pair), model)
  const late = preservesCycles(pair) ? args.filter((each) => mayComeLater(each, chosen)) : []
  const membersOfArgument = (each: Argument): readonly WritableMember[] =>
    late.includes(each) ? each.members.map((member) => ({ ...member, via: 'field' })) : each.members
  const taken = new Map(args.flatMap(membersOfArgument).map((member) => [member.name, member]))
  return {
    way: {
      kind: 'constructor',
      type,
      chosen,
      args: args.map((each) => (late.includes(each) ? { ...each, members: [] } : each)),
    },
    members: [...taken.values(), ...others(pair, target, namesTakenBy(args))],
  }
}

/** An object that is only stored can be written once the instance exists, which lets a cycle lead back to it. */
function mayComeLater({ kind, parameter, members: [member] }: Argument, { stored }: Constructor): boolean {
  if (kind !== 'value' || member?.name !== parameter || !stored.includes(parameter)) return false
  return !membersOf(present(member.shape())).every((each) => 'primitive' in each)
}

function others({ matcher, source }: Pair, target: ObjectShape, taken: ReadonlySet<string>): WritableMember[] {
  const writable = writableMembers(target, matcher.model)
  if (source !== UNCHECKED_OBJECT) return writable.filter(({ name }) => !taken.has(name))
  // Input from outside fills a class's fields, the `readonly` ones too, and gets to call none of its methods.
  const data = writable.filter(({ via }) => via !== 'method')
  const isFixed = ({ name, role, hasInitializer }: Property): boolean =>
    role === 'field' && !hasInitializer && !data.some((member) => member.name === name)
  const fixed = target.members().properties.filter(isFixed).map(fieldMember)
  return [...data, ...fixed].filter(({ name }) => !taken.has(name))
}
