import { CONVERSIONS, scalarKindOf } from '../conversions/index.js'
import type { Rule } from '../site.js'

/** The built-in conversions between single values. */
export const convertScalar: Rule = async (pair) => {
  if (pair.site.settings.control?.conversions === false) return undefined
  const [from, to] = await Promise.all([scalarKindOf(pair.source), scalarKindOf(pair.target)])
  // A brand or an enum is narrower than what a conversion gives.
  const isNarrow = 'primitive' in pair.target && (pair.target.kind === 'literal' || pair.target.refined)
  if (!from || !to || isNarrow) return undefined
  for (const conversion of CONVERSIONS) {
    const converted = await conversion(pair, from, to)
    if (!converted) continue
    pair.site.steps.push(`${from} to ${to}`)
    return converted
  }
  return undefined
}
