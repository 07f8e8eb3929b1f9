import type { ListShape, ObjectShape, Property } from '../../types/shape.js'
import { call, construct, global, helper, method } from '../../emit/build.js'
import { everyInTurn, hasBehaviour, isSameType } from '../compare.js'
import { blueprintOf } from '../objects/blueprint.js'
import { offersOf } from '../objects/offers.js'
import { bareName } from '../objects/slots.js'
import type { Expr } from '../../emit/code.js'
import { attempt, type Pair, type Rule } from '../site.js'

const CLONED_BY_CONSTRUCTOR = new Set(['Date', 'URL', 'URLSearchParams', 'RegExp', 'Headers'])

/** Under `copy: 'deep'`: dates and binary data. An instance is left to the object rule if it can be made again. */
export const cloneValue: Rule = async (pair) => {
  const { value, source, site } = pair
  if (site.settings.copy !== 'deep' || !(await keepsItsType(pair))) return undefined
  if (source.kind === 'list') return cloneTypedArray(value, source)
  if (source.kind !== 'object') return undefined
  if (source.platform) return clonePlatformValue(value, source.platform)
  const isOwnWork = site.level === 'whole' || site.objectRules !== undefined
  return isOwnWork || (source.classSide && (await canBeRemade(pair, source))) ? undefined : value
}

async function keepsItsType({ source, target, site }: Pair): Promise<boolean> {
  if (!(await hasBehaviour(source, site))) return false
  if (source.kind !== 'object' || !source.platform) return isSameType(source, target)
  return (await hasBehaviour(target, site)) && site.planner.types.isAssignable(source, target)
}

/** A `Uint8Array` may be a `Buffer`, whose own `slice` shares its memory. */
function cloneTypedArray(value: Expr, { named }: ListShape): Expr {
  const mayBeBuffer = named?.name === 'Buffer' || named?.name === 'Uint8Array'
  return mayBeBuffer ? call(global('Uint8Array', 'prototype', 'slice', 'call'), value) : method(value, 'slice')
}

function clonePlatformValue(value: Expr, name: string): Expr {
  if (name === 'ArrayBuffer' || name === 'DataView') return helper('cloneBinary', value)
  return CLONED_BY_CONSTRUCTOR.has(name) ? construct(global(name), value) : value
}

/** Whether all that goes into an instance, its private state too, can be read from one. */
async function canBeRemade(pair: Pair, instance: ObjectShape): Promise<boolean> {
  const { site } = pair
  if (site.planner.conventions.isOpaque(instance)) return false
  const blueprint = await attempt({ ...site, findings: [] }, (trial) => blueprintOf({ ...pair, site: trial }, instance))
  if (!blueprint) return false
  const { maker, slots } = blueprint
  const [offers, { hidden = [], properties }] = await Promise.all([offersOf(instance, site), instance.members()])
  const isFed = slots.every(({ name, via, need }) => offers.has(name) || (via !== 'argument' && need !== 'required'))
  const carried = new Set([
    ...slots.map(({ name }) => name).filter((name) => offers.has(name)),
    ...(maker.kind === 'constructor' ? maker.args.map(({ parameter }) => parameter) : []),
  ])
  const isCarried = (name: string): boolean => carried.has(name) || carried.has(bareName(name))
  const isKept = async (property: Property): Promise<boolean> => isCarried(property.name) || holdsNoState(property)
  return isFed && hidden.every(isCarried) && everyInTurn(properties, isKept)
}

/** A method, a getter, or a field that is the same in every instance, as `readonly kind = 'dog'` is. */
async function holdsNoState({ role, hasInitializer, shape }: Property): Promise<boolean> {
  if (role !== 'field' || !hasInitializer) return role !== 'field'
  const held = await shape()
  return held.kind === 'literal' || (held.kind === 'object' && (await held.members()).signatures.length > 0)
}
