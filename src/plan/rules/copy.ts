import type { ObjectShape, Shape } from '../../types/shape.js'
import { isTop, membersOf, primitiveOf } from '../../types/shapes.js'
import { everyInTurn, hasBehaviour, isOwnType, isSameType, someInTurn } from '../compare.js'
import { sourceKindOf } from '../conversions/kinds.js'
import { reportRules } from '../objects/placing.js'
import type { Pair, Rule } from '../site.js'
import { holdsUnresolved } from '../unresolved.js'
import { hasEnumOptions } from '../enums/options.js'
import { usingOf } from './using.js'

/** A function whose result already has the target's own type is trusted with it. */
export const takeOwnResult: Rule = async ({ value, source, target, site, isResult }) => {
  const isRuled = site.objectRules !== undefined && site.level === 'field'
  const { values, otherwise, rejects } = site.rule
  return isResult && !isRuled && !(values ?? otherwise ?? rejects) && (await isOwnType(source, target))
    ? value
    : undefined
}

/** Primitives that fit, values with behaviour, and under `copy: 'share'` anything of the same type. */
export const copyDirectly: Rule = async (pair) => {
  const { value, source, target, site } = pair
  if (isTop(target) || (source.kind === 'nonPrimitive' && membersOf(target).includes(source))) {
    // Nothing is known of its fields, so a rule about one could not be kept.
    if (isTop(source) || source.kind === 'nonPrimitive') await reportRules(site.objectRules?.placed ?? [], source, site)
    return value
  }
  if (site.rule.using && (await usingOf(site)).length > 0) return undefined
  const members = membersOf(source)
  if (members.every((member) => 'primitive' in member)) {
    // Converters apply to the members of a mixed union one by one.
    const isMixed = site.uses.length > 0 && primitiveOf(source) === undefined
    return !isMixed && !hasEnumOptions(pair) && (await site.planner.types.isAssignable(source, target))
      ? value
      : undefined
  }
  return (await everyInTurn(members, (member) => isPassedOn(member, pair))) ? value : undefined
}

/** Public fields are all that it holds, so a new instance loses nothing. */
async function isPlainClass(shape: ObjectShape): Promise<boolean> {
  return !(await shape.members()).hidden?.length
}

/**
 * `DeepReadonly<Set<T>>` lists the methods as fields, but they only work on the value that they came from. A view of
 * the user's own class is data, or `Omit<User, 'password'>` would pass the password on.
 */
async function hasMappedMethods(shape: Shape): Promise<boolean> {
  const properties = shape.kind === 'object' ? (await shape.members()).properties : []
  if (!properties.every(({ isFromPlatform }) => isFromPlatform) && (await sourceKindOf(shape)) !== 'Decimal')
    return false
  const methods = properties.filter(({ wasMethod, optional }) => wasMethod && !optional)
  return someInTurn(methods, async (method) => {
    const type = await method.shape()
    return type.kind === 'object' && (await type.members()).properties.length === 0
  })
}

async function isPassedOn(member: Shape, { target, site }: Pair): Promise<boolean> {
  const { copy = 'data' } = site.settings
  const isPlatform = member.kind === 'object' && member.platform !== undefined
  if ('primitive' in member) return site.uses.length === 0 && site.planner.types.isAssignable(member, target)
  const isOpaque = isPlatform || member.kind === 'promise' || site.planner.conventions.isOpaque(member)
  const isFunction = member.kind === 'object' && (await member.members()).signatures.length > 0
  const isLeaf = isOpaque || isFunction || (member.kind === 'list' && member.container === 'typed')
  if (!isLeaf && (site.level === 'whole' || site.objectRules)) return false
  if (copy === 'deep' && !isFunction) return false
  // An `any` may have the shape of a class without being an instance.
  if (!isLeaf && site.isTrusted && member.kind === 'object' && member.classSide && (await isPlainClass(member)))
    return false
  if (member.kind === 'promise')
    return (
      membersOf(target).some(({ id }) => id === member.id) &&
      (copy === 'share' || primitiveOf(await member.value()) !== undefined)
    )
  if (isOpaque || isFunction) {
    // A `URL` is assignable to `{ href: string }` too, but that is plain data.
    const fits = async (candidate: Shape): Promise<boolean> =>
      (candidate.kind === 'nonPrimitive' || (await hasBehaviour(candidate, site))) &&
      site.planner.types.isAssignable(member, candidate)
    return someInTurn(membersOf(target), fits)
  }
  if (membersOf(target).some(({ id }) => id === member.id) && (await hasMappedMethods(member))) return true
  if (!(await hasBehaviour(member, site)) && (copy !== 'share' || (await holdsUnresolved(member, site)))) return false
  return someInTurn(membersOf(target), (candidate) => isSameType(member, candidate))
}
