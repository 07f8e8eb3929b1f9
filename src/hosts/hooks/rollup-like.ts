import type { Plugin, PluginContext, RollupLog, SourceDescription } from 'rollup'
import { MAY_HOLD_CALL } from '../../analyze/prefilter.js'
import type { Compiled } from '../../compiler/compiled.js'
import { compileError } from '../../compiler/errors.js'
import type { Rewritten } from '../../rewrite/rewrite.js'
import { type Diagnostic, formatDiagnostic } from '../../diagnostics/diagnostic.js'
import { PARTIAL_ID, SOURCE_ID } from '../module-ids.js'
import { errorsOf, warningsOf } from '../report.js'
import { HELPER_SPECIFIER, helperFileOf, helperModule } from '../shared-helpers.js'

// What Rollup, Rolldown and Vite have in common.

export const TRANSFORM_FILTER = { id: { include: SOURCE_ID, exclude: PARTIAL_ID }, code: MAY_HOLD_CALL }

export const HELPER_ID = /^.mapping-helpers\/\w+\.js$/

/** New objects on each call, since unplugin wraps a hook's handler in place. */
export function helperHooks(): Pick<Plugin, 'resolveId' | 'load'> {
  return {
    resolveId: {
      order: 'pre',
      filter: { id: HELPER_SPECIFIER },
      handler(specifier) {
        // A NUL is the usual mark of a virtual module, but in a build `external: /^[^./]/` would take it for a package.
        const mark = (this as { environment?: { mode: string } }).environment?.mode === 'dev' ? '\0' : '.'
        return { id: `${mark}mapping-helpers/${helperFileOf(specifier)}`, moduleSideEffects: false }
      },
    },
    load: { filter: { id: HELPER_ID }, handler: loadHelper },
  }
}

export function loadHelper(id: string): SourceDescription {
  return { code: helperModule(id), map: { mappings: '' }, moduleSideEffects: false }
}

/** Passes the diagnostics on to the host. Errors are joined into one, since reporting an error ends the hook. */
export function deliver(host: Pick<PluginContext, 'warn' | 'error'>, compiled: Compiled): Rewritten {
  for (const warning of warningsOf(compiled)) host.warn({ message: formatDiagnostic(warning), ...placeOf(warning) })
  if (compiled.output) return compiled.output
  return host.error({ message: compileError(compiled).message, stack: '', ...placeOf(errorsOf(compiled)[0]!) })
}

function placeOf({ file, line, column, code }: Diagnostic): Partial<RollupLog> {
  return { id: file, loc: { file, line, column: column - 1 }, pluginCode: code }
}
