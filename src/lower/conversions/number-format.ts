// Numbers, bigints and Decimals to and from text, under a `numberFormat`.
import { quote } from '../../diagnostics/wording.js'
import { type NumberSigns, numberSignsOf } from '../../formats/locales.js'
import { type AffixPiece, type Affixes, type NumberPattern, parseNumberPattern } from '../../formats/number-pattern.js'
import { escapeForRegExp, shapeOfText, shapeOfWhole } from '../../formats/pattern.js'
import { call, choice, constant, construct, declare, global, helper, method, returns } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { blamed, callShared, type Job, joined } from './conversion.js'
import { makeDecimal } from './decimals.js'

/** Signs that people type in place of a locale's own. */
const LOOKALIKES = ["'\u2019", '-\u2212']

interface Format {
  readonly written: string
  readonly pattern: NumberPattern
  readonly signs: NumberSigns
}

export function convertByNumberFormat(job: Job): Expr | undefined {
  const { numberFormat: written, from, to } = job
  if (written === undefined) return undefined
  if (typeof written !== 'string') return writeByIntl(job, from, written)
  const format = { written, pattern: parseNumberPattern(written) as NumberPattern, signs: numberSignsOf(job.locale) }
  return to === 'string' ? writeByPattern(job, from, format) : readByPattern(job, to, format)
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

function writeByIntl(job: Job, from: string, options: Readonly<Intl.NumberFormatOptions>): Expr {
  const { value } = job
  const entries = Object.entries(options).map(([key, given]) => ({ key, value: constant(given as string) }))
  const made = construct(global('Intl', 'NumberFormat'), constant(job.locale), { kind: 'object', entries })
  const amount = from === 'bigint' ? value : amountOf(value, from, job.blame)
  return method({ kind: 'once', hint: 'numberFormat', value: made }, 'format', amount)
}

function writeByPattern(job: Job, from: string, { pattern, signs }: Format): Expr {
  const affix = (pieces: readonly AffixPiece[]): Expr =>
    constant(pieces.map((piece) => (typeof piece === 'string' ? piece : signs[piece.sign])).join(''))
  return callShared(job, {
    hint: 'writeNumber',
    parameter: 'value',
    body: (value, blame) => {
      const [amount, digits] = [job.program.variable('amount'), job.program.variable('digits')]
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

function readByPattern(job: Job, to: string, format: Format): Expr {
  const { shift } = format.pattern
  const [shape, expected] = [shapeOf(format), constant(`a number in the format ${quote(format.written)}`)]
  if (to === 'bigint') return blamed(job, 'readBigInt', shape, constant(shift), expected)
  if (to === 'Decimal') return makeDecimal(job, blamed(job, 'readAmount', shape, constant(shift), expected))
  if (shift) return blamed(job, 'readShifted', shape, constant(shift), expected)
  return blamed(job, 'readNumber', shape, expected)
}

/** The count of digits is free, but group signs have to stand where the pattern puts them, or be left out. */
function shapeOf({ pattern, signs }: Format): Expr {
  const { groupSize, leastExponent, leastWhole } = pattern
  const point = escapeForRegExp(signs.point)
  // `0,125` is a fraction in another locale's signs, unless the pattern itself writes such zeros.
  const lead = leastWhole > groupSize ? '' : '(?=0*[1-9])'
  const grouped = groupSize > 0 ? `${lead}\\d{1,${groupSize}}(?:${signShape(signs.group)}\\d{${groupSize}})+|` : ''
  const fraction = `(?:${point}(\\d${pattern.alwaysShowsPoint ? '*' : '+'}))?`
  const exponent =
    leastExponent > 0
      ? `(?:${escapeForRegExp(signs.exponent)}((?:\\+|${signShape(signs.minus)})?\\d{1,${Math.max(leastExponent, 4)}}))?`
      : '()'
  const digits = `(?=${point}?\\d)(${grouped}\\d*)${fraction}${exponent}`
  const affix = (pieces: readonly AffixPiece[]): string =>
    pieces.map((piece) => (typeof piece === 'string' ? shapeOfText(piece) : signShape(signs[piece.sign]))).join('')
  const { positive, negative } = pattern
  const plus = withPlus(pattern)
  const either = (part: keyof Affixes): string => {
    const [plain, signed] = [affix(positive[part]), affix(plus[part])]
    return plain === signed ? plain : `(?:${plain}|${signed})`
  }
  const sides = [either('prefix') + digits + either('suffix'), affix(negative.prefix) + digits + affix(negative.suffix)]
  return { kind: 'pattern', source: shapeOfWhole(sides), flags: '' }
}

/** How a positive number looks with its sign: as a negative one, with a plus for the minus. */
function withPlus({ positive, negative }: NumberPattern): Affixes {
  const isMinus = (piece: AffixPiece): boolean => typeof piece !== 'string' && piece.sign === 'minus'
  const piecesOf = ({ prefix, suffix }: Affixes): AffixPiece[] => [...prefix, ...suffix]
  if (piecesOf(positive).some(isMinus) || [positive, negative].flatMap(piecesOf).includes('+')) return positive
  if (!piecesOf(negative).some(isMinus)) return { ...positive, prefix: ['+', ...positive.prefix] }
  const turned = (pieces: readonly AffixPiece[]): AffixPiece[] => pieces.map((piece) => (isMinus(piece) ? '+' : piece))
  return { prefix: turned(negative.prefix), suffix: turned(negative.suffix) }
}

function signShape(sign: string): string {
  const lookalikes = LOOKALIKES.find((signs) => signs.includes(sign))
  return lookalikes ? `[${lookalikes}]` : shapeOfText(sign)
}
