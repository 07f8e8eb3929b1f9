import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import mapwright from '../../dist/hosts/esbuild.js'

export const BLOG = fileURLToPath(new URL('../../examples/blog', import.meta.url))

/** Builds these modules of one example with the plugin, and gives their exports and the build's warnings. */
export async function loadExample(name, modules) {
  const folder = join(BLOG, name)
  // Below `node_modules` the bundle finds the examples' packages, and Vitest leaves it to Node.
  const outfile = join(BLOG, `node_modules/.cache/${name}.mjs`)
  const { warnings } = await build({
    absWorkingDir: folder,
    stdin: { contents: modules.map((each) => `export * from './${each}.js'`).join('\n'), resolveDir: folder },
    outfile,
    bundle: true,
    format: 'esm',
    packages: 'external',
    logLevel: 'silent',
    plugins: [mapwright({ cache: false })],
  })
  return { ...(await import(pathToFileURL(outfile).href)), warnings: warnings.map(({ text }) => text) }
}
