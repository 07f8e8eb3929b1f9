/** Offsets in UTF-16 units, in text without a byte-order mark. */
export interface Span {
  readonly start: number
  readonly end: number
}

export interface Place extends Span {
  readonly file: string
}

export function withoutByteOrderMark(text: string): string {
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
}
