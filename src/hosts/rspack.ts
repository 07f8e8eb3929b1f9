import type { RspackPluginInstance } from '@rspack/core'
import type { PluginOptions } from '../api/plugin-options.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for Rspack. */
const mapwright: (options?: PluginOptions) => RspackPluginInstance = plugin.rspack

export default mapwright
