import type { PluginOptions } from '../api/plugin-options.js'
import { validateOptions } from '../compiler/options.js'
import type { TransformerFactory } from './transformer/api.js'
import { createTransformer, type PatchExtras } from './transformer/create.js'

/** ts-patch hands over the whole entry of `plugins`. These keys are its own. */
const PATCH_KEYS = new Set(['name', 'transform', 'import', 'type', 'isEsm', 'tsConfig', 'resolvePathAliases'])
const PATCH_STAGES = ['after', 'afterDeclarations', 'transformProgram']

/**
 * A `before` transformer for TypeScript 5 and 6, in the form that ts-patch loads. A host that only transpiles has no
 * program, and leaves it out.
 */
export default function mapwright(program?: object, options: PluginOptions = {}, extras?: object): TransformerFactory {
  const entries = Object.entries(options)
  const stage = entries.find(([key, value]) => PATCH_STAGES.includes(key) && value)?.[0]
  if (stage) throw new Error(`mapwright/transformer runs before TypeScript's own steps. Remove "${stage}".`)
  if (program && !('getCompilerOptions' in program))
    throw new Error('mapwright/transformer takes the program first:  before: [mapwright(program, options)]')
  const own = Object.fromEntries(entries.filter(([key]) => !PATCH_KEYS.has(key) && !PATCH_STAGES.includes(key)))
  return createTransformer(program, { options: validateOptions(own, 'mapwright/transformer') }, extras as PatchExtras)
}
