import type { LoadHook, ResolveHook } from 'node:module'
import { posix } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { Driver } from '../../compiler/driver.js'
import { isInPackage, nearestFile, readSource, readText, toPosix } from '../../support/files.js'
import { TYPESCRIPT_FILE } from '../module-ids.js'
import { withInlineMap } from '../report.js'
import { compilerOptionsIn, compileToJavaScript } from '../to-javascript.js'
import { resolveSource } from './resolve-source.js'

// Node runs this module on a thread of its own, and asks it about each import.

const driver = new Driver()
let entry: string | undefined

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  if (!context.parentURL) entry = specifier
  const importer = typeScriptFileAt(context.parentURL)
  const source =
    importer && !isInPackage(importer) && resolveSource(specifier, importer, await compilerOptionsIn(driver, importer))
  return nextResolve(source ? pathToFileURL(source).href : specifier, context)
}

export const load: LoadHook = async (url, context, nextLoad) => {
  const file = typeScriptFileAt(url)
  if (!file) return nextLoad(url, context)
  const code = readSource(file)
  const format = formatOf(file, code)
  // With no source, Node hands the entry to its full CommonJS loader, and so to the hooks on `require`.
  if (format === 'commonjs' && url === entry) return { format, shortCircuit: true }
  const source = withInlineMap(await compileToJavaScript(driver, code, file, { format }))
  return { format, source, shortCircuit: true }
}

function typeScriptFileAt(url: string | undefined): string | undefined {
  const file = url?.startsWith('file:') ? toPosix(fileURLToPath(url)) : ''
  return TYPESCRIPT_FILE.test(file) ? file : undefined
}

/** As in Node: the extension decides, then the package's `type`, then the syntax. */
function formatOf(file: string, code: string): 'module' | 'commonjs' {
  if (/\.[cm]ts$/.test(file)) return file.endsWith('.mts') ? 'module' : 'commonjs'
  const manifest = nearestFile(posix.dirname(file), 'package.json')
  const { type } = JSON.parse((manifest && readText(manifest)) ?? '{}') as { type?: string }
  if (type === 'module' || type === 'commonjs') return type
  return /^\s*(?:import|export)\b(?!\s*[(=])/m.test(code) ? 'module' : 'commonjs'
}
