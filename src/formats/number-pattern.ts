import { type Flaw, isFlaw, splitAtQuotes } from './pattern.js'

/** A piece of the text around the digits. A sign is written as the locale does. */
export type AffixPiece = string | { readonly sign: 'minus' | 'percent' }

export interface Affixes {
  readonly prefix: readonly AffixPiece[]
  readonly suffix: readonly AffixPiece[]
}

export interface Digits {
  readonly leastWhole: number
  /** It counts only with an exponent. */
  readonly mostWhole: number
  readonly leastFraction: number
  readonly mostFraction: number
  readonly alwaysShowsPoint: boolean
  /** 0 for no grouping. */
  readonly groupSize: number
  /** 0 for no exponent. */
  readonly leastExponent: number
}

export interface NumberPattern extends Digits {
  readonly positive: Affixes
  readonly negative: Affixes
  /** The power of ten by which the text is larger than the value: 2 for percent, 3 for per mille. */
  readonly shift: number
}

interface Subpattern extends Affixes {
  readonly digits: string
  readonly shift: number
}

interface Token {
  readonly text: string
  readonly kind: 'digits' | 'special' | 'plain'
}

const EXAMPLE = "Use a pattern such as '#,##0.00'."
const SHIFTS: Readonly<Record<string, number>> = { '%': 2, '‰': 3 }
const SIGNS: Readonly<Record<string, AffixPiece>> = { '-': { sign: 'minus' }, '%': { sign: 'percent' } }

export function parseNumberPattern(pattern: string): NumberPattern | Flaw {
  const tokens = tokensOf(pattern)
  if (isFlaw(tokens)) return tokens
  const sides: Token[][] = [[]]
  for (const token of tokens) {
    if (token.kind === 'special' && token.text === ';') sides.push([])
    else sides.at(-1)!.push(token)
  }
  if (sides.length > 2) return { reason: 'has more than one ;', fix: 'Give one pattern, and one for negative numbers.' }
  const positive = parseSubpattern(sides[0]!)
  if (isFlaw(positive)) return positive
  const negative = sides[1]?.length ? parseSubpattern(sides[1]) : positive
  if (isFlaw(negative)) return negative
  const digits = parseDigits(positive.digits)
  if (isFlaw(digits)) return digits
  const spell = ({ prefix, suffix }: Affixes): string => JSON.stringify([prefix, suffix])
  const withMinus = { prefix: [SIGNS['-']!, ...positive.prefix], suffix: positive.suffix }
  return {
    ...digits,
    positive,
    negative: spell(negative) === spell(positive) ? withMinus : negative,
    shift: positive.shift,
  }
}

function tokensOf(pattern: string): Token[] | Flaw {
  const stretches = splitAtQuotes(pattern)
  if (isFlaw(stretches)) return stretches
  return stretches.flatMap(({ text, isQuoted }) =>
    Array.from(text.matchAll(/([#0,.]+(?:E0*)?)|([-;%‰¤])|./gs), ([found, digits, special]): Token => ({
      text: found,
      kind: isQuoted ? 'plain' : digits ? 'digits' : special ? 'special' : 'plain',
    })),
  )
}

function parseSubpattern(tokens: readonly Token[]): Subpattern | Flaw {
  const [digits, ...more] = tokens.filter(({ kind }) => kind === 'digits')
  const specials = tokens.filter(({ kind }) => kind === 'special').map(({ text }) => text)
  const shifts = specials.flatMap((special) => SHIFTS[special] ?? [])
  if (!digits) return { reason: 'has no # or 0', fix: EXAMPLE }
  if (more.length > 0)
    return { reason: 'has one of # 0 , . apart from its digits', fix: 'Put text that holds these in single quotes.' }
  if (specials.includes('¤'))
    return { reason: 'has ¤, but no currency is known', fix: "Write the sign itself, as in '€#,##0.00'." }
  if (shifts.length > 1) return { reason: 'has more than one % or ‰', fix: 'Put the other in single quotes.' }
  const pieces = tokens.map(({ text, kind }) => (kind === 'special' ? (SIGNS[text] ?? text) : text))
  const at = tokens.indexOf(digits)
  return { prefix: pieces.slice(0, at), suffix: pieces.slice(at + 1), digits: digits.text, shift: shifts[0] ?? 0 }
}

function parseDigits(text: string): Digits | Flaw {
  const [mantissa, exponent] = text.split('E') as [string, string?]
  const [grouped, fraction, extra] = mantissa.split('.') as [string, string?, string?]
  const whole = grouped.replaceAll(',', '')
  if (exponent === '') return { reason: 'has an E with no 0 after it', fix: "Write E0, or for the letter itself 'E'." }
  if (!/[#0]/.test(mantissa)) return { reason: 'has no # or 0', fix: EXAMPLE }
  if (extra !== undefined || fraction?.includes(',') || grouped.endsWith(',')) {
    const fix = `Write . for the decimal point and , between groups, whatever the locale. ${EXAMPLE}`
    return { reason: 'has a misplaced , or .', fix }
  }
  if (!/^#*0*$/.test(whole) || !/^0*#*$/.test(fraction ?? ''))
    return { reason: 'has a # where only 0 can stand', fix: `Keep each 0 next to the decimal point. ${EXAMPLE}` }

  const zerosIn = (digits = ''): number => digits.replaceAll('#', '').length
  // With a point but no 0, the digit next to the point counts as one: #.## is 0.##, and .## is .0#.
  const impliesZero = fraction !== undefined && !mantissa.includes('0')
  return {
    leastWhole: impliesZero && whole ? 1 : zerosIn(whole),
    mostWhole: whole.length,
    leastFraction: impliesZero && !whole ? 1 : zerosIn(fraction),
    mostFraction: fraction?.length ?? 0,
    alwaysShowsPoint: fraction === '' || whole === '',
    groupSize: grouped.includes(',') && !exponent ? grouped.length - grouped.lastIndexOf(',') - 1 : 0,
    leastExponent: exponent?.length ?? 0,
  }
}
