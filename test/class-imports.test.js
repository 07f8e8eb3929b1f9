// Each case names a class by its type alone, and has to get a real instance after a real bundling.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import mapwright from 'mapwright/esbuild'
import { expect, test } from 'vitest'
import { scratchFolder } from './support/run-module.js'

const code = (name) => `class ${name} { whoAmI() { return '${name}' } }`
const declared = (name) => `class ${name} { id: number; whoAmI(): string }`
const source = (name) => `class ${name} { id!: number; whoAmI() { return '${name}' } }`

function packageOf(name, manifest, files) {
  const all = { 'package.json': JSON.stringify({ name, ...manifest }), ...files }
  return Object.fromEntries(Object.entries(all).map(([file, text]) => [`node_modules/${name}/${file}`, text]))
}

const FILES = {
  'package.json': '{ "type": "module" }',
  ...packageOf(
    'modern',
    { type: 'module', exports: { '.': './index.js', './extra': './extra.js' } },
    {
      'index.js': "export { Inner as Outer } from './inner.js'; export * as tools from './tool.js'",
      'index.d.ts': `
        export { Inner as Outer } from './inner.js'
        export * as tools from './tool.js'
        export type * from './secret.js'
        export interface Wrapper { held: import('./inner.js').Inner }`,
      'inner.js': `export ${code('Inner')}`,
      'inner.d.ts': `export declare ${declared('Inner')}`,
      'tool.js': `export ${code('Tool')}`,
      'tool.d.ts': `export declare ${declared('Tool')}`,
      'secret.d.ts': `export declare ${declared('Secret')}`,
      'extra.js': `export default ${code('Extra')}`,
      'extra.d.ts': `export default ${declared('Extra')}`,
    },
  ),
  ...packageOf(
    'classic',
    {},
    {
      'index.js': `module.exports = ${code('Client')}; module.exports.Pool = ${code('Pool')}`,
      'index.d.ts': `declare ${declared('Client')}\ndeclare namespace Client { ${declared('Pool')} }\nexport = Client`,
    },
  ),
  ...packageOf('untyped', {}, { 'index.js': `exports.Ambient = ${code('Ambient')}` }),
  'src/ambient.d.ts': `declare module 'untyped' { export ${declared('Ambient')} }`,
  'src/models/index.ts': "export type { Own } from './own.js'\nexport type { Outer as Relayed } from 'modern'",
  'src/models/own.ts': `export ${source('Own')}`,
  'src/models/flavoured.mts': `export default ${source('Flavoured')}`,
  'src/models/view.tsx': `export ${source('View')}`,
  'src/models/built.js': `export ${code('Built')}`,
  'src/models/built.d.ts': `export declare ${declared('Built')}`,
}

/** The class's own name, and its type as the mapper's module writes it. */
const CASES = [
  ['Inner', "import('modern').Outer"],
  ['Inner', "import('modern').Wrapper['held']"],
  ['Tool', "import('modern').tools.Tool"],
  ['Extra', "import('modern/extra').default"],
  ['Client', 'Classic'],
  ['Pool', 'Classic.Pool'],
  ['Ambient', "import('untyped').Ambient"],
  ['Own', "import('./models/index.js').Own"],
  ['Own', "import('#models').Own"],
  ['Inner', "import('./models/index.js').Relayed"],
  ['Flavoured', "import('./models/flavoured.mjs').default"],
  ['View', "import('./models/view.js').View"],
  ['Built', "import('./models/built.js').Built"],
]

const moduleFor = (type) => `
  import { defineMapper } from 'mapwright'
  ${type.startsWith('Classic') ? "import type Classic from 'classic'" : ''}
  export const made = defineMapper<{ id: string }, ${type}>()({ id: '1' })`

function projectWith(module) {
  const compilerOptions = {
    strict: true,
    module,
    jsx: 'preserve',
    types: [],
    paths: { '#models': ['./src/models/index.ts'] },
  }
  return scratchFolder({
    ...FILES,
    ...Object.fromEntries(CASES.map(([, type], index) => [`src/case${index}.ts`, moduleFor(type)])),
    'src/main.ts': CASES.map((_, index) => `export { made as case${index} } from './case${index}.js'`).join('\n'),
    'src/secret.ts': moduleFor("import('modern').Secret"),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  })
}

const folders = { preserve: projectWith('preserve'), nodenext: projectWith('nodenext') }

function bundle(folder, entry, options) {
  const plugins = [mapwright({ cache: false })]
  const common = { absWorkingDir: folder, format: 'esm', platform: 'node', logLevel: 'silent', plugins }
  return build({ ...common, entryPoints: [entry], bundle: true, outdir: 'out', ...options })
}

async function expectInstances(folder) {
  const exported = await import(pathToFileURL(join(folder, 'out/main.js')).href)
  const found = CASES.map(([, type], index) => [exported[`case${index}`].whoAmI(), type, exported[`case${index}`].id])
  expect(found).toEqual(CASES.map(([name, type]) => [name, type, 1]))
}

test('under bundler resolution, every way to export a class leads to an instance', async () => {
  await bundle(folders.preserve, 'src/main.ts')
  await expectInstances(folders.preserve)
})

test('under nodenext, Node itself loads the added imports', async () => {
  const models = ['own.ts', 'view.tsx', 'built.js'].map((name) => `src/models/${name}`)
  await bundle(folders.nodenext, 'src/main.ts', {
    entryPoints: ['src/main.ts', 'src/case*.ts', ...models],
    bundle: false,
  })
  await bundle(folders.nodenext, 'src/models/flavoured.mts', { outdir: undefined, outfile: 'out/models/flavoured.mjs' })
  await expectInstances(folders.nodenext)
})

test('a class that its package exports only as a type cannot be constructed', async () => {
  await expect(bundle(folders.preserve, 'src/secret.ts')).rejects.toThrow(
    /cannot-construct.*no package that is imported/,
  )
})
