import type { Diagnostic } from '../diagnostics/diagnostic.js'
import type { ProjectStamp } from '../project/freshness/project-fingerprint.js'
import type { Rewritten } from '../rewrite/rewrite.js'
import type { CallOutcome } from './compile-calls.js'

export interface Compiled {
  /** Missing when there are errors. */
  readonly output: Rewritten | undefined
  readonly diagnostics: readonly Diagnostic[]
  /** The files that shaped the result, and missing ones whose creation may mend it. */
  readonly watchFiles: readonly string[]
  /** What else it rests on, which no list of files can say. Missing if no type was read. */
  readonly stamp?: ProjectStamp
  readonly mappers: readonly CallOutcome[]
}
