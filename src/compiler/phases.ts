import { analyze } from '../analyze/analyze.js'
import { ParseFailure } from '../analyze/parse.js'
import { NAMES_THE_PACKAGE } from '../analyze/prefilter.js'
import type { ModuleSyntax } from '../analyze/syntax.js'
import type { PluginOptions } from '../api/plugin-options.js'
import { locate } from '../diagnostics/diagnostic.js'
import type { EmitOptions } from '../emit/preamble.js'
import { remember, uniqueBy } from '../support/collections.js'
import type { Disk } from '../project/freshness/disk.js'
import type { Basis } from '../project/freshness/dependencies.js'
import type { ModuleTypes } from '../types/module-types.js'
import { once } from '../support/lazy.js'
import { Transport } from '../project/transport.js'
import type { Reading, TypeService } from '../project/type-service.js'
import { type Script, scriptOf } from '../rewrite/components.js'
import type { Compiled } from './compiled.js'
import { failedBy, failedByStrayCalls } from './errors.js'
import type { CallOutcome } from './compile-calls.js'

interface Outcome {
  /** Missing for a module that stays as it is. */
  readonly compiled?: Compiled
  readonly basis?: Basis
}

/** Calls the phases in order. What only a module with a mapper needs is loaded when the first one comes. */
export class Phases {
  readonly #disk: Disk
  /** By the `tsconfig` option, which an edit of the config file can change. */
  readonly #services = new Map<string | undefined, TypeService>()
  /** Until the sidecar is at work on the first module's program, nothing else may take the thread. */
  #headStart: Promise<void> | undefined

  constructor(disk: Disk) {
    this.#disk = disk
  }

  async close(): Promise<void> {
    await Promise.all([...this.#services.values()].map((service) => service.close()))
  }

  async run({ file, text }: Script, options: PluginOptions, emitOptions: EmitOptions): Promise<Outcome> {
    if (this.#headStart) await this.#headStart
    const script = scriptOf(file, text)
    const started = performance.now()
    let syntax: ModuleSyntax
    try {
      syntax = analyze(script.text, script.file)
    } catch (error) {
      if (!(error instanceof ParseFailure)) throw error
      const at = { start: error.offset, end: error.offset + 1 }
      const fault = { kind: 'syntax', file, text, at, message: error.message } as const
      return NAMES_THE_PACKAGE.test(script.text) ? { compiled: failedBy([fault], []) } : {}
    }

    if (syntax.strayCalls.length > 0) return { compiled: failedByStrayCalls(syntax, file, text) }

    const analyzed = performance.now()
    const reading =
      syntax.calls.length > 0 ? await this.#compileCalls(syntax, script, options, emitOptions) : NO_MAPPERS
    const { answer: mappers, faults, watchFiles, basis, stamp } = reading
    if (!mappers) return { compiled: failedBy(faults, watchFiles) }
    if (mappers.length + syntax.packageImports.length === 0) return { basis }

    const planned = performance.now()
    // What is wrong with the project's preset is found once for each mapper.
    const all = mappers.flatMap(({ findings }) => findings)
    const diagnostics = uniqueBy(all, (each) => (each.elsewhere ? each.message : each)).map((each) =>
      locate(each, file, text),
    )
    const calls = mappers.flatMap(({ plan, ...rest }) => (plan ? [{ ...rest, plan }] : []))
    const { rewrite, logDecisions } = await loadLaterPhases()
    const original = { file, text, syntax, blocks: script.blocks }
    const output = calls.length === mappers.length ? rewrite(original, calls, emitOptions) : undefined
    if (options.debug) {
      const writing = performance.now() - planned
      logDecisions(file, mappers, { parsing: analyzed - started, 'types and planning': planned - analyzed, writing })
    }
    return { compiled: { output, diagnostics, watchFiles, stamp, mappers }, basis }
  }

  async #compileCalls(
    { calls }: ModuleSyntax,
    { file, text }: Script,
    options: PluginOptions,
    emitOptions: EmitOptions,
  ): Promise<Reading<CallOutcome[]>> {
    let onWaiting: (() => void) | undefined
    this.#headStart ??= new Promise<void>((resolve) => (onWaiting = resolve)).then(
      () => void loadLaterPhases().catch(() => {}),
    )
    try {
      const { TypeService } = await loadTypes()
      const { tsconfig } = options
      const service = remember(this.#services, tsconfig, () => new TypeService(tsconfig, this.#disk))
      const ask = async (types: ModuleTypes): Promise<CallOutcome[]> =>
        (await loadLaterPhases()).compileCalls(calls, text, types, options, emitOptions)
      return await service.read({
        file,
        text,
        calls,
        preset: options.preset,
        ask,
        onWaiting,
        isFailure: (mappers) => mappers.some(({ plan }) => !plan),
      })
    } finally {
      onWaiting?.()
    }
  }
}

const NO_MAPPERS: Reading<CallOutcome[]> = { answer: [], faults: [], watchFiles: [] }

const loadTypes = once(() => {
  Transport.startEarly()
  return import('../project/type-service.js')
})

const loadLaterPhases = once(async () => {
  const [{ compileCalls }, { logDecisions }, { rewrite }] = await Promise.all([
    import('./compile-calls.js'),
    import('./debug.js'),
    import('../rewrite/rewrite.js'),
  ])
  return { compileCalls, logDecisions, rewrite }
})
