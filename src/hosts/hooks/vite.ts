import type { DevEnvironment, EnvironmentModuleNode, Plugin, ViteDevServer } from 'vite'
import type { PluginOptions } from '../../api/plugin-options.js'
import { Driver } from '../../compiler/driver.js'
import { isFile, isInPackage, toPosix } from '../../support/files.js'
import { requireVite } from '../misuse.js'
import { withoutQuery } from '../module-ids.js'
import { watchingOnFailure } from '../report.js'
import { sharingHelpers } from '../shared-helpers.js'
import { AwaitedFiles } from './awaited-files.js'
import { Dependents } from './dependents.js'
import { deliver, helperHooks, TRANSFORM_FILTER } from './rollup-like.js'
import { keepOutOfCache, picksTestsByImports, type VitestContext, withImportsOf } from './vitest.js'

type Hooks = Partial<Plugin> & { configureVitest(context: VitestContext): void }

export function viteHooks(options: PluginOptions): Hooks {
  let root = toPosix(process.cwd())
  let driver = new Driver(options, root)
  let server: ViteDevServer | undefined
  let vitest: VitestContext | undefined
  let runningBuilds = 0
  const awaited = new AwaitedFiles()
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
    configureVitest(context) {
      vitest = context
      keepOutOfCache(context)
    },
    buildStart() {
      requireVite(this)
      if (runningBuilds++ === 0) awaited.forget()
      driver.noteChanges()
    },
    ...(helperHooks() as Partial<Plugin>),
    transform: {
      order: 'pre',
      filter: TRANSFORM_FILTER,
      async handler(code, id) {
        const module = withoutQuery(id)
        const watch = (files: readonly string[], hasFailed = true): void => {
          if (this.environment.mode !== 'dev') return awaited.watch(this, files)
          watchInServer(module, files)
          failed[hasFailed ? 'add' : 'delete'](module)
          // The server treats a watched file as an import, which is also how Vitest finds the tests to run again.
          for (const file of files.filter(isOwnSource)) this.addWatchFile(file)
        }
        const compiled = await driver.compile(code, id, sharingHelpers(id)).catch(watchingOnFailure(watch))
        watch(compiled?.watchFiles ?? [], compiled !== undefined && !compiled.output)
        if (!compiled) return undefined
        const output = deliver(this, compiled)
        if (!vitest || !picksTestsByImports(vitest)) return output
        return withImportsOf(compiled.watchFiles.filter(isOwnSource), output, module)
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
      if (server && this.environment.mode === 'dev') await driver.close()
    },
    async closeWatcher() {
      awaited.close()
      await driver.close()
    },
  }
}

function isOwnSource(file: string): boolean {
  return !isInPackage(file) && isFile(file)
}
