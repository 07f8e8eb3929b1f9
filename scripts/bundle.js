// Node takes over a millisecond to load each module, which shows in the build of a small project.
// So the compiled modules are joined into the entries that are loaded by name, and chunks that those share.
import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))
const { exports: entries, bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

const LOADED_BY_PATH = [
  'hosts/eslint/worker',
  'hosts/hooks/helper-loader',
  'hosts/node/module-hooks',
  'hosts/node/worker',
  'hosts/transformer/worker',
]
const USED_BY_PLAYGROUND_AND_TESTS = [
  'analyze/parse',
  'cli/progress',
  'compiler/describe',
  'compiler/driver',
  'diagnostics/codes',
  'diagnostics/config-problems',
  'formats/date-pattern',
  'formats/number-pattern',
  'formats/pattern',
  'project/sidecar',
  'support/files',
]

// What users' own code imports stays as it was written.
const isJoined = (file) => file.endsWith('.js') && !file.startsWith(join(root, 'dist/api'))

const modules = readdirSync(join(root, 'dist'), { recursive: true }).map((name) => join(root, 'dist', name))
const entryPoints = [
  bin.mapwright,
  ...Object.values(entries).flatMap((entry) => entry.import?.default ?? []),
  ...[...LOADED_BY_PATH, ...USED_BY_PLAYGROUND_AND_TESTS].map((name) => `dist/${name}.js`),
]
  .map((path) => join(root, path))
  .filter(isJoined)

/** All but the checker's client, for the reason that vendor.js gives. Its own files import each other by `#` names. */
const packagesStayOutside = {
  name: 'packages-stay-outside',
  setup({ onResolve }) {
    onResolve({ filter: /^[^.#]/ }, ({ path, kind }) => {
      const isJoinedIn = kind === 'entry-point' || /^typescript\/(?!package\.json)/.test(path)
      return isJoinedIn ? undefined : { external: true }
    })
  },
}

await build({
  entryPoints,
  absWorkingDir: root,
  outbase: 'dist',
  outdir: 'dist',
  // One level down, as `distUrl` expects.
  chunkNames: 'chunks/[name]-[hash]',
  allowOverwrite: true,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  plugins: [packagesStayOutside],
})
for (const file of modules) if (isJoined(file) && !entryPoints.includes(file)) rmSync(file)
