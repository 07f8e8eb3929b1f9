import type { Compilation, Compiler, WebpackError } from 'webpack'
import { ADJUSTABLE } from '../../diagnostics/codes.js'

const OURS = new RegExp(String.raw`:\d+:\d+ (?:${Object.keys(ADJUSTABLE).join('|')}): `)

/**
 * Nest's builders set `ignoreWarnings: [/^(?!CriticalDependenciesWarning$)/]`, which hides every warning. Ours are
 * taken out of that rule's reach. Any other rule is the user's own choice, and holds.
 */
export function exemptFromNestFilter({ options }: Compiler): void {
  options.ignoreWarnings &&= options.ignoreWarnings.map((ignores) => (warning, compilation: Compilation) => {
    const ignoresText = (message: string): boolean =>
      ignores(Object.create(warning, { message: { value: message } }) as WebpackError, compilation)
    if (!ignores(warning, compilation)) return false
    return !(OURS.test(warning.message) && ignoresText('') && !ignoresText('CriticalDependenciesWarning'))
  })
}
