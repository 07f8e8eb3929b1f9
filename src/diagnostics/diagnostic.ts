import { createRequire } from 'node:module'
import { relative } from 'node:path'
import type { Span } from '../support/place.js'
import type { Advice } from './advice.js'
import type { Code } from './codes.js'
import type { Subject } from './subject.js'

export type { Subject }

/** What is wrong and how to mend it, before it has a place. */
export interface Problem {
  readonly code: Code
  readonly message: string
  readonly fix: string
  /** The lines of `fix`, if some can be made as edits. */
  readonly advice?: readonly Advice[]
  /** The name of a type that does not resolve, or `true` for a function that has no type. Its cause is looked for. */
  readonly unresolved?: string | true
  /** It is about an optional field with no source, and many of those are reported as one. */
  readonly isGroupable?: boolean
}

/** Puts `text` in the place of a span of the module's text. */
export interface Edit extends Span {
  readonly text: string
}

/** A complete fix. Its edits are in order, and do not touch each other. */
export interface Suggestion {
  readonly title: string
  readonly edits: readonly Edit[]
}

export interface Finding extends Problem {
  readonly severity: 'error' | 'warn'
  readonly at: Span
  readonly subject?: Subject
  readonly suggestions?: readonly Suggestion[]
  /** The file that `at` lies in, if that is not the module. */
  readonly elsewhere?: { readonly file: string; readonly text: string }
}

export interface Diagnostic extends Pick<Problem, 'code' | 'message' | 'fix'> {
  readonly severity: 'error' | 'warn'
  readonly file: string
  /** Lines and columns count from 1. */
  readonly line: number
  readonly column: number
  /** Offsets in the module's text. */
  readonly start: number
  readonly end: number
  readonly path?: string
  readonly sourceType?: string
  readonly targetType?: string
  readonly frame: string
  readonly suggestions: readonly Suggestion[]
}

export function locate({ at, subject, elsewhere, ...finding }: Finding, file: string, text: string): Diagnostic {
  if (elsewhere) return locate({ ...finding, at, subject }, elsewhere.file, elsewhere.text)
  const before = text.slice(0, at.start).split(/\r\n|[\n\r]/)
  const start = { line: before.length, column: before.at(-1)!.length + 1 }
  const width = /^.*/.exec(text.slice(at.start, at.end))![0].length
  const { codeFrameColumns } = createRequire(import.meta.url)('@babel/code-frame') as typeof import('@babel/code-frame')
  const range = { start, end: { line: start.line, column: start.column + width } }
  const frame = codeFrameColumns(text, range, { linesAbove: 1, linesBelow: 1 })
  const about = subject && { path: subject.path, sourceType: subject.sourceType, targetType: subject.targetType }
  const { code, message, fix, severity, suggestions = [] } = finding
  return { code, message, fix, severity, file, ...start, start: at.start, end: at.end, ...about, frame, suggestions }
}

/** The place and the code are in the text too, since some hosts drop everything else. */
export function formatDiagnostic({ file, line, column, code, message, fix, frame }: Diagnostic): string {
  const near = relative(process.cwd(), file).replaceAll('\\', '/')
  const indented = `${fix}\n${frame}`.replace(/^/gm, '  ')
  return `${near.startsWith('../') ? file : near}:${line}:${column} ${code}: ${message}\n${indented}`
}
