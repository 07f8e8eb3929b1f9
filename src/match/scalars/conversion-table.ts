// Which built-in conversions exist, and what each needs. `lower/conversions/` writes their code.
import { routeBetween, temporalTypeOf } from '../../formats/temporal.js'

export interface ConversionFacts {
  /** A value that is true to its type can be refused. */
  readonly isFallible?: boolean
  readonly isLossy?: boolean
  /** It makes an instance of the target's class. */
  readonly needsClass?: boolean
  readonly format?: 'dateFormat' | 'numberFormat' | 'epoch'
  /** The time zone counts even without a pattern. */
  readonly needsZone?: boolean
}

const isFallible = true
const needsClass = true
const needsZone = true

const BETWEEN: Readonly<Record<string, ConversionFacts>> = {
  'number string': { format: 'numberFormat' },
  'bigint string': { format: 'numberFormat' },
  'boolean string': {},
  'string number': { isFallible, format: 'numberFormat' },
  'string bigint': { isFallible, format: 'numberFormat' },
  'string boolean': { isFallible },
  'number bigint': { isFallible },
  'bigint number': { isFallible },
  'URL string': {},
  'string URL': { isFallible },
  'Intl.Locale string': {},
  'string Intl.Locale': { isFallible },
  'Date string': { format: 'dateFormat' },
  'string Date': { isFallible, format: 'dateFormat', needsZone },
  'Date number': { format: 'epoch' },
  'number Date': { isFallible, format: 'epoch' },
  'Decimal string': { format: 'numberFormat' },
  'Decimal number': { isLossy: true },
  'Decimal bigint': { isFallible },
  'Decimal Decimal': { needsClass },
  'string Decimal': { isFallible, needsClass, format: 'numberFormat' },
  'number Decimal': { needsClass },
  'bigint Decimal': { needsClass },
  'ObjectId string': {},
  'string ObjectId': { isFallible, needsClass },
  'ObjectId ObjectId': { needsClass },
  'Timestamp Date': { isFallible },
  'Date Timestamp': { isFallible },
}

export function conversionBetween(from: string, to: string): ConversionFacts | undefined {
  const [source, target] = [temporalTypeOf(from), temporalTypeOf(to)]
  if (!source && !target) return BETWEEN[`${from} ${to}`]
  const isDuration = source === 'Duration' || target === 'Duration'
  const format = isDuration ? undefined : 'dateFormat'
  if (to === 'string') return { format }
  if (from === 'string') return { isFallible, needsClass, format, needsZone: !isDuration }
  if (from === 'Date') return isDuration ? undefined : { needsClass, needsZone: target !== 'Instant' }
  const route = source && (target ?? to === 'Date') ? routeBetween(source, target ?? to) : undefined
  return route && source !== target ? { needsZone: route.some((step) => step.includes('Zoned')) } : undefined
}
