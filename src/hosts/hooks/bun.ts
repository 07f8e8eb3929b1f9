import { readFileSync } from 'node:fs'
import type { PluginBuild } from 'esbuild'
import type { PluginOptions } from '../../api/plugin-options.js'
import { Driver } from '../../compiler/driver.js'
import { TYPESCRIPT_FILE } from '../module-ids.js'
import { outputOrThrow, withInlineMap } from '../report.js'
import { INLINE_HELPERS, sharingHelpers } from '../shared-helpers.js'
import { serveHelpers, typeScriptLoader } from './esbuild.js'

/** Bun's plugins follow esbuild's. Only its bundler has a `config`; its runtime has none. */
interface BunBuild extends Pick<PluginBuild, 'onStart' | 'onEnd' | 'onResolve' | 'onLoad'> {
  readonly config?: object
}

export function setUpBun(build: BunBuild, options: PluginOptions): void {
  const driver = new Driver(options)
  const isBundling = build.config !== undefined
  if (isBundling) {
    build.onStart(() => driver.noteChanges())
    build.onEnd(() => driver.close())
    serveHelpers(build)
  }

  build.onLoad({ filter: TYPESCRIPT_FILE, namespace: 'file' }, async ({ path }) => {
    const text = readFileSync(path, 'utf8')
    if (!isBundling) driver.noteChanges()
    const compiled = await driver.compile(text, path, isBundling ? sharingHelpers(path) : INLINE_HELPERS)
    if (compiled) return { contents: withInlineMap(outputOrThrow(compiled)), loader: typeScriptLoader(path) }
    // The runtime demands an answer for every file that the filter matches.
    return isBundling ? undefined : { contents: text, loader: typeScriptLoader(path) }
  })
}
