import { createRequire } from 'node:module'
import { posix } from 'node:path'
import type { API, Diagnostic } from 'typescript/async'
import { remember } from '../support/collections.js'
import {
  foldersUp,
  isFile,
  isRelative,
  joinPath,
  MISSING,
  nearestFile,
  readText,
  realPath,
  stampOf,
  toPosix,
} from '../support/files.js'
import type { Span } from '../support/place.js'
import { absolute, modernize, type Options, scopeOf, withTypesInFile } from './project-options.js'
import type { Scope } from './freshness/project-fingerprint.js'
import { findUsersCompiler } from './users-compiler.js'

/** Something wrong in a file that a module depends on. */
export interface FileFault {
  readonly kind: 'syntax' | 'extends' | 'package'
  readonly file: string
  readonly text: string
  readonly at: Span
  readonly message: string
}

export interface ProjectConfig {
  /** The tsconfig, or for files without one, their package's folder. */
  readonly id: string
  readonly rootFiles: ReadonlySet<string>
  /** For the checker. */
  readonly options: Options
  /** As the tsconfig and its bases have them. */
  readonly written: Options
  /** The manifest of the project's own TypeScript. */
  readonly usersCompiler: string | undefined
  /** Further roots, with their texts. They are not on disk. */
  readonly addedFiles: readonly (readonly [file: string, text: string])[]
  readonly references: readonly { path: string }[]
  /** The tsconfig and those that it extends. */
  readonly configFiles: readonly string[]
  readonly scope: Scope
  readonly strictNulls: boolean
  readonly faults: readonly FileFault[]
  /** The `Date.now()` before it was read. */
  readonly readAt: number
}

export interface Owner {
  readonly config: ProjectConfig
  /** Every tsconfig that was read to find the owner, and each place where one was looked for. */
  readonly consulted: readonly string[]
}

/** The checker's codes for a base that is missing, unreadable or circular. */
const BROKEN_EXTENDS = new Set([5083, 6053, 18000])

/** Finds and reads the tsconfig that owns a file. */
export class ProjectConfigs {
  readonly #api: API
  readonly #chosen: string | undefined
  readonly #configs = new Map<string, Promise<ProjectConfig>>()
  readonly #stamps = new Map<string, string>()

  constructor(api: API, chosen: string | undefined) {
    this.#api = api
    this.#chosen = chosen
  }

  /** Whether one of these files is no longer what was read. */
  haveChanged(files: readonly string[] = [...this.#stamps.keys()]): boolean {
    return files.some((file) => this.#stamps.get(file) !== stampOf(file))
  }

  async ownerOf(file: string): Promise<Owner> {
    const folder = posix.dirname(file)
    const starts = this.#chosen
      ? [spelledLike(folder, this.#chosen)]
      : foldersUp(folder).map((each) => joinPath(each, 'tsconfig.json'))
    if (this.#chosen && !isFile(this.#chosen)) throw new Error(`The tsconfig ${this.#chosen} does not exist.`)
    const consulted = new Set<string>()
    const seen: ProjectConfig[] = []
    for (const start of starts) {
      for await (const config of this.#withReferences(start, consulted)) {
        if (config.rootFiles.has(file)) return this.#owner(config, consulted)
        seen.push(config)
      }
    }
    const nearest = seen.find((each) => each.rootFiles.size + each.faults.length > 0 || each.references.length === 0)
    const home = posix.dirname(nearestFile(folder, 'package.json') ?? file)
    return this.#owner(nearest ?? (await this.#read(home)), consulted)
  }

  /** The program reads the projects that it refers to by their own configs. */
  async #owner(config: ProjectConfig, consulted: Set<string>): Promise<Owner> {
    if (config.references.length > 0) for await (const _ of this.#withReferences(config.id, consulted));
    return { config, consulted: [...consulted] }
  }

  async *#withReferences(start: string, consulted: Set<string>): AsyncGenerator<ProjectConfig> {
    const pending = new Set([start])
    for (const path of pending) {
      consulted.add(path)
      if (!this.#exists(path)) continue
      const config = await this.#read(path)
      for (const each of config.configFiles) consulted.add(each)
      yield config
      for (const reference of config.references) pending.add(configFileOf(reference.path))
    }
  }

  #exists(file: string): boolean {
    return remember(this.#stamps, file, () => stampOf(file)) !== MISSING
  }

  #read(id: string): Promise<ProjectConfig> {
    return remember(this.#configs, id, async () => {
      const readAt = Date.now()
      const hasConfig = isFile(id)
      const folder = hasConfig ? posix.dirname(id) : id
      const [chain, parsed] = await Promise.all([
        hasConfig ? this.#chainOf(id, []) : [],
        hasConfig
          ? this.#api.parseConfigFile(id)
          : this.#api.parseJsonConfigFileContent({ include: ['**/*.d.ts'] }, { configDirectory: id }),
      ])
      const usersCompiler = findUsersCompiler(folder)
      const modern = modernize({ ...parsed.options } as Options, folder, hasConfig, usersCompiler)
      const { options, addedFiles } = withTypesInFile(modern, folder)
      const configFiles = chain.map(({ file }) => file)
      const brokenBases = parsed.errors.filter(({ code }) => BROKEN_EXTENDS.has(code))
      return {
        id,
        rootFiles: new Set(parsed.fileNames),
        options,
        written: { ...parsed.options } as Options,
        usersCompiler,
        addedFiles,
        references: (parsed.projectReferences ?? []).filter(({ path }) => isFile(configFileOf(path))),
        configFiles,
        scope: scopeOf(parsed.raw, options, folder, [...configFiles, ...(usersCompiler ? [usersCompiler] : [])]),
        strictNulls: (options.strictNullChecks ?? options.strict) === true,
        faults: [
          ...chain.flatMap(({ file, error }) => (error ? [faultOf('syntax', error, file)] : [])),
          ...brokenBases.map((error) => faultOf('extends', error, id)),
        ],
        readAt,
      }
    })
  }

  async #chainOf(file: string, below: readonly string[]): Promise<{ file: string; error?: Diagnostic }[]> {
    if (below.includes(file) || !this.#exists(file)) return [{ file }]
    const { config, error } = await this.#api.readConfigFile(file)
    const bases = [(config as { extends?: unknown } | undefined)?.extends]
      .flat()
      .filter((each) => typeof each === 'string')
    const chains = bases.map((base) => this.#chainOf(resolveBase(base, file), [...below, file]))
    return [{ file, error }, ...(await Promise.all(chains)).flat()]
  }
}

function faultOf(
  kind: FileFault['kind'],
  { fileName, pos, end, text: message }: Diagnostic,
  config: string,
): FileFault {
  const file = fileName ?? config
  return { kind, file, text: readText(file) ?? '', at: { start: Math.max(pos, 0), end: Math.max(end, 0) }, message }
}

/** A tsconfig that is named through a link lists its files through it, and they would be read a second time. */
function spelledLike(folder: string, tsconfig: string): string {
  return realPath(folder) === folder ? joinPath(realPath(posix.dirname(tsconfig)), posix.basename(tsconfig)) : tsconfig
}

function configFileOf(reference: string): string {
  return reference.endsWith('.json') ? reference : joinPath(reference, 'tsconfig.json')
}

function resolveBase(base: string, from: string): string {
  const local = absolute(base, posix.dirname(from))
  if (isRelative(base) || local === base) return isFile(local) || local.endsWith('.json') ? local : `${local}.json`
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
