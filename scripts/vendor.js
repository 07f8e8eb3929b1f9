// Two libraries are copied into the package, and only their native parts are its dependencies. As a dependency,
// `typescript` could replace the project's own version and its `tsc`, and `@swc/core` would run an install script.
// This writes SWC's loader and the notices. bundle.js joins in the checker's client.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const root = fileURLToPath(new URL('..', import.meta.url))
const require = createRequire(import.meta.url)
const { optionalDependencies } = require('../package.json')

function noticeOf(name) {
  const manifest = require.resolve(`${name}/package.json`)
  const { version, optionalDependencies: nativeParts } = require(manifest)
  // The JavaScript and the native part speak a private protocol, so they have to be of one version.
  for (const [part, exact] of Object.entries(nativeParts)) {
    if (optionalDependencies[part] !== exact)
      throw new Error(`${name} ${version} needs "${part}": "${exact}" in the optionalDependencies of package.json.`)
  }
  const files = ['LICENSE', 'NOTICE.txt'].map((file) => join(dirname(manifest), file)).filter(existsSync)
  const heading = `This package holds JavaScript from ${name} ${version}, joined into fewer files, under these terms.`
  return [heading, ...files.map((file) => readFileSync(file, 'utf8'))].join('\n\n')
}

const notices = ['typescript', '@swc/core'].map(noticeOf)

await build({
  entryPoints: [require.resolve('@swc/core')],
  absWorkingDir: root,
  outfile: 'dist/vendor/swc.cjs',
  bundle: true,
  platform: 'node',
  packages: 'external',
  external: ['*.node'],
})
writeFileSync(join(root, 'dist/vendor/NOTICES.txt'), notices.join(`\n\n${'='.repeat(80)}\n\n`))
