import { createUnplugin, type UnpluginInstance, type UnpluginOptions } from 'unplugin'
import type { PluginOptions } from '../api/plugin-options.js'
import { validateOptions } from '../compiler/options.js'
import { setUpBun } from './hooks/bun.js'
import { setUpEsbuild } from './hooks/esbuild.js'
import { rollupHooks } from './hooks/rollup.js'
import { viteHooks } from './hooks/vite.js'
import { setUpWebpack } from './hooks/webpack.js'

/** Hosts differ in how they watch, report and shut down, so each family has hooks of its own. */
export const plugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((given = {}, meta) => {
  const options = validateOptions(given, 'Mapwright')
  const name = 'mapwright'
  switch (meta.framework) {
    case 'vite':
      return { name, ...viteHooks(options) } as UnpluginOptions
    case 'esbuild':
      return { name, esbuild: { setup: (build) => setUpEsbuild(build, options) } }
    case 'bun':
      return { name, bun: { setup: (build) => setUpBun(build, options) } }
    case 'webpack':
    case 'rspack':
      return { name, [meta.framework]: (compiler: never) => setUpWebpack(compiler, options) }
    default:
      return { name, ...rollupHooks(options) } as UnpluginOptions
  }
})
