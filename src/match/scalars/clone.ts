import { hasBehaviour } from '../../model/classify.js'
import { isSameType } from '../../model/compare.js'
import { readableMembers } from '../../model/readable-members.js'
import { bareName } from '../../support/names.js'
import type { ObjectShape, Property } from '../../types/shape.js'
import { constructionOf } from '../fields/construction.js'
import type { Mapping } from '../mapping.js'
import { copy, obeying, sidesOf } from '../nodes.js'
import { type Pair, type Strategy } from '../pair.js'

const CLONED = new Set(['Date', 'URL', 'URLSearchParams', 'RegExp', 'Headers', 'ArrayBuffer', 'DataView'])

/** Under `copy: 'deep'`: dates and binary data. An instance is left to the object strategy if it can be made again. */
export const cloneValue: Strategy = (pair) => {
  const { source, rules, position } = pair
  if (rules.settings.copy?.value !== 'deep' || !keepsItsType(pair)) return undefined
  const clone = (type: string): Mapping =>
    obeying<Mapping>({ kind: 'clone', ...sidesOf(pair), type }, rules.settings.copy)
  if (source.kind === 'list') return clone(source.named!.name)
  if (source.kind !== 'object') return undefined
  if (source.platform) return CLONED.has(source.platform) ? clone(source.platform) : copy(pair, 'instance')
  const isOwnWork = position.level === 'whole' || rules.object !== undefined
  return isOwnWork || (source.classSide && canBeRemade(pair, source)) ? undefined : copy(pair, 'instance')
}

function keepsItsType({ source, target, matcher: { model } }: Pair): boolean {
  if (!hasBehaviour(source, model)) return false
  if (source.kind !== 'object' || !source.platform) return isSameType(source, target)
  return hasBehaviour(target, model) && model.types.isAssignable(source, target)
}

/** Whether all that goes into an instance, its private state too, can be read from one. */
function canBeRemade(pair: Pair, instance: ObjectShape): boolean {
  const { model } = pair.matcher
  if (instance.isFrameworkValue || model.conventions.isOpaque(instance)) return false
  const construction = constructionOf(pair, instance)
  if ('problem' in construction) return false
  const { way, members } = construction
  const readable = readableMembers(instance, model)
  const { hidden = [], properties } = instance.members()
  const isFed = members.every(
    ({ name, via, need }) => readable.has(name) || (via !== 'argument' && need !== 'required'),
  )
  const carried = new Set([
    ...members.map(({ name }) => name).filter((name) => readable.has(name)),
    ...(way.kind === 'constructor' ? way.args.map(({ parameter }) => parameter) : []),
  ])
  const isCarried = (name: string): boolean => carried.has(name) || carried.has(bareName(name))
  return (
    isFed &&
    hidden.every(isCarried) &&
    properties.every((property) => isCarried(property.name) || holdsNoState(property))
  )
}

/** A method, a getter, or a field that is the same in every instance, as `readonly kind = 'dog'` is. */
function holdsNoState({ role, hasInitializer, shape }: Property): boolean {
  if (role !== 'field' || !hasInitializer) return role !== 'field'
  const held = shape()
  return held.kind === 'literal' || (held.kind === 'object' && held.members().signatures.length > 0)
}
