import type { Literal, MapperKind } from '../analyze/syntax.js'
import type { RenameOptions, StaticOptions } from '../api/options.js'
import type { Lazy } from '../support/lazy.js'
import type { Span } from '../support/place.js'
import type { EnumMember, Shape, ValueReference } from '../types/shape.js'

/** The key under which a mapper holds its config's expressions, for the mappers that inherit them. */
export const PARTS = '$parts'

/** A step that calls a function such as `() => [toBook]`, once. */
export const CALL = null

/** The way to a run-time value: an expression of this call's config, then keys and calls. */
export interface Ref {
  readonly slot: number
  /** For a value of the project's preset: the import that stands in place of the slot. */
  readonly imported?: ValueReference
  readonly steps: readonly (string | number | typeof CALL)[]
}

/** An expression whose value is needed at run time, unless it is a constant. */
export interface ConfigExpression {
  readonly ref: Ref
  readonly at: Span
  /** How messages name it. */
  readonly name: string
  /** Its text, where that is at hand. */
  readonly written?: string
  readonly shape: Lazy<Shape>
  readonly constant?: { readonly value: Literal }
  /** It is a mapper, or a function that is seen to return nothing undeclared. */
  readonly givesCleanResult: Lazy<boolean>
}

export interface Hook extends ConfigExpression {
  /** Equal for two mentions of one function. Missing if that cannot be known. */
  readonly identity: string | undefined
  readonly rule: Rule
}

/** One thing that the user wrote: an option of a mapper or of a field, or an entry of a list such as `uses`. */
export interface Rule {
  /** Equal for a rule and its inherited copies. */
  readonly id: number
  readonly name: OptionName
  /** The key of `fields` that it stands under. */
  readonly key?: string
  /** For an entry of a list: how messages name it. */
  readonly entry?: string
  readonly at?: Span
  /** A rule from a `mapper` may be about fields that this one lacks. Only `own` rules are reported as unused. */
  readonly origin: 'own' | 'preset' | 'mapper' | 'defaults'
}

/** An entry of `uses` or `variants`, or a `using`. */
export interface Usable {
  /** Missing for the inverse of a mapper, which exists only as a definition. */
  readonly expression?: ConfigExpression
  readonly name: string
  readonly definition: Lazy<Definition | undefined>
  /** Equal for two mentions of one declaration. */
  readonly identity: Lazy<string>
  /** In a tie, the lower wins. */
  readonly rank: number
  readonly rule: Rule
}

/** A constant of the config, with the enum member that it was written as. */
export interface WrittenLiteral {
  readonly value: Literal
  readonly member?: EnumMember
}

export interface ValuePair {
  /** The key, as text. */
  readonly from: string
  readonly fromMember?: EnumMember
  readonly to: WrittenLiteral
  /** `to` was a key of `values`, so it is text whatever the target's type. */
  readonly isInverted?: boolean
  /** It may name a member that this mapper's source lacks. */
  readonly isInherited?: boolean
}

export interface SourcePath {
  readonly path: string
  readonly rule: Rule
}

export interface OptionValues extends Required<Omit<StaticOptions, 'rename'>> {
  /** When inverted, the steps apply to the target's names. */
  readonly rename: RenameOptions & { readonly isInverted?: boolean }
  readonly from: string | readonly string[]
  /** A rule that is a function. */
  readonly compute: ConfigExpression
  readonly value: ConfigExpression
  readonly default: ConfigExpression
  readonly when: ConfigExpression
  readonly using: Usable
  readonly ignore: true
  readonly dependsOn: readonly string[]
  readonly values: readonly ValuePair[]
  readonly otherwise: WrittenLiteral
  readonly rejects: readonly WrittenLiteral[]
  readonly keys: Options
  readonly mergeBy: string
  readonly keyBy: string
  readonly encoding: 'base64' | 'base64url' | 'hex' | 'json'
  readonly reference: string
  readonly partial: boolean
  readonly immutable: boolean
  readonly check: ConfigExpression
  /** The entries of the mapper's `ignore` that start with `**.`, without that. */
  readonly ignoreEverywhere: readonly SourcePath[]
  readonly spread: readonly SourcePath[]
  readonly ignoreSource: readonly SourcePath[]
  readonly whenEach: ConfigExpression
  readonly create: ConfigExpression
  readonly uses: readonly Usable[]
  readonly variants: readonly Usable[]
  readonly before: readonly Hook[]
  readonly after: readonly Hook[]
  readonly beforeBuild: readonly Hook[]
  readonly prototypes: readonly { readonly definition: Definition; readonly rule: Rule }[]
  /** The mappers that this one turns round. */
  readonly inverseOf: readonly Definition[]

  // Only inverting and flattening make these.
  /** Other sources that were found for this field. */
  readonly rivals: readonly string[]
  /** Source paths from which this field is not filled by name. */
  readonly withheld: readonly string[]
  /** The keys of `values` that gave `null` in the mapper that this one turns round. */
  readonly forAbsent: readonly string[]
  /** The rule was turned round, so its `from` may go through a list. */
  readonly isInverted: true
}

export type OptionName = keyof OptionValues

export interface Option<Name extends OptionName = OptionName> extends Rule {
  readonly value: OptionValues[Name]
  /** The path of the source object that its paths start from and that its functions get. Set when it is placed. */
  readonly base?: string
}

export type Options = { readonly [Name in OptionName]?: Option<Name> }

/** What one layer of config says under one key of `fields`. */
export interface FieldRule {
  readonly key: string
  readonly at?: Span
  readonly origin: Rule['origin']
  /** It is an entry of the mapper's `ignore`, which in a preset need not match. */
  readonly isListed?: boolean
  /** The higher, the nearer to the mapper. */
  readonly layer: number
  readonly options: Options
}

export interface Config {
  readonly options: Options
  readonly fields: readonly FieldRule[]
}

export const EMPTY_CONFIG: Config = { options: {}, fields: [] }

/** One `define*` call with everything that it inherits. */
export interface Definition {
  /** Equal for two readings of one call. */
  readonly id: string
  readonly name: string | undefined
  readonly kind: MapperKind
  readonly source: Shape
  readonly target: Shape
  readonly context: Shape | undefined
  /** The two types as the call writes them, for messages. */
  readonly written?: { readonly source: string; readonly target: string }
  readonly config: Config
  /** It stands in the scope of a type parameter. */
  readonly mayBeGeneric?: boolean
  /** The project's preset, which `config` holds too. */
  readonly preset?: Config
  /** It is no call, but the inverse of one. */
  readonly isInverse?: boolean
}

let ruleCount = 0

export function newRule(rule: Omit<Rule, 'id'>): Rule {
  return { ...rule, id: ++ruleCount }
}

/** An option that nobody wrote. Its id is 0, so its value has to be plain data. */
export function impliedOption<Name extends OptionName>(name: Name, value: OptionValues[Name]): Option<Name> {
  return { id: 0, name, value, origin: 'mapper' }
}
