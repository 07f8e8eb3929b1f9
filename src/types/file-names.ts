import { realpathSync } from 'node:fs'
import type { Program } from 'typescript/async'
import { remember } from '../support/collections.js'
import { toPosix } from '../support/files.js'

/** Gives a file's name as it is spelled on disk, from the path in a declaration's handle. */
export type FileNames = (path: string) => string

/** Where the file system ignores case, the checker's handles hold paths in lower case. `files` are the program's. */
export function fileNamesOf(program: Program, files: Iterable<string>): FileNames {
  if (program.getCanonicalFileName('/A') === '/A') return (path) => path
  const written = new Map(Array.from(files, (file) => [program.getCanonicalFileName(file), file]))
  const known = new Map<string, string>()
  return (path) => remember(known, path, () => spelledAsOnDisk(written.get(path) ?? path))
}

/** The program has a file's name from the first import of it, which may be in the wrong case. */
function spelledAsOnDisk(file: string): string {
  try {
    const real = toPosix(realpathSync.native(file))
    return real.toLowerCase() === file.toLowerCase() ? real : file
  } catch {
    return file
  }
}
