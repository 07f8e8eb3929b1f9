import type { Shape } from '../../types/shape.js'
import { primitiveOf } from '../../types/shapes.js'
import type { Expr } from '../plan.js'
import type { Pair } from '../site.js'
import type { Conversion } from './conversion.js'
import { convertDate } from './dates.js'
import { convertDecimal, isDecimal } from './decimals.js'
import { convertByNumberFormat } from './number-format.js'
import { convertPrimitive } from './primitives.js'
import { convertTemporal } from './temporal.js'

/** The first that answers wins. */
const CONVERSIONS: readonly Conversion[] = [
  convertByNumberFormat,
  convertPrimitive,
  convertDate,
  convertTemporal,
  convertDecimal,
]

export async function firstConversion(pair: Pair, from: string, to: string): Promise<Expr | undefined> {
  for (const conversion of CONVERSIONS) {
    const converted = await conversion(pair, from, to)
    if (converted) return converted
  }
  return undefined
}

/** A primitive's name, a platform class's such as `Date`, or `Decimal`. */
export async function scalarKindOf(shape: Shape): Promise<string | undefined> {
  if (shape.kind !== 'object') return primitiveOf(shape)
  return shape.platform ?? ((await isDecimal(shape)) ? 'Decimal' : undefined)
}
