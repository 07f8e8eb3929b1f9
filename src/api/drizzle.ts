// Drizzle's types, known by their structure. What `findMany` accepts shows a table's columns and relations.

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
type ColumnValue<Column> = Column extends { _: { data: infer Data; notNull: infer NotNull } }
  ? Data | (NotNull extends true ? never : null)
  : never

type Including<Path> = Path extends [infer First extends string, ...infer Rest]
  ? { columns: {}; with: { [Key in First]: Including<Rest> } }
  : { columns: {} }
type Holding<Path> = Path extends [infer First extends string, ...infer Rest]
  ? { [Key in First]: Rest extends [] ? {} : Holding<Rest> | Holding<Rest>[] | null }
  : never

/** Only the result of a query shows whether a relation may be `null`, so the checker is asked about one. */
type NullAt<Model, Path> = Model extends { findMany(options: Including<Path>): PromiseLike<Holding<Path>[]> }
  ? never
  : null

type RelatedRows<Model, Options, Path extends unknown[]> = 'limit' extends keyof Options
  ? DrizzleRow<Model, Options, Path>[]
  : DrizzleRow<Model, Options, Path> | NullAt<Model, Path>

/** A row with all of its relations, which lies at `Path` below the model. The compiler knows a row by this name. */
export type DrizzleRow<Model, Options, Path extends unknown[]> = {
  [Key in keyof ColumnsOf<Options> | keyof Option<Options, 'with'>]: Key extends keyof ColumnsOf<Options>
    ? ColumnValue<ColumnsOf<Options>[Key]>
    : RelatedRows<Model, Exclude<Option<Option<Options, 'with'>, Key>, true>, [...Path, Key]>
}

export interface DrizzleResult<T> {
  '~row': (target: T) => T
}

type Aliased<Options> =
  Exclude<Option<Options, 'extras'>, CallableFunction> extends Record<string, infer Each> ? Each : never

/** The parameter makes another table refuse it, and the extra field marks a row as this projection's. */
export interface DrizzleQuery<Options, T> {
  columns: {}
  extras: (columns: ColumnsOf<Options>) => { '~row': Aliased<Options> & { _: { type: DrizzleResult<T>['~row'] } } }
}
