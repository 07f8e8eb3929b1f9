import { fileURLToPath } from 'node:url'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { remember } from '../support/collections.js'
import { stampOf } from '../support/files.js'
import { hashOf } from '../support/hash.js'
import type { Disk } from '../project/freshness/disk.js'
import type { Basis } from '../project/freshness/dependencies.js'
import {
  fingerprintOf,
  type ProjectStamp,
  projectStampOf,
  type Scope,
} from '../project/freshness/project-fingerprint.js'
import { CacheFolder } from './cache-folder.js'
import type { CallbackLog, LoggedCall } from './callback-log.js'
import type { Rewritten } from '../rewrite/rewrite.js'

export interface CachedResult {
  /** Missing for a module whose calls proved not to be the package's. */
  readonly output: Rewritten | undefined
  readonly diagnostics: readonly Diagnostic[]
  readonly watchFiles: readonly string[]
}

export interface CacheRequest {
  readonly file: string
  readonly text: string
  /** The options that shape the result, as plain data. */
  readonly settings: unknown
  readonly log: CallbackLog
}

interface Entry {
  readonly textHash: string
  readonly build: string
  readonly scopeName: string
  readonly fingerprint: string
  readonly files: readonly string[]
  readonly filesHash: string
  readonly calls: readonly LoggedCall[]
  readonly result: CachedResult
}

/** Entries name their project's scope, and a project's scope changes as its imports do. */
const SCOPES_KEPT = 200

/** Results on disk, one for each module and set of options. It loads neither the parser nor the checker. */
export class Cache {
  readonly #disk: Disk
  readonly #modules: CacheFolder
  readonly #scopeFolder: CacheFolder
  readonly #scopes = new Map<string, Scope | undefined>()
  readonly #scopeNames = new WeakMap<Scope, string>()
  readonly #build = buildStamp()

  constructor(folder: string, disk: Disk) {
    this.#disk = disk
    this.#modules = new CacheFolder(`${folder}/modules`)
    this.#scopeFolder = new CacheFolder(`${folder}/projects`)
  }

  read(request: CacheRequest): (CachedResult & { readonly stamp: ProjectStamp }) | undefined {
    const now = performance.now()
    const entry = this.#modules.read<Entry>(nameOf(request))
    if (entry?.build !== this.#build || entry.textHash !== hashOf(request.text)) return undefined
    const versions = entry.files.map((file) => this.#disk.stateOf(file, now).version)
    if (hashOf(versions.join()) !== entry.filesHash) return undefined
    const scope = this.#scopeNamed(entry.scopeName)
    const stamp = scope && projectStampOf(scope, fingerprintOf(scope, this.#disk.scan))
    if (stamp?.hash !== entry.fingerprint) return undefined
    return request.log.agreesWith(entry.calls) ? { ...entry.result, stamp } : undefined
  }

  write(request: CacheRequest, { scope, fingerprint, versions }: Basis, result: CachedResult): void {
    const entry: Entry = {
      textHash: hashOf(request.text),
      build: this.#build,
      scopeName: remember(this.#scopeNames, scope, () => this.#writeScope(scope)),
      fingerprint,
      files: [...versions.keys()],
      filesHash: hashOf([...versions.values()].join()),
      calls: request.log.calls,
      result,
    }
    this.#modules.write(nameOf(request), entry)
  }

  #scopeNamed(name: string): Scope | undefined {
    return remember(this.#scopes, name, () => this.#scopeFolder.read<Scope>(name))
  }

  #writeScope(scope: Scope): string {
    const name = hashOf(JSON.stringify(scope))
    if (!this.#scopes.get(name)) this.#scopes.delete(name)
    this.#scopeFolder.write(name, scope)
    this.#scopeFolder.keepNewest(SCOPES_KEPT)
    return name
  }
}

function nameOf({ file, settings, log }: CacheRequest): string {
  return hashOf(
    JSON.stringify([file, settings, log.names], (_, value: unknown) =>
      typeof value === 'bigint' ? `${value}n` : value,
    ),
  )
}

/** Changes when this package is installed or built anew. It names its checker's exact version, so that is covered. */
function buildStamp(): string {
  const file = fileURLToPath(import.meta.url)
  // Formats are checked against the locale data of the Node that builds.
  return hashOf([file, stampOf(file), process.versions.icu].join())
}
