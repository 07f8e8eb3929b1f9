// What the page and the worker say to each other.
import type { MapperInfo } from '../../protocol.ts'

export interface Job {
  /** The compiled module, still TypeScript. */
  readonly code: string
  readonly name: string
  readonly kind: MapperInfo['kind']
  /** The mapper's arguments, as they would stand between its parentheses. */
  readonly input: string
}

export type Outcome =
  | { readonly kind: 'returned' | 'resolved'; readonly text: string }
  | { readonly kind: 'updated'; readonly text: string; readonly before: string }
  | { readonly kind: 'failed'; readonly title: string; readonly text: string }

/** The time limit counts from `started`, so that a slow load of the worker is not held against the user. */
export type WorkerMessage = 'started' | Outcome
