import { posix } from 'node:path'
import type { PluginOptions } from '../api/plugin-options.js'
import { joinPath, nearestFile } from '../support/files.js'
import type { Disk } from '../project/freshness/disk.js'
import { Cache } from './cache.js'
import { configCandidates, configVersions, loadOptions } from './config-file.js'
import { createFilter } from './options.js'

/** The options in force, and what is made from them. */
export interface Setup {
  /** `tsconfig`, `preset` and `cache` are full paths. */
  readonly options: PluginOptions
  /** The config file's folder, or else the host's root. */
  readonly root: string
  /** The config file. */
  readonly file: string | undefined
  /** The config file and the modules that it imports. */
  readonly watchFiles: readonly string[]
  readonly accepts: (file: string) => boolean
  readonly cache: Cache | undefined
}

/** Gives a function for the current setup, which loads the config file again only when that has changed. */
export function setupLoader(given: PluginOptions, hostRoot: string, disk: Disk): () => Promise<Setup> {
  const candidates = configCandidates(hostRoot)
  let current: { versions: string; setup: Promise<Setup> } | undefined

  const load = async (watchFiles: readonly string[]): Promise<Setup> => {
    const [file] = watchFiles
    const options = await loadOptions(given, hostRoot, watchFiles).catch((error: Error) => {
      current = undefined
      throw Object.assign(error, { watchFiles })
    })
    const root = file ? posix.dirname(file) : hostRoot
    const rootOf = (option: 'include' | 'exclude'): string => (given[option] === undefined ? root : hostRoot)
    const home = posix.dirname(nearestFile(root, 'package.json') ?? `${root}/package.json`)
    const { cache: folder = joinPath(home, 'node_modules/.cache/mapwright') } = options
    const accepts = createFilter(options, rootOf('include'), rootOf('exclude'))
    return { options, root, file, watchFiles, accepts, cache: folder ? new Cache(folder, disk) : undefined }
  }

  return () => {
    const found = configVersions(candidates, disk)
    const versions = [...found].join()
    if (current?.versions !== versions) current = { versions, setup: load([...found.keys()]) }
    return current.setup
  }
}
