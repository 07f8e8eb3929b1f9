// Adds to and takes from an object or a list in the module's text, and keeps its comments and its layout.
import type { ConfigSyntax } from '../analyze/syntax.js'
import type { Edit } from '../diagnostics/diagnostic.js'
import type { Span } from '../support/place.js'

export type Container = Extract<ConfigSyntax, { kind: 'object' | 'list' }>

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text })
export const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text })

export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edits.reduceRight((rest, edit) => rest.slice(0, edit.start) + edit.text + rest.slice(edit.end), text)
}

/** In order, and with those that touch made one, since editors differ on which of two such edits comes first. */
export function inOrder(edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = []
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1)
    if (!last || last.end < edit.start) joined.push(edit)
    else joined[joined.length - 1] = { ...last, end: Math.max(last.end, edit.end), text: last.text + edit.text }
  }
  return joined
}

function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at
  return pattern.test(text) ? pattern.lastIndex : at
}

const TRIVIA = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y
const TRIVIA_OF_LINE = /(?:[ \t]|\/\*.*?\*\/)*(?:\/\/.*)?/y
const OPENING = /(?:[\s(]|\/\/.*|\/\*[^]*?\*\/)*[{[]/y

/** The end of an entry, with its comma if it has one. */
function afterComma(text: string, end: number): number {
  const next = skip(TRIVIA, text, end)
  return text[next] === ',' ? next + 1 : end
}

function lineBreakAt(text: string, at: number): string | undefined {
  return /^\r?\n/.exec(text.slice(at, at + 2))?.[0]
}

function lineStartOf(text: string, at: number): number {
  return text.lastIndexOf('\n', at - 1) + 1
}

export function spansIn(container: Container): Span[] {
  return container.kind === 'object'
    ? container.entries.map(({ start, value }) => ({ start, end: value.end }))
    : container.items.map(({ value }) => value)
}

export function append(text: string, container: Container, codes: readonly string[]): Edit[] {
  if (codes.length === 0) return []
  const last = spansIn(container).at(-1)
  if (!last) {
    const inside = skip(OPENING, text, container.start)
    const pad = container.kind === 'object' ? ' ' : ''
    return [insert(inside, pad + codes.join(', ') + (/\s/.test(text[inside]!) ? '' : pad))]
  }
  const end = afterComma(text, last.end)
  const lineEnd = skip(TRIVIA_OF_LINE, text, end)
  const lineBreak = lineBreakAt(text, lineEnd)
  if (!lineBreak) return [insert(last.end, `, ${codes.join(', ')}`)]
  const indent = /^[ \t]*/.exec(text.slice(lineStartOf(text, last.start), last.start))![0]
  const lines = codes.map((code) => lineBreak + indent + code).join(',')
  return end > last.end ? [insert(lineEnd, `${lines},`)] : [insert(last.end, ','), insert(lineEnd, lines)]
}

/** `gone` are positions in the container. A comment stays, unless it is inside what goes. */
export function remove(text: string, container: Container, gone: readonly number[]): Edit[] {
  const spans = spansIn(container)
  const lastKept = spans.findLastIndex((_, index) => !gone.includes(index))
  return gone.map((index) => {
    const { start, end: valueEnd } = spans[index]!
    const end = skip(/[ \t]*/y, text, afterComma(text, valueEnd))
    const lineStart = lineStartOf(text, start)
    const lineBreak = lineBreakAt(text, end)
    if (lineBreak && text.slice(lineStart, start).trim() === '')
      return replace({ start: lineStart, end: end + lineBreak.length }, '')
    const previous = index > lastKept ? spans[index - 1] : undefined
    const followsComma = previous && text.slice(previous.end, start).trim() === ','
    return replace(followsComma ? { start: previous.end, end: valueEnd } : { start, end }, '')
  })
}
