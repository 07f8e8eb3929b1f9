import { describe, expect, test } from 'vitest'
import { toPosix } from '../../dist/support/files.js'
import { createProject, dto, mapperOf, tsconfig } from './project.js'

const withTypeScript = (version) => ({ 'node_modules/typescript/package.json': JSON.stringify({ version }) })

/** The `models` package of a workspace, linked as package managers do. */
const sibling = (manifest, files) => ({
  'tsconfig.json': null,
  'src/tsconfig.json': tsconfig(),
  'models/package.json': JSON.stringify({ name: '@shop/models', type: 'module', ...manifest }),
  'node_modules/@shop/models': { linkTo: 'models' },
  'src/map.ts': mapperOf('@shop/models'),
  ...files,
})
const BUILT = { main: 'dist/index.js', types: 'dist/index.d.ts' }
const COMPOSITE = tsconfig({ composite: true, rootDir: 'code', outDir: 'dist' }, { include: ['code'] })
const REFERRING = tsconfig({}, { references: [{ path: '../models' }] })

/** Each finds a `Dto` with the field `b`, and only if it is read rightly. */
const PROJECTS = {
  "Vite's starter, with references": {
    'tsconfig.json':
      '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
    'tsconfig.node.json': tsconfig({}, { include: ['vite.config.ts'] }),
    'tsconfig.app.json': tsconfig({ paths: { '@/*': ['./src/*'] } }, { include: ['src'] }),
    'vite.config.ts': 'export default {}',
    'src/map.ts': mapperOf('@/dto'),
  },
  'a list of bases, from a folder and from a package': {
    'tsconfig.json': '{ "extends": ["@shop/config/base.json", "./config/paths"] }',
    'node_modules/@shop/config/base.json': tsconfig({ paths: { dto: ['./wrong.ts'] } }),
    'config/paths.json': tsconfig({ paths: { dto: ['../src/dto.ts'] } }),
    'src/map.ts': mapperOf('dto'),
  },
  '${configDir} in a base': {
    'tsconfig.json': '{ "extends": "./config/base.json" }',
    'config/base.json': tsconfig({ paths: { '~/*': ['${configDir}/src/*'] } }, { include: ['${configDir}/src'] }),
    'src/map.ts': mapperOf('~/dto'),
  },
  'baseUrl with paths': {
    'tsconfig.json': tsconfig({ baseUrl: 'src', paths: { '@dto': ['index'] } }),
    'src/index.ts': `export * from 'dto'`,
    'src/map.ts': mapperOf('@dto'),
  },
  'comments, trailing commas and a byte-order mark': {
    'tsconfig.json': '\uFEFF// Ours\r\n{ "compilerOptions": { /* é */ "paths": { "dto": ["./src/dto.ts"], }, }, }',
    'src/map.ts': mapperOf('dto'),
    'src/dto.ts': `\uFEFF${dto('b')}`,
  },
  'an empty tsconfig': { 'tsconfig.json': '' },
  'options that TypeScript 7 has dropped': {
    'tsconfig.json': tsconfig({
      target: 'es5',
      lib: undefined,
      module: 'amd',
      outFile: 'a.js',
      importsNotUsedAsValues: 'error',
    }),
  },
  'no tsconfig': { 'tsconfig.json': null },
  'no tsconfig and no package.json': { 'tsconfig.json': null, 'package.json': null },
  'no tsconfig, with global declarations': {
    'tsconfig.json': null,
    'types/globals.d.ts': 'interface Dto { b: number }',
    'src/map.ts': mapperOf(),
  },
  'a module that the tsconfig leaves out': {
    'tsconfig.json': tsconfig({ paths: { dto: ['./src/dto.ts'] } }, { include: ['other'] }),
    'other/main.ts': '',
    'src/map.ts': mapperOf('dto'),
  },
  'an ambient module': {
    'src/env.d.ts': `declare module 'virtual:dto' { ${dto('b')} }`,
    'src/map.ts': mapperOf('virtual:dto'),
  },
  'nodenext with subpath imports': {
    'package.json': '{ "type": "module", "imports": { "#src/*": "./src/*" } }',
    'tsconfig.json': tsconfig({ module: 'nodenext' }),
    'src/map.ts': mapperOf('#src/dto.js'),
  },
  'types in a .tsx file, with no jsx option': {
    'src/dto.ts': null,
    'src/dto.tsx': `${dto('b')}export const p = <p />`,
  },
  'types in JavaScript': {
    'tsconfig.json': tsconfig({ allowJs: true }),
    'src/dto.ts': null,
    'src/dto.js': '/** @typedef {{ b: number }} Dto */\nexport {}',
  },
  'node resolution, of a file that a package does not export': {
    ...withTypeScript('5.4.5'),
    'tsconfig.json': tsconfig({ module: 'commonjs' }),
    'node_modules/models/package.json': '{ "exports": { ".": "./index.js" } }',
    'node_modules/models/lib/dto.d.ts': dto('b'),
    'src/map.ts': mapperOf('models/lib/dto'),
  },
  'global types of an @types package, under TypeScript 5': {
    ...withTypeScript('5.9.2'),
    'node_modules/@types/shop/index.d.ts': 'interface Dto { b: number }',
    'src/map.ts': mapperOf(),
  },
  "pnpm's links, with a package's own dependency": {
    'node_modules/.pnpm/models@1/node_modules/models/index.d.ts': `export * from 'base'`,
    'node_modules/.pnpm/base@1/node_modules/base/index.d.ts': dto('b'),
    'node_modules/.pnpm/models@1/node_modules/base': { linkTo: 'node_modules/.pnpm/base@1/node_modules/base' },
    'node_modules/models': { linkTo: 'node_modules/.pnpm/models@1/node_modules/models' },
    'src/map.ts': mapperOf('models'),
  },
  'a sibling that exports its source': sibling({ exports: './src/index.ts' }, { 'models/src/index.ts': dto('b') }),
  'an unbuilt sibling': sibling(BUILT, { 'models/src/index.ts': dto('b') }),
  'an unbuilt sibling with subpath exports, which imports another': sibling(
    { exports: { './*': { types: './dist/types/*.d.mts', import: './dist/esm/*.mjs' } } },
    {
      'src/map.ts': mapperOf('@shop/models/order/dto'),
      'models/src/order/dto.ts': `export * from 'base'`,
      'base/package.json': JSON.stringify(BUILT),
      'base/src/index.ts': dto('b'),
      'models/node_modules/base': { linkTo: 'base' },
    },
  ),
  'an unbuilt sibling whose tsconfig names its folders': sibling(BUILT, {
    'models/tsconfig.json': COMPOSITE,
    'models/code/index.ts': dto('b'),
  }),
  'an unbuilt project reference': sibling(BUILT, {
    'src/tsconfig.json': REFERRING,
    'models/tsconfig.json': COMPOSITE,
    'models/code/index.ts': dto('b'),
  }),
  'a project reference whose build is out of date': sibling(BUILT, {
    'src/tsconfig.json': REFERRING,
    'models/tsconfig.json': COMPOSITE,
    'models/code/index.ts': dto('b'),
    'models/dist/index.d.ts': dto('a'),
  }),
  'a project reference by a relative path': sibling(BUILT, {
    'src/tsconfig.json': REFERRING,
    'src/map.ts': mapperOf('../models/code/index'),
    'models/tsconfig.json': COMPOSITE,
    'models/code/index.ts': dto('b'),
  }),
}

test.each(Object.entries(PROJECTS))('%s', async (_, files) => {
  const project = createProject({ 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': dto('b'), ...files })
  expect(await project.run()).toEqual({ b: 2 })
})

test('an unbuilt sibling is watched, and its declarations count once it is built', async () => {
  const project = createProject(sibling(BUILT, { 'models/src/index.ts': dto('a') }), {})
  expect(await project.watched()).toContain('models/src/index.ts')
  project.write({ 'models/src/index.ts': dto('b') })
  expect(await project.fields()).toBe('b')
  project.write({ 'models/dist/index.d.ts': dto('c') })
  expect(await project.fields()).toBe('c')
})

test('a NestJS project, with baseUrl, decorators and no strict null checks', async () => {
  const compilerOptions = {
    module: 'commonjs',
    baseUrl: './',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  }
  const project = createProject({
    ...withTypeScript('5.7.3'),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'src/user.ts': `declare const Column: any
      export class User { @Column() home: { city: string; secret: string }; constructor(@Column() id?: string) {} }`,
    'src/map.ts': `import { defineMapper } from 'mapwright'
      import type { User } from 'src/user'
      export const map = defineMapper<User, { home: { city: string } }>()`,
  })
  expect(await project.run('src/map.ts', { home: { city: 'Oslo', secret: 'x' } })).toEqual({ home: { city: 'Oslo' } })
  expect(await project.run('src/map.ts', { home: null })).toEqual({ home: null })
})

test.each([
  ['5.9.2', undefined],
  ['6.0.3', 'nullable-to-required'],
  ['7.1.2', 'nullable-to-required'],
])('the default of strict is that of TypeScript %s', async (version, code) => {
  const project = createProject({
    ...withTypeScript(version),
    'tsconfig.json': '{}',
    'src/map.ts': `import { defineMapper } from 'mapwright'
      export const map = defineMapper<{ a: string | null }, { a: string }>()`,
  })
  const outcome = await project.compile().catch((error) => error)
  expect(outcome.diagnostics?.[0].code).toBe(code)
})

test.each(['tsx', 'mts', 'cts'])('a .%s module', async (extension) => {
  const project = createProject({
    'tsconfig.json': tsconfig({ module: 'nodenext' }),
    [`src/Map.${extension}`]: mapperOf('./Dto.js'),
    'src/Dto.ts': dto('c'),
  })
  expect(await project.fields(`src/Map.${extension}`)).toBe('c')
})

test('each module gets the tsconfig that owns it', async () => {
  const app = (name) => ({
    [`${name}/tsconfig.json`]: tsconfig({ paths: { dto: ['./dto.ts'] } }),
    [`${name}/dto.ts`]: dto(name),
    [`${name}/map.ts`]: mapperOf('dto'),
  })
  const project = createProject({ ...app('a'), ...app('b') })
  expect(await Promise.all([project.fields('a/map.ts'), project.fields('b/map.ts')])).toEqual(['a', 'b'])
})

test('a Windows id gets forward slashes', () => {
  expect(toPosix('C:\\My shop\\src\\map.ts')).toBe('C:/My shop/src/map.ts')
  expect(toPosix('\\\\server\\share\\map.ts')).toBe('//server/share/map.ts')
})

describe('a broken tsconfig', () => {
  const files = { 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': dto('a') }

  test('is reported at its fault, until it is mended', async () => {
    const project = createProject({
      ...files,
      'tsconfig.json': '{ "extends": "./base" }',
      'base.json': '{\n"files": [] "a": 1 }',
    })
    const { diagnostics, watchFiles } = await project.failure()
    expect(diagnostics).toMatchObject([{ code: 'syntax-error', file: project.path('base.json'), line: 2 }])
    expect(watchFiles).toContain(project.path('base.json'))
    project.write({ 'base.json': '{}' })
    expect(await project.fields()).toBe('a')
  })

  test.each([
    ['./generated/tsconfig.json', 'generated/tsconfig.json'],
    ['@shop/config/base.json', 'node_modules/@shop/config/base.json'],
  ])('names its missing base %s, until that is there', async (base, file) => {
    const project = createProject({ ...files, 'tsconfig.json': JSON.stringify({ extends: base }) })
    expect((await project.failure()).message).toMatch(/tsconfig\.json:1:\d+ unresolved-type: .*(generated|@shop)/)
    project.write({ [file]: '{}' })
    expect(await project.fields()).toBe('a')
  })

  test('that extends itself is an error', async () => {
    const project = createProject({ ...files, 'tsconfig.json': '{ "extends": "./tsconfig.json" }' })
    expect((await project.failure()).message).toMatch(/Circularity/)
  })
})

test('without esModuleInterop, a function that is imported with a star can be called', async () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ module: 'commonjs', esModuleInterop: false }),
    'src/stamp.d.ts': 'declare function stamp(at: number): { n: number }\ndeclare namespace stamp {}\nexport = stamp',
    'src/map.ts': `import * as stamp from './stamp'\n${mapperOf('./dto', '{ fields: { a: (row) => stamp(row.b).n } }')}`,
    'src/dto.ts': 'export interface Dto { a: string }',
  })
  const { code } = await project.compile()
  expect(code).toContain(`import * as stamp from './stamp'`)
  expect(code).toMatch(/a: (?:String\(|`\$\{|["']{2} \+)/)
})

test.each(['@acme/globals/dto', './typings/dto'])(
  'types finds %s from the tsconfig, wherever the build runs',
  async (name) => {
    const project = createProject({
      'app/tsconfig.json': tsconfig({ types: [name] }, { include: ['src'] }),
      'app/node_modules/@acme/globals/package.json': JSON.stringify({
        exports: { './dto': { types: './lib/a.d.ts' } },
      }),
      'app/node_modules/@acme/globals/lib/a.d.ts': 'interface Dto { a: number }',
      'app/typings/dto.d.ts': 'interface Dto { a: number }',
      'app/src/map.ts': mapperOf(),
    })
    expect(await project.fields('app/src/map.ts')).toBe('a')
    project.write({ 'app/src/new.ts': mapperOf() })
    expect(await project.fields('app/src/new.ts')).toBe('a')
  },
)
