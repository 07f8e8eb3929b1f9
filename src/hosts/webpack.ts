import type { WebpackPluginInstance } from 'webpack'
import type { PluginOptions } from '../api/plugin-options.js'
import { guarded } from './misuse.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for webpack. */
const mapwright: (options?: PluginOptions) => WebpackPluginInstance = guarded('webpack', plugin.webpack)

export default mapwright
