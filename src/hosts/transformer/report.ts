import { resolve } from 'node:path'
import type * as ts from 'typescript-6'
import { type Diagnostic, formatDiagnostic } from '../../diagnostics/diagnostic.js'
import { uniqueBy } from '../../support/collections.js'
import { withoutByteOrderMark } from '../../support/place.js'
import type { Outcome } from './compile.js'

const ERROR_CATEGORY = 1
/** TypeScript prints `TS` and then the code. */
const CODE = '(mapwright)' as unknown as number

/** A fault in a file of types comes once for each module that needs the file. */
function diagnosticsOf(outcomes: ReadonlyMap<ts.SourceFile, Outcome>, severity: Diagnostic['severity']): Diagnostic[] {
  const all = [...outcomes.values()].flatMap(({ diagnostics }) => diagnostics)
  return uniqueBy(
    all.filter((each) => each.severity === severity),
    ({ file, start, code, message }) => [file, start, code, message].join(),
  )
}

/** They cannot go through TypeScript, since Nest counts every diagnostic as an error. */
export function printWarnings(outcomes: ReadonlyMap<ts.SourceFile, Outcome>): void {
  for (const warning of diagnosticsOf(outcomes, 'warn')) printWarning(formatDiagnostic(warning))
}

export function printWarning(text: string): void {
  process.stderr.write(`warning: ${text}\n`)
}

/** The errors, as TypeScript's own. One that lies in another file than a mapper's has its place in its text. */
export function errorsOf(outcomes: ReadonlyMap<ts.SourceFile, Outcome>): ts.Diagnostic[] {
  const files = new Map([...outcomes.keys()].map((file) => [resolve(file.fileName), file]))
  return diagnosticsOf(outcomes, 'error').map((diagnostic) => {
    const { code, message, fix, start, end } = diagnostic
    const file = files.get(resolve(diagnostic.file))
    if (!file) return errorSaying(formatDiagnostic(diagnostic))
    const mark = file.text.length - withoutByteOrderMark(file.text).length
    const text = `${code}: ${message}\n${fix.replace(/^/gm, '  ')}`
    return { ...errorSaying(text), file, start: start + mark, length: Math.min(end, file.text.length - mark) - start }
  })
}

export function errorSaying(messageText: string): ts.Diagnostic {
  return { category: ERROR_CATEGORY, code: CODE, messageText, file: undefined, start: undefined, length: undefined }
}
