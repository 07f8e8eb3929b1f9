import type { PluginOptions } from '../api/plugin-options.js'

// A bundler passes over a plugin that it does not understand, or fails somewhere inside it. So each entry also has
// the members that the other bundlers reach for, and those say what to write instead.

export type Entry = 'vite' | 'rollup' | 'rolldown' | 'esbuild' | 'bun' | 'webpack' | 'rspack'

type Factory<Plugin> = (options?: PluginOptions) => Plugin

/** The function that an entry exports. */
export function guarded<Plugin extends object>(entry: Entry, create: Factory<Plugin>): Factory<Plugin> {
  // Not an arrow function, since `new` is the habit with webpack's plugins.
  function mapwright(options?: PluginOptions): Plugin {
    // webpack calls a bare function with its compiler.
    if (compilerKind(options)) notCalled()
    if (entry === 'bun' && !('Bun' in globalThis)) {
      fail("mapwright/bun works only under Bun. Use your bundler's own plugin, such as mapwright/esbuild.")
    }
    const plugin = create(options)
    return Object.defineProperties(plugin, trapsFor(entry, plugin))
  }
  return Object.defineProperties(mapwright, {
    config: { value: notCalled },
    options: { value: notCalled },
    before: { value: () => fail(`In nest-cli.json, write "mapwright/nest" in place of "mapwright/${entry}".`) },
    mapwright: { get: () => fail(`The plugin is the whole export:  const mapwright = require('mapwright/${entry}')`) },
  })
}

function trapsFor(entry: Entry, plugin: object): PropertyDescriptorMap {
  const refuse = (...hosts: (Entry | undefined)[]): never => {
    const imports = hosts.map((host) => `\n  import mapwright from 'mapwright/${host}'`)
    return fail(`mapwright/${entry} is the plugin for another bundler. Use this one's own:${imports.join('')}`)
  }
  const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true })
  // webpack calls `apply` with its compiler. Vite calls it with its config, to ask whether the plugin takes part.
  const apply = hidden((given: unknown) => (compilerKind(given) ? refuse(compilerKind(given)) : true))
  const options = hidden(function (this: { meta: object }) {
    refuse(rollupKind(this.meta))
  })

  switch (entry) {
    case 'webpack':
    case 'rspack': {
      const own = (plugin as { apply(given: unknown): void }).apply.bind(plugin)
      const setup = { get: () => refuse('esbuild', 'bun') }
      const checked = hidden((given: unknown) => {
        const host = compilerKind(given) ?? 'vite'
        return host === entry ? own(given) : refuse(host)
      })
      return { name: hidden('mapwright'), apply: checked, options, setup }
    }
    case 'esbuild':
    case 'bun': {
      const own = (plugin as { setup(build: object): unknown }).setup.bind(plugin)
      const setup = (build: { esbuild?: { version?: string } }): unknown => {
        const host = build.esbuild?.version ? 'esbuild' : 'bun'
        return host === entry ? own(build) : refuse(host)
      }
      return { apply, options, config: hidden(() => refuse('vite')), setup: { value: setup } }
    }
    default: {
      // esbuild reads `setup` first, and would then refuse the other members.
      const shared = { apply, setup: { get: () => refuse('esbuild', 'bun') } }
      // Vite can build with Rollup's plugin, but its dev server would serve stale mappers.
      return entry === 'vite' ? shared : { ...shared, configureServer: hidden(() => refuse('vite')) }
    }
  }
}

/** Vite's plugin works with environments, which Rollup, Rolldown and Vite 5 do not have. */
export function requireVite({ environment, meta }: { environment?: object; meta: object }): void {
  if (environment) return
  const fix = `import mapwright from 'mapwright/${rollupKind(meta)}'`
  fail(`mapwright/vite needs Vite 6 or later. Outside Vite, use the bundler's own plugin:\n  ${fix}`)
}

function compilerKind(value: unknown): Entry | undefined {
  if (typeof value !== 'object' || value === null || !('hooks' in value && 'webpack' in value)) return undefined
  return 'rspack' in value ? 'rspack' : 'webpack'
}

function rollupKind(meta: object): Entry {
  return 'rolldownVersion' in meta ? 'rolldown' : 'rollup'
}

function notCalled(): never {
  return fail('Mapwright was listed without being called. Write:  plugins: [mapwright()]')
}

function fail(message: string): never {
  throw new Error(message)
}
