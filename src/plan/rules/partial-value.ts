import type { ObjectShape } from '../../types/shape.js'
import { binary, choice } from '../build.js'
import { classOf } from '../calls.js'
import { bind, fail, type Rule } from '../site.js'

/** The usual `DeepPartial<T>` makes even the methods of a `Date` optional. Its value is a `Date` all the same. */
export const restorePartialValue: Rule = async (pair) => {
  const { source, target, site } = pair
  if (source.kind !== 'object' || target.kind !== 'object' || !(await isPartialOf(source, target))) return undefined
  const type = await classOf(target, site)
  return bind(site, pair.value, async (value) => {
    const whole = await site.planner.convert({ ...pair, value, source: target, site: { ...site, isMember: true } })
    return choice(binary(value, 'instanceof', type), whole, fail(site, value, `a ${target.platform}`))
  })
}

async function isPartialOf(partial: ObjectShape, whole: ObjectShape): Promise<boolean> {
  if (!whole.platform || partial.platform) return false
  const [{ properties }, all] = await Promise.all([partial.members(), whole.members()])
  const names = new Set(all.properties.map(({ name }) => name))
  return properties.length === names.size && properties.every(({ name, optional }) => optional && names.has(name))
}
