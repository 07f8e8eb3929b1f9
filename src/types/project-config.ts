import { createRequire } from 'node:module'
import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { API } from 'typescript/async'
import { ModuleKind, ModuleResolutionKind, ScriptTarget } from 'typescript/async'
import { remember } from '../support/collections.js'
import { foldersUp, isFile, isRelative, nearestFile, readText, toPosix } from '../support/files.js'

/** Our own declarations, so that a config is typed however the package was installed. */
export const API_FOLDER = toPosix(fileURLToPath(new URL('../api/', import.meta.url)))

type Options = Record<string, unknown> & { paths?: Record<string, string[]> }

export interface ProjectConfig {
  /** The tsconfig, or for files without one, their package's folder. */
  readonly id: string
  readonly rootFiles: readonly string[]
  readonly options: Options
  readonly references: readonly { path: string }[]
  /** The tsconfig and those that it extends. */
  readonly configFiles: readonly string[]
  readonly strictNulls: boolean
}

/** Finds and reads the tsconfig that owns a file. */
export class ProjectConfigs {
  readonly #api: API
  readonly #chosen: string | undefined
  readonly #configs = new Map<string, Promise<ProjectConfig & { owns: ReadonlySet<string> }>>()

  constructor(api: API, chosen: string | undefined) {
    this.#api = api
    this.#chosen = chosen
  }

  async ownerOf(file: string): Promise<ProjectConfig> {
    if (this.#chosen && !isFile(this.#chosen)) throw new Error(`The tsconfig ${this.#chosen} does not exist.`)
    const folder = posix.dirname(file)
    const above = foldersUp(folder).map((each) => posix.join(each, 'tsconfig.json'))
    const starts = this.#chosen ? [this.#chosen] : above.filter(isFile)
    let nearest: ProjectConfig | undefined
    for (const start of starts) {
      const pending = new Set([start])
      for (const path of pending) {
        const config = await this.#read(path)
        if (config.owns.has(file)) return config
        if (config.rootFiles.length > 0 || config.references.length === 0) nearest ??= config
        for (const reference of config.references) pending.add(configFileOf(reference.path))
      }
    }
    return nearest ?? this.#read(posix.dirname(nearestFile(folder, 'package.json') ?? file))
  }

  #read(id: string): Promise<ProjectConfig & { owns: ReadonlySet<string> }> {
    return remember(this.#configs, id, async () => {
      const hasConfig = isFile(id)
      const parsed = hasConfig
        ? await this.#api.parseConfigFile(id)
        : await this.#api.parseJsonConfigFileContent({ include: ['**/*.d.ts'] }, { configDirectory: id })
      const options = modernize({ ...parsed.options } as Options, hasConfig ? posix.dirname(id) : id, hasConfig)
      return {
        id,
        rootFiles: parsed.fileNames,
        owns: new Set(parsed.fileNames),
        options,
        references: (parsed.projectReferences ?? []).filter(({ path }) => isFile(configFileOf(path))),
        configFiles: hasConfig ? await this.#chainOf(id, []) : [],
        strictNulls: (options.strictNullChecks ?? options.strict) === true,
      }
    })
  }

  async #chainOf(file: string, below: readonly string[]): Promise<string[]> {
    if (below.includes(file) || !isFile(file)) return [file]
    const { config } = (await this.#api.readConfigFile(file)) as { config?: { extends?: unknown } }
    const bases = [config?.extends].flat().filter((each) => typeof each === 'string')
    const chains = bases.map((base) => this.#chainOf(resolveBase(base, file), [...below, file]))
    return [file, ...(await Promise.all(chains)).flat()]
  }
}

function configFileOf(reference: string): string {
  return reference.endsWith('.json') ? reference : posix.join(reference, 'tsconfig.json')
}

function resolveBase(base: string, from: string): string {
  const local = posix.isAbsolute(base) ? base : posix.join(posix.dirname(from), base)
  if (isRelative(base) || posix.isAbsolute(base))
    return isFile(local) || local.endsWith('.json') ? local : `${local}.json`
  for (const candidate of [base, `${base}.json`, `${base}/tsconfig.json`]) {
    try {
      const found = createRequire(from).resolve(candidate)
      if (found.endsWith('.json')) return toPosix(found)
    } catch {
      continue
    }
  }
  return local
}

/** Makes TypeScript 7 read a project as the user's own version does. */
function modernize(options: Options, folder: string, hasConfig: boolean): Options {
  const { baseUrl, pathsBasePath } = options as { baseUrl?: string; pathsBasePath?: string }
  const absolute = (path: string): string =>
    /^(?:[a-z]:)?\//i.test(path) ? path : posix.join(baseUrl ?? pathsBasePath ?? folder, path)
  const paths = Object.entries(options.paths ?? {}).map(([pattern, targets]) => [pattern, targets.map(absolute)])
  options.paths = Object.fromEntries(paths) as Record<string, string[]>
  if (baseUrl) options.paths['*'] = [...(options.paths['*'] ?? []), posix.join(baseUrl, '*')]
  options.paths.mapwright = [`${API_FOLDER}index.d.ts`]

  const isOld = installedMajor(folder) < 6
  options.strict ??= !hasConfig || !isOld
  if (isOld || !hasConfig) options.types ??= ['*']
  const resolution = options.moduleResolution as ModuleResolutionKind | undefined
  if (resolution === ModuleResolutionKind.Classic || resolution === ModuleResolutionKind.Node10 || !hasConfig) {
    options.moduleResolution = ModuleResolutionKind.Bundler
    options.module = ModuleKind.Preserve
  }
  if (((options.target as number | undefined) ?? 0) < ScriptTarget.ES2015) options.target = ScriptTarget.ESNext
  return { ...options, baseUrl: undefined, noEmit: true, skipLibCheck: true, allowImportingTsExtensions: true }
}

function installedMajor(folder: string): number {
  const manifest = nearestFile(folder, 'node_modules/typescript/package.json')
  return Number(/"version":\s*"(\d+)/.exec((manifest && readText(manifest)) ?? '')?.[1] ?? 7)
}
