import { realpathSync } from 'node:fs'
import type { PluginOptions } from '../api/plugin-options.js'
import { isFile, sourceCandidates, toPosix } from '../support/files.js'

/** The source file that the `preset` option names. The error for a missing one has `watchFiles`. */
export function presetFileOf({ preset }: PluginOptions, watchFiles: readonly string[] = []): string | undefined {
  if (preset === undefined) return undefined
  const candidates = /\.(?:[cm]?ts|tsx)$/.test(preset) ? [preset] : sourceCandidates(preset)
  const file = candidates.find(isFile)
  // The checker and the hosts know a module by its real path.
  if (file) return toPosix(realpathSync(file))
  const message = isFile(preset)
    ? `The preset ${preset} has no types. Write it in TypeScript, or put its declarations beside it.`
    : `The preset ${preset} does not exist. Create it, or mend the plugin's preset option.`
  throw Object.assign(new Error(message), { watchFiles: [...watchFiles, ...candidates] })
}
