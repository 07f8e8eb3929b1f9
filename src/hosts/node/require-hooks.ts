import { isBuiltin, Module } from 'node:module'
import { parseArgs } from 'node:util'
import { isInPackage, readSource, toPosix } from '../../support/files.js'
import { TYPESCRIPT_FILE } from '../module-ids.js'
import { withInlineMap } from '../report.js'
import { waitFor } from './wait-for.js'

/** The parts of the CommonJS loader that every TypeScript runner hooks into. Node 20 has no public way. */
interface CommonJsLoader {
  _extensions: Record<string, (module: { _compile(code: string, file: string): void }, file: string) => void>
  _resolveFilename: (specifier: string, parent: { filename?: string | null } | undefined, ...rest: unknown[]) => string
}

/** Makes `require` find and compile TypeScript, since the module hooks do not see it. */
export function hookRequire(): void {
  const loader = Module as unknown as CommonJsLoader
  const project = { options: {}, root: process.cwd() }
  for (const extension of ['.ts', '.tsx', '.cts']) {
    loader._extensions[extension] = (module, file) => {
      const compiled = waitFor('compile', project, readSource(file), file, { format: 'commonjs' })
      module._compile(withInlineMap(compiled), file)
    }
  }

  const conditions = nodeConditions()
  const resolveFilename = loader._resolveFilename.bind(loader)
  loader._resolveFilename = (specifier, parent, ...rest) => {
    const importer = toPosix(parent?.filename ?? '')
    const isOwn = TYPESCRIPT_FILE.test(importer) && !isInPackage(importer) && !isBuiltin(specifier)
    const source = isOwn && waitFor('resolveRequire', project, specifier, importer, conditions)
    return resolveFilename(source || specifier, parent, ...rest)
  }
}

/** The conditions that Node picks a package's `imports` by. It hands them to the module hooks, but not to these. */
function nodeConditions(): string[] {
  const args = [...(process.env.NODE_OPTIONS?.split(' ') ?? []), ...process.execArgv]
  const options = { conditions: { type: 'string', short: 'C', multiple: true } } as const
  return ['node', ...(parseArgs({ args, options, strict: false }).values.conditions ?? []).map(String)]
}
