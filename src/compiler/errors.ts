import { type Diagnostic, formatDiagnostic } from '../diagnostics/diagnostic.js'
import type { Compiled } from './driver.js'

export interface CompileError extends Error {
  readonly diagnostics: readonly Diagnostic[]
  readonly watchFiles: readonly string[]
}

/** One error for all that is wrong in a module. Its stack would only show the compiler, so it has none. */
export function compileError({ diagnostics, watchFiles }: Compiled): CompileError {
  const message = diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(formatDiagnostic)
    .join('\n\n')
  return Object.assign(new Error(message), { stack: message, diagnostics, watchFiles })
}
