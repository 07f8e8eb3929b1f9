import { readFileSync } from 'node:fs'
import { extname } from 'node:path'
import type { OnLoadResult, PartialMessage, PluginBuild } from 'esbuild'
import type { PluginOptions } from '../../api/plugin-options.js'
import { Driver } from '../../compiler/driver.js'
import type { Diagnostic } from '../../diagnostics/diagnostic.js'
import { readText, toPosix } from '../../support/files.js'
import { withoutByteOrderMark } from '../../support/place.js'
import { TYPESCRIPT_FILE } from '../module-ids.js'
import { errorsOf, warningsOf, watchFilesOf, withInlineMap } from '../report.js'
import { HELPER_SPECIFIER, helperFileOf, helperModule, INLINE_HELPERS, sharingHelpers } from '../shared-helpers.js'

const HELPERS = 'mapping-helpers'

export function setUpEsbuild(build: PluginBuild, options: PluginOptions): void {
  const { absWorkingDir, bundle, loader } = build.initialOptions
  const driver = new Driver(options, absWorkingDir)
  build.onStart(() => driver.noteChanges())
  build.onDispose(() => void driver.close())
  serveHelpers(build)

  // esbuild uses the first plugin that returns a result, so an unchanged file is left to the other plugins.
  build.onLoad({ filter: TYPESCRIPT_FILE, namespace: 'file' }, async (module): Promise<OnLoadResult | undefined> => {
    const { path, with: attributes } = module
    // `with { type: 'text' }` asks for the file as it is. Older versions of esbuild have no attributes.
    if (attributes?.type !== undefined) return undefined
    const chosen = loader?.[extname(path)] ?? typeScriptLoader(path)
    if (chosen !== 'ts' && chosen !== 'tsx') return undefined
    // esbuild asks for all of a module's imports at once. Reading them together would run out of file descriptors.
    const text = withoutByteOrderMark(readFileSync(path, 'utf8'))
    // Errors are returned, because throwing would discard the watched files.
    const compiled = await driver
      .compile(text, path, bundle ? sharingHelpers(path) : INLINE_HELPERS)
      .catch((error: Error) => error)
    if (compiled instanceof Error) {
      return { errors: [{ text: compiled.message, detail: compiled }], watchFiles: [...watchFilesOf(compiled)] }
    }
    if (!compiled) return undefined
    const textOf = ({ file }: Diagnostic): string => (file === toPosix(path) ? text : (readText(file) ?? ''))
    return {
      contents: compiled.output ? withInlineMap(compiled.output) : '',
      loader: chosen,
      errors: errorsOf(compiled).map((error) => toMessage(error, textOf(error))),
      warnings: warningsOf(compiled).map((warning) => toMessage(warning, textOf(warning))),
      watchFiles: [...compiled.watchFiles],
    }
  })
}

export function serveHelpers(build: Pick<PluginBuild, 'onResolve' | 'onLoad'>): void {
  build.onResolve({ filter: HELPER_SPECIFIER }, ({ path }) => ({
    path: helperFileOf(path),
    namespace: HELPERS,
    sideEffects: false,
  }))
  build.onLoad({ filter: /./, namespace: HELPERS }, ({ path }) => ({ contents: helperModule(path), loader: 'js' }))
}

export function typeScriptLoader(path: string): 'ts' | 'tsx' {
  return path.endsWith('.tsx') ? 'tsx' : 'ts'
}

/** esbuild draws the frame itself, and counts columns in bytes from 0. */
function toMessage({ file, line, column, start, end, code, message, fix }: Diagnostic, text: string): PartialMessage {
  const lineText = text.split(/\r\n|[\n\r]/)[line - 1] ?? ''
  const bytesBefore = Buffer.byteLength(lineText.slice(0, column - 1))
  const length = Buffer.byteLength(lineText.slice(column - 1, column - 1 + end - start))
  // The fix is not a note, since the message of a failed build leaves notes out.
  const location = { file, line, column: bytesBefore, length, lineText }
  return { id: code, text: `${code}: ${message}\n${fix.replace(/^/gm, '  ')}`, location }
}
