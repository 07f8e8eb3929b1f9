import { mkdirSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { isFile, joinPath, readText, statOf, toPosix } from '../support/files.js'
import { isWithin } from './sources.js'
import { shown, UsageError } from './terminal.js'

/** Lists what was written, by which a later run tells its own files from sources. */
const MANIFEST = '.generated.json'

/** File contents by their path within the folder. */
export type Contents = ReadonlyMap<string, Buffer>

export interface Difference {
  readonly name: string
  readonly state: 'missing' | 'out of date' | 'left over'
}

/** The folder that `generate` writes to. All paths are compared with their links resolved. */
export class OutFolder {
  readonly path: string
  readonly #real: string
  readonly #written: readonly string[] | undefined

  constructor(path: string) {
    this.path = toPosix(resolve(path))
    this.#real = realPathOf(this.path)
    if (statOf(this.path)?.isDirectory() === false) throw new UsageError(`${path} is a file, and --out needs a folder.`)
    this.#written = namesIn(this.#at(MANIFEST))
  }

  /** Whether an earlier run wrote this file. */
  wrote(file: string): boolean {
    const real = realPathOf(file)
    return isWithin(this.#real, real) && (this.#written?.includes(posix.relative(this.#real, real)) ?? false)
  }

  /** Refuses a folder of sources. The project's files that were put into an output folder later are not sources. */
  withoutOwn(files: readonly string[], root: string): string[] {
    const inside = new Set(files.filter((file) => isWithin(this.#real, realPathOf(file))))
    const [first] = inside
    if (isWithin(this.#real, realPathOf(root))) throw this.#refusal('holds the project')
    if (first && !this.#written) throw this.#refusal(`holds the source file ${shown(first)}`)
    return files.filter((file) => !inside.has(file))
  }

  /** Refuses to go on if a write would reach a source, or leave the folder through a link. */
  guard(contents: Contents, sources: readonly string[]): void {
    const kept = new Set(sources.filter((file) => !this.wrote(file)).map(realPathOf))
    for (const name of contents.keys()) {
      const real = realPathOf(this.#at(name))
      if (kept.has(real)) throw this.#refusal(`would overwrite the source file ${shown(real)}`)
      if (!isWithin(this.#real, real)) throw this.#refusal(`has a link that takes ${name} to ${shown(real)}`)
      if (statOf(real)?.isDirectory()) throw this.#refusal(`has a folder where the file ${name} belongs`)
    }
  }

  differences(contents: Contents): Difference[] {
    const changed = [...contents].flatMap(([name, content]): Difference[] => {
      if (!isFile(this.#at(name))) return [{ name, state: 'missing' }]
      return isSame(readFileSync(this.#at(name)), content) ? [] : [{ name, state: 'out of date' }]
    })
    const isLeft = (name: string): boolean =>
      !contents.has(name) && isFile(this.#at(name)) && this.wrote(this.#at(name))
    return [...changed, ...(this.#written ?? []).filter(isLeft).map((name) => ({ name, state: 'left over' as const }))]
  }

  /** Each file is written beside its place first. Only when all are whole do they move there. */
  write(contents: Contents): void {
    const differences = this.differences(contents)
    const manifest = Buffer.from(`${JSON.stringify([...contents.keys()].sort(), null, 2)}\n`)
    const changed = differences.filter(({ state }) => state !== 'left over').map(({ name }) => name)
    const draftOf = (name: string): string => `${this.#at(name)}.${process.pid}.tmp`
    const drafted: string[] = []
    try {
      for (const name of [MANIFEST, ...changed]) {
        mkdirSync(posix.dirname(this.#at(name)), { recursive: true })
        drafted.push(name)
        writeFileSync(draftOf(name), contents.get(name) ?? manifest, { flag: 'wx' })
      }
      for (const name of drafted) renameSync(draftOf(name), this.#at(name))
    } finally {
      for (const name of drafted) rmSync(draftOf(name), { force: true })
    }
    for (const { name, state } of differences) if (state === 'left over') rmSync(this.#at(name))
  }

  #at(name: string): string {
    return joinPath(this.path, name)
  }

  #refusal(reason: string): UsageError {
    return new UsageError(`${shown(this.path)} ${reason}. Give --out a folder of its own. Nothing was written.`)
  }
}

/** Git may check text out with other line endings than were written. Like Git, it takes a file with a NUL as binary. */
function isSame(a: Buffer, b: Buffer): boolean {
  const lines = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\r\n', '\n')
  return a.equals(b) || (!a.includes(0) && lines(a) === lines(b))
}

/** Also for a path whose end does not exist yet. */
function realPathOf(path: string): string {
  const parent = posix.dirname(path)
  if (statOf(path)) return toPosix(realpathSync.native(path))
  return parent === path ? path : joinPath(realPathOf(parent), posix.basename(path))
}

/** Without its list, files that are left over would stay unnoticed. */
function namesIn(manifest: string): string[] | undefined {
  const text = readText(manifest)
  if (text === undefined) return undefined
  try {
    return (JSON.parse(text) as unknown[]).filter((name) => typeof name === 'string')
  } catch {
    const fix = 'Restore it, or delete its folder and generate again.'
    throw new UsageError(`${shown(manifest)} is damaged: it must be a JSON list of file names. ${fix}`)
  }
}
