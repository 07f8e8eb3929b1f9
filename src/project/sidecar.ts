import { setImmediate } from 'node:timers'
import { API } from 'typescript/async'
import { Transport } from './transport.js'

/** One `tsc` process. Every compiler in this Node process shares it, and the last to release it ends it. */
export class Sidecar {
  static #shared: Sidecar | undefined
  readonly #transport = Transport.take()
  readonly api: API = new API({ transport: this.#transport })
  #holders = 0
  #isGathering = false

  private constructor() {
    this.#transport.onAnswers = () => this.#gatherRequests()
    // If a batch holds a request for a syntax tree, the library sends all its requests singly. So those bypass its queue.
    const { client } = this.api as unknown as { client?: object }
    const apiRequestBinary = async (method: string, params: unknown): Promise<Uint8Array | undefined> => {
      const { value } = await this.#transport.requestBinary(method, Buffer.from(JSON.stringify(params)))
      return value.length > 0 ? value : undefined
    }
    Object.assign(client ?? {}, { apiRequestBinary })
  }

  static acquire(): Sidecar {
    if (!Sidecar.#shared || Sidecar.#shared.hasStopped) Sidecar.#shared = new Sidecar()
    Sidecar.#shared.#holders++
    return Sidecar.#shared
  }

  get hasStopped(): boolean {
    return this.#transport.hasStopped
  }

  /** `tidy` frees the caller's resources in the process, if other compilers keep it running. */
  async release(tidy?: () => Promise<unknown>): Promise<void> {
    await (--this.#holders === 0 ? this.#transport.close() : tidy?.())
  }

  /** The library batches one microtask's requests. This widens a batch to all requests that a set of answers triggers. */
  #gatherRequests(): void {
    if (this.#isGathering) return
    this.#isGathering = true
    const batch = this.api.batchContext()
    setImmediate(() => {
      this.#isGathering = false
      batch[Symbol.dispose]()
    })
  }
}
