import type { DrizzleQuery, DrizzleResult, DrizzleRowOf, FindOptionsOf } from './drizzle.js'
import type { PayloadOf, PrismaQuery, PrismaResult, PrismaRowOf } from './prisma.js'

/** The model with all of its relations. */
export type RowOf<Model> = [PayloadOf<Model>] extends [never]
  ? [FindOptionsOf<Model>] extends [never]
    ? never
    : DrizzleRowOf<Model, FindOptionsOf<Model>, []>
  : PrismaRowOf<PayloadOf<Model>>

type ResultOf<Model, T> = [PayloadOf<Model>] extends [never] ? DrizzleResult<FindOptionsOf<Model>, T> : PrismaResult<T>

/** A query that fetches just what a mapper reads, and that mapper. Only `map` can read the rows. */
export interface Projection<Model, T, C = void> {
  /** Spread it into the options of `findMany` and the like. */
  readonly query: [PayloadOf<Model>] extends [never]
    ? DrizzleQuery<FindOptionsOf<Model>, T>
    : PrismaQuery<PayloadOf<Model>, T>
  readonly map: [C] extends [void] ? (row: ResultOf<Model, T>) => T : (row: ResultOf<Model, T>, context: C) => T
  /** It is a type only, from which the compiler reads the model. */
  readonly '~source'?: RowOf<Model>
}
