import type { Span } from '../support/place.js'

export type MapperKind = 'mapper' | 'updater' | 'async' | 'parser' | 'projection'

export const KIND_BY_FUNCTION: ReadonlyMap<string, MapperKind> = new Map([
  ['defineMapper', 'mapper'],
  ['defineUpdater', 'updater'],
  ['defineAsyncMapper', 'async'],
  ['defineParser', 'parser'],
  ['defineProjection', 'projection'],
])

export type Literal = string | number | boolean | bigint | null | undefined

/** An expression in a config, taken apart as far as its text goes. */
export type ConfigSyntax = Span & {
  /** The expression's number within its call. The same config gives the same numbers, with or without types. */
  readonly slot: number
} & (
    | { readonly kind: 'literal'; readonly value: Literal }
    | { readonly kind: 'object'; readonly entries: readonly EntrySyntax[] }
    | { readonly kind: 'list'; readonly items: readonly ItemSyntax[] }
    | {
        readonly kind: 'function'
        /** The list that it returns, as in `() => [toBook]`. */
        readonly returns?: ConfigSyntax
        /** Set for `name(…) {}`, whose span starts at the parameters and needs this text before it. */
        readonly methodPrefix?: string
      }
    | { readonly kind: 'expression' }
  )

export type EntrySyntax = EntryParts & {
  /** Where the whole entry starts, with its `...` or `async`. */
  readonly start: number
}

export type EntryParts = { readonly at: Span; readonly value: ConfigSyntax } & (
  | { readonly kind: 'named'; readonly key: string }
  | { readonly kind: 'computed'; readonly key: Span }
  | { readonly kind: 'spread' | 'accessor' }
)

export interface ItemSyntax {
  readonly spread: boolean
  readonly value: ConfigSyntax
}

export interface CallSyntax extends Span {
  readonly callee: Span
  /** Known when the callee is imported straight from the package. Otherwise the checker has to confirm it. */
  readonly kind: MapperKind | undefined
  readonly typeArguments: readonly Span[]
  readonly config: ConfigSyntax | undefined
  /** Every expression of the config, by slot. */
  readonly slots: readonly ConfigSyntax[]
  /** The variable or field that the call is assigned to. */
  readonly name: string | undefined
  /** Outside every function, class, block and namespace. */
  readonly topLevel: boolean
  /** The names of the type parameters of the functions and classes around it. */
  readonly typeParameters: readonly string[]
  /** A parenthesis here would continue the line before. */
  readonly startsStatement: boolean
  /** An arrow function can stand here without parentheses. */
  readonly standsAlone: boolean
  /** Its result is called, used as a tag or read from, as in `defineUpdater<S, T>()(target, patch)`. */
  readonly startsChain: boolean
}

/** A statement that takes values from the package. */
export interface PackageImport extends Span {
  readonly isExport: boolean
  /** `imported` is `*` for the whole namespace. */
  readonly bindings: readonly { imported: string; local: string; typeOnly: boolean; uses: readonly number[] }[]
}

export interface ModuleSyntax {
  readonly calls: readonly CallSyntax[]
  readonly packageImports: readonly PackageImport[]
  /** Calls of something that the package does not export, with the name that was taken from it. */
  readonly strayCalls: readonly (Span & { readonly name: string })[]
  /** Every name that the module binds, in any scope. */
  readonly boundNames: ReadonlySet<string>
  /** Where added imports and helpers go: after the leading imports, whose side effects must come first. */
  readonly preambleAt: number
}
