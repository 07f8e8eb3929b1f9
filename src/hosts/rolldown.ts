import type { Plugin } from 'rolldown'
import type { PluginOptions } from '../api/plugin-options.js'
import { guarded } from './misuse.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for Rolldown. */
const mapwright: (options?: PluginOptions) => Plugin = guarded('rolldown', plugin.rolldown)

export default mapwright
