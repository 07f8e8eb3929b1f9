import type { DevEnvironment, EnvironmentModuleNode, Plugin, ViteDevServer } from 'vite'
import type { PluginOptions } from '../../api/plugin-options.js'
import { Driver } from '../../compiler/driver.js'
import { isFile, isInPackage, toPosix } from '../../support/files.js'
import { withoutQuery } from '../module-ids.js'
import { sharingHelpers } from '../shared-helpers.js'
import { Dependents } from './dependents.js'
import { deliver, helperHooks, TRANSFORM_FILTER } from './rollup-like.js'

export function viteHooks(options: PluginOptions): Partial<Plugin> {
  let root = toPosix(process.cwd())
  let driver = new Driver(options, root)
  let server: ViteDevServer | undefined
  let runningBuilds = 0
  // Vite's own graph forgets the watched files of a failed transform, and cannot hold one that does not exist yet.
  let dependents = new Dependents()
  const failed = new Set<string>()

  const modulesOn = (file: string, { moduleGraph }: DevEnvironment): EnvironmentModuleNode[] =>
    dependents.of(toPosix(file)).flatMap((module) => [...(moduleGraph.getModulesByFile(module) ?? [])])

  /** Vite watches its root by itself, and nothing in `node_modules`. */
  function watchInServer(module: string, files: readonly string[]): void {
    const outside = dependents.record(module, files).filter((file) => !file.startsWith(`${root}/`))
    server?.watcher.add(outside.filter((file) => !isInPackage(file)))
  }

  return {
    enforce: 'pre',
    // A build bundles each web worker with plugins of its own.
    config: () => ({ worker: { plugins: () => [{ name: 'mapwright', ...viteHooks(options) }] } }),
    async configResolved(config) {
      if (config.root === root) return
      const previous = driver
      root = config.root
      driver = new Driver(options, root)
      await previous.close()
    },
    configureServer(given) {
      server = given
      dependents = new Dependents()
    },
    buildStart() {
      runningBuilds++
      driver.noteChanges()
    },
    ...(helperHooks() as Partial<Plugin>),
    transform: {
      order: 'pre',
      filter: TRANSFORM_FILTER,
      async handler(code, id) {
        const compiled = await driver.compile(code, id, sharingHelpers(id))
        const files = compiled?.watchFiles ?? []
        const isServed = this.environment.mode === 'dev'
        if (isServed) {
          watchInServer(withoutQuery(id), files)
          failed[compiled && !compiled.output ? 'add' : 'delete'](withoutQuery(id))
        }
        // The server treats a watched file as an import, which is also how Vitest finds the tests to run again.
        for (const file of isServed ? files.filter(isOwnSource) : files) this.addWatchFile(file)
        return compiled && deliver(this, compiled)
      },
    },
    // This runs even with hot updates off. Left alone, Vite reuses the transform of a module that imports the file.
    watchChange(file) {
      driver.noteChanges()
      for (const environment of Object.values(server?.environments ?? {})) {
        for (const module of modulesOn(file, environment)) environment.moduleGraph.invalidateModule(module)
      }
    },
    hotUpdate({ file, modules }) {
      const affected = modulesOn(file, this.environment)
      if (affected.length === 0) return undefined
      // A page whose module never loaded has nothing that could accept an update.
      if (affected.some((module) => failed.has(module.file!))) this.environment.hot.send({ type: 'full-reload' })
      return [...new Set([...modules, ...affected])]
    },
    async buildEnd() {
      runningBuilds = Math.max(runningBuilds - 1, 0)
      if (runningBuilds === 0 && !this.meta.watchMode) await driver.close()
    },
    async closeBundle() {
      if (this.environment.mode === 'dev') await driver.close()
    },
    closeWatcher: () => driver.close(),
  }
}

function isOwnSource(file: string): boolean {
  return !isInPackage(file) && isFile(file)
}
