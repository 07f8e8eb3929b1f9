import type { Plugin } from 'esbuild'
import type { PluginOptions } from '../api/plugin-options.js'
import { guarded } from './misuse.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for esbuild. */
const mapwright: (options?: PluginOptions) => Plugin = guarded('esbuild', plugin.esbuild)

export default mapwright
