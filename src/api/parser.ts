// These types are written out, with no names of their own, so that a user's inferred declaration needs none from here.

/** Checks any value against `S`, and maps it to a `T`. It throws a `MappingError` with all `issues`. */
export interface Parser<S, T = S> {
  (input: unknown): T
  /** Gives the problems instead of throwing them. A `path` lists the input's keys and indexes, and a `message` never holds the value. */
  readonly safe: (input: unknown) =>
    | { readonly value: T; readonly issues?: undefined }
    | {
        readonly value?: undefined
        readonly issues: readonly { readonly path: readonly (string | number)[]; readonly message: string }[]
      }
  /** Makes it a Standard Schema, which tRPC, Hono, react-hook-form and NestJS accept. */
  readonly '~standard': {
    readonly version: 1
    readonly vendor: 'mapwright'
    /** A failure declares no `value`, from which a library would infer that the output may be `undefined`. */
    readonly validate: (
      input: unknown,
    ) =>
      | { readonly value: T; readonly issues?: undefined }
      | { readonly issues: NonNullable<ReturnType<Parser<S, T>['safe']>['issues']> }
    readonly types?: { readonly input: S; readonly output: T } | undefined
  }
}
