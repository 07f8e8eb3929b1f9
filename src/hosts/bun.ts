import type { PluginOptions } from '../api/plugin-options.js'
import { guarded } from './misuse.js'
import { plugin } from './plugin.js'

interface BunPlugin {
  name: string
  setup(build: unknown): void | Promise<void>
}

/** Mapwright's plugin for `Bun.build` and `Bun.plugin`. */
const mapwright: (options?: PluginOptions) => BunPlugin = guarded('bun', plugin.bun)

export default mapwright
