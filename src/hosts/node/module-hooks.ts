import { isBuiltin, type LoadHook, type ResolveHook } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { Driver } from '../../compiler/driver.js'
import { isInPackage, packageTypeOf, readSource, toPosix } from '../../support/files.js'
import { TYPESCRIPT_FILE } from '../module-ids.js'
import { withInlineMap } from '../report.js'
import { JavaScriptCompiler } from '../to-javascript.js'

// Node runs this module on a thread of its own, and asks it about each import.

const compiler = new JavaScriptCompiler(new Driver())
let entry: string | undefined

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  if (!context.parentURL) entry = specifier
  const importer = typeScriptFileAt(context.parentURL)
  const isOwn = importer && !isInPackage(importer) && !isBuiltin(specifier)
  const source =
    isOwn && (await (await compiler.transpiler()).resolve(specifier, importer, 'module', context.conditions))
  return nextResolve(source ? pathToFileURL(source).href : specifier, context)
}

export const load: LoadHook = async (url, context, nextLoad) => {
  const file = typeScriptFileAt(url)
  if (!file) return nextLoad(url, context)
  const code = readSource(file)
  const format = await formatOf(file, code)
  // With no source, Node hands the entry to its full CommonJS loader, and so to the hooks on `require`.
  if (format === 'commonjs' && url === entry) return { format, shortCircuit: true }
  const source = withInlineMap(await compiler.compile(code, file, { format }))
  return { format, source, shortCircuit: true }
}

function typeScriptFileAt(url: string | undefined): string | undefined {
  const file = url?.startsWith('file:') ? toPosix(fileURLToPath(url)) : ''
  return TYPESCRIPT_FILE.test(file) ? file : undefined
}

/** The extension decides, then the package's `type`, then what `tsc` would write, and last the syntax, as in Node. */
async function formatOf(file: string, code: string): Promise<'module' | 'commonjs'> {
  if (/\.[cm]ts$/.test(file)) return file.endsWith('.mts') ? 'module' : 'commonjs'
  const type = packageTypeOf(file)
  if (type === 'module' || type === 'commonjs') return type
  if (await (await compiler.transpiler()).emitsCommonJs(file)) return 'commonjs'
  return /^[ \t]*(?:import|export)\b(?!\s*[(=])/m.test(code) ? 'module' : 'commonjs'
}
