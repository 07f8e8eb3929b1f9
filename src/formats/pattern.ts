// What the two pattern languages share.

/** Why a pattern cannot be used. The reason goes on from the pattern's text, as in "… has no digits". */
export interface Flaw {
  readonly reason: string
  readonly fix: string
  /** The pattern that was most likely meant. */
  readonly meant?: string
}

export function isFlaw(result: object): result is Flaw {
  return 'reason' in result
}

/** A stretch of a pattern, without its quotes. */
export interface Stretch {
  readonly text: string
  readonly isQuoted: boolean
}

/** Text between single quotes stands for itself, and two quotes in a row stand for one. */
export function splitAtQuotes(pattern: string): Stretch[] | Flaw {
  const stretches: Stretch[] = []
  let isQuoted = false
  for (const [text] of pattern.matchAll(/''|'|[^']+/g)) {
    if (text === "'") isQuoted = !isQuoted
    else stretches.push(text === "''" ? { text: "'", isQuoted: true } : { text, isQuoted })
  }
  if (!isQuoted) return stretches
  return { reason: 'has a quote that is not closed', fix: "Close it. For an apostrophe, write two quotes: ''." }
}

/** The shape of a pattern's own text, in which any space stands for a space. */
export function shapeOfText(text: string): string {
  return escapeForRegExp(text).replace(/\s/g, String.raw`\s`)
}

/** The shape of a whole text. Spaces around it do not count, whether the text or the pattern has them. */
export function shapeOfWhole(alternatives: readonly string[]): string {
  const trimmed = alternatives.map((each) => each.replace(/^(?:\\s)+|(?<!\\)(?:\\s)+$/g, ''))
  return String.raw`^\s*(?:${trimmed.join('|')})\s*$`
}

export function escapeForRegExp(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
}
