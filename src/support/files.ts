import { readFileSync, realpathSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { withoutByteOrderMark } from './place.js'

/** Paths have forward slashes everywhere inside the compiler, as they do in the checker. */
export function toPosix(path: string): string {
  if (!/^[a-z]:[\\/]|^\\\\/i.test(path) && process.platform !== 'win32') return path
  // Windows writes a long path as `\\?\C:\…` or `\\?\UNC\server\…`.
  return path.replaceAll('\\', '/').replace(/^\/\/\?\/(UNC\/)?/i, (_, isShare) => (isShare ? '//' : ''))
}

/** Like `posix.join`, but `//server/share` keeps both of its slashes. */
export function joinPath(first: string, ...rest: string[]): string {
  return (/^\/\/[^/]/.test(first) ? '/' : '') + posix.join(first, ...rest)
}

/** With links resolved. A path that does not exist stays as it is. */
export function realPath(path: string): string {
  try {
    return toPosix(realpathSync(path))
  } catch {
    return path
  }
}

/** Like the checker, it takes UTF-16 that has a byte-order mark, as Windows PowerShell writes it. */
export function readSource(file: string): string {
  const bytes = readFileSync(file)
  const mark = bytes.length < 2 ? 0 : bytes.readUInt16BE()
  if (mark === 0xfffe || mark === 0xfeff)
    return new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be').decode(bytes)
  return withoutByteOrderMark(bytes.toString())
}

export function readText(file: string): string | undefined {
  try {
    return readSource(file)
  } catch {
    return undefined
  }
}

export const MISSING = 'missing'

/** Changes whenever the file does. The change time is in it because tools can set the modification time back. */
export function stampOf(file: string): string {
  const stats = statOf(file)
  return stats ? `${stats.ctimeMs}:${stats.mtimeMs}:${stats.size}:${stats.ino}` : MISSING
}

export function statOf(file: string): import('node:fs').Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function isFile(file: string): boolean {
  return statOf(file)?.isFile() ?? false
}

/** The folder and each one above it, nearest first. */
export function foldersUp(folder: string): string[] {
  const parent = posix.dirname(folder)
  const isTop = parent === folder || parent === '.' || /^\/\/[^/]+\/[^/]+$/.test(folder)
  return isTop ? [folder] : [folder, ...foldersUp(parent)]
}

export function nearestFile(folder: string, name: string): string | undefined {
  return foldersUp(folder)
    .map((candidate) => joinPath(candidate, name))
    .find(isFile)
}

export function isInPackage(file: string): boolean {
  return file.includes('/node_modules/')
}

/** The `type` in the manifest of the file's package. */
export function packageTypeOf(file: string): string | undefined {
  const manifest = nearestFile(posix.dirname(file), 'package.json')
  try {
    return (JSON.parse((manifest && readText(manifest)) ?? '{}') as { type?: string }).type
  } catch {
    return undefined
  }
}

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier)
}

export function packageNameOf(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/')
}

/** A linked workspace package is the user's own code, and does not count. */
export function isInstalledPackage(specifier: string, folder: string): boolean {
  const manifest = nearestFile(folder, `node_modules/${packageNameOf(specifier)}/package.json`)
  return manifest !== undefined && isInPackage(toPosix(realpathSync(manifest)))
}

/** The TypeScript files that an import of this path may mean, in the checker's order. */
export function sourceCandidates(path: string): string[] {
  const [, stem, kind] = /^(.*)\.([cm]?)[jt]sx?$/.exec(path) ?? []
  if (kind) return [`${stem}.${kind}ts`, `${stem}.d.${kind}ts`]
  const stems = stem === undefined ? [path, `${path}/index`] : [stem]
  return stems.flatMap((base) => [`${base}.ts`, `${base}.tsx`, `${base}.d.ts`])
}
