import type { Job, Outcome, WorkerMessage } from './messages.ts'

const TIME_LIMIT_SECONDS = 2

const TIMED_OUT: Outcome = {
  kind: 'failed',
  title: 'Stopped',
  text: `The code did not finish in ${TIME_LIMIT_SECONDS} seconds. Look for an endless loop, or a promise that never settles.`,
}

/** Runs each job in a new worker, so that no run sees what an earlier one left behind. */
export class Runner {
  readonly #report: (outcome: Outcome) => void
  #worker: Worker | undefined
  #timer: number | undefined

  constructor(report: (outcome: Outcome) => void) {
    this.#report = report
  }

  run(job: Job): void {
    this.stop()
    const worker = (this.#worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }))
    const finish = (outcome: Outcome): void => {
      if (worker !== this.#worker) return
      this.stop()
      this.#report(outcome)
    }
    worker.addEventListener('message', ({ data }: MessageEvent<WorkerMessage>) => {
      if (data !== 'started') finish(data)
      else if (worker === this.#worker)
        this.#timer ??= window.setTimeout(() => finish(TIMED_OUT), TIME_LIMIT_SECONDS * 1000)
    })
    worker.addEventListener('error', (event) => {
      event.preventDefault()
      finish({ kind: 'failed', title: 'Error', text: event.message || 'The worker did not start. Reload the page.' })
    })
    worker.postMessage(job)
  }

  stop(): void {
    this.#worker?.terminate()
    clearTimeout(this.#timer)
    this.#worker = this.#timer = undefined
  }
}
