// What the page and the server say to each other.
import type { MapperKind } from '../dist/analyze/syntax.js'
import type { PairNote } from '../dist/compiler/describe.js'
import type { Suggestion } from '../dist/diagnostics/diagnostic.js'

export type { FieldNote, PairNote, ReadNote } from '../dist/compiler/describe.js'
export type { Suggestion }

/** Takes a module's text in a POST, and answers with a `Compilation`. */
export const COMPILE_PATH = '/compile'
export const MAX_MODULE_BYTES = 64_000

/** The name in `script` of the parser that checks an argument of a mapper. It is missing if none can check that type. */
export function checkNameOf(mapper: string, argument: number): string {
  return `$check${argument}_${mapper}`
}

export interface Problem {
  readonly severity: 'error' | 'warn'
  readonly code: string
  readonly message: string
  readonly fix: string
  /** Offsets in the module's text. */
  readonly start: number
  readonly end: number
  readonly suggestions?: readonly Suggestion[]
}

/** A problem that is about one field of a mapper's target. */
export interface Fault extends Pick<Problem, 'severity' | 'code'> {
  readonly path: string
}

export interface MapperInfo {
  /** Missing for a call that is not assigned to a name. */
  readonly name: string | undefined
  readonly kind: MapperKind
  readonly hasContext: boolean
  readonly pairs: readonly PairNote[]
  readonly faults: readonly Fault[]
}

export interface Compilation {
  /** The module with its calls replaced. Missing when there are errors. */
  readonly code: string | undefined
  /** The same as JavaScript, with the checks of the sample input. */
  readonly script?: string
  readonly problems: readonly Problem[]
  readonly mappers: readonly MapperInfo[]
}
