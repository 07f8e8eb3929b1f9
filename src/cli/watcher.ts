// Polling works alike on every system, in containers and on network drives, and also sees a file that does not exist
// yet, or one that lies in another package.
import { setTimeout as sleep } from 'node:timers/promises'
import { wasWrittenSince } from '../project/freshness/disk.js'
import { stampOf } from '../support/files.js'
import { filesBelow } from './files-below.js'
import { isWithin } from './sources.js'

const SHORTEST_PAUSE_MS = 150
/** Looking may take at most 1/n of the time. */
const POLL_SHARE = 20
/** An editor or Git may write several files, or one in several steps. */
const SETTLING_MS = 50
/** A new file of another kind matters only once a source imports it. */
const MAY_BE_INPUT = /(?:\.(?:[cm]?ts|tsx|vue|svelte)|\/mapwright\.config\.\w+)$/
/** These say which files are the project's, and may be read without being any mapper's input. */
const SETTINGS = /\/(?:package|tsconfig[^/]*)\.json$/

/** Waits for the first change since one run of a command started. */
export class Watcher {
  readonly #out: string | undefined
  readonly #startedAt = Date.now()
  #root = ''
  #listing = ''
  #stamps = new Map<string, string | undefined>()

  /** What the run itself writes to `out` is no change. */
  constructor(out: string | undefined) {
    this.#out = out
  }

  /** Looks at the disk before the run reads it, so that an edit during the run is not missed. */
  start(root: string, knownInputs: Iterable<string>): void {
    this.#root = root
    const files = this.#list()
    this.#listing = files.join('\n')
    const inputs = [...knownInputs, ...files.filter((file) => SETTINGS.test(file))]
    this.#stamps = new Map(inputs.map((file) => [file, stampOf(file)]))
  }

  finish(inputs: Iterable<string>, outputs: Iterable<[file: string, stamp: string]>): void {
    for (const file of inputs) {
      if (this.#stamps.has(file)) continue
      // The run may have read the older text.
      this.#stamps.set(file, wasWrittenSince(file, this.#startedAt) ? undefined : stampOf(file))
    }
    for (const [file, stamp] of outputs) this.#stamps.set(file, stamp)
  }

  async change(interrupted: AbortSignal): Promise<void> {
    const pause = (time: number): Promise<void> => sleep(time, undefined, { signal: interrupted }).catch(() => {})
    while (!interrupted.aborted) {
      const started = performance.now()
      if (this.#hasChanged()) return pause(SETTLING_MS)
      await pause(Math.max(SHORTEST_PAUSE_MS, (performance.now() - started) * POLL_SHARE))
    }
  }

  #hasChanged(): boolean {
    return (
      [...this.#stamps].some(([file, stamp]) => stampOf(file) !== stamp) || this.#list().join('\n') !== this.#listing
    )
  }

  #list(): string[] {
    const isOutput = (file: string): boolean => this.#out !== undefined && isWithin(this.#out, file)
    return filesBelow(this.#root).filter((file) => (MAY_BE_INPUT.test(file) || SETTINGS.test(file)) && !isOutput(file))
  }
}
