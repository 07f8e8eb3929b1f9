import type { API } from 'typescript/async'
import { hashOf } from '../support/hash.js'
import { type Disk, type Scan, wasWrittenSince } from './freshness/disk.js'
import type { Legacy } from './legacy.js'
import { ProgramBuilder, type Texts } from './program-builder.js'
import type { ProjectConfig } from './project-config.js'
import type { ProjectState } from './project-state.js'
import { type Scope, type ProjectFingerprint, fingerprintOf, widen } from './freshness/project-fingerprint.js'

/** A program's state, with the scan of the disk that it was last found to match. */
export interface Opened {
  readonly state: ProjectState
  readonly scope: Scope
  readonly scan: Scan
  readonly fingerprint: ProjectFingerprint
}

interface Request {
  readonly texts: Texts
  resolve(opened: Opened): void
  reject(error: unknown): void
}

/**
 * One tsconfig's program, kept in step with the text of its files. When imports may resolve differently it is
 * outdated, and a new one takes its place.
 */
export class Project {
  readonly config: ProjectConfig
  readonly #disk: Disk
  readonly #builder: ProgramBuilder
  #opened: Opened | undefined
  #queue: Request[] = []
  #serving: Promise<void> | undefined
  #isInDoubt = false
  #isClosed = false
  #predecessor: Project | undefined

  /** `predecessor` is the outdated project of the same, unchanged tsconfig. */
  constructor(api: API, disk: Disk, config: ProjectConfig, predecessor?: Project) {
    this.#predecessor = predecessor
    this.#disk = disk
    this.config = config
    this.#builder = new ProgramBuilder(api, disk, config)
  }

  /** Whether the program is known or suspected to resolve an import wrongly. */
  get isInDoubt(): boolean {
    return this.#isInDoubt
  }

  doubt(): void {
    this.#isInDoubt = true
  }

  /** Whether any file has changed since this state was opened, according to the current scan. */
  isBehind({ scope, fingerprint }: Opened): boolean {
    const current = fingerprintOf(scope, this.#disk.scan)
    return current.layout !== fingerprint.layout || editedFiles(fingerprint, current).length > 0
  }

  get isOutdated(): boolean {
    const opened = this.#opened
    return (
      this.#isInDoubt || (!!opened && fingerprintOf(opened.scope, this.#disk.scan).layout !== opened.fingerprint.layout)
    )
  }

  /** Requests that come during an update share the next one. The caller releases the state. */
  open(texts: Texts): Promise<Opened> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ texts, resolve, reject })
      this.#serving ??= this.#serve()
    })
  }

  async close(): Promise<void> {
    this.#isClosed = true
    await this.#serving
    await this.#opened?.state.release()
  }

  async #serve(): Promise<void> {
    // Lets the requests of this turn gather.
    await Promise.resolve()
    while (this.#queue.length > 0) {
      const [texts, batch] = this.#takeBatch()
      try {
        const opened = (this.#opened = await this.#update(texts))
        for (const request of batch) request.resolve({ ...opened, state: opened.state.hold() })
      } catch (error) {
        this.#isInDoubt = true
        for (const request of batch) request.reject(error)
      }
    }
    this.#serving = undefined
  }

  /** Takes the requests that agree on every text. */
  #takeBatch(): [Texts, Request[]] {
    const texts = new Map<string, string | undefined>()
    const batch: Request[] = []
    for (const request of this.#queue.splice(0)) {
      const agrees = [...request.texts].every(([file, text]) => !texts.has(file) || texts.get(file) === text)
      const list = agrees ? batch : this.#queue
      list.push(request)
      if (agrees) for (const [file, text] of request.texts) texts.set(file, text)
    }
    return [texts, batch]
  }

  /** Gives nothing unless only the user's own files have changed. The caller releases the state. */
  #bequest(scan: Scan): { legacy: Legacy; state: ProjectState; files: readonly string[] } | undefined {
    if (!this.#opened || this.#serving || this.#isClosed) return undefined
    const { state, scope, fingerprint } = this.#opened
    const { layered } = this.#builder
    // An overlay would keep a deleted file alive.
    if (fingerprintOf(scope, scan).packages !== fingerprint.packages || [...layered].some((file) => !scan.has(file)))
      return undefined
    const files = [...fingerprint.versions.keys()]
    // A file that was written while the checker read it may differ from the version that we noted.
    const mayDiffer = (file: string): boolean =>
      scan.stateOf(file).version !== fingerprint.versions.get(file) || wasWrittenSince(file, this.config.readAt)
    const changed = files.filter((file) => scan.has(file) && mayDiffer(file))
    const deleted = files.filter((file) => !scan.has(file))
    return { legacy: { snapshot: state.snapshot, layered, changed, deleted }, state: state.hold(), files: scope.files }
  }

  async #update(texts: Texts): Promise<Opened> {
    this.#isInDoubt = this.isOutdated
    const previous = this.#opened
    const { scan } = this.#disk
    const bequest = this.#predecessor && this.#predecessor.#bequest(scan)
    this.#predecessor = undefined
    // The checker may still hold any file that the predecessor read, so those stay in scope.
    const scope = previous?.scope ?? (bequest ? widen(this.config.scope, bequest.files) : this.config.scope)
    const fingerprint = fingerprintOf(scope, scan)
    const edited = previous ? editedFiles(previous.fingerprint, fingerprint) : []
    const startedAt = previous ? Date.now() : this.config.readAt
    const changes = { scope, scan, edited, texts: overlaysIn(texts, scan), legacy: bequest?.legacy }
    const built = await this.#builder.build(previous?.state, changes).finally(() => void bequest?.state.release())
    if (built.state !== previous?.state) void previous?.state.release()
    const opened = { ...built, scan, fingerprint: fingerprintOf(built.scope, scan) }
    if (previous && opened.fingerprint === fingerprint) return opened

    // A file that the checker looked for before we did may have changed in between.
    const seenFirst = previous ? fingerprint.versions : this.config.rootFiles
    for (const file of opened.fingerprint.versions.keys())
      this.#isInDoubt ||= !seenFirst.has(file) && !texts.has(file) && wasWrittenSince(file, startedAt)
    return opened
  }
}

function editedFiles(before: ProjectFingerprint, after: ProjectFingerprint): string[] {
  if (before === after) return []
  return [...before.versions.keys()].filter((file) => before.versions.get(file) !== after.versions.get(file))
}

/** A text that is the one on disk needs no overlay. */
function overlaysIn(texts: Texts, scan: Scan): Texts {
  const isOnDisk = (file: string, text: string): boolean => scan.stateOf(file).facts?.hash === hashOf(text)
  return new Map(
    [...texts].map(([file, text]) => [file, text !== undefined && isOnDisk(file, text) ? undefined : text]),
  )
}
