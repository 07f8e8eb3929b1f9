import type { Diagnostic, Snapshot, TranspileOptions } from 'typescript/async'
import { createFileSystemLayer } from 'typescript/fs'
import { Sidecar } from '../../dist/project/sidecar.js'

type Options = NonNullable<TranspileOptions['compilerOptions']>

export interface Checked {
  readonly errors: readonly Diagnostic[]
  /** The options that the text is written for. */
  readonly options: Options
}

/** TypeScript's codes for a decorator that has the wrong signature or stands in the wrong place. */
const DECORATOR_ERRORS = new Set([1206, 1238, 1239, 1240, 1241, 1270, 1271, 1329])
/** The newest target for which TypeScript rewrites decorators, which browsers do not run yet. */
const ES2022 = 9

/** Asks TypeScript itself about the user's module, in the process that the compiler has started anyway. */
export class TypeChecker {
  readonly #file: string
  readonly #tsconfig: string
  #sidecar = Sidecar.acquire()
  /** It is kept until the next one is made, so that the standard library is parsed only once. */
  #last: Snapshot | undefined

  constructor(file: string, tsconfig: string) {
    this.#file = file.replaceAll('\\', '/')
    this.#tsconfig = tsconfig
  }

  /** Decorators are the standard ones, unless the text fits `experimentalDecorators` better. */
  async check(text: string): Promise<Checked> {
    if (this.#sidecar.hasStopped) [this.#sidecar, this.#last] = [Sidecar.acquire(), undefined]
    const { options } = await this.#sidecar.api.parseConfigFile(this.#tsconfig)
    const standard = await this.#checkWith(text, options)
    if (!standard.errors.some(({ code }) => DECORATOR_ERRORS.has(code))) return standard
    const legacy = await this.#checkWith(text, { ...options, experimentalDecorators: true })
    return legacy.errors.length < standard.errors.length ? legacy : standard
  }

  async toJavaScript(code: string, { module, experimentalDecorators }: Options): Promise<string> {
    const compilerOptions = { module, experimentalDecorators, target: ES2022 }
    return (await this.#sidecar.api.transpileModule(code, { fileName: 'module.ts', compilerOptions })).outputText
  }

  async #checkWith(text: string, options: Options): Promise<Checked> {
    const snapshot = await this.#sidecar.api.createSnapshot({
      fileSystem: createFileSystemLayer([[this.#file, text]]),
      createPrograms: [{ rootFiles: [this.#file], compilerOptions: options }],
    })
    await this.#last?.dispose()
    this.#last = snapshot
    const program = snapshot.operation.createdPrograms[0]!
    const found = [program.getSyntacticDiagnostics([this.#file]), program.getSemanticDiagnostics([this.#file])]
    return { errors: (await Promise.all(found)).flat(), options }
  }
}
