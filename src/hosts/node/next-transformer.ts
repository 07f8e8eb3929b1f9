import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { SourceMap } from '../../support/source-map.js'
import { chainMaps, type Source } from '../to-javascript.js'
import type { JestOptions, Transformed } from './jest-types.js'

interface JestTransformer {
  createTransformer?(options: object): JestTransformer
  getCacheKey?(code: string, file: string, jest: JestOptions): string
  process?(code: string, file: string, jest: JestOptions): { code: string; map?: SourceMap | string | null }
}

const INLINE_MAP = /\/\/# sourceMappingURL=data:application\/json[^,\s]*;base64,([\w+/=]+)\s*$/

/** The transformer that the `next` option names, which is handed each module once its calls are replaced. */
export class NextTransformer {
  readonly #name: string
  readonly #options: object
  #loaded: JestTransformer | undefined

  constructor(option: unknown) {
    const [name, options = {}, ...rest] = Array.isArray(option) ? (option as unknown[]) : [option]
    if (typeof name !== 'string' || typeof options !== 'object' || options === null || rest.length > 0)
      throw new Error("mapwright/jest: next must be a transformer's name, or [name, options].  Write:  next: 'ts-jest'")
    this.#name = name
    this.#options = options
  }

  cacheKeyOf({ code }: Source, file: string, jest: JestOptions): string | undefined {
    return this.#load(jest).getCacheKey?.(code, file, this.#optionsFrom(jest))
  }

  process(source: Source, file: string, jest: JestOptions): Transformed {
    const { code, map: given } = this.#load(jest).process!(source.code, file, this.#optionsFrom(jest))
    const inline = INLINE_MAP.exec(code)
    const found = given ?? (inline && Buffer.from(inline[1]!, 'base64').toString())
    const map = typeof found === 'string' ? (JSON.parse(found) as SourceMap) : found
    if (!map) return { code }
    return { code: code.slice(0, inline?.index), map: source.map ? chainMaps(map, source.map) : map }
  }

  /** Jest adds the coverage counters afterwards, when the map leads to the user's own text. */
  #optionsFrom(jest: JestOptions): JestOptions {
    return { ...jest, instrument: false, transformerConfig: this.#options }
  }

  #load({ config: { rootDir } }: JestOptions): JestTransformer {
    if (this.#loaded) return this.#loaded
    const require = createRequire(join(rootDir, 'package.json'))
    let path: string
    try {
      path = require.resolve(this.#name.replace('<rootDir>', () => rootDir))
    } catch (cause) {
      throw new Error(`mapwright/jest: next names ${this.#name}, which is not found from ${rootDir}. Install it.`, {
        cause,
      })
    }
    const exported = require(path) as JestTransformer & { default?: JestTransformer }
    const factory = exported.default ?? exported
    const transformer = factory.createTransformer?.(this.#options) ?? factory
    if (typeof transformer.process !== 'function')
      throw new Error(`mapwright/jest: next names ${this.#name}, which is not a synchronous Jest transformer.`)
    return (this.#loaded = transformer)
  }
}
