import { fileURLToPath } from 'node:url'
import type { Compiler } from 'webpack'
import type { PluginOptions } from '../../api/plugin-options.js'
import { Driver } from '../../compiler/driver.js'
import { COMPONENT_FILE, TYPESCRIPT_FILE } from '../module-ids.js'
import { HELPER_SPECIFIER, helperFileOf } from '../shared-helpers.js'
import { fingerprintOf, lendDriver } from '../drivers.js'
import { distUrl } from '../../support/dist.js'
import { checkStamps } from './webpack-freshness.js'
import { exemptFromNestFilter } from './ignored-warnings.js'

const NAME = 'mapwright'
const LOADER = fileURLToPath(distUrl('hosts/loader.js'))
const HELPER_LOADER = fileURLToPath(distUrl('hosts/hooks/helper-loader.js'))
const HELPER_SCHEME = 'mapping-helpers'

/** For webpack and Rspack. The loader does the work; this adds it, serves the helpers and ends the sidecar. */
export function setUpWebpack(compiler: Compiler, options: PluginOptions): void {
  const driver = new Driver(options, compiler.context)
  // Loaders run from last to first, so the last `pre` rule sees the file as it was written.
  compiler.options.module.rules.push({
    test: [TYPESCRIPT_FILE, COMPONENT_FILE],
    enforce: 'pre',
    // The ident is part of a module's key in the disk cache, so a change of options invalidates the entry.
    use: [{ loader: LOADER, options: lendDriver(options, driver), ident: `mapping-${fingerprintOf(options)}` }],
  })
  serveHelpers(compiler)
  checkStamps(compiler, driver)
  exemptFromNestFilter(compiler)

  compiler.hooks.thisCompilation.tap(NAME, () => driver.noteChanges())
  compiler.hooks.done.tapPromise(NAME, async () => (compiler.watchMode ? undefined : driver.close()))
  compiler.hooks.watchClose.tap(NAME, () => void driver.close())
  compiler.hooks.shutdown.tapPromise(NAME, () => driver.close())
}

function serveHelpers(compiler: Compiler): void {
  new compiler.webpack.NormalModuleReplacementPlugin(HELPER_SPECIFIER, (module) => {
    module.request = `${HELPER_SCHEME}:${helperFileOf(module.request)}`
  }).apply(compiler)
  compiler.options.module.rules.push({
    scheme: HELPER_SCHEME,
    type: 'javascript/esm',
    sideEffects: false,
    use: [{ loader: HELPER_LOADER }],
  })
}
