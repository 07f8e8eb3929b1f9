export type Severity = 'error' | 'warn' | 'off'

/** The diagnostics whose severity can be changed. */
export interface ReportOptions {
  /** A required target field has no source. Default: `'error'`, and `'off'` in updaters. */
  readonly 'unmapped-target'?: Severity
  /** An optional target field has no source. Default: `'warn'`, and `'off'` in updaters. */
  readonly 'unmapped-optional-target'?: Severity
  /** A source field is not used. Default: `'off'`, and `'warn'` in updaters. */
  readonly 'unmapped-source'?: Severity
  /** A conversion can lose precision. Default: `'warn'`. */
  readonly 'lossy-conversion'?: Severity
  /** A conversion can throw. Default: `'off'`. */
  readonly 'fallible-conversion'?: Severity
  /** An option, or an entry of `uses` or `variants`, applies nowhere. Default: `'warn'`. */
  readonly 'unused-rule'?: Severity
  /** A method or a key is taken for a field, or passed over, on a guess. Default: `'warn'`. */
  readonly 'guessed-member'?: Severity
}

/** Changes a source member's name before it is matched. The steps run in the order listed here. */
export interface RenameOptions {
  /** Removed from the start of the name. */
  readonly stripPrefix?: string
  /** Removed from the end of the name. */
  readonly stripSuffix?: string
  /** `'capital'` turns `NEW_ORDER` into `New_Order`; `'camel'` turns it into `newOrder`, and `'constant'` turns that back. */
  readonly case?: 'upper' | 'lower' | 'capital' | 'camel' | 'snake' | 'kebab' | 'constant'
  /** Added at the start of the name. */
  readonly prefix?: string
  /** Added at the end of the name. */
  readonly suffix?: string
  /** The name of a function in an extension's `renames`. */
  readonly custom?: string
}

/** Turns kinds of automatic mapping off. */
export interface ControlOptions {
  /** Built-in conversions, such as text to number. */
  readonly conversions?: boolean
  /** Mappings between nested objects of different types. */
  readonly nested?: boolean
  /** Two steps in a row, one of them from `uses`. */
  readonly chains?: boolean
  /** Asking a source's `hasX()` whether `x` is there. `true` confirms that it means so. */
  readonly presence?: boolean
}

/** Options that a field, a mapper and the project's `defaults` all take. The nearest wins. */
export interface ValueOptions {
  /** A pattern of `y M d E H h m s S a X Z` and quoted text, such as `'dd.MM.yyyy'`. It writes and reads. */
  readonly dateFormat?: string
  /** A pattern such as `'#,##0.00'`, which writes and reads, or `Intl` options, which only write. */
  readonly numberFormat?: string | Readonly<Intl.NumberFormatOptions>
  /** The language of names and separators in formats. Default: `'en-US'`. */
  readonly locale?: string
  /** The zone of date patterns, and of text with no offset. `'local'` is the machine's. Default: `'UTC'`. */
  readonly timeZone?: string
  /** The unit of a number that stands for a date. Default: `'milliseconds'`. */
  readonly epoch?: 'seconds' | 'milliseconds'
  /** With `'absent'`, text of spaces alone and an untouched file input are absent. That is the default in a parser of a form. */
  readonly blank?: 'text' | 'absent'
  /** Changes enum members' names before they are matched. */
  readonly rename?: RenameOptions
  /** What an absent source gives: an empty value, a `MappingError`, or no write. `'keep'` writes `null` into an optional field. */
  readonly onNull?: 'empty' | 'throw' | 'skip' | 'keep'
  /** As `onNull`, and before it, for arrays, sets and maps. */
  readonly onNullCollection?: 'empty' | 'throw' | 'skip'
  /** `'data'` (default) rebuilds plain data, `'share'` passes equal types by reference, `'deep'` clones all. */
  readonly copy?: 'data' | 'share' | 'deep'
  /** How a collection is written: a new one (default), the same one refilled, appended to, or through `addX`. */
  readonly collections?: 'replace' | 'refill' | 'append' | 'adder'
  /** Turns kinds of automatic mapping off. */
  readonly control?: ControlOptions
}

/** The mapper options that are plain data, and so can be a project's `defaults`. */
export interface StaticOptions extends ValueOptions {
  /** `'loose'` ignores case, spaces, `_` and `-` where no exact name matches, at every depth. */
  readonly naming?: 'exact' | 'loose'
  /** Where no name matches, `customerName` may come from `customer.name`, and the reverse. */
  readonly flatten?: boolean
  /** Match no field or enum member by name. */
  readonly explicit?: boolean
  /** `'always'` guards every object and collection, whatever its type says. With `'optional'`, an optional field may hold `null`. */
  readonly nullChecks?: 'types' | 'always' | 'optional'
  /** Changes the severity of diagnostics. */
  readonly report?: ReportOptions
  /** `'throw'` makes a subclass or member with no mapping a run-time error instead of a build error. */
  readonly unknownVariant?: 'error' | 'throw'
  /** `false` ignores builders; an object names the methods that start and finish one. */
  readonly builder?: boolean | { readonly create?: string; readonly build?: string }
  /** Data nested deeper than this throws a `MappingError`. Default: 1,000. */
  readonly maxDepth?: number
  /** `'preserve'` maps each source object once per call, so cycles and shared references survive. */
  readonly cycles?: 'throw' | 'preserve'
}

type Member = string | number | boolean | bigint

/** How the members of an enum or a union of literals are paired. */
export interface EnumOptions {
  /** Source value: target value, which may be `null`. */
  readonly values?: { readonly [source: string | number]: Member | null | undefined }
  /** The target value for whatever is left, and for a run-time value outside the type. */
  readonly otherwise?: Member | null
  /** Source values that throw a `MappingError`. */
  readonly rejects?: readonly Member[]
}
