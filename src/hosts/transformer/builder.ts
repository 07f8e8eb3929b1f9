// Nest, and `tsc` when it watches or is incremental, emit through a builder. That emits a module again only if the
// module or the declarations of a direct import changed, while a mapper also changes with a type two imports away. A
// transformer is given no access to the builder, so this wraps the two methods of the program that the builder calls.
import type * as ts from 'typescript-6'
import { discardUnmarked, withPending } from './build-info.js'
import { compileModules, type Outcome, type Project } from './compile.js'
import { errorSaying, errorsOf, printWarnings } from './report.js'
import type { TypeScript } from './typescript.js'

/** The members that a builder uses beyond the public ones. They are the same from TypeScript 5.0 to 6.0. */
export interface BuilderInput extends Omit<ts.Program, 'emit'> {
  getBuildInfo(): object
  emitBuildInfo(...args: unknown[]): ts.EmitResult
  emit(...args: EmitArguments): ts.EmitResult
}

type EmitArguments = [
  file?: ts.SourceFile,
  writeFile?: ts.WriteFileCallback,
  cancellation?: ts.CancellationToken,
  emitOnly?: boolean | number,
  transformers?: ts.CustomTransformers,
  forcesDeclarations?: boolean,
  skipsBuildInfo?: boolean,
]

/** `emitOnly` for JavaScript without declarations. */
const JAVASCRIPT = 0

/** What lasts from one program of a watch to the next. */
interface History {
  /** The compiled text that each module was last emitted from. */
  readonly emitted: Map<string, string>
  /** The other plugins' transformers, from the last time that the builder emitted anything. */
  others?: ts.CustomTransformers
}

/** By tsconfig. */
const histories = new Map<unknown, History>()

export function isBuilderInput(program: object | undefined): program is BuilderInput {
  return program !== undefined && 'getBuildInfo' in program && 'emitBuildInfo' in program
}

/** All the mappers of one program. They are compiled at once, which is faster than one by one. */
export class Build {
  readonly #outcomes: ReadonlyMap<ts.SourceFile, Outcome>
  readonly #errors: readonly ts.Diagnostic[]
  readonly #history: History
  readonly #buildInfoFile: string | undefined

  constructor(ts: TypeScript, program: BuilderInput, project: Project) {
    this.#buildInfoFile = ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions())
    const key = program.getCompilerOptions().configFilePath
    this.#history = histories.get(key) ?? { emitted: new Map() }
    histories.set(key, this.#history)
    const files = program.getSourceFiles().filter((file) => !program.isSourceFileFromExternalLibrary(file))
    try {
      this.#outcomes = compileModules(ts, project, files, program.getCompilerOptions())
      this.#errors = errorsOf(this.#outcomes)
    } catch (error) {
      // Such as a broken config file. Throwing would end a watch.
      this.#outcomes = new Map()
      this.#errors = [errorSaying((error as Error).message)]
    }
    printWarnings(this.#outcomes)
  }

  /** Gives what a module is emitted from, and notes that. */
  emitting(file: ts.SourceFile): Outcome['output'] {
    this.#history.emitted.set(file.fileName, this.#textOf(file))
    return this.#outcomes.get(file)?.output
  }

  /** `arrange` puts our transformers among the others. */
  attach(program: BuilderInput, arrange: (others: ts.CustomTransformers | undefined) => typeof others): void {
    const [emit, emitBuildInfo, getBuildInfo] = [
      program.emit.bind(program),
      program.emitBuildInfo.bind(program),
      program.getBuildInfo.bind(program),
    ]
    program.emit = (file, writeFile, cancellation, emitOnly, transformers, ...rest) => {
      if (transformers) this.#history.others = transformers
      return emit(file, writeFile, cancellation, emitOnly, arrange(transformers), ...rest)
    }
    // This ends each round of the builder. The diagnostics of `emit` would be kept with their module, also after a
    // change in another file has mended them.
    program.emitBuildInfo = (...args) => {
      const transformers = arrange(this.#history.others)
      // Nest passes its transformers only with a module to emit. Without them, the output would lack their work.
      const canEmit = this.#errors.length === 0 && transformers !== undefined
      for (const file of canEmit ? this.#stale(program) : [])
        emit(file, args[0] as ts.WriteFileCallback | undefined, undefined, JAVASCRIPT, transformers, false, true)
      const result = emitBuildInfo(...args)
      return { ...result, diagnostics: [...result.diagnostics, ...this.#errors] }
    }
    program.getBuildInfo = () => {
      const isUnknown = this.#outcomes.size === 0 && this.#errors.length > 0
      const files = isUnknown ? program.getSourceFiles() : [...this.#outcomes.keys()]
      const sources = files.filter(({ isDeclarationFile }) => !isDeclarationFile)
      return this.#buildInfoFile ? withPending(getBuildInfo(), this.#buildInfoFile, sources) : getBuildInfo()
    }
    process.nextTick(() => this.#failIfSkipped())
  }

  #failIfSkipped(): void {
    const wasSkipped = this.#outcomes.size > 0 && this.#history.emitted.size === 0
    const message = wasSkipped && this.#buildInfoFile && discardUnmarked(this.#buildInfoFile)
    if (!message) return
    process.stderr.write(`error: ${message}\n`)
    process.exit(1)
  }

  #textOf(file: ts.SourceFile): string {
    return this.#outcomes.get(file)?.output?.code ?? ''
  }

  /** A module that this process has not emitted may come from a build with other types, or without the plugin. */
  #stale(program: BuilderInput): ts.SourceFile[] {
    const { emitted } = this.#history
    return program.getSourceFiles().filter((file) => (emitted.get(file.fileName) ?? '') !== this.#textOf(file))
  }
}
