import type { Plugin } from 'rollup'
import type { PluginOptions } from '../api/plugin-options.js'
import { guarded } from './misuse.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for Rollup. */
const mapwright: (options?: PluginOptions) => Plugin = guarded('rollup', plugin.rollup)

export default mapwright
