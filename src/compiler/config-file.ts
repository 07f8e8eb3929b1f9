import { posix } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { PluginOptions } from '../api/plugin-options.js'
import { mergeSettings } from '../config/settings.js'
import { foldersUp, isFile } from '../support/files.js'
import { validateOptions } from './options.js'

const NAMES = ['ts', 'mts', 'js', 'mjs', 'cts', 'cjs'].map((extension) => `mapwright.config.${extension}`)

export interface LoadedOptions {
  readonly options: PluginOptions
  /** What relative paths start from. */
  readonly root: string
  readonly file: string | undefined
}

/** The nearest config file within the package, under the options that were given directly. */
export async function loadOptions(given: PluginOptions, root: string): Promise<LoadedOptions> {
  const folders = foldersUp(root)
  const top = folders.findIndex((folder) => isFile(posix.join(folder, 'package.json')))
  const file = folders
    .slice(0, Math.max(top, 0) + 1)
    .flatMap((folder) => NAMES.map((name) => posix.join(folder, name)))
    .find(isFile)
  if (!file) return { options: given, root, file }
  const { createJiti } = await import('jiti')
  const alias = { 'mapwright/config': fileURLToPath(new URL('../api/define-config.js', import.meta.url)) }
  const jiti = createJiti(file, { moduleCache: false, fsCache: false, alias })
  const exported = await jiti.import<{ default?: unknown }>(file).catch((cause: Error) => {
    throw new Error(`${file} could not be loaded: ${cause.message}`, { cause })
  })
  if (!Object.hasOwn(exported, 'default') && !/\.c[jt]s$/.test(file))
    throw new Error(`${file} needs a default export:  export default defineConfig({ … })`)
  const stored = validateOptions(exported.default ?? exported, posix.basename(file))
  const direct = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined))
  const defaults = mergeSettings(stored.defaults ?? {}, given.defaults)
  const extensions = [...(given.extensions ?? []), ...(stored.extensions ?? [])]
  return { options: { ...stored, ...direct, defaults, extensions }, root: posix.dirname(file), file }
}
