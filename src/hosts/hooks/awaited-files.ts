import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { PluginContext } from 'rollup'
import { isFile } from '../../support/files.js'

const POLL_MS = 200

/**
 * Rolldown cannot watch a file that does not exist, and a watched folder may hold its own output, which would make it
 * build for ever. So missing files are polled here, and Rolldown watches a signal file that is written when one comes.
 */
export class AwaitedFiles {
  readonly #files = new Set<string>()
  #folder: string | undefined
  #timer: NodeJS.Timeout | undefined
  readonly #removeFolder = (): void => rmSync(this.#folder!, { recursive: true, force: true })

  /** Has the host build again when one of these files is changed or created. */
  watch(host: Pick<PluginContext, 'addWatchFile' | 'meta'>, files: readonly string[]): void {
    const isBlind = host.meta.watchMode && 'rolldownVersion' in host.meta
    for (const file of files) host.addWatchFile(isBlind && !isFile(file) ? this.#await(file) : file)
  }

  /** Called when a build starts, since its modules will register their files again. */
  forget(): void {
    clearInterval(this.#timer)
    this.#timer = undefined
    this.#files.clear()
  }

  close(): void {
    this.forget()
    if (this.#folder) this.#removeFolder()
    process.off('exit', this.#removeFolder)
    this.#folder = undefined
  }

  #await(file: string): string {
    const signal = this.#signal()
    this.#files.add(file)
    // It is written until a build starts, since the first write can come before Rolldown listens.
    this.#timer ??= setInterval(() => {
      if ([...this.#files].some(isFile) && isFile(signal)) writeFileSync(signal, String(Date.now()))
    }, POLL_MS).unref()
    return signal
  }

  #signal(): string {
    if (this.#folder === undefined) {
      this.#folder = realpathSync(mkdtempSync(join(tmpdir(), 'mapwright-')))
      writeFileSync(join(this.#folder, 'signal'), '')
      process.on('exit', this.#removeFolder)
    }
    return join(this.#folder, 'signal')
  }
}
