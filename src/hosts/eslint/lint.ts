import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { CALLS_WITH_TYPES, NAMES_A_DEFINE } from '../../analyze/prefilter.js'
import { mayHoldCall } from '../../compiler/may-hold-call.js'
import { distUrl } from '../../support/dist.js'
import { toPosix } from '../../support/files.js'

export interface LintRequest {
  readonly cwd: string
  readonly file: string
  /** As the editor has it, saved or not. */
  readonly text: string
  /** From the linter's settings, and not yet checked. */
  readonly options: unknown
}

/** A diagnostic as a linter shows it. Offsets are in the request's text. */
export interface Report {
  readonly severity: 'error' | 'warn'
  readonly message: string
  readonly start: number
  readonly end: number
  readonly suggestions: readonly {
    readonly title: string
    readonly edits: readonly { readonly start: number; readonly end: number; readonly text: string }[]
  }[]
}

const TYPESCRIPT = /\.(?:[cm]?ts|tsx|vue|svelte)$/

/** A rule cannot await, so another thread compiles while this one waits. A file with no mapper does not start it. */
export function lint(given: LintRequest): readonly Report[] {
  const { text } = given
  if (!TYPESCRIPT.test(given.file) || !(NAMES_A_DEFINE.test(text) || CALLS_WITH_TYPES.test(text))) return []
  const request = { ...given, cwd: toPosix(given.cwd), file: toPosix(resolve(given.cwd, given.file)) }
  if (!mayHoldCall(text, request.file)) return []
  try {
    const { createSyncFn } = createRequire(import.meta.url)('synckit') as typeof import('synckit')
    return createSyncFn(distUrl('hosts/eslint/worker.js'))(request) as Report[]
  } catch (error) {
    // A throw would end the whole run, and in an editor silence every other rule.
    const { name, message } = error as Error
    const reason = name === 'DataCloneError' ? FUNCTIONS_IN_SETTINGS : message
    return [onFirstMapper(text, 'error', `Mapwright could not check this file. ${reason}`)]
  }
}

const FUNCTIONS_IN_SETTINGS = "The linter's settings cannot pass on functions. Move extensions to mapwright.config.ts."

/** For a problem that has no place in this file. */
export function onFirstMapper(text: string, severity: Report['severity'], message: string): Report {
  const found = new RegExp(String.raw`${NAMES_A_DEFINE.source}(?=\s*[<(])`).exec(text) ?? CALLS_WITH_TYPES.exec(text)
  const start = found?.index ?? 0
  return { severity, message, start, end: start + (found?.[0].length ?? 0), suggestions: [] }
}
