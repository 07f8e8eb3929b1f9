import type { Finding } from '../diagnostics/diagnostic.js'
import type { Definition, Options } from '../config/config.js'
import type { MappingTree } from '../match/mapping.js'
import type { Model } from '../model/model.js'
import type { Span } from '../support/place.js'

/** A finished tree, with what it is checked against. */
export interface Verification {
  readonly tree: MappingTree
  readonly definition: Definition
  /** The mapper's settings over the project's defaults. */
  readonly settings: Options
  readonly model: Model
  /** The call, for a finding that no rule is to blame for. */
  readonly at: Span
}

/** A check looks at the tree alone, and trusts nothing that the strategies meant to do. */
export type Check = (verification: Verification) => Finding[]
