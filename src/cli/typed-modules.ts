import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { diagnosticsOf, isError } from './check.js'
import { withProgress } from './progress.js'
import type { Project } from './project.js'
import { TypeTrial } from './type-trial.js'

export interface TypedModules {
  /** The new text of each module that changes. */
  readonly texts: ReadonlyMap<string, string>
  readonly diagnostics: readonly Diagnostic[]
}

/** Writes every mapper with real types, shows the result to the checker, and writes again what it rejects. */
export async function typedModules(project: Project, files: readonly string[]): Promise<TypedModules> {
  const trials = new Map(files.map((file) => [file, new TypeTrial()]))
  const texts = new Map<string, string>()
  const compile = (verb: string, some: readonly string[]) =>
    withProgress(verb, some, async (file) => {
      const trial = trials.get(file)!
      const compiled = await project.compile(file, { isTyped: true, trial: isComponent(file) ? undefined : trial })
      if (compiled?.output) texts.set(file, trial.unmark(compiled.output.code))
      return compiled
    })

  const diagnostics = diagnosticsOf(await compile('Compiled', files))
  let open = diagnostics.some(isError) ? [] : files.filter((file) => trials.get(file)!.hasPieces)
  while (open.length > 0) {
    const modules = new Map([...texts].filter(([file]) => !isComponent(file)))
    const errors = await project.types.typeErrors(modules, open)
    open = open.filter((file) => trials.get(file)!.loosen(errors.get(file)!))
    await compile('Typed', open)
  }
  return { texts, diagnostics }
}

/** The checker does not read these. */
function isComponent(file: string): boolean {
  return /\.(?:vue|svelte)$/.test(file)
}
