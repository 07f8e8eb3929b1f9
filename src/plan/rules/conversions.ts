import { firstConversion } from '../conversions/index.js'
import { sourceKindOf, targetKindOf } from '../conversions/kinds.js'
import { convertEarly } from '../conversions/literals.js'
import type { Rule } from '../site.js'

/** The built-in conversions between single values. */
export const convertScalar: Rule = async (pair) => {
  const { source, target, site } = pair
  if (site.settings.control?.conversions === false) return undefined
  const to = await targetKindOf(target)
  const from = to && (await sourceKindOf(source))
  const converted = from && (await firstConversion(pair, from, to))
  if (!converted) return undefined
  site.steps.push(`${from} to ${to}`)
  return (await convertEarly(pair, from, to)) ?? converted
}
