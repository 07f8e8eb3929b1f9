import { realpathSync } from 'node:fs'
import type { Compiled } from '../compiler/compiled.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { uniqueBy } from '../support/collections.js'
import { statOf, toPosix } from '../support/files.js'
import { withProgress } from './progress.js'
import type { Project } from './project.js'
import { isWithin } from './sources.js'
import { isCode } from './specifiers.js'
import { counted, Exit, shown, stderr, stdout, UsageError } from './terminal.js'

export interface CheckOptions {
  /** Files and folders. With none, the whole project is checked. */
  readonly paths: readonly string[]
  /** A watch prints one array after another, each on one line. */
  readonly format: 'text' | 'json' | 'json-line'
  readonly maxWarnings: number
}

export async function check(project: Project, { paths, format, maxWarnings }: CheckOptions): Promise<Exit> {
  const files = paths.length > 0 ? await filesAt(project, paths) : await project.files()
  const compiled = await withProgress('Checked', files, (file) => project.compile(file, { isTyped: false }))
  const diagnostics = diagnosticsOf(compiled)
  if (format !== 'text') {
    const entries = diagnostics.map(({ file, ...rest }) => ({ file: shown(file), ...rest }))
    stdout.line(JSON.stringify(entries, null, format === 'json' ? 2 : 0))
  } else {
    stdout.diagnostics(diagnostics)
    const mappers = compiled.flatMap((each) => each?.mappers ?? [])
    stdout.line(
      `Checked ${counted(mappers.length, 'mapper')} in ${counted(files.length, 'file')}: ${tally(diagnostics)}.`,
    )
  }
  const warnings = diagnostics.filter((each) => !isError(each)).length
  if (warnings > maxWarnings) stderr.line(`Too many warnings: ${warnings}, and --max-warnings allows ${maxWarnings}.`)
  return diagnostics.some(isError) || warnings > maxWarnings ? Exit.failed : Exit.clean
}

/** A folder stands for the project's files in it. A file that is not code is passed over, as commit hooks list those too. */
async function filesAt(project: Project, paths: readonly string[]): Promise<string[]> {
  const missing = paths.find((path) => !statOf(path))
  if (missing !== undefined) throw new UsageError(`${missing} does not exist.`)
  const real = paths.map((path) => toPosix(realpathSync.native(path)))
  const folders = real.filter((path) => statOf(path)?.isDirectory())
  const listed = folders.length > 0 ? await project.files() : []
  const named = real.filter((path) => !folders.includes(path) && isCode(path))
  return [...new Set([...named, ...listed.filter((file) => folders.some((folder) => isWithin(folder, file)))])].sort()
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
