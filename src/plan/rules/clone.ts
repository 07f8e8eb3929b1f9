import type { ObjectShape } from '../../types/shape.js'
import { call, construct, global, helper, method } from '../build.js'
import { hasBehaviour, isSameType } from '../compare.js'
import { blueprintOf } from '../objects/blueprint.js'
import { offersOf } from '../objects/offers.js'
import { attempt, type Pair, type Rule } from '../site.js'

const CLONED_BY_CONSTRUCTOR = new Set(['Date', 'URL', 'URLSearchParams', 'RegExp', 'Headers'])

/** Under `copy: 'deep'`: dates and binary data. An instance is left to the object rule if it can be made again. */
export const cloneValue: Rule = async (pair) => {
  const { value, source, target, site } = pair
  if (site.settings.copy !== 'deep' || !(await hasBehaviour(source, site)) || source.kind === 'promise')
    return undefined
  const isPlatform = source.kind === 'object' && source.platform !== undefined
  if (
    !(isPlatform
      ? (await hasBehaviour(target, site)) && (await site.planner.types.isAssignable(source, target))
      : await isSameType(source, target))
  )
    return undefined
  if (source.kind === 'list')
    return source.named?.name === 'Buffer' ? call(global('Buffer', 'from'), value) : method(value, 'slice')
  if (source.kind !== 'object') return undefined
  if (source.platform === 'ArrayBuffer' || source.platform === 'DataView') return helper('cloneBinary', value)
  if (CLONED_BY_CONSTRUCTOR.has(source.platform ?? '')) return construct(global(source.platform!), value)
  const isOwnWork = site.level === 'whole' || site.objectRules !== undefined
  return !isPlatform && source.classSide && (isOwnWork || (await canBeRemade(pair, source))) ? undefined : value
}

/** Whether all that goes into an instance, its private state too, can be read from one. */
async function canBeRemade(pair: Pair, instance: ObjectShape): Promise<boolean> {
  const { site } = pair
  if (site.planner.conventions.isOpaque(instance)) return false
  const blueprint = await attempt({ ...site, findings: [] }, (trial) => blueprintOf({ ...pair, site: trial }, instance))
  if (!blueprint) return false
  const [offers, { hidden = [], properties }] = await Promise.all([offersOf(instance, site), instance.members()])
  const carried = new Set(blueprint.slots.filter(({ name }) => offers.has(name)).map(({ name }) => name))
  const fields = properties
    .filter(({ role, hasInitializer }) => role === 'field' && !hasInitializer)
    .map(({ name }) => name)
  const isFed = blueprint.slots.every(
    ({ name, via, need }) => carried.has(name) || (via !== 'argument' && need !== 'required'),
  )
  return isFed && [...hidden, ...fields].every((name) => carried.has(name) || carried.has(name.replace(/^[_#]+/, '')))
}
