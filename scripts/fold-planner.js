// Node takes about a millisecond to load each module, and the planner has a hundred that only its entry leads to.
// They are folded into that entry. One that anything else imports stays a file, so that no class or symbol exists twice.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const dist = fileURLToPath(new URL('../dist', import.meta.url))
const entry = join(dist, 'compiler/plan-module.js')
const mayFold = (file) => ['plan', 'config', 'formats'].includes(relative(dist, file).split(sep)[0])

const importsOf = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/^(?:import|export) .* from '(\.[^']+)';$/gm)].map(([, path]) =>
    join(dirname(file), path),
  )

const modules = readdirSync(dist, { recursive: true })
  .filter((name) => name.endsWith('.js'))
  .map((name) => join(dist, name))
const shared = new Set(modules.filter((file) => file !== entry && !mayFold(file)))
for (const file of shared) for (const imported of importsOf(file)) if (imported !== entry) shared.add(imported)

const keepShared = {
  name: 'keep shared',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      const file = join(resolveDir, path)
      return shared.has(file) ? { path: `../${relative(dist, file).replaceAll(sep, '/')}`, external: true } : undefined
    }),
}

await build({
  entryPoints: [entry],
  outfile: entry,
  absWorkingDir: dist,
  allowOverwrite: true,
  bundle: true,
  format: 'esm',
  packages: 'external',
  plugins: [keepShared],
})
