import { MAY_HOLD_CALL } from '../../analyze/prefilter.js'
import type { Rewritten } from '../../rewrite/rewrite.js'
import { COMPONENT_FILE, SOURCE_ID, TYPESCRIPT_FILE } from '../module-ids.js'

/** The parts of what Vitest hands to a plugin that are read here. */
export interface VitestContext {
  readonly vitest: { readonly config: { readonly related?: unknown; readonly changed?: unknown } }
  readonly experimental_defineCacheKeyGenerator?: DefineCacheKey
  readonly defineCacheKeyGenerator?: DefineCacheKey
}

type DefineCacheKey = (generator: (module: { id: string; sourceCode: string }) => false | undefined) => void

/** Vitest's disk cache keys a module by its own text, so it would keep a mapper whose types have changed. */
export function keepOutOfCache(context: VitestContext): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator
  define?.(({ id, sourceCode }) => (SOURCE_ID.test(id) && MAY_HOLD_CALL.test(sourceCode) ? false : undefined))
}

export function picksTestsByImports({ vitest: { config } }: VitestContext): boolean {
  return Boolean(config.related) || Boolean(config.changed)
}

/** `vitest related` and `--changed` follow only the imports in a module's code. These ones are never run. */
export function withImportsOf(files: readonly string[], output: Rewritten, id: string): Rewritten {
  if (COMPONENT_FILE.test(id)) return output
  const imports = files.filter((file) => TYPESCRIPT_FILE.test(file)).map((file) => `import(${JSON.stringify(file)})`)
  return { ...output, code: `${output.code}\n;() => [${imports.join(', ')}];\n` }
}
