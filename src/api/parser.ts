/** One problem of an input. */
interface Issue {
  /** The input's keys and indexes that lead to it. */
  readonly path: readonly (string | number)[]
  /** What was expected. It never holds the value. */
  readonly message: string
}

export type Issues = readonly Issue[]

type Outcome<T> =
  | { readonly value: T; readonly issues?: undefined }
  | { readonly value?: undefined; readonly issues: Issues }

/** Checks any value against `S`, and maps it to a `T`. It throws a `MappingError` with all `issues`. */
export interface Parser<S, T = S> {
  (input: unknown): T
  /** Gives the problems instead of throwing them. */
  readonly safe: (input: unknown) => Outcome<T>
  /** Makes it a Standard Schema, which tRPC, Hono, react-hook-form and NestJS accept. */
  readonly '~standard': {
    readonly version: 1
    readonly vendor: 'mapwright'
    readonly validate: (input: unknown) => Outcome<T>
    readonly types?: { readonly input: S; readonly output: T } | undefined
  }
}
