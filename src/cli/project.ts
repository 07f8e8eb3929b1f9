import { posix } from 'node:path'
import type { Compiled } from '../compiler/compiled.js'
import type { CompileOptions, Driver } from '../compiler/driver.js'
import { resolveFrom } from '../compiler/options.js'
import { presetFileOf } from '../compiler/preset-file.js'
import { watchFilesOf } from '../hosts/report.js'
import { foldersUp, isFile, joinPath, packageTypeOf, readSource } from '../support/files.js'
import { Transpiler } from '../project/transpile/transpiler.js'
import { WholeProject } from '../project/whole-project.js'
import { filesBelow } from './files-below.js'
import { shown, UsageError } from './terminal.js'

type Setup = Awaited<ReturnType<Driver['setup']>>

/** The project as one run of a command finds it. The driver outlives it, so that a watch keeps its sidecar. */
export class Project {
  /** The folder of the config file, else of the tsconfig, else the current one. */
  readonly root: string
  /** The files that this run has rested on so far, and missing ones whose creation may change its result. */
  readonly inputs = new Set<string>()
  /** The stamp of each file that this run has written. */
  readonly outputs = new Map<string, string>()
  readonly #driver: Driver
  readonly #setup: Setup
  readonly #chosen: string | undefined
  readonly #tsconfig: string | undefined
  readonly #preset: string | undefined
  readonly #transpiler: Transpiler
  #types: WholeProject | undefined

  static async open(driver: Driver): Promise<Project> {
    driver.noteChanges()
    try {
      const setup = await driver.setup()
      return new Project(driver, setup, presetFileOf(setup.options))
    } catch (error) {
      throw Object.assign(new UsageError((error as Error).message), { watchFiles: watchFilesOf(error) })
    }
  }

  private constructor(driver: Driver, setup: Setup, preset: string | undefined) {
    this.#preset = preset
    this.#driver = driver
    this.#setup = setup
    this.#chosen = setup.options.tsconfig && resolveFrom(setup.root, setup.options.tsconfig)
    if (this.#chosen && !isFile(this.#chosen))
      throw new UsageError(`The tsconfig ${shown(this.#chosen)} does not exist.`)
    this.#transpiler = new Transpiler(this.#chosen)
    this.#tsconfig = this.#chosen ?? nearestTsconfig(setup.root)
    this.root = setup.file || !this.#tsconfig ? setup.root : posix.dirname(this.#tsconfig)
    this.restsOn([...setup.watchFiles, ...(this.#tsconfig ? [this.#tsconfig] : [])])
  }

  get types(): WholeProject {
    return (this.#types ??= new WholeProject(this.#chosen))
  }

  /** What the tsconfig takes in, and what it cannot know of: components, the preset, and the files that `include` names. */
  async files(): Promise<string[]> {
    const { options, accepts } = this.#setup
    const listed = await this.types.files(this.root, this.#tsconfig)
    const others = filesBelow(this.root).filter(
      (file) => (options.include !== undefined || /\.(?:vue|svelte)$/.test(file)) && accepts(file),
    )
    const preset = this.#preset && accepts(this.#preset) ? [this.#preset] : []
    return [...new Set([...listed, ...others, ...preset])].filter(isFile).sort()
  }

  async compile(file: string, options: Omit<CompileOptions, 'needsPlans'>): Promise<Compiled | undefined> {
    this.inputs.add(file)
    const becomesCommonJs = await this.#becomesCommonJs(file)
    const compiled = await this.#driver.compile(readSource(file), file, {
      ...options,
      becomesCommonJs,
      needsPlans: true,
    })
    this.restsOn(compiled?.watchFiles ?? [])
    return compiled
  }

  restsOn(files: readonly string[]): void {
    for (const file of files) this.inputs.add(file)
  }

  async close(): Promise<void> {
    await Promise.all([this.#types?.close(), this.#transpiler.close()])
  }

  /** As `tsc` would emit it. */
  async #becomesCommonJs(file: string): Promise<boolean> {
    if (!/\.tsx?$/.test(file)) return file.endsWith('.cts')
    return packageTypeOf(file) !== 'module' && this.#transpiler.emitsCommonJs(file)
  }
}

/** The search ends with the package. */
function nearestTsconfig(start: string): string | undefined {
  const has = (folder: string, name: string): boolean => isFile(joinPath(folder, name))
  const folder = foldersUp(start).find((each) => has(each, 'tsconfig.json') || has(each, 'package.json'))
  return folder && has(folder, 'tsconfig.json') ? joinPath(folder, 'tsconfig.json') : undefined
}
