import type { Plugin } from 'vite'
import type { PluginOptions } from '../api/plugin-options.js'
import { guarded } from './misuse.js'
import { plugin } from './plugin.js'

/** Mapwright's plugin for Vite and Vitest. */
const mapwright: (options?: PluginOptions) => Plugin = guarded('vite', plugin.vite)

export default mapwright
