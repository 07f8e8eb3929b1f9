import type { PluginOptions } from './plugin-options.js'

/** Types the default export of `mapwright.config.ts`. */
export function defineConfig(options: PluginOptions): PluginOptions {
  return options
}
