import type { IsList, ListPath, UsingParameter } from './lists.js'
import type { EnumOptions, StaticOptions, ValueOptions } from './options.js'
import type {
  Declarations,
  DeepPath,
  IfOpen,
  OpenSubject,
  Read,
  SecondName,
  SourceName,
  SourcePath,
  Subject,
  TargetName,
  TargetPath,
  TargetType,
} from './paths.js'

/** A parameter of this type in a generic converter, factory or hook receives the target's class. */
export interface TargetClass<T> {
  new (...args: any[]): T
  readonly name: string
}

/**
 * The type of a readonly field with an initializer is a literal that widens when a type argument is inferred from it.
 * A plain `0` in `Result` would not, and would make the sum in `reduce((sum, n) => sum + n, 0)` have the type `0`.
 */
declare class WideningLiterals {
  readonly string = ''
  readonly number = 0
  readonly bigint = 0n
}

/** Any value. The literals in it make the checker keep a result such as `'active'` narrow. */
type Result =
  | WideningLiterals[keyof WideningLiterals]
  | boolean
  | null
  | undefined
  | void
  | {}
  | readonly Result[]
  | { [key: string]: Result }

/** Gives `Inferred`'s parameter types to an inline function, and leaves any other function to the build. */
type Callback<Inferred> = Inferred | CallableFunction

/**
 * Any function. An editor would complete the members of `CallableFunction` among a rule's options. Two signatures with
 * different type parameters give an inline function no parameter types, and so leave those of its neighbour in a union.
 */
interface OtherFunction {
  (...args: never): unknown
  <_Unused>(...args: never): unknown
}

type Computed<S, C> = ((source: S, context: C) => Result) | OtherFunction

/** A path that an editor can rename: `(user) => user.address.city`. */
type Selector<S> = (source: S) => unknown

type OneOrMany<T> = T | readonly T[]

interface KeyOptions<C> extends ValueOptions, EnumOptions {
  /** Converts each key. */
  readonly using?: Callback<(key: any, context: C) => Result>
}

interface RuleOptions<S, C> extends ValueOptions, EnumOptions {
  /** A constant, instead of a source. */
  readonly value?: Result
  /** Used when the source is `null` or `undefined`. */
  readonly default?: ((source: S, context: C) => Result) | Result
  /** Gets the converted value, and gives `true` or what is wrong with it. A parser reports that, and a mapper throws it. */
  readonly check?: Callback<(value: any, source: S, context: C) => true | string>
  /** The field is not written and not reported. */
  readonly ignore?: boolean
  /** The target is a relation that holds only this key, such as `'id'`. So is each element of a list. */
  readonly reference?: string
  /** Target fields that are written before this one. */
  readonly dependsOn?: readonly string[]
  /** The same options, for a map's keys. */
  readonly keys?: KeyOptions<C>
  /** In an updater: the field by which elements are matched, to be updated in place. */
  readonly mergeBy?: string
  /** The field of a list's elements under which a record or a map holds them. From those to a list, it gives the values. */
  readonly keyBy?: string
  /** How bytes are written as text, or with `'json'` any data. */
  readonly encoding?: 'base64' | 'base64url' | 'hex' | 'json'
}

interface Rule<S, C, From, Value> extends RuleOptions<S, C> {
  /** The source path from the root, as text or as a selector. `'.'` is the source itself. A list feeds `using` several values. */
  readonly from: From
  /** Converts the value, or each of its elements. It may be a mapper. */
  readonly using?: Callback<(value: NonNullable<Value>, context: C) => Result>
  /** If it gives `false`, the source counts as `undefined`. */
  readonly when?: Callback<(value: Value, source: S, context: C) => unknown>
}

// The checker cannot pick this member by a missing `from`, so here a callback's parameters need their types written.
interface SameNameRule<S, C> extends RuleOptions<S, C> {
  /** Without it, the source is the field of the same name. */
  readonly from?: undefined
  /** Converts the value, or each of its elements. It may be a mapper. Set `from` to have its parameters inferred. */
  readonly using?: Callback<(value: any, context: C) => Result>
  /** If it gives `false`, the source counts as `undefined`. Set `from` to have its parameters inferred. */
  readonly when?: Callback<(value: any, source: S, context: C) => unknown>
}

type RulesBelow<S, C, First extends string, Second extends string = SecondName<S, First>> = Second extends unknown
  ? Rule<S, C, `${First}.${Second}`, Read<Read<S, First>, Second>>
  : never

type RulesByPath<S, C, First extends string = SourceName<S>> = First extends unknown
  ? string extends First
    ? Rule<S, C, string, any>
    : Rule<S, C, First, Read<S, First>> | RulesBelow<S, C, First>
  : never

interface ListRule<S, C, From, Value> extends RuleOptions<S, C> {
  /** The source path, from the root. */
  readonly from: From
  /** Converts the list, or each of its elements. It may be a mapper. */
  readonly using?: Callback<(value: UsingParameter<Value>, context: C) => Result>
  /** If it gives `false`, the source counts as `undefined`. */
  readonly when?: Callback<(value: Value, source: S, context: C) => unknown>
}

type ListRules<S, C, Path extends string> = Path extends keyof S
  ? ListRule<S, C, Path, S[Path]>
  : Path extends `${infer First}.${infer Second}`
    ? ListRule<S, C, Path, Path extends '.' ? S : Read<Read<S, First>, Second>>
    : never

/** The types cannot follow a path into a type parameter. The build checks it. */
type OpenPath<S, C> = IfOpen<SourcePath<S>, `${string}.${string}` | OpenPathRule<S, C>, never>

// It is a rule of its own, since a `from` that rests on a type parameter would keep the checker from picking any rule.
interface OpenPathRule<S, C> extends RuleOptions<S, C> {
  /** The source path, from the root. */
  readonly from: `${string}.${string}`
  /** Converts the value. Write its parameters' types. */
  readonly using?: CallableFunction
  /** If it gives `false`, the source counts as `undefined`. Write its parameters' types. */
  readonly when?: CallableFunction
}

/** Independent of the target field, so the checker builds it once per mapper. */
type FieldRule<S, C> = RulesByPath<S, C> | Rule<S, C, '.', S> | OtherRule<S, C>

/** The same for a field that is a list. It is built only for a mapper that has a rule for one. */
type ListFieldRule<S, C, Paths extends string = ListPath<S>> = IfOpen<
  Paths,
  FieldRule<S, C>,
  Exclude<RulesByPath<S, C> | Rule<S, C, '.', S>, { from: Paths }> | ListRules<S, C, Paths> | OtherRule<S, C>
>

type OtherRule<S, C> =
  | SourcePath<S>
  | Computed<S, C>
  | OpenPath<S, C>
  | Rule<S, C, DeepPath<S> | Selector<S> | readonly (SourcePath<S> | Selector<S>)[], any>
  | SameNameRule<S, C>

type RuleFor<S, C, FillsList> = IfOpen<
  FillsList,
  FieldRule<S, C>,
  FillsList extends true ? ListFieldRule<S, C> : FieldRule<S, C>
>

/** Keys that are constrained to `keyof Owner` keep its declarations, which rename, go to definition and hover follow. */
type RulesFor<S, T, C, Owner, Keys extends keyof Owner> = {
  readonly [Key in Keys]?: RuleFor<S, C, IsList<TargetType<T, Key>>>
}

/** Where a field rests on a type parameter, the checker could not tell which fields are lists. */
type PlainRulesFor<S, C, Owner, Keys extends keyof Owner> = { readonly [Key in Keys]?: FieldRule<S, C> }

type Fields<S, T, C, Keys extends string = TargetName<T> | TargetPath<T>> = IfOpen<
  SourcePath<S> | Keys,
  PlainRulesFor<S, C, Declarations<T>, Keys>,
  RulesFor<S, T, C, Declarations<T>, Keys>
>

/** For a source that is a type parameter, or a list of one. */
interface OpenFields<S, C> {
  readonly [path: string]:
    | string
    | Computed<S, C>
    | Rule<S, C, OneOrMany<string | Selector<S>>, any>
    | SameNameRule<S, C>
}

type FieldsOf<S, T, C> = IfOpen<
  S,
  OpenFields<S, C>,
  IfOpen<Subject<S, T>, OpenFields<OpenSubject<S, T>, C>, Fields<Subject<S, T>, Subject<T, S>, C>>
>

type SourcePaths<S, T> = readonly IfOpen<SourcePath<Subject<S, T>>, string, SourcePath<Subject<S, T>>>[]

/** A mapper's options. Write a preset as `{ … } as const satisfies MapperConfig<S, T>`. */
export interface MapperConfig<S, T, C = void> extends StaticOptions, EnumOptions {
  /** Rules for target fields and paths: a source path, a function, or options. */
  readonly fields?: FieldsOf<S, T, C>
  /** Target paths that are not written and not reported. `'**.name'` is that field at any depth. */
  readonly ignore?: readonly (TargetName<Subject<T, S>> | TargetPath<Subject<T, S>> | `**.${string}`)[]
  /** For insert, update and where types: optional fields need no source, and each source field has to land somewhere. */
  readonly partial?: boolean
  /** In an updater: it gives a new object, which shares the branches that do not change, and leaves its target alone. */
  readonly immutable?: boolean
  /** Nested objects of the source whose fields are also taken by name. */
  readonly spread?: SourcePaths<S, T>
  /** Source fields that `unmapped-source` passes over. */
  readonly ignoreSource?: SourcePaths<S, T>
  /** The result for an absent source. */
  readonly default?: ((source: S, context: C) => Result) | Result
  /** If it gives `false`, the whole source counts as absent. It is not asked about a source that is absent already. */
  readonly when?: Callback<(source: NonNullable<S>, context: C) => unknown>
  /** A `when` for every field whose source type its first parameter accepts. */
  readonly whenEach?: Callback<(value: unknown, field: { from: string; to: string }, source: S, context: C) => unknown>
  /** Options for the keys, in a mapper between maps. */
  readonly keys?: KeyOptions<C>
  /** In an updater of a collection: the field by which elements are matched. */
  readonly mergeBy?: string
  /** In a mapper between a list and a record or a map: the field of the elements that is their key. */
  readonly keyBy?: string
  // A closer type than `object` makes mappers that list each other circular on TypeScript 5.4.
  /** A list of mappers, updaters, functions and services that apply by type, or `() => [...]`, read on first use. */
  readonly uses?: object
  /** A mapper for each subclass or union member. The most specific wins. */
  readonly variants?: object
  /** Makes the target, whose fields are then written. */
  readonly create?: Callback<(source: NonNullable<S>, context: C) => unknown>
  /** Runs first, before any null check. */
  readonly before?: OneOrMany<Callback<(source: S, context: C) => unknown>>
  /** Runs last. If it returns a target, that is the result. */
  readonly after?: OneOrMany<Callback<(target: T, source: S, context: C) => unknown>>
  /** Runs before a builder's `build()`. */
  readonly beforeBuild?: OneOrMany<Callback<(builder: any, source: NonNullable<S>, context: C) => unknown>>
  /** Presets, mappers and updaters whose config this one takes over. The later entry wins. */
  readonly extends?: readonly object[]
  /** The mapper whose paths, formats and enum values this one turns round. */
  readonly inverseOf?: CallableFunction
  /** Mappers whose config applies to every pair of types that extend their own. */
  readonly prototypes?: readonly CallableFunction[]
}
