import { lint, type Report } from './lint.js'

/** The part of ESLint's rule that is used here. Its own types are not imported, since it may not be installed. */
export interface LintRule {
  readonly meta: { type: 'problem'; docs: { description: string }; hasSuggestions: true; schema: [] }
  create(context: any): { Program(): void }
}

interface Context {
  readonly cwd: string
  readonly filename: string
  readonly physicalFilename: string
  readonly settings: { readonly mapwright?: unknown }
  readonly sourceCode: { readonly text: string; getLocFromIndex(offset: number): object }
  report(problem: object): void
}

/** Both rules show one compilation. A linter creates all rules for a file before it runs any, which clears this. */
let shared: { file: string; reports: readonly Report[] } | undefined

export function createRule(severity: Report['severity'], description: string): LintRule {
  return {
    meta: { type: 'problem', docs: { description }, hasSuggestions: true, schema: [] },
    create(context: Context) {
      shared = undefined
      return {
        Program() {
          for (const report of reportsFor(context)) if (report.severity === severity) show(report, context)
        },
      }
    },
  }
}

function reportsFor({ cwd, filename: file, physicalFilename, settings, sourceCode }: Context): readonly Report[] {
  // A block that a processor cut out, as from Markdown, is no module of the project.
  if (file !== physicalFilename) return []
  if (shared?.file !== file)
    shared = { file, reports: lint({ cwd, file, text: sourceCode.text, options: settings.mapwright }) }
  return shared.reports
}

function show({ message, start, end, suggestions }: Report, context: Context): void {
  const { sourceCode } = context
  const placeOf = (offset: number): object => sourceCode.getLocFromIndex(Math.min(offset, sourceCode.text.length))
  context.report({
    message,
    loc: { start: placeOf(start), end: placeOf(end) },
    // None is an automatic fix, since each decides what becomes of the user's data.
    suggest: suggestions.map(({ title, edits }) => ({
      desc: title,
      fix: () => edits.map((edit) => ({ range: [edit.start, edit.end], text: edit.text })),
    })),
  })
}
