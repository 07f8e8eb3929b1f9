// Numbers, bigints and Decimals to and from text, under a `numberFormat`.
import { intlCannotRead } from '../../diagnostics/conversion-problems.js'
import { quote } from '../../diagnostics/wording.js'
import { checkNumberFormat } from '../../formats/checks.js'
import { type NumberSigns, numberSignsOf } from '../../formats/locales.js'
import { type AffixPiece, type Affixes, type NumberPattern, parseNumberPattern } from '../../formats/number-pattern.js'
import { escapeForRegExp, isFlaw } from '../../formats/pattern.js'
import { call, choice, constant, construct, declare, global, helper, method, returns } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blameOf, type Pair, report } from '../site.js'
import { callShared, checked, type Conversion, joined, localeOf, reportFlaw } from './conversion.js'
import { makeDecimal } from './decimals.js'

const AMOUNTS = new Set(['number', 'bigint', 'Decimal'])

/** Signs that people type in place of a locale's own. */
const LOOKALIKES = [' \u00A0\u202F', "'\u2019", '-\u2212']

interface Format {
  readonly written: string
  readonly pattern: NumberPattern
  readonly signs: NumberSigns
}

export const convertByNumberFormat: Conversion = async (pair, from, to) => {
  const written = pair.site.settings.numberFormat
  const isWriting = AMOUNTS.has(from) && to === 'string'
  if (written === undefined || !(isWriting || (from === 'string' && AMOUNTS.has(to)))) return undefined
  pair.site.consumed.add('numberFormat')
  if (typeof written !== 'string') return isWriting ? writeByIntl(pair, from, written) : report(pair, intlCannotRead)
  const pattern = parseNumberPattern(written)
  if (isFlaw(pattern)) return reportFlaw(pair, 'numberFormat', written, pattern)
  const format = { written, pattern, signs: numberSignsOf(localeOf(pair.site)) }
  return isWriting ? writeByPattern(pair, from, format) : readByPattern(pair, to, format)
}

/** A number, or the exact text of a bigint or a Decimal, times ten to the power of the pattern's `shift`. */
function amountOf(value: Expr, kind: string, blame: readonly Expr[], pattern?: NumberPattern): Expr {
  const shift = pattern?.shift
  if (kind === 'number') {
    const number = helper('finite', value, ...blame)
    if (!shift) return number
    return helper(
      'shifted',
      number,
      constant(shift),
      constant(pattern.leastExponent > 0 ? Infinity : pattern.mostFraction),
    )
  }
  const text = kind === 'bigint' ? call(global('String'), value) : helper('decimalDigits', value, ...blame)
  return joined([text, constant(shift ? `e${shift}` : '')])
}

async function writeByIntl(pair: Pair, from: string, options: Readonly<Intl.NumberFormatOptions>): Promise<Expr> {
  const { value, site } = pair
  const problem = checkNumberFormat('numberFormat', options)
  if (problem) return report(pair, () => problem)
  const entries = Object.entries(options).map(([key, given]) => ({ key, value: constant(given as string) }))
  const made = construct(global('Intl', 'NumberFormat'), constant(localeOf(site)), { kind: 'object', entries })
  const amount = from === 'bigint' ? value : amountOf(value, from, blameOf(site))
  return method({ kind: 'once', hint: 'numberFormat', value: made }, 'format', amount)
}

function writeByPattern(pair: Pair, from: string, { written, pattern, signs }: Format): Expr {
  const affix = (pieces: readonly AffixPiece[]): Expr =>
    constant(pieces.map((piece) => (typeof piece === 'string' ? piece : signs[piece.sign])).join(''))
  return callShared(pair, {
    hint: 'writeNumber',
    key: [written, from],
    parameter: 'value',
    body: (value, blame) => {
      const [amount, digits] = [pair.site.planner.variable('amount'), pair.site.planner.variable('digits')]
      const between = ({ prefix, suffix }: Affixes): Expr => joined([affix(prefix), digits, affix(suffix)])
      return [
        declare(amount, amountOf(value, from, blame, pattern)),
        declare(digits, writtenDigits(amount, pattern, signs)),
        returns(choice(helper('isNegative', amount), between(pattern.negative), between(pattern.positive))),
      ]
    },
  })
}

function writtenDigits(amount: Expr, pattern: NumberPattern, signs: NumberSigns): Expr {
  const { leastWhole, mostWhole, leastFraction, mostFraction, alwaysShowsPoint, groupSize, leastExponent } = pattern
  const common = [leastWhole, leastFraction, mostFraction, signs.point, alwaysShowsPoint]
  if (leastExponent > 0)
    return helper(
      'writeScientific',
      amount,
      ...[...common, mostWhole, leastExponent, signs.exponent, signs.minus].map(constant),
    )
  return helper('writeFixed', amount, ...[...common, ...(groupSize > 0 ? [groupSize, signs.group] : [])].map(constant))
}

async function readByPattern(pair: Pair, to: string, format: Format): Promise<Expr> {
  const { shift } = format.pattern
  const [shape, expected] = [shapeOf(format), constant(`a number in the format ${quote(format.written)}`)]
  if (to === 'bigint') return checked(pair, 'readBigInt', shape, constant(shift), expected)
  if (to === 'Decimal') return makeDecimal(pair, await checked(pair, 'readAmount', shape, constant(shift), expected))
  if (shift) return checked(pair, 'readShifted', shape, constant(shift), expected)
  return checked(pair, 'readNumber', shape, expected)
}

/** The count of digits is free, but group signs have to stand where the pattern puts them, or be left out. */
function shapeOf({ pattern, signs }: Format): Expr {
  const { groupSize, leastExponent } = pattern
  const point = escapeForRegExp(signs.point)
  const grouped = groupSize > 0 ? `\\d{1,${groupSize}}(?:${signShape(signs.group)}\\d{${groupSize}})+|` : ''
  const fraction = `(?:${point}(\\d${pattern.alwaysShowsPoint ? '*' : '+'}))?`
  const exponent =
    leastExponent > 0
      ? `(?:${escapeForRegExp(signs.exponent)}((?:\\+|${signShape(signs.minus)})?\\d{1,${Math.max(leastExponent, 4)}}))?`
      : '()'
  const digits = `(?=${point}?\\d)(${grouped}\\d*)${fraction}${exponent}`
  const affix = (pieces: readonly AffixPiece[]): string =>
    pieces.map((piece) => (typeof piece === 'string' ? escapeForRegExp(piece) : signShape(signs[piece.sign]))).join('')
  const sides = [pattern.positive, pattern.negative].map(({ prefix, suffix }) => affix(prefix) + digits + affix(suffix))
  return { kind: 'pattern', source: `^(?:${sides.join('|')})$`, flags: '' }
}

function signShape(sign: string): string {
  const lookalikes = LOOKALIKES.find((signs) => signs.includes(sign))
  return lookalikes ? `[${lookalikes}]` : escapeForRegExp(sign)
}
