import { existsSync, readFileSync, rmSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import type * as ts from 'typescript-6'

/** Part of a `.tsbuildinfo` file. Before TypeScript 5.6 it stands under `program`. */
interface Files {
  readonly fileNames?: readonly string[]
  /** Places in `fileNames`, counted from 1, each alone or with what is left to emit. */
  readonly affectedFilesPendingEmit?: readonly (number | readonly number[])[]
}

/** Marks these modules as not yet emitted, so that the next incremental build compiles their mappers again. */
export function withPending(info: object, path: string, files: readonly ts.SourceFile[]): object {
  if ('program' in info && info.program) return { ...info, program: withPending(info.program, path, files) }
  const { fileNames, affectedFilesPendingEmit = [] } = info as Files
  if (!fileNames || files.length === 0) return info
  // The names are in lower case where the file system ignores case.
  const wanted = new Set(files.map(({ fileName }) => resolve(fileName).toLowerCase()))
  const ids = fileNames.flatMap((name, index) =>
    wanted.has(resolve(dirname(path), name).toLowerCase()) ? index + 1 : [],
  )
  const others = affectedFilesPendingEmit.filter((entry) => !ids.includes([entry].flat()[0]!))
  return { ...info, affectedFilesPendingEmit: [...others, ...ids] }
}

/**
 * After a build without the plugin, the builder may find nothing to do, and then no transformer runs. This removes the
 * file that tells it so, and gives the message for the user.
 */
export function discardUnmarked(path: string): string | undefined {
  if (!existsSync(path) || readFileSync(path, 'utf8').includes('"affectedFilesPendingEmit"')) return undefined
  rmSync(path)
  return `No mapper was compiled, since ${relative('', path)} came from a build without Mapwright. That file is now removed. Build again.`
}
