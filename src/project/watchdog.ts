const TICK_MS = 1000
const PING_EVERY = 5
/** A busy checker still answers a ping, so this much silence means that its process is frozen. */
const MOST_SILENT_SECONDS = 20
const DEFAULT_TIMEOUT_SECONDS = 120

interface Watched {
  ping(): void
  /** It has not even answered a ping for this many seconds. */
  onFrozen(seconds: number): void
  /** It is alive, but has answered no request for this many seconds. */
  onTimeout(seconds: number): void
}

/**
 * Notices a sidecar that does not answer. It counts ticks and reads no clock, so time in which Node was busy or the
 * machine slept is not held against the sidecar.
 */
export class Watchdog {
  readonly #watched: Watched
  readonly #timeout = timeoutSeconds()
  #timer: NodeJS.Timeout | undefined
  #silent = 0
  #unanswered = 0

  constructor(watched: Watched) {
    this.#watched = watched
  }

  /** Called when a request is sent and no other is waiting. */
  start(): void {
    this.#silent = this.#unanswered = 0
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS).unref()
  }

  stop(): void {
    clearInterval(this.#timer)
    this.#timer = undefined
  }

  noteOutput(): void {
    this.#silent = 0
  }

  noteAnswer(): void {
    this.#unanswered = 0
  }

  #tick(): void {
    if (++this.#silent >= MOST_SILENT_SECONDS) this.#watched.onFrozen(this.#silent)
    else if (++this.#unanswered >= this.#timeout) this.#watched.onTimeout(this.#unanswered)
    else if (this.#silent % PING_EVERY === 0) this.#watched.ping()
  }
}

function timeoutSeconds(): number {
  const written = process.env.MAPWRIGHT_TIMEOUT
  if (!written) return DEFAULT_TIMEOUT_SECONDS
  if (Number(written) > 0) return Number(written)
  throw new Error(`MAPWRIGHT_TIMEOUT must be a number of seconds, such as 600, and is "${written}".`)
}
