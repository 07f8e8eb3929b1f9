import { API } from 'typescript/async'
import { Transport } from './transport.js'

/** One `tsc` process. Every compiler in this Node process shares it, and the last to let go ends it. */
export class Sidecar {
  static #shared: Sidecar | undefined
  readonly #transport = Transport.take()
  readonly api: API = new API({ transport: this.#transport })
  #holders = 0

  static acquire(): Sidecar {
    if (!Sidecar.#shared || Sidecar.#shared.hasStopped) Sidecar.#shared = new Sidecar()
    Sidecar.#shared.#holders++
    return Sidecar.#shared
  }

  get hasStopped(): boolean {
    return this.#transport.hasStopped
  }

  /** `tidy` frees the holder's part of a process that lives on. */
  async release(tidy?: () => Promise<unknown>): Promise<void> {
    await (--this.#holders === 0 ? this.#transport.close() : tidy?.())
  }
}
