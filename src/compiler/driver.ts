import type { PluginOptions } from '../api/plugin-options.js'
import type { EmitOptions } from '../emit/preamble.js'
import { toPosix } from '../support/files.js'
import { withoutByteOrderMark } from '../support/place.js'
import { Disk } from '../project/freshness/disk.js'
import { fingerprintOf, type ProjectFingerprint, type ProjectStamp } from '../project/freshness/project-fingerprint.js'
import { CallbackLog } from './callback-log.js'
import type { Compiled } from './compiled.js'
import { COMPONENT_SCRIPTS } from '../rewrite/components.js'
import { mayHoldCall } from './may-hold-call.js'
import { validateOptions } from './options.js'
import type { Phases } from './phases.js'
import { presetFileOf } from './preset-file.js'
import { type Setup, setupLoader } from './setup.js'

export interface CompileOptions extends EmitOptions {
  /** The caller reads `mappers`, which a cached result does not have. */
  readonly needsPlans?: boolean
}

/** Decides whether a module needs compiling, and keeps the result. The phases are loaded when the first one does. */
export class Driver {
  /** The options in force. It rejects with an error that has `watchFiles` if the config file is broken. */
  readonly setup: () => Promise<Setup>
  readonly #disk = new Disk(COMPONENT_SCRIPTS)
  readonly #running = new Set<Promise<unknown>>()
  #phases: Promise<Phases> | undefined

  constructor(options: PluginOptions = {}, root = process.cwd()) {
    this.setup = setupLoader(validateOptions(options, 'Mapwright'), toPosix(root), this.#disk)
  }

  /** Gives nothing for a module that stays as it is. */
  compile(code: string, id: string, options: CompileOptions = { isTyped: false }): Promise<Compiled | undefined> {
    const file = toPosix(id).replace(/\?.*$/s, '')
    if (!mayHoldCall(code, file)) return Promise.resolve(undefined)
    const compiling = this.#compile(withoutByteOrderMark(code), id, file, options)
    this.#running.add(compiling)
    return compiling.finally(() => this.#running.delete(compiling))
  }

  /** A host's word that files may have changed, as at the start of a rebuild. */
  noteChanges(): void {
    this.#disk.rescan()
  }

  /** The files of a result's project, as they have been since the last `noteChanges`. */
  fingerprintNow({ scope }: ProjectStamp): ProjectFingerprint {
    return fingerprintOf(scope, this.#disk.scan)
  }

  /** Ends this compiler's use of the sidecar, once the modules under way are done. A later module starts it again. */
  async close(): Promise<void> {
    while (this.#running.size > 0) await Promise.allSettled(this.#running)
    await (await this.#phases)?.close()
  }

  async #compile(text: string, id: string, file: string, options: CompileOptions): Promise<Compiled | undefined> {
    const setup = await this.setup()
    if (!setup.accepts(file)) return undefined
    this.#disk.noteModule(id)
    const compiled = await this.#recallOrRun(file, text, setup, options)
    return compiled && { ...compiled, watchFiles: [...compiled.watchFiles, ...setup.watchFiles] }
  }

  async #recallOrRun(file: string, text: string, setup: Setup, options: CompileOptions): Promise<Compiled | undefined> {
    const { needsPlans, ...emitOptions } = options
    const { extensions = [], defaults, tsconfig, debug } = setup.options
    const preset = presetFileOf(setup.options, setup.watchFiles)
    const log = new CallbackLog({ extensions, helperSpecifier: emitOptions.helperSpecifier })
    const request = { file, text, log, settings: { defaults, tsconfig, preset, emitOptions } }
    // Decisions can only be logged where they are made.
    const hit = needsPlans || debug ? undefined : setup.cache?.read(request)
    if (hit) return hit.output && { ...hit, mappers: [] }

    const phases = await (this.#phases ??= import('./phases.js').then(({ Phases }) => new Phases(this.#disk)))
    const { helperSpecifier, extensions: logged } = log.callbacks
    const { compiled, basis } = await phases.run(
      { file, text },
      { ...setup.options, preset, extensions: logged },
      { ...emitOptions, helperSpecifier },
    )
    const { output, diagnostics = [], watchFiles = [] } = compiled ?? {}
    if (basis && (output || !compiled)) setup.cache?.write(request, basis, { output, diagnostics, watchFiles })
    return compiled
  }
}
