import type { RspackPluginInstance } from '@rspack/core'
import type { PluginOptions } from '../api/plugin-options.js'
import { guarded } from './misuse.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for Rspack. */
const mapwright: (options?: PluginOptions) => RspackPluginInstance = guarded('rspack', plugin.rspack)

export default mapwright
