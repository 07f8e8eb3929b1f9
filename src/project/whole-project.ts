// Questions about a project as a whole, which only the command line asks.
import type { API, Program } from 'typescript/async'
import { createFileSystemLayer } from 'typescript/fs'
import { groupBy, mapTogether } from '../support/collections.js'
import { isInPackage, joinPath } from '../support/files.js'
import { type ProjectConfig, ProjectConfigs } from './project-config.js'
import { Sidecar } from './sidecar.js'

export class WholeProject {
  readonly #sidecar = Sidecar.acquire()
  readonly #api: API = this.#sidecar.api
  readonly #chosen: string | undefined

  /** `chosen` is the `tsconfig` option. */
  constructor(chosen: string | undefined) {
    this.#chosen = chosen
  }

  /** What the tsconfig and its references list, and the sources below `root` that those import. */
  async files(root: string, tsconfig: string | undefined): Promise<string[]> {
    if (!tsconfig) return [...(await this.#api.parseJsonConfigFileContent({}, { configDirectory: root })).fileNames]
    const files = new Set<string>()
    const pending = new Set([tsconfig])
    for (const path of pending) {
      const { fileNames, projectReferences = [] } = await this.#api.parseConfigFile(path)
      for (const each of projectReferences)
        pending.add(each.path.endsWith('.json') ? each.path : joinPath(each.path, 'tsconfig.json'))
      if (fileNames.length === 0) continue
      const { config } = await new ProjectConfigs(this.#api, path).ownerOf(fileNames[0]!)
      const loaded = await this.#withProgram(config, [], (program) => program.getSourceFileNames())
      const isOwn = (file: string): boolean =>
        file.startsWith(`${root}/`) && !isInPackage(file.slice(root.length)) && !/\.d\.[cm]?ts$/.test(file)
      for (const file of [...fileNames, ...loaded.filter(isOwn)]) files.add(file)
    }
    return [...files]
  }

  /** Where `checked` files would have type errors, under their own options and `strict`, if they had these texts. */
  async typeErrors(texts: ReadonlyMap<string, string>, checked: readonly string[]): Promise<Map<string, number[]>> {
    const configs = new ProjectConfigs(this.#api, this.#chosen)
    const owned = await mapTogether(checked, async (file) => ({ file, config: (await configs.ownerOf(file)).config }))
    const errors = new Map(checked.map((file): [string, number[]] => [file, []]))
    for (const group of groupBy(owned, ({ config }) => config.id).values()) {
      const { config } = group[0]!
      const files = group.map(({ file }) => file)
      const rootFiles = new Set([...config.rootFiles, ...files])
      const strict = { ...config.options, strict: true, strictNullChecks: true, noImplicitAny: true }
      for (const options of config.strictNulls ? [strict] : [strict, config.options]) {
        const found = await this.#withProgram({ ...config, rootFiles, options }, [...texts], (program) =>
          program.getSemanticDiagnostics(files),
        )
        for (const { fileName = '', pos } of found) errors.get(fileName)?.push(pos)
      }
    }
    return errors
  }

  close(): Promise<void> {
    return this.#sidecar.release()
  }

  async #withProgram<Result>(
    { rootFiles, options, references, addedFiles }: ProjectConfig,
    texts: [string, string][],
    use: (program: Program) => Promise<Result>,
  ): Promise<Result> {
    const layer = [...texts, ...addedFiles]
    const roots = [...rootFiles, ...addedFiles.map(([file]) => file)]
    const snapshot = await this.#api.createSnapshot({
      fileSystem: layer.length > 0 ? createFileSystemLayer(layer) : undefined,
      createPrograms: [{ rootFiles: roots, compilerOptions: options, options: { projectReferences: references } }],
    })
    try {
      return await use(snapshot.operation.createdPrograms[0]!)
    } finally {
      await snapshot.dispose()
    }
  }
}
