import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { diagnosticsOf } from './check.js'
import { withProgress } from './progress.js'
import type { Project } from './project.js'

export interface TypedModules {
  /** The new text of each module that changes. */
  readonly texts: ReadonlyMap<string, string>
  readonly diagnostics: readonly Diagnostic[]
}

export async function typedModules(project: Project, files: readonly string[]): Promise<TypedModules> {
  const compiled = await withProgress('Compiled', files, (file) => project.compile(file, { isTyped: true }))
  const texts = new Map(compiled.flatMap((each, index) => (each?.output ? [[files[index]!, each.output.code]] : [])))
  return { texts, diagnostics: diagnosticsOf(compiled) }
}
