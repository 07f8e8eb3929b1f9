import { posix } from 'node:path'
import type { API, Snapshot, SyntheticProjectId } from 'typescript/async'
import { createFileSystemLayer } from 'typescript/fs'
import type { Disk, Scan } from './freshness/disk.js'
import { starIn } from './freshness/packages.js'
import { type Legacy, succeed } from './legacy.js'
import type { ProjectConfig } from './project-config.js'
import { API_FOLDER } from '../support/dist.js'
import { fileNamesOf } from '../types/file-names.js'
import { ProjectState } from './project-state.js'
import { type Scope, type ProjectFingerprint, fingerprintOf, widen } from './freshness/project-fingerprint.js'

/** The texts that files must have. `undefined` stands for the one on disk. */
export type Texts = ReadonlyMap<string, string | undefined>

interface Changes {
  readonly scope: Scope
  readonly scan: Scan
  readonly edited: readonly string[]
  readonly texts: Texts
  /** Only for a project's first state. */
  readonly legacy?: Legacy
}

const COMPILER_LIBRARY = /^bundled:|\/@typescript\/typescript-[^/]+\/lib\//

/** Makes each state of one project from the one before, with as little work for the checker as it can. */
export class ProgramBuilder {
  readonly #api: API
  readonly #disk: Disk
  readonly #config: ProjectConfig
  readonly #roots: Set<string>
  /** Later snapshots always inherit an overlay, so once a file has had one, each later text must be an overlay too. */
  readonly #layered = new Set<string>()
  #files = new Set<string>()
  #redirects: ProjectFingerprint['redirects'] = {}

  constructor(api: API, disk: Disk, config: ProjectConfig) {
    this.#api = api
    this.#disk = disk
    this.#config = config
    this.#roots = new Set(config.rootFiles)
  }

  get layered(): ReadonlySet<string> {
    return this.#layered
  }

  /** Gives `previous` itself if nothing has changed. The scope grows by the files that the program turns out to read. */
  async build(previous: ProjectState | undefined, changes: Changes): Promise<{ state: ProjectState; scope: Scope }> {
    const { scan, edited, legacy } = changes
    let { scope } = changes
    const hasNewRoots = this.#addRoots(changes)
    for (const file of legacy?.layered ?? []) this.#layered.add(file)
    const layer = this.#layerFor(changes, previous)
    if (previous && !hasNewRoots && edited.length + layer.size === 0) return { state: previous, scope }

    const mustConfigure = this.#takeRedirects(fingerprintOf(scope, scan)) || hasNewRoots
    let snapshot = await this.#nextSnapshot(previous?.snapshot, mustConfigure, edited, layer, legacy)
    scope = await this.#learnFiles(snapshot, scope, scan)
    // The source of one unbuilt workspace package may import another.
    while (this.#takeRedirects(fingerprintOf(scope, scan))) {
      const base = snapshot
      snapshot = await this.#nextSnapshot(base, true, [], new Map())
      if (snapshot !== base && base !== previous?.snapshot) await base.dispose()
      scope = await this.#learnFiles(snapshot, scope, scan)
    }
    if (snapshot === previous?.snapshot) return { state: previous, scope }

    const texts = new Map([...(previous?.overlays ?? []), ...layer])
    const overlays = new Map([...texts].filter((entry): entry is [string, string] => entry[1] !== undefined))
    const { program } = snapshot.getProjects()[0]!
    const context = {
      program,
      fileNameOf: fileNamesOf(program, this.#files),
      paths: this.#config.options.paths ?? {},
      ambientFiles: fingerprintOf(scope, scan).ambientFiles.filter((file) => this.#files.has(file)),
      factsOf: (file: string) => (overlays.has(file) ? undefined : scan.stateOf(file).facts),
    }
    return { state: new ProjectState(snapshot, context, overlays), scope }
  }

  /** Each new root costs a rebuild, so a file that the tsconfig leaves out brings along others that use the package. */
  #addRoots({ texts, scope, scan }: Changes): boolean {
    const outsiders = [...texts.keys()].filter((file) => !this.#roots.has(file) && !this.#files.has(file))
    if (outsiders.length === 0) return false
    const folders = [...new Set(outsiders.map((file) => posix.dirname(file)))]
    const siblings = folders.flatMap((folder) => scan.list(folder).files.map((name) => `${folder}/${name}`))
    const usesPackage = (file: string): boolean => {
      const facts = /\.(?:[cm]?ts|tsx)$/.test(file) ? scan.stateOf(file).facts : undefined
      return facts !== undefined && !facts.mayBeAmbient && facts.specifiers.includes('mapwright')
    }
    const others = [...siblings, ...fingerprintOf(scope, scan).versions.keys()].filter(usesPackage)
    for (const file of [...outsiders, ...others]) this.#roots.add(file)
    return true
  }

  #layerFor({ texts, edited, scope, scan, legacy }: Changes, previous: ProjectState | undefined): Texts {
    const layer = new Map<string, string | undefined>()
    for (const file of legacy?.layered ?? edited) if (this.#layered.has(file)) layer.set(file, undefined)
    // The checker counts bytes that are not UTF-8 in another way than Node, so it gets such a file as Node reads it.
    for (const file of [...fingerprintOf(scope, scan).filesWithBadBytes, ...texts.keys()])
      if (!this.#layered.has(file) && scan.stateOf(file).facts?.mayHaveBadBytes) layer.set(file, undefined)
    for (const [file, text] of texts) {
      const isNewVirtual = !this.#layered.has(file) && this.#disk.virtual.realFileOf(file) !== file
      if (isNewVirtual || layer.has(file) || previous?.overlays.get(file) !== text) layer.set(file, text)
    }
    for (const file of layer.keys()) this.#layered.add(file)
    return layer
  }

  /** Returns whether there are new redirects. The user's own `paths` alias takes precedence over one. */
  #takeRedirects({ redirects }: ProjectFingerprint): boolean {
    const aliases = Object.keys(this.#config.options.paths ?? {}).filter((pattern) => pattern !== '*')
    const added = Object.entries(redirects).filter(
      ([specifier]) => !this.#redirects[specifier] && aliases.every((alias) => starIn(alias, specifier) === undefined),
    )
    this.#redirects = { ...this.#redirects, ...Object.fromEntries(added) }
    return added.length > 0
  }

  #nextSnapshot(
    base: Snapshot | undefined,
    mustConfigure: boolean,
    edited: readonly string[],
    layer: Texts,
    legacy?: Legacy,
  ): Promise<Snapshot> {
    const { options, references, addedFiles } = this.#config
    const program = {
      rootFiles: [...this.#roots, ...addedFiles.map(([file]) => file)],
      compilerOptions: { ...options, paths: { ...this.#redirects, ...options.paths } },
      options: { projectReferences: references },
    }
    const entries = [...layer].map(([file, text]) => [file, text ?? this.#disk.virtual.textOf(file) ?? ''] as const)
    if (!base) entries.push(...addedFiles)
    const fileSystem = entries.length > 0 ? createFileSystemLayer(entries) : undefined
    if (legacy) return succeed({ ...legacy, layered: this.#layered }, { fileSystem, createPrograms: [program] })
    if (!base) return this.#api.createSnapshot({ fileSystem, createPrograms: [program] })
    const id = base.getProjects()[0]!.id as SyntheticProjectId
    return base.update({
      fileSystem,
      fileNotifications: { changed: [...edited, ...layer.keys()] },
      reconfigurePrograms: mustConfigure ? [{ ...program, id }] : [],
      ensurePrograms: true,
    })
  }

  async #learnFiles(snapshot: Snapshot, scope: Scope, scan: Scan): Promise<Scope> {
    this.#files = new Set(await snapshot.getProjects()[0]!.program.getSourceFileNames())
    for (const [file] of this.#config.addedFiles) this.#files.delete(file)
    const { versions } = fingerprintOf(scope, scan)
    const added = [...this.#files].filter((file) => !versions.has(file) && !isOurs(file))
    return added.length > 0 ? widen(scope, added) : scope
  }
}

/** These change only with the package itself. */
export function isOurs(file: string): boolean {
  return COMPILER_LIBRARY.test(file) || file.startsWith(API_FOLDER)
}
