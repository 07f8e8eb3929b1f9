import type { NormalizedInputOptions, Plugin, PluginContext } from 'rollup'
import type { PluginOptions } from '../../api/plugin-options.js'
import { type CompileOptions, Driver } from '../../compiler/driver.js'
import type { Rewritten } from '../../rewrite/rewrite.js'
import { readText } from '../../support/files.js'
import { TYPESCRIPT_FILE } from '../module-ids.js'
import { watchingOnFailure } from '../report.js'
import { sharingHelpers } from '../shared-helpers.js'
import { JavaScriptCompiler } from '../to-javascript.js'
import { AwaitedFiles } from './awaited-files.js'
import { deliver, HELPER_ID, helperHooks, loadHelper, TRANSFORM_FILTER } from './rollup-like.js'

type InputOptions = Partial<NormalizedInputOptions> & { cwd?: string }

/** For Rollup and Rolldown. */
export function rollupHooks(options: PluginOptions): Partial<Plugin> {
  let driver: Driver | undefined
  let javaScript: JavaScriptCompiler | undefined
  let input: InputOptions = {}
  let runningBuilds = 0
  const awaited = new AwaitedFiles()

  async function compile(host: PluginContext, code: string, id: string): Promise<Rewritten | undefined> {
    const watch = (files: readonly string[]): void => awaited.watch(host, files)
    driver ??= new Driver(options, input.cwd)
    const compiled = await driver.compile(code, id, emitOptionsFor(input, id)).catch(watchingOnFailure(watch))
    if (!compiled) return undefined
    watch(compiled.watchFiles)
    return deliver(host, compiled)
  }

  return {
    buildStart(given) {
      input = given
      if (runningBuilds++ === 0) awaited.forget()
      driver?.noteChanges()
    },
    resolveId: helperHooks().resolveId,
    load: {
      order: 'pre',
      filter: { id: [HELPER_ID, TYPESCRIPT_FILE] },
      async handler(id) {
        if (HELPER_ID.test(id)) return loadHelper(id)
        // @rollup/plugin-typescript loads finished JavaScript from a program of its own, which no transform can feed.
        const text = hasPlugin(input, 'typescript') ? readText(id) : undefined
        const output = text === undefined ? undefined : await compile(this, text, id)
        if (!output) return undefined
        javaScript ??= new JavaScriptCompiler(driver!)
        // That plugin needs tslib too. Helpers written into the module would get Rollup's warning about `this`.
        return javaScript.transpile(
          output,
          id,
          await javaScript.recipeFor(id, { format: 'module', importsHelpers: true }),
        )
      },
    },
    transform: {
      order: 'pre',
      filter: TRANSFORM_FILTER,
      async handler(code, id) {
        const output = await compile(this, code, id)
        return output && { ...output, meta: { mapwright: { isCompiled: true } } }
      },
    },
    // Outside watch mode, Rollup's cache compares a module's own text and nothing else.
    shouldTransformCachedModule({ meta }) {
      return (!this.meta.watchMode && 'mapwright' in meta) || null
    },
    async buildEnd() {
      runningBuilds = Math.max(runningBuilds - 1, 0)
      if (runningBuilds === 0 && !this.meta.watchMode) await (javaScript ?? driver)?.close()
    },
    async closeWatcher() {
      awaited.close()
      await (javaScript ?? driver)?.close()
    },
  }
}

function emitOptionsFor(input: InputOptions, id: string): CompileOptions {
  // rollup-plugin-typescript2 type-checks the text that it is handed.
  return hasPlugin(input, 'rpt2') ? { isTyped: true } : sharingHelpers(id)
}

function hasPlugin({ plugins }: InputOptions, name: string): boolean {
  return plugins?.some((plugin) => plugin.name === name) ?? false
}
