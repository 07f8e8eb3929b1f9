import { KIND_BY_FUNCTION, type ModuleSyntax } from '../analyze/syntax.js'
import { syntaxError, unknownExport } from '../diagnostics/config-problems.js'
import { type Diagnostic, formatDiagnostic, locate, type Problem } from '../diagnostics/diagnostic.js'
import { nearest } from '../diagnostics/suggest.js'
import type { FileFault } from '../project/project-config.js'
import { IS_PLUG_N_PLAY, PLUG_N_PLAY_FIX } from '../support/plug-n-play.js'
import type { Compiled } from './compiled.js'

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

/** The result for a module that rests on broken files. Each diagnostic lies in the file that has the fault. */
export function failedBy(faults: readonly FileFault[], watchFiles: readonly string[]): Compiled {
  const diagnostics = faults.map(({ kind, file, text, at, message }) => {
    const problem = { syntax: syntaxError, extends: brokenExtends, package: unreadablePackage }[kind](message)
    return locate({ ...problem, at, severity: 'error' }, file, text)
  })
  return { output: undefined, diagnostics, watchFiles, mappers: [] }
}

/** The import of the package is taken out of the module, so the bundler could not report a wrong name in it. */
export function failedByStrayCalls({ strayCalls }: ModuleSyntax, file: string, text: string): Compiled {
  const diagnostics = strayCalls.map(({ name, ...at }) => {
    const meant = nearest(text.slice(at.start, at.end), [...KIND_BY_FUNCTION.keys()]) ?? 'defineMapper'
    return locate({ ...unknownExport(name, meant), at, severity: 'error' }, file, text)
  })
  return { output: undefined, diagnostics, watchFiles: [], mappers: [] }
}

const brokenExtends = (message: string): Problem => ({
  code: 'unresolved-type',
  message: `The tsconfig cannot be read in full, so imports may not resolve. ${message}`,
  fix: IS_PLUG_N_PLAY ? PLUG_N_PLAY_FIX : 'Mend "extends", or install or generate the file that it names.',
})

const unreadablePackage = (specifier: string): Problem => ({
  code: 'unresolved-type',
  message: `A mapper rests on this file, and the types of '${specifier}' cannot be read.`,
  fix: PLUG_N_PLAY_FIX,
})
