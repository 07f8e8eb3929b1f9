import { type Flaw, isFlaw, splitAtQuotes } from './pattern.js'

export type Letter = 'y' | 'M' | 'd' | 'E' | 'H' | 'h' | 'm' | 's' | 'S' | 'a' | 'X' | 'Z'

export interface DateField {
  readonly letter: Letter
  /** How often the letter is repeated. */
  readonly count: number
}

/** Fields, and the text between them. */
export type DatePattern = readonly (DateField | string)[]

const LETTERS = 'yMdEHhmsSaXZ'
const MOST_REPEATS = 9
const MOST_DIGITS: Partial<Record<Letter, number>> = { y: 4, M: 2, d: 2, H: 2, h: 2, m: 2, s: 2, S: 3 }

/** Habits from other pattern languages. */
const MISTAKES: Readonly<Record<string, { readonly meaning: string; readonly meant: string }>> = {
  Y: { meaning: 'the year that a week belongs to', meant: 'y' },
  D: { meaning: 'the day of the year', meant: 'd' },
  A: { meaning: 'no pattern letter', meant: 'a' },
  T: { meaning: 'no pattern letter', meant: "'T'" },
}

export function parseDatePattern(pattern: string): DatePattern | Flaw {
  const stretches = splitAtQuotes(pattern)
  if (isFlaw(stretches)) return stretches
  const parts: (DateField | string)[] = []
  for (const { text, isQuoted } of stretches) {
    for (const [run, letter] of isQuoted ? [[text]] : text.matchAll(/([a-zA-Z])\1*|[^a-zA-Z]+/g)) {
      const flaw = letter && flawOfField(letter, run, pattern)
      if (flaw) return flaw
      if (letter) parts.push({ letter: letter as Letter, count: run.length })
      else parts.push(typeof parts.at(-1) === 'string' ? (parts.pop() as string) + run : run)
    }
  }
  if (fieldsOf(parts).length > 0) return parts
  return { reason: 'has no part of a date in it', fix: "Use a pattern such as 'dd.MM.yyyy HH:mm'." }
}

function flawOfField(letter: string, run: string, pattern: string): Flaw | undefined {
  const mistake = MISTAKES[letter]
  if (mistake) return { reason: `has ${run}, which is ${mistake.meaning}`, ...mended(pattern) }
  if (!LETTERS.includes(letter)) {
    const fix = `Use the letters ${LETTERS.split('').join(' ')}, and put other text in single quotes.`
    return { reason: `has the letter ${letter}, which is not supported`, fix }
  }
  const most = letter === 'X' ? 3 : MOST_REPEATS
  return run.length > most
    ? { reason: `repeats ${letter} too often`, fix: `Write it at most ${most} times.` }
    : undefined
}

function mended(pattern: string): Omit<Flaw, 'reason'> {
  const text = withMonths(pattern.replace(/'[^']*'|[YDAT]/g, (found) => MISTAKES[found]?.meant ?? found))
  return { fix: `Write:  dateFormat: ${/['\\\n]/.test(text) ? JSON.stringify(text) : `'${text}'`}`, meant: text }
}

/** `mm` means the month in `yyyy-mm-dd`, where no hour or second stands beside it. */
function withMonths(pattern: string): string {
  const RUNS = /'[^']*'|([a-zA-Z])\1*/g
  const letters = [...pattern.matchAll(RUNS)].flatMap(([, letter]) => letter ?? [])
  let index = -1
  return pattern.replace(RUNS, (run, letter: string | undefined) => {
    if (letter) index++
    const isMinute = /[Hh]/.test(letters[index - 1] ?? '') || letters[index + 1] === 's' || letters.includes('M')
    return letter === 'm' && !isMinute ? run.toUpperCase() : run
  })
}

export function fieldsOf(pattern: DatePattern): DateField[] {
  return pattern.filter((part) => typeof part !== 'string')
}

export function hasAnyOf(pattern: DatePattern, letters: string): boolean {
  return fieldsOf(pattern).some(({ letter }) => letters.includes(letter))
}

export function isShortYear({ letter, count }: DateField): boolean {
  return letter === 'y' && count === 2
}

/** How many digits a field's value can have, before any padding. Nothing for a name or an offset. */
export function mostDigitsOf(field: DateField): number | undefined {
  if (field.letter === 'M' && field.count > 2) return undefined
  return isShortYear(field) ? 2 : MOST_DIGITS[field.letter]
}

/** `Md` can be written, but `111` is then both 11 January and 1 November. */
export function flawForReading(pattern: DatePattern): Flaw | undefined {
  let isOpen = false
  for (const part of pattern) {
    const most = typeof part === 'string' ? undefined : mostDigitsOf(part)
    const varies = typeof part !== 'string' && most !== undefined && part.count < most
    if (varies && isOpen) {
      const fix = 'Put a separator between them, or give them their full width, as in yyyyMMdd.'
      return { reason: 'cannot be read, since two numbers of varying width touch', fix }
    }
    isOpen = most !== undefined && (isOpen || varies)
  }
  return undefined
}
