// Public types name this one, so it stays apart from modules whose declarations need packages that users do not get.

export interface SourceMap {
  readonly version: number
  readonly sources: string[]
  readonly sourcesContent?: string[]
  readonly names: string[]
  readonly mappings: string
}
