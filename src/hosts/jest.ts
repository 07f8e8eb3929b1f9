import { createHash } from 'node:crypto'
import type { PluginOptions } from '../api/plugin-options.js'
import { validateOptions } from '../compiler/options.js'
import { waitFor } from './node/wait-for.js'

/** The parts of Jest's transform options that are read here. */
interface JestOptions {
  readonly config: { readonly rootDir: string }
  readonly configString?: string
  readonly instrument?: boolean
  readonly supportsStaticESM?: boolean
}

interface Transformed {
  readonly code: string
  readonly map: string
}

interface Transformer {
  getCacheKey(code: string, file: string, jest: JestOptions): string
  process(code: string, file: string, jest: JestOptions): Transformed
}

function createTransformer(given: PluginOptions = {}): Transformer {
  const options = validateOptions(given, 'mapwright/jest')
  const transform = (code: string, file: string, { config, supportsStaticESM }: JestOptions): Transformed => {
    const format = supportsStaticESM ? 'module' : 'commonjs'
    return waitFor('compile', { options, root: config.rootDir }, code, file, { format, hoistsMocks: true })
  }
  let keyed: { code: string; file: string; result: Transformed } | undefined

  return {
    // The key is a hash of the output, so it reflects every relevant change to a type, a preset or a tsconfig.
    getCacheKey(code, file, jest) {
      keyed = { code, file, result: transform(code, file, jest) }
      const facts = [file, keyed.result, jest.instrument, jest.configString]
      return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 32)
    },
    process: (code, file, jest) =>
      keyed?.file === file && keyed.code === code ? keyed.result : transform(code, file, jest),
  }
}

/** A Jest transformer for TypeScript files. It replaces the calls and strips the types. */
const transformer = { createTransformer }

export default transformer
