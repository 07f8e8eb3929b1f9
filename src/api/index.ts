import type { MapperConfig } from './config.js'
import { NOT_COMPILED } from './not-compiled.js'
import type { Parser } from './parser.js'
import type { Projection, RowOf } from './projection.js'

export type { MapperConfig, TargetClass } from './config.js'
export type { Parser } from './parser.js'
export type { Projection } from './projection.js'

/** Builds a new `T` from an `S`. It takes a context only when `C` is given. */
export type Mapper<S, T, C = void> = [C] extends [void] ? (source: S) => T : (source: S, context: C) => T

/** Patches `target` from an `S` and returns it. It takes a context only when `C` is given. */
export type Updater<S, T, C = void> = [C] extends [void]
  ? (target: T, source: S) => T
  : (target: T, source: S, context: C) => T

/** A mapper whose functions, hooks and source fields may give promises. */
export type AsyncMapper<S, T, C = void> = Mapper<S, Promise<T>, C>

/** What a mapper throws for a value that does not fit its target. The message never holds the value. */
export interface MappingError extends Error {
  name: 'MappingError'
  /** The target field's name, or `''` for the mapper's own result. */
  field: string
  /** The value that did not fit. */
  value: unknown
  /** From a parser: all the problems of its input, up to 100. */
  issues?: readonly { readonly path: readonly (string | number)[]; readonly message: string }[]
}

/** Declares a function from `S` to `T`. The plugin replaces this call with its code. */
export function defineMapper<S, T, C = void>(config?: MapperConfig<S, T, C>): Mapper<S, T, C>
export function defineMapper(): never {
  throw new Error(NOT_COMPILED)
}

/** Declares a function that patches a `T` from an `S`. The plugin replaces this call with its code. */
export function defineUpdater<S, T, C = void>(config?: MapperConfig<S, T, C>): Updater<S, T, C>
export function defineUpdater(): never {
  throw new Error(NOT_COMPILED)
}

/** Declares a function from `S` to a promise of `T`. The plugin replaces this call with its code. */
export function defineAsyncMapper<S, T, C = void>(config?: MapperConfig<S, T, C>): AsyncMapper<S, T, C>
export function defineAsyncMapper(): never {
  throw new Error(NOT_COMPILED)
}

/** Declares a function that checks any value against `S`, and maps it to `T`. The plugin replaces this call with its code. */
export function defineParser<S, T = S>(config?: MapperConfig<S, T>): Parser<S, T>
export function defineParser(): never {
  throw new Error(NOT_COMPILED)
}

/** Declares a mapper from a model of Prisma or Drizzle, with the query for what it reads. The plugin replaces this call. */
export function defineProjection<Model, T, C = void>(config?: MapperConfig<RowOf<Model>, T, C>): Projection<Model, T, C>
export function defineProjection(): never {
  throw new Error(NOT_COMPILED)
}

/** Tells a mapper's own error from any other. */
export function isMappingError(error: unknown): error is MappingError {
  // An error of another realm is no instance of this one's `Error`.
  const isError = error instanceof Error || Object.prototype.toString.call(error) === '[object Error]'
  return isError && (error as Error).name === 'MappingError'
}
