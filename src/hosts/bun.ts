import type { PluginOptions } from '../api/plugin-options.js'
import { plugin } from './plugin.js'

interface BunPlugin {
  name: string
  setup(build: unknown): void | Promise<void>
}

/** Mapwright's plugin for `Bun.build` and `Bun.plugin`. */
const mapwright: (options?: PluginOptions) => BunPlugin = plugin.bun

export default mapwright
