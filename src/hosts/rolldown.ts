import type { Plugin } from 'rolldown'
import type { PluginOptions } from '../api/plugin-options.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for Rolldown. */
const mapwright: (options?: PluginOptions) => Plugin = plugin.rolldown

export default mapwright
