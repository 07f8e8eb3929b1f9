import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { readText, statOf } from '../support/files.js'
import { hashOf } from '../support/hash.js'

/** Named JSON values in a folder that other builds use too. Whatever goes wrong here is only a miss. */
export class CacheFolder {
  readonly #folder: string

  constructor(folder: string) {
    this.#folder = folder
  }

  /** The first line is a hash of the second, which shows a file that was cut short or damaged. */
  read<Value>(name: string): Value | undefined {
    const [hash, json] = readText(`${this.#folder}/${name}`)?.split('\n') ?? []
    return json && hashOf(json) === hash ? (JSON.parse(json) as Value) : undefined
  }

  /** A reader that comes in the middle of a write finds the hash wrong. */
  write(name: string, value: unknown): void {
    const json = JSON.stringify(value)
    const save = (): void => writeFileSync(`${this.#folder}/${name}`, `${hashOf(json)}\n${json}`)
    if (!succeeds(save) && succeeds(() => mkdirSync(this.#folder, { recursive: true }))) succeeds(save)
  }

  keepNewest(count: number): void {
    succeeds(() => {
      const paths = readdirSync(this.#folder).map((name) => `${this.#folder}/${name}`)
      if (paths.length <= count) return
      const aged = paths.map((path) => ({ path, time: statOf(path)?.mtimeMs ?? 0 })).sort((a, b) => b.time - a.time)
      for (const { path } of aged.slice(count)) rmSync(path, { force: true })
    })
  }
}

function succeeds(action: () => unknown): boolean {
  try {
    action()
    return true
  } catch {
    return false
  }
}
