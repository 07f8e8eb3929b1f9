import { writeSync } from 'node:fs'
import type { Compiled } from '../compiler/compiled.js'
import { compileError } from '../compiler/errors.js'
import type { Rewritten } from '../rewrite/rewrite.js'
import { type Diagnostic, formatDiagnostic } from '../diagnostics/diagnostic.js'

const STANDARD_ERROR = 2

export function warningsOf({ diagnostics }: Compiled): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'warn')
}

export function errorsOf({ diagnostics }: Compiled): Diagnostic[] {
  return diagnostics.filter(({ severity }) => severity === 'error')
}

/** Passes on the error of a broken config file once its files are watched, so that mending it starts a new build. */
export function watchingOnFailure(watch: (files: readonly string[]) => void): (error: unknown) => never {
  return (error) => {
    watch(watchFilesOf(error))
    throw error
  }
}

export function watchFilesOf(error: unknown): readonly string[] {
  return (error as { watchFiles?: readonly string[] }).watchFiles ?? []
}

/** The console of a worker thread can lose its last lines, so it is not used. */
export function printWarning(text: string): void {
  writeSync(STANDARD_ERROR, `warning: ${text}\n`)
}

/** For a host with no channel for warnings. */
export function outputOrThrow(compiled: Compiled): Rewritten {
  for (const warning of warningsOf(compiled)) printWarning(formatDiagnostic(warning))
  if (!compiled.output) throw compileError(compiled)
  return compiled.output
}

/** For a host that takes a source map only as a comment. */
export function withInlineMap({ code, map }: { code: string; map: object | string }): string {
  const encoded = Buffer.from(typeof map === 'string' ? map : JSON.stringify(map)).toString('base64')
  // The marker is split, or tools would take it for this file's own source map comment.
  const marker = ['//#', 'sourceMappingURL'].join(' ')
  return `${code}\n${marker}=data:application/json;charset=utf-8;base64,${encoded}\n`
}
