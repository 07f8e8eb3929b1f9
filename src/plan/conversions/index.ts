import type { Expr } from '../../emit/code.js'
import type { Pair } from '../site.js'
import type { Conversion } from './conversion.js'
import { convertDate } from './dates.js'
import { convertDecimal } from './decimals.js'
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
