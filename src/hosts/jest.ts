import { createHash } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import type { PluginOptions } from '../api/plugin-options.js'
import { validateOptions } from '../compiler/options.js'
import { stampOf } from '../support/files.js'
import { NextTransformer } from './node/next-transformer.js'
import type { JestOptions, Transformed } from './node/jest-types.js'
import { waitFor } from './node/wait-for.js'

interface TransformerOptions extends PluginOptions {
  /** A transformer, such as `'ts-jest'`, that turns each module into JavaScript once its mappers are compiled. */
  readonly next?: string | readonly [name: string, options?: object]
}

interface Transformer {
  getCacheKey(code: string, file: string, jest: JestOptions): string
  process(code: string, file: string, jest: JestOptions): Transformed
}

/** A module whose calls are replaced. The slow step, to JavaScript, is left for when Jest's cache misses. */
interface Prepared {
  /** All that the result depends on. The replaced calls are in it, so it follows every edit of a type or a preset. */
  facts(): unknown
  finish(): Transformed
}

function createTransformer({ next: nextOption, ...given }: TransformerOptions = {}): Transformer {
  const options = validateOptions(given, 'mapwright/jest')
  const next = nextOption === undefined ? undefined : new NextTransformer(nextOption)
  const installation = stampOf(fileURLToPath(import.meta.url))

  function prepare(code: string, file: string, jest: JestOptions): Prepared {
    const project = { options, root: jest.config.rootDir }
    // ts-jest checks the types of the text that it is handed.
    const wishes = { isTyped: !!next, isCovered: !!jest.instrument, becomesCommonJs: !jest.supportsStaticESM }
    const source = waitFor('replaceCalls', project, code, file, wishes)
    if (next) {
      return {
        facts: () => [source, nextOption, next.cacheKeyOf(source, file, jest), jest.supportsStaticESM],
        finish: () => next.process(source, file, jest),
      }
    }
    const format = jest.supportsStaticESM ? 'module' : 'commonjs'
    const recipe = waitFor('recipeFor', project, file, { format, lacksDynamicImport: !jest.supportsDynamicImport })
    return { facts: () => [source, recipe], finish: () => waitFor('transpileForJest', project, source, file, recipe) }
  }
  let keyed: { code: string; file: string; prepared: Prepared } | undefined

  return {
    getCacheKey(code, file, jest) {
      keyed = { code, file, prepared: prepare(code, file, jest) }
      const facts = [installation, file, keyed.prepared.facts(), jest.instrument, jest.configString]
      return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 32)
    },
    process: (code, file, jest) =>
      (keyed?.file === file && keyed.code === code ? keyed.prepared : prepare(code, file, jest)).finish(),
  }
}

/** A Jest transformer for TypeScript files. It replaces the calls, and turns the result into JavaScript. */
const transformer = { createTransformer }

export default transformer
