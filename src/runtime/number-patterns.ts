// An amount is a number, or for a bigint or a Decimal its exact text. Its digits are kept as text, with the count
// of those before the point: 0.012 is ['12', -1], and zero is ['', 0].
/* oxlint-disable oxc/number-arg-out-of-range -- toExponential has taken 100 digits since ES2018. */
import { fail } from './errors.js'
import { exactNumber } from './numbers.js'

export function isNegative(amount: number | string): boolean {
  return typeof amount === 'string' ? amount[0] === '-' : amount < 0 || 1 / amount < 0
}

export function digitsOf(amount: number | string): [digits: string, point: number] {
  const [, whole, fraction, exponent = 0] = /^-?(\d*)\.?(\d*)(?:e(.+))?$/.exec(String(amount))!
  const all = whole! + fraction!
  const first = all.search(/[1-9]/)
  let end = all.length
  while (all[end - 1] === '0') end--
  return first < 0 ? ['', 0] : [all.slice(first, end), whole!.length - first + +exponent]
}

/** Rounds half to even, to the count of digits that `keep` returns for the point's position. */
export function roundedDigits(
  amount: number | string,
  keep: (point: number) => number,
): [digits: string, point: number] {
  let [digits, point] = digitsOf(amount)
  const kept = keep(point)
  if (kept >= digits.length) return [digits, point]
  // What looks like a tie may be a little more or less in binary: 1.005 is 1.00499…
  if (typeof amount === 'number' && digits.slice(kept) === '5') digits = digitsOf(amount.toExponential(99))[0]
  const head = '0' + digits.slice(0, Math.max(kept, 0))
  const rest = kept < 0 ? '' : digits.slice(kept)
  let last = head.length - 1
  if (rest < '5' || (rest === '5' && +head[last]! % 2 === 0)) return digitsOf(`${head}e${point - kept}`)
  while (head[last] === '9') last--
  return digitsOf(`${head.slice(0, last)}${+head[last]! + 1}e${point - last}`)
}

/** Arithmetic is much faster than text, and just as exact for up to 15 digits, unless the rounding is a tie. */
export function fixedDigits(amount: number | string, places: number): [digits: string, point: number] {
  const scaled = typeof amount === 'number' && places < 16 ? Math.abs(amount) * 10 ** places : Infinity
  if (scaled >= 1e15 || scaled % 1 === 0.5) return roundedDigits(amount, (point) => point + places)
  const digits = String(Math.round(scaled))
  return scaled < 0.5 ? ['', 0] : [digits.replace(/0+$/, ''), digits.length - places]
}

/**
 * The amount for a percentage or a per mille, to be rounded to `places`. Multiplying is fast but inexact: 0.575 * 100
 * is 57.49999999999999. So near a tie, or where many digits show, the point is moved in the number's text.
 */
export function shifted(number: number, shift: number, places: number): number | string {
  const product = number * 10 ** shift
  const scaled = Math.abs(product) * 10 ** places
  if (number === 0 || (scaled < 1e12 && Math.abs(scaled - Math.floor(scaled) - 0.5) > 0.001)) return product
  const [digits, exponent] = number.toExponential().split('e')
  const text = `${digits}e${+exponent! + shift}`
  // As a number it rounds as any other does, but it stays text if no number has these digits.
  return Number(text).toExponential().startsWith(`${digits}e`) ? Number(text) : text
}

export function writeFixed(
  amount: number | string,
  leastWhole: number,
  leastFraction: number,
  mostFraction: number,
  decimalSign: string,
  alwaysShowsSign: boolean,
  groupSize = 0,
  groupSign = '',
): string {
  const [digits, point] = fixedDigits(amount, mostFraction)
  const padded = point < 0 ? '0'.repeat(-point) + digits : digits.padEnd(point, '0')
  const fraction = padded.slice(Math.max(point, 0)).padEnd(leastFraction, '0')
  let whole = padded.slice(0, Math.max(point, 0)).padStart(leastWhole || (fraction ? 0 : 1), '0')
  if (groupSize > 0 && whole.length > groupSize) {
    let grouped = whole.slice(0, whole.length % groupSize || groupSize)
    for (let at = grouped.length; at < whole.length; at += groupSize)
      grouped += groupSign + whole.slice(at, at + groupSize)
    whole = grouped
  }
  return fraction || alwaysShowsSign ? whole + decimalSign + fraction : whole
}

export function writeScientific(
  amount: number | string,
  leastWhole: number,
  leastFraction: number,
  mostFraction: number,
  decimalSign: string,
  alwaysShowsSign: boolean,
  mostWhole: number,
  leastExponent: number,
  exponentSign: string,
  minusSign: string,
): string {
  const [digits, point] = roundedDigits(amount, () => mostWhole + mostFraction)
  // In engineering notation, such as ##0.#E0, the exponent is a multiple of the whole part's width.
  const isEngineering = mostWhole > Math.max(leastWhole, 1)
  const wholeCount = !isEngineering ? leastWhole : digits ? point - Math.floor((point - 1) / mostWhole) * mostWhole : 1
  const exponent = digits ? point - wholeCount : 0
  const padded = digits.padEnd(Math.max(leastWhole + leastFraction, wholeCount, 1), '0')
  const fraction = padded.slice(wholeCount)
  const mantissa = padded.slice(0, wholeCount) + (fraction || alwaysShowsSign ? decimalSign : '') + fraction
  return (
    mantissa + exponentSign + (exponent < 0 ? minusSign : '') + String(Math.abs(exponent)).padStart(leastExponent, '0')
  )
}

/** `shape` captures the whole part, the fraction and the exponent, first of a positive number and then of a negative. */
export function readAmount(
  text: string,
  shape: RegExp,
  shift: number,
  expected: string,
  owner: string,
  field: string,
): string {
  const parts = shape.exec(text) ?? fail(text, owner, field, expected)
  const isBelowZero = parts[1] === undefined
  const [whole, fraction = '0', exponent = '0'] = parts.slice(isBelowZero ? 4 : 1)
  const power = Number(exponent.replace(/^[^\d+]/, '-')) - shift
  return `${isBelowZero ? '-' : ''}${whole!.replace(/\D/g, '') || 0}.${fraction || 0}${power ? `e${power}` : ''}`
}

export function readNumber(text: string, shape: RegExp, expected: string, owner: string, field: string): number {
  const number = exactNumber(readAmount(text, shape, 0, expected, owner, field))
  return Number.isNaN(number) ? fail(text, owner, field, 'a value that a number holds exactly') : number
}

/** Reads a percentage or a per mille. Dividing the number would be inexact: 1.1 / 100 is 0.011000000000000001. */
export function readShifted(
  text: string,
  shape: RegExp,
  shift: number,
  expected: string,
  owner: string,
  field: string,
): number {
  const amount = readAmount(text, shape, 0, expected, owner, field)
  if (amount.length < 15 && !amount.includes('e')) {
    // The faster way for few digits: dividing two whole numbers, as in 11 / 1000, rounds only once.
    let scale = 1
    for (let at = amount.length - 1; amount[at] !== '.'; at--) scale *= 10
    return Math.round(Number(amount) * scale) / (scale * 10 ** shift)
  }
  const number = Number(readAmount(text, shape, shift, expected, owner, field))
  // This throws if a number that large would change the digits.
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) readNumber(text, shape, expected, owner, field)
  return number
}

export function readBigInt(
  text: string,
  shape: RegExp,
  shift: number,
  expected: string,
  owner: string,
  field: string,
): bigint {
  const amount = readAmount(text, shape, shift, expected, owner, field)
  const [digits, point] = digitsOf(amount)
  if (digits.length > point) fail(text, owner, field, 'a whole number')
  return BigInt((isNegative(amount) ? '-0' : '') + digits.padEnd(point, '0'))
}
