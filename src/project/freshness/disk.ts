import { readdirSync } from 'node:fs'
import { remember } from '../../support/collections.js'
import { isInPackage, MISSING, stampOf, statOf } from '../../support/files.js'
import { factsIn, type FileFacts } from './file-facts.js'

export interface FileState {
  /** The hash of the user's own file, the stamp of a package's, or `MISSING`. */
  readonly version: string
  readonly facts: FileFacts | undefined
}

/** Files that exist only for the checker, such as a component's scripts. */
export interface VirtualFiles {
  /** The file on disk that this one is or comes from. */
  realFileOf(file: string): string
  textOf(file: string): string | undefined
}

interface Observation {
  readonly state: FileState
  /** Missing while the file is so recent that a second write might not change its stamp. */
  readonly stamp: string | undefined
  checkedAt: number
}

/** After an initial allowance, scans may take at most 1/n of the elapsed time. */
const SCAN_SHARE = 20
const ALLOWANCE_MS = 1000
const LONGEST_PAUSE_MS = 2000

/**
 * What one compiler knows of the files. It needs no change events from a host: a module's dependencies are checked
 * each time, and everything else by scans. Times are those of `performance.now()`.
 */
export class Disk {
  readonly #observations = new Map<string, Observation>()
  readonly #modulesSinceScan = new Set<string>()
  #scan = new Scan(this)
  #nextScanAt = -Infinity
  readonly virtual: VirtualFiles

  constructor(virtual: VirtualFiles) {
    this.virtual = virtual
  }

  get scan(): Scan {
    return this.#scan
  }

  /** A module that is compiled a second time means that a new build has started. Within a build, scans are as frequent as their cost allows. */
  noteModule(file: string): void {
    const now = performance.now()
    const earned = Math.max(this.#nextScanAt, this.#scan.startedAt - ALLOWANCE_MS) + this.#scan.cost * SCAN_SHARE
    const dueAt = Math.min(earned, this.#scan.startedAt + this.#scan.cost + LONGEST_PAUSE_MS)
    if (this.#modulesSinceScan.has(file) || now >= dueAt) {
      this.#nextScanAt = Math.min(dueAt, now)
      this.rescan(now)
    }
    this.#modulesSinceScan.add(file)
  }

  /** Starts a new scan, unless one has started since then. */
  rescan(since = Infinity): void {
    if (this.#scan.startedAt >= since) return
    this.#scan = new Scan(this)
    this.#modulesSinceScan.clear()
  }

  /** The file as it was at some moment since then. */
  stateOf(file: string, since: number): FileState {
    const known = this.#observations.get(file)
    if (known && known.checkedAt >= since) return known.state
    const checkedAt = performance.now()
    const stamp = stampOf(this.virtual.realFileOf(file))
    if (known?.stamp === stamp) {
      known.checkedAt = checkedAt
      return known.state
    }
    const text = stamp === MISSING || isInPackage(file) ? undefined : this.virtual.textOf(file)
    const facts = text === undefined ? undefined : factsIn(text, file)
    const state = { version: facts?.hash ?? stamp, facts }
    this.#observations.set(file, { state, stamp: isRecent(stamp) ? undefined : stamp, checkedAt })
    return state
  }
}

/** One look at the disk. It reads on demand, and gives the same answer for as long as it lasts. */
export class Scan {
  readonly startedAt = performance.now()
  /** The time spent on it so far. */
  cost = 0
  readonly #disk: Disk
  readonly #states = new Map<string, FileState>()
  readonly #listings = new Map<string, Listing>()

  constructor(disk: Disk) {
    this.#disk = disk
  }

  stateOf(file: string): FileState {
    return remember(this.#states, file, () => this.#disk.stateOf(file, this.startedAt))
  }

  has(file: string): boolean {
    return this.stateOf(file).version !== MISSING
  }

  list(folder: string): Listing {
    return remember(this.#listings, folder, () => list(folder))
  }
}

interface Listing {
  readonly files: readonly string[]
  readonly folders: readonly string[]
  /** Links to folders, which may form a loop. */
  readonly links: readonly string[]
}

function list(folder: string): Listing {
  const listing = { files: [] as string[], folders: [] as string[], links: [] as string[] }
  try {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const target = entry.isSymbolicLink() ? statOf(`${folder}/${entry.name}`) : entry
      if (target?.isDirectory()) listing[target === entry ? 'folders' : 'links'].push(entry.name)
      // Reading a named pipe or a device may never end.
      else if (target?.isFile()) listing.files.push(entry.name)
    }
  } catch {
    // A folder that cannot be read holds nothing for the checker either.
  }
  return listing
}

/** How far a file's time can lag behind the clock. Some file systems count in steps of two seconds. */
function lagOf(changedAt: number): number {
  return changedAt % 1000 === 0 ? 2000 : 20
}

function isRecent(stamp: string): boolean {
  const changedAt = Number.parseFloat(stamp)
  return Math.abs(Date.now() - changedAt) <= lagOf(changedAt)
}

/** Whether the file may have been written since this `Date.now()`. */
export function wasWrittenSince(file: string, time: number): boolean {
  const changedAt = statOf(file)?.ctimeMs ?? -Infinity
  return changedAt >= time - lagOf(changedAt) && changedAt <= Date.now() + 1
}
