import { fileURLToPath } from 'node:url'

/** The settings of every build and dev server. `plugin` holds the plugin's options; without it there is no plugin. */
export async function viteConfig(root, plugin) {
  const plugins = plugin ? [(await import('../../dist/hosts/vite.js')).default(plugin)] : []
  return { root, plugins, configFile: false, logLevel: 'error' }
}

/** Bundles `entry` with Vite as one ES module, and gives its code. */
export async function bundle({ root, entry = 'src/index.ts', plugin, build: settings }) {
  const { build } = await import('vite')
  const [{ output }] = await build({
    ...(await viteConfig(root, plugin)),
    build: { lib: { entry, formats: ['es'], fileName: 'bundle' }, write: false, ...settings },
  })
  return output[0].code
}

/** The bundle of one of the benchmark's own modules, with its mappers compiled by the plugin. */
export function compileFile(url) {
  const root = fileURLToPath(new URL('..', import.meta.url))
  return bundle({ root, entry: fileURLToPath(url), plugin: { cache: false }, build: { minify: false } })
}

export function importCode(code) {
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`)
}
