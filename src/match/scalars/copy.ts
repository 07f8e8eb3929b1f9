import { asList, classify, classOf, hasBehaviour, platformOf, sourceKindOf } from '../../model/classify.js'
import { isAmong, isSameClass, isSameType } from '../../model/compare.js'
import { holds } from '../../model/holding.js'
import type { Model } from '../../model/model.js'
import { readableFields } from '../../model/readable-members.js'
import { isInPackage } from '../../support/files.js'
import { filterAll, mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { fieldOf, isTop, membersOf, primitiveOf, propertyOf, recordOfFields } from '../../types/shapes.js'
import { hasEnumOptions } from '../enums/options.js'
import { holdsIgnored } from '../fields/everywhere.js'
import { strayRules } from '../fields/placing.js'
import { skipsBlank } from '../forms/blank.js'
import type { CopyReason } from '../mapping.js'
import { copy, noting, obeying } from '../nodes.js'
import { narrowed, type Pair, type Strategy } from '../pair.js'
import { treeOf } from '../rules.js'

/** Primitives that fit, values with behaviour, and under `copy: 'share'` anything of the same type. */
export const copyDirectly: Strategy = (pair) => {
  const { source, target, rules, update, matcher } = pair
  if (isTop(target) || (source.kind === 'nonPrimitive' && membersOf(target).includes(source))) {
    // Nothing is known of its fields, so a rule about one could not be kept.
    return noting(copy(pair, 'untyped'), ...strayRules(treeOf(pair), source, [], pair))
  }
  if ((rules.own.using?.value.expression && !update?.isMatched) || rules.own.reference) return undefined
  const members = membersOf(source)
  if (members.every((member) => 'primitive' in member)) {
    // Converters apply to the members of a mixed union one by one.
    const isMixed = rules.uses.length > 0 && primitiveOf(source) === undefined
    return !isMixed && !hasEnumOptions(pair) && matcher.model.types.isAssignable(source, target)
      ? copy(pair, 'primitive')
      : undefined
  }
  const reasons = mapAll(members, (member) => reasonToPassOn(member, pair))
  if (reasons.includes(undefined)) return undefined
  return reasons.includes('shared') ? obeying(copy(pair, 'shared'), rules.settings.copy) : copy(pair, 'instance')
}

function reasonToPassOn(member: Shape, pair: Pair): CopyReason | undefined {
  const { source, target, rules, position, update, matcher } = pair
  const { model } = matcher
  const wanted = rules.settings.copy?.value ?? 'data'
  const instanceIf = (holds: boolean): CopyReason | undefined => (holds ? 'instance' : undefined)
  if ('primitive' in member)
    return rules.uses.length === 0 && model.types.isAssignable(member, target) ? 'primitive' : undefined
  if (holdsFrameworkValues(member, source)) return instanceIf(model.types.isAssignable(member, target))
  const category = classify(member, model)
  const isValue =
    category === 'platform' || category === 'opaque' || category === 'function' || extendsValueClass(member)
  const isLeaf = isValue || member.kind === 'promise' || (member.kind === 'list' && member.container === 'typed')
  if (!isLeaf && (position.level === 'whole' || rules.object || update?.isMatched || isPlainUnderUntyped(member, pair)))
    return undefined
  if (!isLeaf && holdsIgnored(member, pair)) return undefined
  if (wanted === 'deep' && category !== 'function' && !(member.kind === 'object' && member.isFrameworkValue))
    return undefined
  // An `any` may have the fields of a class without being an instance. If they are all that it holds, a new one loses nothing.
  if (
    !isLeaf &&
    position.region.isTrusted &&
    member.kind === 'object' &&
    member.classSide &&
    !member.members().hidden?.length
  )
    return undefined
  if (member.kind === 'promise')
    return isAmong(member, target) && wanted === 'share'
      ? 'shared'
      : instanceIf(isAmong(member, target) && primitiveOf(member.value()) !== undefined)
  if (isValue) {
    // A `URL` is assignable to `{ href: string }` too, but that is plain data.
    const takesIt = (each: Shape): boolean =>
      each.kind === 'nonPrimitive' || (hasBehaviour(each, model) && (category !== 'instance' || !!platformOf(each)))
    return instanceIf(membersOf(target).some((each) => takesIt(each) && model.types.isAssignable(member, each)))
  }
  if (isAmong(member, target) && hasMappedMethods(member)) return 'instance'
  const isSame = (): boolean =>
    membersOf(target).some((each) => isSameType(member, each) || isSameClass(member, each, model))
  if (hasBehaviour(member, model)) return instanceIf(isSame())
  const { values, rejects, otherwise } = rules.own
  if (skipsBlank(pair)) return undefined
  if (wanted !== 'share' || (values ?? rejects ?? otherwise) || holdsUnresolved(member, model) || !isSame())
    return undefined
  return holdsConverted(member, pair) ? undefined : 'shared'
}

/** A subclass of one of these is such a value, whatever it adds. */
function extendsValueClass(shape: Shape): boolean {
  return ['Date', 'URL', 'URLSearchParams', 'FormData', 'Headers', 'Blob', 'File', 'RegExp'].includes(
    platformOf(shape) ?? '',
  )
}

/** The lists and promises in a union such as `ReactNode` hold more of the same, and go with it. */
function holdsFrameworkValues(member: Shape, union: Shape): boolean {
  const hasOne = (shape: Shape): boolean =>
    membersOf(shape).some((each) => each.kind === 'object' && each.isFrameworkValue)
  if (union.kind !== 'union' || !hasOne(union)) return false
  const held = member.kind === 'promise' ? member.value() : asList(member)?.element()
  return held !== undefined && hasOne(held)
}

/**
 * `DeepReadonly<Set<T>>` lists the methods as fields, but they only work on the value that they came from. A view of the
 * user's own class that lacks members is data, or `Omit<User, 'password'>` would pass the password on.
 */
function hasMappedMethods(shape: Shape): boolean {
  const properties = shape.kind === 'object' ? shape.members().properties : []
  if (!properties.every(({ isFromPlatform }) => isFromPlatform) && sourceKindOf(shape) !== 'Decimal') return false
  return properties.some(({ wasMethod, optional, shape: type }) => {
    const method = wasMethod && !optional ? type() : undefined
    return method?.kind === 'object' && method.members().properties.length === 0
  })
}

/** Whether plain data rests on a type that did not resolve. Two such types look the same, whatever they were meant to be. */
function holdsUnresolved(shape: Shape, model: Model): boolean {
  return model.cached(`holds unresolved ${shape.id}`, () =>
    holdsInData(shape, model, ({ kind }) => kind === 'unresolved'),
  )
}

/** Whether a mapper in `uses` is from a type inside the value to that same type, as one that hides a field is. */
function holdsConverted(shape: Shape, { rules, matcher }: Pair): boolean {
  const mappers = mapAll(rules.skipsUses ? [] : rules.uses, ({ definition }) => definition())
  const own = mappers.flatMap((each) => (each && each.source.id === each.target.id ? [each.source.id] : []))
  return own.length > 0 && holdsInData(shape, matcher.model, ({ id }) => own.includes(id))
}

function holdsInData(shape: Shape, model: Model, test: (part: Shape) => boolean): boolean {
  return holds(shape, (part) => !hasBehaviour(part, model), test) ?? false
}

/** An instance of the user's own class, with fields to show. A library's value, or one with its own `toJSON`, stays whole. */
function isPlainUnderUntyped(shape: Shape, { position, rules, matcher }: Pair): boolean {
  const type = position.region.isUntyped && rules.settings.copy?.value !== 'share' ? classOf(shape) : undefined
  if (!type || classify(shape, matcher.model) !== 'instance' || isInPackage(type.named?.file ?? '')) return false
  if (platformOf(shape) ?? sourceKindOf(shape) ?? asList(shape) ?? propertyOf(shape, 'toJSON')) return false
  return readableFields(shape, matcher.model).some(({ certainty }) => certainty === 'declared')
}

/** A target that declares nothing gets the fields that the source declares, as plain data. */
export const asPlainData: Strategy = (pair) => {
  const { source, target, matcher } = pair
  if (!isAmong(source, target) || !isPlainUnderUntyped(source, pair)) return undefined
  const fields = readableFields(source, matcher.model).filter(({ certainty }) => certainty === 'declared')
  const data = filterAll(fields, ({ shape }) => classify(shape(), matcher.model) !== 'function')
  const properties = data.map(({ name, shape }) => fieldOf(name, shape, propertyOf(source, name)!.optional))
  return matcher.match(narrowed(pair, { target: recordOfFields(`data of ${source.id}`, source.text, properties) }))
}
