// Drizzle's types, known by their structure. What `findMany` accepts shows a table's columns and relations.
import type { QueryMark } from './query-mark.js'

export type FindOptionsOf<Model> = Model extends { findMany(options?: infer Options): unknown }
  ? 'columns' | 'with' | 'extras' extends keyof NonNullable<Options>
    ? NonNullable<Options>
    : never
  : never

type Option<Options, Name> = NonNullable<Options[Name & keyof Options]>
type ColumnsOf<Options> =
  Extract<Option<Options, 'extras'>, CallableFunction> extends (columns: infer Columns, ...rest: never[]) => unknown
    ? Columns
    : never
/** The `with` of a table that has no relations takes any key. */
type RelationName<Options> = string extends keyof Option<Options, 'with'> ? never : keyof Option<Options, 'with'>
type FieldName<Options> = keyof ColumnsOf<Options> | RelationName<Options>
type ColumnValue<Column> = Column extends { _: { data: infer Data; notNull: infer NotNull } }
  ? Data | (NotNull extends true ? never : null)
  : never

type Including<Path> = Path extends [infer First extends string, ...infer Rest]
  ? { columns: {}; with: { [Key in First]: Including<Rest> } }
  : { columns: {} }

/** It is built from the inside out. The checker takes a type that unfolds the other way for endless, and stops comparing. */
type Holding<Path, Inner = {}> = Path extends [...infer Before, infer Last extends string]
  ? Holding<Before, ({ [Key in Last]: Inner } & { [Symbol.iterator]?: never }) | { [Key in Last]: Inner }[] | null>
  : Inner

/** Only the result of a query shows whether a relation may be `null`, so the checker is asked about one. */
type NullAt<Model, Path> = Model extends { findMany(options: Including<Path>): PromiseLike<Holding<Path>> }
  ? never
  : null

type RelatedRows<Model, Options, Path extends unknown[]> = 'limit' extends keyof Options
  ? DrizzleRowOf<Model, Options, Path>[]
  : DrizzleRowOf<Model, Options, Path> | NullAt<Model, Path>

export type DrizzleRowOf<
  Model,
  Options,
  Path extends unknown[],
> = ColumnsOf<Options>[keyof ColumnsOf<Options>] extends { _: { tableName: infer Name } }
  ? DrizzleRow<Name, Model, Options, Path>
  : never

/** A row with all of its relations, which lies at `Path` below the model. The compiler knows a row by this name. */
export type DrizzleRow<_Name, Model, Options, Path extends unknown[]> = {
  [Key in FieldName<Options>]: Key extends keyof ColumnsOf<Options>
    ? ColumnValue<ColumnsOf<Options>[Key]>
    : RelatedRows<Model, Exclude<Option<Option<Options, 'with'>, Key>, true>, [...Path, Key]>
}

type Brand<T> = (target: T) => T

/** A row that shows a field comes from a query whose `columns` or `with` were replaced. */
export type DrizzleResult<Options, T> = { [Key in QueryMark]: Brand<T> } & { [Key in FieldName<Options>]?: never }

type Aliased<Options> =
  Exclude<Option<Options, 'extras'>, CallableFunction> extends Record<string, infer Each> ? Each : never

/** The parameter makes another table refuse it, and the extra field marks a row as this projection's. */
export type DrizzleQuery<Options, T> = {
  columns: {}
  extras: (columns: ColumnsOf<Options>) => { [Key in QueryMark]: Aliased<Options> & { _: { type: Brand<T> } } }
}
