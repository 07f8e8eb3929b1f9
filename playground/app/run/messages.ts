// What the page and the worker say to each other.
import type { MapperInfo } from '../../protocol.ts'

export interface Job {
  /** The compiled module, as JavaScript. */
  readonly script: string
  readonly name: string
  readonly kind: MapperInfo['kind']
  /** The names of the mapper's parameters. */
  readonly parameters: readonly string[]
  /** The mapper's arguments, as they would stand between its parentheses. */
  readonly input: string
}

export interface Line {
  readonly text: string
  readonly mark?: 'changed' | 'added' | 'removed'
}

/** A problem of the sample input. */
export interface InputIssue {
  readonly argument: number
  readonly path: readonly (string | number)[]
  readonly message: string
}

export type Outcome =
  | { readonly kind: 'value'; readonly title: string; readonly lines: readonly Line[]; readonly note?: string }
  | { readonly kind: 'failed'; readonly title: string; readonly text: string; readonly issues?: readonly InputIssue[] }

/** The time limit counts from `started`, so that a slow load of the worker is not held against the user. */
export type WorkerMessage = 'started' | Outcome
