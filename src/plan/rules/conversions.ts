import { firstConversion, scalarKindOf } from '../conversions/index.js'
import { convertEarly } from '../conversions/literals.js'
import type { Rule } from '../site.js'

/** The built-in conversions between single values. */
export const convertScalar: Rule = async (pair) => {
  const { source, target, site } = pair
  // A brand or an enum is narrower than what a conversion gives.
  const isNarrow =
    target.kind === 'literal' || target.kind === 'union' || (target.kind === 'primitive' && target.refined)
  if (isNarrow || site.settings.control?.conversions === false) return undefined
  const to = await scalarKindOf(target)
  const from = to && (await scalarKindOf(source))
  const converted = from && (await firstConversion(pair, from, to))
  if (!converted) return undefined
  site.steps.push(`${from} to ${to}`)
  return (await convertEarly(pair, from, to)) ?? converted
}
