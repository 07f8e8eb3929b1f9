import type { Plugin } from 'rollup'
import type { PluginOptions } from '../api/plugin-options.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for Rollup. */
const mapwright: (options?: PluginOptions) => Plugin = plugin.rollup

export default mapwright
