import type { PluginOptions } from '../api/plugin-options.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { Driver } from './driver.js'
import { compileError } from './errors.js'
import type { SourceMap } from '../support/source-map.js'

interface Transformed {
  /** The module with each call replaced. It is still TypeScript. */
  readonly code: string
  readonly map: SourceMap
  /** The other files that the result rests on. */
  readonly watchFiles: readonly string[]
  readonly warnings: readonly Diagnostic[]
}

interface Compiler {
  /**
   * Gives `null` for a module that stays as it is. If a mapper has errors, it rejects with one `Error` that lists
   * them all and has `diagnostics` and `watchFiles`.
   */
  transform(code: string, id: string): Promise<Transformed | null>
  /** Ends the TypeScript process, unless another compiler is using it. */
  close(): Promise<void>
}

/** The compiler that every host uses. It takes the plugin's options, and reads `mapwright.config.ts` too. */
export function createCompiler(options?: PluginOptions): Compiler {
  const driver = new Driver(options)
  return {
    async transform(code, id) {
      const compiled = await driver.compile(code, id)
      if (!compiled) return null
      const { output, diagnostics, watchFiles } = compiled
      if (!output) throw compileError(compiled)
      return { ...output, watchFiles, warnings: diagnostics }
    },
    close: () => driver.close(),
  }
}
