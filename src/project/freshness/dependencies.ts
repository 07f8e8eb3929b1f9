import { isDefined, mapTogether } from '../../support/collections.js'
import { isInPackage, MISSING } from '../../support/files.js'
import { type Disk, wasWrittenSince } from './disk.js'
import { isOurs } from '../program-builder.js'
import type { FileFault, Owner } from '../project-config.js'
import type { Opened } from '../project.js'
import type { TracedFiles } from './import-tracer.js'
import type { Scope } from './project-fingerprint.js'

/** Everything that a result depends on, as plain data that the cache can validate without the checker. */
export interface Basis {
  readonly scope: Scope
  readonly fingerprint: string
  readonly versions: ReadonlyMap<string, string>
}

/** The files that one module's mappers depend on. It compares the checker's versions of them with the disk. */
export class Dependencies {
  readonly #disk: Disk
  readonly #owner: Owner
  readonly #opened: Opened
  readonly #files: readonly string[]
  readonly #manifests: readonly string[]
  readonly #wanted: readonly string[]
  readonly #candidates: readonly string[]

  constructor(module: string, traced: TracedFiles, owner: Owner, opened: Opened, disk: Disk) {
    this.#disk = disk
    this.#owner = owner
    this.#opened = opened
    this.#files = [...traced.files].filter((file) => file !== module && !isOurs(file))
    this.#manifests = [...traced.manifests]
    this.#wanted = [...traced.wanted]
    this.#candidates = [...traced.wanted, ...traced.shadows]
  }

  /** The files that the checker has yet to read as they are on disk: another module's overlay, or a component. */
  get unread(): string[] {
    const overlaid = this.#files.filter((file) => this.#isOverlaid(file) && this.#versionOf(file) !== MISSING)
    return [...overlaid, ...this.#wanted.filter((file) => this.#isVirtual(file))]
  }

  /** Looks at each file again, whatever the last scan said. */
  haveChanged(since: number): boolean {
    const differs = (file: string): boolean => this.#disk.stateOf(file, since).version !== this.#versionOf(file)
    return [this.#files, this.#manifests, this.#candidates].some((files) => files.some(differs))
  }

  /** Whether an import has a new target, which may lie outside every folder that a scan lists. */
  hasNewTarget(): boolean {
    const isNew = (file: string): boolean => wasWrittenSince(file, this.#owner.config.readAt)
    return this.#candidates.some((file) => this.#disk.scan.has(file) && isNew(file))
  }

  async faults(): Promise<FileFault[]> {
    const own = this.#files.filter((file) => !isInPackage(file))
    const faults = (await mapTogether(own, (file) => this.#opened.state.faultIn(file))).filter(isDefined)
    return faults.map((fault) => ({ ...fault, file: this.#disk.virtual.realFileOf(fault.file) }))
  }

  get watchFiles(): string[] {
    const exists = (file: string): boolean => this.#versionOf(file) !== MISSING
    const present = [...this.#files, ...this.#manifests, ...this.#owner.consulted].filter(exists)
    return [...new Set([...present, ...this.#wanted].map((file) => this.#disk.virtual.realFileOf(file)))]
  }

  /** Undefined if the checker read a dependency from an overlay, since the disk cannot confirm that text. */
  get basis(): Basis | undefined {
    if (this.#files.some((file) => this.#isOverlaid(file))) return undefined
    const files = [...this.#files, ...this.#manifests, ...this.#owner.consulted, ...this.#candidates]
    const { scope, fingerprint } = this.#opened
    return {
      scope,
      fingerprint: fingerprint.hash,
      versions: new Map(files.map((file) => [file, this.#versionOf(file)])),
    }
  }

  #versionOf(file: string): string {
    return this.#opened.fingerprint.versions.get(file) ?? this.#opened.scan.stateOf(file).version
  }

  #isOverlaid(file: string): boolean {
    return this.#opened.state.overlays.has(file)
  }

  #isVirtual(file: string): boolean {
    return this.#disk.virtual.realFileOf(file) !== file
  }
}
