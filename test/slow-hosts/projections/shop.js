// A project with the shop's schema for both ORMs, and the packages of the blog examples.
import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import mapwright from '../../../dist/hosts/esbuild.js'
import { BLOG } from '../blog.js'
import { installed } from '../support.js'
import { LOADED_TYPES } from './data.js'
import { PRELUDE } from './views.js'

const PACKAGE_ROOT = join(BLOG, '../..')
const OPTIONS = { strict: true, target: 'es2022', module: 'nodenext', types: [], skipLibCheck: true, noEmit: true }
// With engines named, Prisma downloads none. Generating a client does not run them.
const ENGINES = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, PRISMA_QUERY_ENGINE_LIBRARY: process.execPath }

export const TYPESCRIPT = { 5.9: installed('typescript'), 7: join(PACKAGE_ROOT, 'node_modules/typescript') }
export const PASSED = { failed: false, output: '' }

export const keyOf = (model) => model[0].toLowerCase() + model.slice(1)

export function createShop(packages = join(BLOG, 'node_modules')) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'mapwright-shop-')))
  const prepared = (name) => (mkdirSync(dirname(join(root, name)), { recursive: true }), join(root, name))
  const write = (files) => Object.entries(files).forEach(([name, text]) => writeFileSync(prepared(name), text))
  cpSync(fileURLToPath(new URL('shop', import.meta.url)), root, { recursive: true })
  write({ 'package.json': '{ "type": "module" }', 'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }) })
  symlinkSync(PACKAGE_ROOT, prepared('node_modules/mapwright'), 'junction')
  for (const name of ['prisma', '@prisma', 'drizzle-orm', '@electric-sql'])
    symlinkSync(join(packages, name), prepared(`node_modules/${name}`), 'junction')

  const node = (...args) =>
    new Promise((resolve) => {
      const env = { ...process.env, ...ENGINES, CHECKPOINT_DISABLE: '1', NO_COLOR: '1' }
      execFile(process.execPath, args, { cwd: root, env }, (error, stdout, stderr) =>
        resolve({ failed: error !== null, stdout, output: stdout + stderr }),
      )
    })
  let builds = 0
  return {
    root,
    write,
    /** Limits the project to these files and what they import. */
    configure: (files) => write({ 'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS, files }) }),
    remove: () => rmSync(root, { recursive: true }),
    cli: (...args) => node(join(PACKAGE_ROOT, 'dist/cli/main.js'), ...args),
    async generateClient(schema = 'prisma/schema.prisma') {
      const { failed, output } = await node(
        'node_modules/prisma/build/index.js',
        'generate',
        '--no-hints',
        '--schema',
        schema,
      )
      if (failed) throw new Error(output)
    },
    /** `typescript` is the folder of that package. */
    typeCheck(typescript, files, ...flags) {
      write({ 'checked.json': JSON.stringify({ compilerOptions: OPTIONS, files }) })
      return node(join(typescript, 'bin/tsc'), '-p', 'checked.json', ...flags)
    },
    /** Bundles a module and imports it. Without `options` the plugin is left out. */
    async load(entry, options) {
      const outfile = join(root, `node_modules/.cache/${builds++}.mjs`)
      const plugins = options ? [mapwright(options)] : []
      const settings = { bundle: true, format: 'esm', packages: 'external', logLevel: 'silent' }
      await build({ ...settings, absWorkingDir: root, entryPoints: [entry], outfile, plugins })
      return import(pathToFileURL(outfile).href)
    },
  }
}

/** A module with a line for each view. With `isCompared`, each also has a plain mapper with the same config. */
export function moduleOf(views, isCompared) {
  const lines = views.map(([, model, target, config, , { context, plain = config } = {}]) => {
    const rest = `${[target, context].filter(Boolean).join(', ')}>`
    const mapper = isCompared ? `defineMapper<${model}, ${rest}(${plain})` : ''
    return `  [defineProjection<Models['${keyOf(model)}'], ${rest}(${config}), ${mapper}],`
  })
  return `import { defineMapper, defineParser, defineProjection } from 'mapwright'
import type { Json, Models, Money } from './database.js'
import { greeting, toShout } from '../elsewhere.js'
export { money, open } from './database.js'
${LOADED_TYPES}
${PRELUDE}
export const views = [
${lines.join('\n')}
] as const
`
}
