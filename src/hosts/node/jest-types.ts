import type { SourceMap } from '../../support/source-map.js'

/** The parts of Jest's transform options that are read here. */
export interface JestOptions {
  readonly config: { readonly rootDir: string }
  readonly configString?: string
  readonly instrument?: boolean
  readonly supportsDynamicImport?: boolean
  readonly supportsStaticESM?: boolean
  readonly transformerConfig?: unknown
}

export interface Transformed {
  readonly code: string
  /** An object, since Istanbul cannot read a map that is text. */
  readonly map?: SourceMap
}
