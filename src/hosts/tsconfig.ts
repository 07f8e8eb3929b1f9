import { createRequire } from 'node:module'
import { posix } from 'node:path'
import { parseJsonWithComments } from '../analyze/json.js'
import type { EmitSettings } from '../analyze/strip-types.js'
import { isFile, nearestFile, readText, toPosix } from '../support/files.js'

export interface CompilerOptions extends EmitSettings {
  /** Absolute. */
  readonly baseUrl?: string
  readonly paths?: Record<string, string[]>
  /** The folder of the tsconfig that has `paths`. */
  readonly pathsBase?: string
}

interface Tsconfig {
  readonly extends?: string | string[]
  readonly compilerOptions?: CompilerOptions
  readonly references?: { path: string }[]
  readonly files?: string[]
}

/** How TypeScript would emit a file. It is read without the sidecar, since modules with no mapper need it too. */
export function compilerOptionsFor(file: string, chosen: string | undefined): CompilerOptions {
  const path = chosen ?? nearestFile(posix.dirname(file), 'tsconfig.json')
  if (!path) return {}
  const { files, references } = readTsconfig(path)
  // A tsconfig that only lists others, as Vite's starter has, names the application's first.
  const first = files?.length === 0 && references?.[0] ? locate(references[0].path, path) : undefined
  return optionsOf(first ?? path, [])
}

function optionsOf(path: string, heirs: readonly string[]): CompilerOptions {
  const { extends: bases = [], compilerOptions: own = {} } = readTsconfig(path)
  const folder = posix.dirname(path)
  const inherited = [bases].flat().map((base) => {
    const found = locate(base, path)
    return found && !heirs.includes(found) ? optionsOf(found, [...heirs, path]) : {}
  })
  const anchored = [own.baseUrl && { baseUrl: posix.join(folder, own.baseUrl) }, own.paths && { pathsBase: folder }]
  return Object.assign({}, ...inherited, own, ...anchored) as CompilerOptions
}

function readTsconfig(path: string): Tsconfig {
  return parseJsonWithComments(readText(path) ?? '', path) as Tsconfig
}

function locate(written: string, from: string): string | undefined {
  const candidates = [written, `${written}.json`, `${written}/tsconfig.json`]
  const beside = candidates.map((candidate) => posix.join(posix.dirname(from), candidate))
  return [...beside, ...candidates.map((candidate) => resolvePackageFile(candidate, from))].find(
    (path) => path.endsWith('.json') && isFile(path),
  )
}

function resolvePackageFile(specifier: string, from: string): string {
  try {
    return toPosix(createRequire(from).resolve(specifier))
  } catch {
    return ''
  }
}
