import type { Shape } from '../../types/shape.js'
import { fieldOf, isTop, known, objectShape, orUndefined } from '../../types/shapes.js'
import { NOTHING } from '../../emit/build.js'
import { mayHoldFields, reportRules } from '../objects/placing.js'
import type { Expr } from '../../emit/code.js'
import type { Pair } from '../site.js'

/**
 * Rules for a record whose values have no fields are about its keys, which become fields beside the index signature.
 * `offered` and `wanted` are the types of the values.
 */
export async function mapRuledKeys(pair: Pair, offered: Shape, wanted: Shape): Promise<Expr | undefined> {
  const { source, target, site } = pair
  const placed = site.objectRules?.placed ?? []
  const held = isTop(wanted) ? offered : wanted
  if (placed.length === 0 || target.kind !== 'object' || (!isTop(held) && (await mayHoldFields(held)))) return undefined

  const { keys, using, values, otherwise, rejects } = site.rule
  const hasEntryOptions = (keys ?? using ?? values ?? otherwise ?? rejects) !== undefined
  const leadsIntoValue = isTop(held) && placed.some(({ key }) => key.includes('.'))
  if (source.kind !== 'object' || source.platform || hasEntryOptions || leadsIntoValue) {
    await reportRules(placed, target, site)
    return placed.every(({ rule }) => rule.isInherited) ? undefined : NOTHING
  }
  const declared = (await source.members()).properties.map(({ name }) => name)
  const names = [...new Set([...placed.map(({ key }) => key), ...declared])]
  const properties = names.map((name) => fieldOf(name, known(orUndefined(wanted)), true))
  const members = known({ ...(await target.members()), properties })
  const withFields = objectShape(`${target.id} with ${JSON.stringify(names)}`, target.text, members)
  return site.planner.convert({ ...pair, target: withFields, site: { ...site, isMember: true } })
}
