import type { Literal, MapperKind } from '../analyze/syntax.js'
import type { RenameOptions, StaticOptions } from '../api/options.js'
import type { Span } from '../support/place.js'
import type { Lazy, Shape } from '../types/shape.js'

/** The key under which a mapper holds its config's expressions, for the mappers that inherit them. */
export const PARTS = '$parts'

/** A step that calls a function such as `() => [toBook]`, once. */
export const CALL = null

/** The way to a run-time value: an expression of this call's config, then keys and calls. */
export interface Ref {
  readonly slot: number
  readonly steps: readonly (string | number | typeof CALL)[]
}

/** An expression whose value is needed at run time, unless it is a constant. */
export interface Given {
  readonly ref: Ref
  readonly at: Span
  /** How messages name it. */
  readonly name: string
  /** Its text, where that is at hand. */
  readonly written?: string
  readonly shape: Lazy<Shape>
  readonly constant?: { readonly value: Literal }
}

/** An entry of `uses` or `variants`, or a `using`. */
export interface Usable {
  /** Missing for the inverse of a mapper, which exists only as a definition. */
  readonly given?: Given
  readonly name: string
  readonly definition: Lazy<Definition | undefined>
  /** Equal for two mentions of one declaration. */
  readonly identity: Lazy<string>
  /** In a tie, the lower wins. */
  readonly rank: number
}

export interface Settings extends StaticOptions {
  /** When inverted, the steps apply to the target's names. */
  readonly rename?: RenameOptions & { readonly inverted?: boolean }
}

export interface ValuePair {
  readonly from: string
  readonly to: Literal
  /** `to` was a key of `values`, so it is text whatever the target's type. */
  readonly inverted?: boolean
}

/** What applies to one value and to its elements. */
export interface ValueRule {
  readonly at?: Span
  /** A rule taken over from a mapper may be about fields that this one lacks. */
  readonly isInherited?: boolean
  readonly settings?: Settings
  readonly values?: readonly ValuePair[]
  readonly otherwise?: { readonly value: Literal }
  readonly rejects?: readonly Literal[]
  readonly using?: Usable
  readonly default?: Given
  readonly keys?: ValueRule
  readonly mergeBy?: string
}

export interface FieldRule extends ValueRule {
  readonly key: string
  readonly from?: string | readonly string[]
  /** Other sources that an inverse found for this field. */
  readonly rivals?: readonly string[]
  readonly compute?: Given
  readonly value?: Given
  readonly when?: Given
  readonly ignore?: boolean
  readonly dependsOn?: readonly string[]
}

export interface PathMention {
  readonly path: string
  readonly at: Span
  readonly isInherited?: boolean
}

export interface Config {
  readonly settings: Settings
  /** For the mapper's own source and result. */
  readonly own: ValueRule
  readonly fields: ReadonlyMap<string, FieldRule>
  readonly spread?: readonly PathMention[]
  readonly ignoreSource?: readonly PathMention[]
  readonly when?: Given
  readonly whenEach?: Given
  readonly create?: Given
  readonly variants?: readonly Usable[]
  readonly uses: readonly Usable[]
  readonly before: readonly Given[]
  readonly after: readonly Given[]
  readonly beforeBuild: readonly Given[]
  readonly prototypes: readonly Definition[]
}

export const EMPTY_CONFIG: Config = {
  settings: {},
  own: {},
  fields: new Map(),
  uses: [],
  before: [],
  after: [],
  beforeBuild: [],
  prototypes: [],
}

/** One `define*` call with everything that it inherits. */
export interface Definition {
  /** Equal for two readings of one call. */
  readonly id: string
  readonly name: string | undefined
  readonly kind: MapperKind
  readonly source: Shape
  readonly target: Shape
  readonly context: Shape | undefined
  readonly config: Config
}
