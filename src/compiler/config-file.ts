import { createRequire } from 'node:module'
import { posix, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { PluginOptions } from '../api/plugin-options.js'
import { distUrl } from '../support/dist.js'
import { foldersUp, isFile, isRelative, joinPath, readText, sourceCandidates } from '../support/files.js'
import type { Disk } from '../project/freshness/disk.js'
import { resolveFrom, validateOptions } from './options.js'

const NAMES = ['ts', 'mts', 'js', 'mjs', 'cts', 'cjs'].map((extension) => `mapwright.config.${extension}`)

/** The places where the config file may be, nearest first: from the root up to its package's folder. */
export function configCandidates(root: string): string[] {
  const folders = foldersUp(root)
  const top = folders.findIndex((folder) => isFile(joinPath(folder, 'package.json')))
  return folders.slice(0, Math.max(top, 0) + 1).flatMap((folder) => NAMES.map((name) => joinPath(folder, name)))
}

/** The config file and the user's own modules that it imports, with their versions at this moment. */
export function configVersions(candidates: readonly string[], disk: Disk): Map<string, string> {
  const now = performance.now()
  const stateOf = (file: string): ReturnType<Disk['stateOf']> => disk.stateOf(file, now)
  const versions = new Map<string, string>()
  const add = (file: string | undefined): void => {
    if (file === undefined || versions.has(file)) return
    const { version, facts } = stateOf(file)
    versions.set(file, version)
    for (const specifier of facts?.specifiers.filter(isRelative) ?? []) {
      const path = joinPath(posix.dirname(file), specifier)
      add([path, ...sourceCandidates(path), `${path}.js`, `${path}/index.js`].find(isFile))
    }
  }
  add(candidates.find(isFile))
  return versions
}

/** The config file's options, under those that were given directly. `files` are that file and its imports. */
export async function loadOptions(
  given: PluginOptions,
  root: string,
  files: readonly string[],
): Promise<PluginOptions> {
  const direct = withFullPaths(given, root)
  const [file] = files
  if (!file) return direct
  // Node keeps a CommonJS module until it is told to forget it.
  for (const each of files) delete createRequire(file).cache[resolve(each)]
  const stored = withFullPaths(validateOptions(await importConfig(file), posix.basename(file)), posix.dirname(file))
  const defaults = mergeDefaults(stored.defaults, given.defaults)
  const extensions = [...(given.extensions ?? []), ...(stored.extensions ?? [])]
  return { ...stored, ...direct, defaults, extensions }
}

type Defaults = NonNullable<PluginOptions['defaults']>

/** `report` and `control` are merged key by key. Of any other setting, the nearer one holds. */
function mergeDefaults(farther: Defaults = {}, nearer: Defaults = {}): Defaults {
  const merged = { ...farther, ...nearer }
  if (farther.report && nearer.report) merged.report = { ...farther.report, ...nearer.report }
  if (farther.control && nearer.control) merged.control = { ...farther.control, ...nearer.control }
  return merged
}

/** Also drops the options that are `undefined`, so that they override nothing. */
function withFullPaths(options: PluginOptions, folder: string): PluginOptions {
  const { tsconfig, preset, cache } = options
  const full = {
    ...options,
    tsconfig: tsconfig && resolveFrom(folder, tsconfig),
    preset: preset && resolveFrom(folder, preset),
    cache: cache && resolveFrom(folder, cache),
  }
  return Object.fromEntries(Object.entries(full).filter(([, value]) => value !== undefined))
}

async function importConfig(file: string): Promise<unknown> {
  const { createJiti } = await import('jiti')
  const alias = { 'mapwright/config': fileURLToPath(distUrl('api/define-config.js')) }
  const jiti = createJiti(file, { moduleCache: false, fsCache: false, alias })
  const text = readText(file) ?? ''
  let exported: { default?: unknown }
  try {
    // Node's own loader would keep a module for good, edits or not. Only a top-level `await` needs the async one.
    const options = { filename: file, forceTranspile: true, async: /\bawait\b/.test(text) }
    exported = (await jiti.evalModule(text, options)) as typeof exported
  } catch (cause) {
    throw new Error(`${file} could not be loaded: ${cause instanceof Error ? cause.message : String(cause)}`, { cause })
  }
  if (Object.hasOwn(exported, 'default')) return exported.default
  if (/\bmodule\.exports\b|\bexport\s*=/.test(text)) return { ...exported }
  throw new Error(`${file} needs a default export:  export default defineConfig({ … })`)
}
