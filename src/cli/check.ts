import type { Compiled } from '../compiler/compiled.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { uniqueBy } from '../support/collections.js'
import { withProgress } from './progress.js'
import type { Project } from './project.js'
import { counted, Exit, shown, stdout } from './terminal.js'

export async function check(project: Project, asJson: boolean): Promise<Exit> {
  const files = await project.files()
  const compiled = await withProgress('Checked', files, (file) => project.compile(file, { isTyped: false }))
  const diagnostics = diagnosticsOf(compiled)
  if (asJson) {
    const entries = diagnostics.map(({ file, ...rest }) => ({ file: shown(file), ...rest }))
    stdout.line(JSON.stringify(entries, null, 2))
  } else {
    stdout.diagnostics(diagnostics)
    const mappers = compiled.flatMap((each) => each?.mappers ?? [])
    stdout.line(
      `Checked ${counted(mappers.length, 'mapper')} in ${counted(files.length, 'file')}: ${tally(diagnostics)}.`,
    )
  }
  return diagnostics.some(isError) ? Exit.failed : Exit.clean
}

export function diagnosticsOf(compiled: readonly (Compiled | undefined)[]): Diagnostic[] {
  // A fault in a file of types comes once for each module that needs the file.
  const all = compiled.flatMap((each) => each?.diagnostics ?? [])
  return uniqueBy(all, ({ file, start, code, message }) => [file, start, code, message].join())
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error'
}

export function tally(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(isError).length
  if (diagnostics.length === 0) return 'no problems'
  return `${counted(errors, 'error')}, ${counted(diagnostics.length - errors, 'warning')}`
}
