import { createUnplugin, type UnpluginInstance } from 'unplugin'
import { MAY_HOLD_CALL } from '../analyze/prefilter.js'
import type { PluginOptions } from '../api/plugin-options.js'
import { Driver } from '../compiler/driver.js'
import { compileError } from '../compiler/errors.js'
import { formatDiagnostic } from '../diagnostics/diagnostic.js'

export const plugin: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin((options) => {
  const driver = new Driver(options)
  return {
    name: 'mapwright',
    enforce: 'pre',
    transform: {
      filter: { id: /\.(?:[cm]?ts|tsx|vue|svelte)(?:\?|$)/, code: MAY_HOLD_CALL },
      async handler(code, id) {
        const compiled = await driver.compile(code, id)
        if (!compiled) return undefined
        for (const file of compiled.watchFiles) this.addWatchFile(file)
        for (const each of compiled.diagnostics) if (each.severity === 'warn') this.warn(formatDiagnostic(each))
        if (!compiled.output) this.error(compileError(compiled))
        return compiled.output
      },
    },
  }
})
