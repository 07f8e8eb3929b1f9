import { createRequire } from 'node:module'
import { posix } from 'node:path'
import type { API, TranspileOptions } from 'typescript/async'
import type { Span } from '../../support/place.js'
import { IMPORT_ASSERTION } from '../project-state.js'
import type { Options } from '../project-options.js'

export interface Request {
  readonly fileName: string
  readonly compilerOptions: Options
}

export interface Transpiled {
  readonly code: string
  readonly map: string
  readonly syntaxErrors: readonly { at: Span; message: string }[]
}

/** What is used of the API of TypeScript 6 and older. */
interface ClassicApi {
  transpileModule(
    text: string,
    options: Request & { reportDiagnostics: boolean },
  ): {
    outputText: string
    sourceMapText: string
    diagnostics: { file?: object; start: number; length: number; messageText: unknown }[]
  }
  flattenDiagnosticMessageText(message: unknown, newLine: string): string
}

/** With the project's own TypeScript, whose manifest this is. */
export function transpileWithPackage(manifest: string, text: string, request: Request): Transpiled {
  const ts = createRequire(manifest)(posix.dirname(manifest)) as ClassicApi
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(text, { ...request, reportDiagnostics: true })
  const syntaxErrors = diagnostics
    .filter(({ file }) => file)
    .map(({ start, length, messageText }) => ({
      at: { start, end: start + length },
      message: ts.flattenDiagnosticMessageText(messageText, '\n'),
    }))
  return { code: outputText, map: sourceMapText, syntaxErrors }
}

export async function transpileInSidecar(api: API, text: string, request: Request): Promise<Transpiled> {
  const options = { ...request, reportDiagnostics: true } as TranspileOptions
  const { outputText, sourceMapText, diagnostics = [] } = await api.transpileModule(text, options)
  const syntaxErrors = diagnostics
    .filter(({ fileName, code }) => fileName && code !== IMPORT_ASSERTION)
    .map(({ pos, end, text: message }) => ({ at: { start: pos, end }, message }))
  const code = request.compilerOptions.esModuleInterop === false ? withoutInterop(outputText) : outputText
  return { code, map: sourceMapText!, syntaxErrors }
}

/**
 * TypeScript 7 has dropped `esModuleInterop: false`, and wraps each import in one of two helpers. Making those give the
 * module back as it is has the same effect. Their lines are not in the source map, so that stays right.
 */
function withoutInterop(code: string): string {
  return code.replace(/^var (__importStar|__importDefault) = (?=\(this && this\.\1\))/gm, '$&((module) => module) || ')
}
