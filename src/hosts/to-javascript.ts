import remapping, { type SourceMapInput } from '@jridgewell/remapping'
import type { CompileOptions, Driver } from '../compiler/driver.js'
import { compileError, failedBy } from '../compiler/errors.js'
import { formatDiagnostic } from '../diagnostics/diagnostic.js'
import type { FileFault } from '../project/project-config.js'
import type { Output } from '../project/transpile/emit-options.js'
import type { Recipe, Transpiler } from '../project/transpile/transpiler.js'
import type { Rewritten } from '../rewrite/rewrite.js'
import type { SourceMap } from '../support/source-map.js'
import { remember } from '../support/collections.js'
import { toPosix } from '../support/files.js'
import { withoutByteOrderMark } from '../support/place.js'
import { outputOrThrow, printWarning } from './report.js'
import { INLINE_HELPERS } from './shared-helpers.js'

/** A module's TypeScript. It has a map if its calls were replaced. */
export interface Source {
  readonly code: string
  readonly map?: SourceMap
}

const MAP_COMMENT = /\/\/# sourceMappingURL=\S+\s*$/

/** For the hosts that have no TypeScript step after ours. */
export class JavaScriptCompiler {
  readonly #driver: Driver
  /** By the `tsconfig` option, which an edit of the config file can change. */
  readonly #transpilers = new Map<string | undefined, Transpiler>()
  readonly #warned = new Set<string>()

  constructor(driver: Driver) {
    this.#driver = driver
  }

  /** Both steps: it replaces the module's calls, if it has any, and turns the result into JavaScript. */
  async compile(code: string, file: string, output: Output): Promise<Rewritten> {
    const options = { ...INLINE_HELPERS, becomesCommonJs: output.format === 'commonjs' }
    const [source, recipe] = await Promise.all([this.replaceCalls(code, file, options), this.recipeFor(file, output)])
    return this.transpile(source, file, recipe)
  }

  async replaceCalls(code: string, file: string, options: CompileOptions = INLINE_HELPERS): Promise<Source> {
    const compiled = await this.#driver.compile(code, file, options)
    return compiled ? outputOrThrow(compiled) : { code: withoutByteOrderMark(code) }
  }

  async recipeFor(file: string, output: Output): Promise<Recipe> {
    const recipe = await (await this.transpiler()).recipeFor(toPosix(file), output)
    if (recipe.faults.some(({ kind }) => kind === 'syntax')) throw errorOf(recipe.faults)
    // A module without a mapper may well run without the missing base, as one in an installed package does.
    for (const warning of failedBy(recipe.faults, []).diagnostics.map(formatDiagnostic)) {
      if (this.#warned.size < this.#warned.add(warning).size) printWarning(warning)
    }
    return recipe
  }

  async transpile(source: Source, file: string, recipe: Recipe): Promise<Rewritten> {
    const { code, map, syntaxErrors } = await (await this.transpiler()).transpile(source.code, recipe)
    const [fault] = syntaxErrors
    if (fault) throw errorOf([{ ...fault, kind: 'syntax', file: toPosix(file), text: source.code }])
    const own = { ...(JSON.parse(map) as SourceMap), file, sources: [file], sourcesContent: [source.code] }
    return { code: code.replace(MAP_COMMENT, ''), map: source.map ? chainMaps(own, source.map) : own }
  }

  async transpiler(): Promise<Transpiler> {
    const [{ options }, { Transpiler }] = await Promise.all([
      this.#driver.setup(),
      import('../project/transpile/transpiler.js'),
    ])
    return remember(this.#transpilers, options.tsconfig, () => new Transpiler(options.tsconfig))
  }

  /** Ends this compiler's use of the sidecar. A later module starts it again. */
  async close(): Promise<void> {
    await this.#driver.close()
    await Promise.all([...this.#transpilers.values()].map((transpiler) => transpiler.close()))
  }
}

/** One map for two steps. The result is a plain object, so that it can go to another thread. */
export function chainMaps(later: SourceMap, earlier: SourceMap): SourceMap {
  const { version, names, mappings } = remapping([later, earlier] as SourceMapInput[], () => null)
  return { ...earlier, version, names, mappings: mappings as string }
}

function errorOf(faults: readonly FileFault[]): Error {
  return compileError(failedBy(faults, []))
}
