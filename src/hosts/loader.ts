import { normalize } from 'node:path'
import type { LoaderContext } from 'webpack'
import { MAY_HOLD_CALL } from '../analyze/prefilter.js'
import type { PluginOptions } from '../api/plugin-options.js'
import { configCandidates } from '../compiler/config-file.js'
import type { CompileOptions } from '../compiler/driver.js'
import { compileError } from '../compiler/errors.js'
import type { Rewritten } from '../rewrite/rewrite.js'
import { formatDiagnostic } from '../diagnostics/diagnostic.js'
import { isFile, toPosix } from '../support/files.js'
import { lentDriver, standaloneDriver } from './drivers.js'
import { keepStamp } from './hooks/webpack-freshness.js'
import { COMPONENT_FILE } from './module-ids.js'
import { warningsOf, watchingOnFailure } from './report.js'
import { INLINE_HELPERS, sharingHelpers } from './shared-helpers.js'

type Context = LoaderContext<PluginOptions>

/** A webpack-style loader. It takes TypeScript and gives TypeScript, so it runs before the one that strips types. */
export default function mapwrightLoader(this: unknown, source: string, map?: unknown): void {
  const context = this as Context
  const done = context.async()
  const pass = (): void => done(null, source, map as string | undefined)
  if (!MAY_HOLD_CALL.test(source)) return pass()
  compile(context, source).then((output) => {
    if (output) done(null, output.code, { ...output.map, file: context.resourcePath })
    else pass()
  }, done)
}

async function compile(context: Context, source: string): Promise<Rewritten | undefined> {
  const options = context.getOptions()
  const lent = lentDriver(options)
  const driver = lent ?? standaloneDriver(options, context.rootContext)
  const compiled = await driver
    .compile(source, context.resourcePath, emitOptionsFor(context, lent !== undefined))
    .catch(watchingOnFailure((files) => watch(context, files)))
  if (!compiled) return undefined
  // The host's disk cache outlives a restart, so it has to notice a config file that is created later.
  watch(context, [...compiled.watchFiles, ...configCandidates(toPosix(context.rootContext))])
  keepStamp(context, compiled)
  // A component passes through once as a whole, and again for each of its blocks.
  const isRepeat = COMPONENT_FILE.test(context.resourcePath) && context.resourceQuery.includes('type=')
  for (const warning of isRepeat ? [] : warningsOf(compiled)) context.emitWarning(bare(formatDiagnostic(warning)))
  if (!compiled.output) throw bare(compileError(compiled).message)
  return compiled.output
}

function emitOptionsFor(context: Context, hasPlugin: boolean): CompileOptions {
  if (context.loaders?.some(checksTypes)) return { isTyped: true }
  return hasPlugin ? sharingHelpers(context.resourcePath) : INLINE_HELPERS
}

/** ts-loader type-checks the text that it is handed. */
function checksTypes({ path, options }: Context['loaders'][number]): boolean {
  const { transpileOnly, happyPackMode } = (options ?? {}) as Record<string, unknown>
  return /[\\/]ts-loader[\\/]/.test(path) && !transpileOnly && !happyPackMode
}

function watch(context: Context, files: readonly string[]): void {
  for (const file of files) {
    if (isFile(file)) context.addDependency(normalize(file))
    else context.addMissingDependency(normalize(file))
  }
}

/** An error that the host prints without a stack. */
function bare(message: string): Error {
  return Object.assign(new Error(message), { stack: '', hideStack: true })
}
