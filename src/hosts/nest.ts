import type { PluginOptions } from '../api/plugin-options.js'
import { validateOptions } from '../compiler/options.js'
import type { TransformerFactory } from './transformer/api.js'
import { createTransformer } from './transformer/create.js'

/** The hook that Nest's CLI calls for `"plugins": ["mapwright/nest"]`, each time that it has a new program. */
export function before(options: PluginOptions = {}, program?: object): TransformerFactory {
  return createTransformer(program, { options: validateOptions(options, 'mapwright/nest'), root: process.cwd() })
}
