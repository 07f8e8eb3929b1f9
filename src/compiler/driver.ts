import { analyze } from '../analyze/analyze.js'
import { ParseFailure } from '../analyze/parse.js'
import { MAY_HOLD_CALL, NAMES_THE_PACKAGE } from '../analyze/prefilter.js'
import { componentScripts } from '../analyze/script-blocks.js'
import type { ModuleSyntax } from '../analyze/syntax.js'
import type { PluginOptions } from '../api/plugin-options.js'
import { syntaxError } from '../diagnostics/config-problems.js'
import { type Diagnostic, locate } from '../diagnostics/diagnostic.js'
import type { EmitOptions } from '../emit/preamble.js'
import { toPosix } from '../support/files.js'
import { withoutByteOrderMark } from '../support/place.js'
import type { TypeService } from '../types/type-service.js'
import { type LoadedOptions, loadOptions } from './config-file.js'
import { logDecisions } from './debug.js'
import { createFilter, resolveFrom, validateOptions } from './options.js'
import type { CallOutcome } from './plan-module.js'
import type { Rewritten } from './rewrite.js'

export interface Compiled {
  /** Missing when there are errors. */
  readonly output: Rewritten | undefined
  readonly diagnostics: readonly Diagnostic[]
  /** The files that shaped the result, or whose change may mend it. */
  readonly watchFiles: readonly string[]
  readonly mappers: readonly CallOutcome[]
}

export interface CompileOptions extends EmitOptions {
  /** The caller reads `mappers`, which a cached result does not have. */
  readonly needsPlans?: boolean
}

interface Setup extends LoadedOptions {
  readonly accepts: (file: string) => boolean
}

/** Calls the phases in order. What only a module with a mapper needs is loaded when the first one comes. */
export class Driver {
  readonly #given: PluginOptions
  readonly #root: string
  #setup: Promise<Setup> | undefined
  #types: Promise<TypeService> | undefined

  constructor(options: PluginOptions = {}, root = process.cwd()) {
    this.#given = validateOptions(options, 'Mapwright')
    this.#root = toPosix(root)
  }

  /** Gives nothing for a module that stays as it is. */
  async compile(
    code: string,
    id: string,
    emitOptions: CompileOptions = { isTyped: false },
  ): Promise<Compiled | undefined> {
    if (!MAY_HOLD_CALL.test(code)) return undefined
    const file = toPosix(id.replace(/\?.*$/s, ''))
    const setup = await this.setup()
    if (!setup.accepts(file)) return undefined
    const text = withoutByteOrderMark(code)
    const component = /\.(?:vue|svelte)$/.test(file) ? componentScripts(text) : undefined
    const script = { file: component ? `${file}.${component.extension}` : file, text: component?.text ?? text }

    let syntax: ModuleSyntax
    try {
      syntax = analyze(script.text, script.file)
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error
      if (!NAMES_THE_PACKAGE.test(script.text)) return undefined
      const at = { start: error.offset, end: error.offset + 1 }
      return {
        output: undefined,
        diagnostics: [locate({ ...syntaxError(error.message), at, severity: 'error' }, file, text)],
        watchFiles: [],
        mappers: [],
      }
    }

    const started = performance.now()
    const { mappers, watchFiles } =
      syntax.calls.length > 0 ? await this.#plan(syntax, script, setup) : { mappers: [], watchFiles: [] }
    const planned = performance.now()
    if (mappers.length + syntax.packageImports.length === 0) return undefined
    const diagnostics = mappers.flatMap(({ findings }) => findings.map((finding) => locate(finding, file, text)))
    const calls = mappers.flatMap(({ plan, ...rest }) => (plan ? [{ ...rest, plan }] : []))
    const { rewrite } = await import('./rewrite.js')
    const output =
      calls.length === mappers.length
        ? rewrite({ file, text, syntax, blocks: component?.blocks }, calls, emitOptions)
        : undefined
    if (setup.options.debug)
      logDecisions(file, mappers, { 'types and planning': planned - started, writing: performance.now() - planned })
    return { output, diagnostics, watchFiles, mappers }
  }

  setup(): Promise<Setup> {
    return (this.#setup ??= loadOptions(this.#given, this.#root).then((loaded) => ({
      ...loaded,
      accepts: createFilter(loaded.options, loaded.root),
    })))
  }

  /** A host's word that files may have changed, as at the start of a rebuild. */
  noteChanges(): void {
    this.#setup = undefined
  }

  /** Ends this compiler's use of the sidecar. A later module starts it again. */
  async close(): Promise<void> {
    const types = this.#types
    this.#types = undefined
    await (await types)?.close()
  }

  async #plan(
    syntax: ModuleSyntax,
    { file, text }: { file: string; text: string },
    { options, root, file: configFile }: Setup,
  ): Promise<Pick<Compiled, 'mappers' | 'watchFiles'>> {
    this.#types ??= import('../types/type-service.js').then(
      ({ TypeService }) => new TypeService(options.tsconfig && resolveFrom(root, options.tsconfig)),
    )
    const [service, { planModule }, { Conventions }] = await Promise.all([
      this.#types,
      import('./plan-module.js'),
      import('../plan/conventions.js'),
    ])
    const conventions = new Conventions(options.extensions ?? [])
    return service.read(file, text, async (types) => {
      const mappers = await planModule(syntax.calls, text, { types, conventions, defaults: options.defaults ?? {} })
      return { mappers, watchFiles: [...(await types.dependencies()), ...(configFile ? [configFile] : [])] }
    })
  }
}
