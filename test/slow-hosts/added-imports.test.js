// The imports that generated code adds, and decorated classes, in a project that is set up as Nest's are.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build } from 'esbuild'
import esbuildPlugin from '../../dist/hosts/esbuild.js'
import { expect, test } from 'vitest'
import mapwright from '../../dist/hosts/transformer.js'
import { createProject, PACKAGE_ROOT } from '../hosts/support/project.js'

const require = createRequire(import.meta.url)

const OPTIONS = {
  module: 'nodenext',
  target: 'es2022',
  lib: ['es2022'],
  strict: true,
  types: [],
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  paths: { '~/*': ['./src/*'] },
}

const mapperTo = (name, from) => `import { defineMapper } from 'mapwright'
  import type { ${name} } from '${from}'`

const CIRCLES = {
  'src/setup.ts': `export const injected: unknown[] = []
    export const Injectable = (_: unknown) => {}
    Object.assign(Reflect, { metadata: (_: string, types: Function[]) => void injected.push(types[0]?.name) })`,
  'src/service.ts': `${mapperTo('UserDto', './facade')}
    export class Service { toDto = defineMapper<{ id: number }, UserDto>() }`,
  'src/facade.ts': `import { Service } from './service'
    import { Injectable } from './setup'
    export class UserDto { id = 0 }
    @Injectable export class Facade { constructor(readonly service: Service) {} }`,
  'src/base.ts': `${mapperTo('Child', './child')}
    export class Base { id = 0; static toChild = defineMapper<{ id: number }, Child>() }`,
  'src/child.ts': `import { Base } from './base'
    export default class Other {}
    export class Child extends Base {}`,
  'src/harmless.ts': `${mapperTo('Later', './later')}
    export interface Options { id: number }
    export class Helper { id = 1 }
    export const toLater = defineMapper<Options, Later>()`,
  'src/later.ts': `import { Helper, Options } from './harmless'
    import { Injectable } from './setup'
    export class Later { id = new Helper().id }
    export const names = { Helper: 1 }
    @Injectable export class User implements Helper { id = 0; constructor(_: Options) {} }`,
  'src/alias.ts': `${mapperTo('Plain', '~/plain')}
    export const toPlain = defineMapper<{ id: number }, Plain>()`,
  'src/plain.ts': 'export class Plain { id = 0 }',
  'src/main.ts': `import { injected } from './setup'
    import { Service } from './service'
    import './facade'
    import { Base } from './base'
    import { toLater } from './harmless'
    import { toPlain } from './alias'
    declare const console: { log(text: string): void }
    const made = [new Service().toDto, Base.toChild, toLater, toPlain].map((map) => map({ id: 1 }).constructor.name)
    console.log(JSON.stringify({ made, injected: injected[0] }))`,
}

const RESULT = { made: ['UserDto', 'Child', 'Later', 'Plain'], injected: 'Service' }

function projectWith(files, options) {
  const tsconfig = JSON.stringify({ compilerOptions: { ...OPTIONS, ...options }, include: ['src'] })
  return createProject({ 'package.json': '{}', 'tsconfig.json': tsconfig, ...files })
}

/** Writes JavaScript beside the sources, and gives the type errors. */
function emit(ts, root, main, options, before = []) {
  const settings = ts.convertCompilerOptionsFromJson({ ...OPTIONS, baseUrl: '.', ...options }, root).options
  const program = ts.createProgram([join(root, main)], { ...settings, configFilePath: join(root, 'tsconfig.json') })
  const sources = program.getSourceFiles().filter(({ isDeclarationFile }) => !isDeclarationFile)
  const errors = sources.flatMap((file) => program.getSemanticDiagnostics(file))
  program.emit(undefined, undefined, undefined, false, { before })
  return errors.map(({ messageText }) => messageText)
}

function transformerFor(root) {
  return mapwright(undefined, { tsconfig: join(root, 'tsconfig.json'), cache: false })
}

async function warningsOf(root, entry) {
  const plugins = [esbuildPlugin({ cache: false })]
  const options = { absWorkingDir: root, bundle: true, write: false, logLevel: 'silent', plugins }
  return (await build({ ...options, entryPoints: [entry] })).warnings.map(({ text }) => text).sort()
}

test('under the transformer, a class in a circle of imports is loaded at first use, with no extension', async () => {
  const { root, printed } = projectWith(CIRCLES)
  emit(require('typescript-5.4'), root, 'src/main.ts', {}, [transformerFor(root)])
  expect(await printed('src/main.js')).toEqual(RESULT)
  expect(readFileSync(join(root, 'src/alias.js'), 'utf8')).toContain('require("./plain")')
})

test('under mapwright/register, a circle of imports does no harm', async () => {
  const { printed } = projectWith(CIRCLES)
  expect(await printed('--import', 'mapwright/register', 'src/main.ts')).toEqual(RESULT)
})

test('generated CommonJS passes the checker, and keeps the import of a harmless circle', async () => {
  const { root, node, printed } = projectWith(CIRCLES)
  const { bin } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'))
  const { failed, output } = await node(join(PACKAGE_ROOT, bin.mapwright), 'generate', '--out', 'out')
  expect({ failed, output }).toEqual({ failed: false, output: expect.not.stringContaining('dependency-cycle') })
  expect(emit(require('typescript-5.4'), root, 'out/src/main.ts', { paths: { '~/*': ['./out/src/*'] } })).toEqual([])
  expect(await printed('out/src/main.js')).toEqual(RESULT)
  expect(readFileSync(join(root, 'out/src/harmless.ts'), 'utf8')).not.toContain('require')
})

test('a bundler warns of the harmful circles alone, and the fix ends the warning', async () => {
  const { root, write } = projectWith(CIRCLES)
  expect(await warningsOf(root, 'src/main.ts')).toEqual([
    expect.stringMatching(/dependency-cycle.*needs Child from child\.ts.*child\.ts uses base\.ts/),
    expect.stringMatching(/dependency-cycle.*needs UserDto from facade\.ts.*facade\.ts uses service\.ts/),
  ])
  write({
    'src/service.ts': CIRCLES['src/service.ts'].replace('./facade', './dto'),
    'src/dto.ts': 'export class UserDto { id = 0 }',
  })
  expect(await warningsOf(root, 'src/service.ts')).toEqual([])
})

test('in CommonJS, a mapper in a circle that is called on load gets the warning', async () => {
  const base = `${CIRCLES['src/base.ts']}\nexport const EMPTY = Base.toChild({ id: 0 })`
  const { node } = projectWith({ ...CIRCLES, 'src/base.ts': base })
  const { output } = await node('--import', 'mapwright/register', 'src/base.ts')
  expect(output).toMatch(/base\.ts:3:\d+ dependency-cycle/)
})

test('an alias by which the module loads a file is used for the added import', async () => {
  const main = `import { defineMapper } from 'mapwright'
    import { type Plain, ZERO } from '~/plain'
    export const made = defineMapper<{ id: number }, Plain>()({ id: ZERO })`
  const { root } = projectWith({
    'src/main.ts': main,
    'src/plain.ts': `${CIRCLES['src/plain.ts']}\nexport const ZERO = 0`,
  })
  const options = { fileName: join(root, 'src/main.ts'), compilerOptions: { target: 'es2022', module: 'commonjs' } }
  const transformers = { before: [transformerFor(root)] }
  const { outputText } = require('typescript-6').transpileModule(main, { ...options, transformers })
  expect(outputText.match(/require\(.*?\)/g)).toEqual(['require("~/plain")', 'require("~/plain")'])
})

const DECORATED = `import { defineMapper, Mapper } from 'mapwright'
  declare const console: { log(text: string): void }
  const types: string[] = []
  Object.assign(Reflect, { metadata: (_: string, all: Function[]) => void types.push(...all.map(({ name }) => name)) })
  const Wrap = <T extends new (...args: any[]) => any>(inner: T) => class extends inner { isWrapped = true }
  @Wrap export class Top {
    id = 0
    static from = defineMapper<{ id: number }, Top>()
    static EMPTY = defineMapper<{ id: number }, Top>()({ id: 5 })
    static of(id: number) { return defineMapper<{ id: number }, Top>()({ id }) }
  }
  function local() {
    @Wrap class Inner { id = 0; static from = defineMapper<{ id: number }, Inner>() }
    return Inner.from({ id: 3 })
  }
  @Wrap class Injected { constructor(_a: Mapper<1, 1>, _b: Mapper<1, 1> | Mapper<2, 2>) {} }
  console.log(JSON.stringify({ made: [Top.from({ id: 1 }), Top.of(2), local()], early: Top.EMPTY.id, types }))`

const WRAPPED = { made: [1, 2, 3].map((id) => ({ id, isWrapped: true })), early: 5 }

test.each(['es2020', 'es2022'])(
  'a mapper in a class that a decorator replaces builds the new class, for %s',
  async (target) => {
    const { root, printed } = projectWith({ 'src/main.ts': DECORATED })
    const options = { target, module: 'commonjs', paths: { mapwright: [join(PACKAGE_ROOT, 'dist/api/index.d.ts')] } }
    expect(emit(require('typescript-5.4'), root, 'src/main.ts', options, [transformerFor(root)])).toEqual([])
    expect(await printed('src/main.js')).toEqual({ ...WRAPPED, types: ['Object', 'Object'] })
  },
)

test.each(['typescript-5.4', 'typescript-6'])(
  'when %s only transpiles, metadata does not read the removed import',
  async (name) => {
    const { root, write, printed } = projectWith({ 'src/main.ts': DECORATED })
    const { outputText } = require(name).transpileModule(DECORATED, {
      fileName: join(root, 'src/main.ts'),
      compilerOptions: { ...OPTIONS, module: 'commonjs' },
      transformers: { before: [transformerFor(root)] },
    })
    write({ 'src/main.js': outputText })
    expect(await printed('src/main.js')).toEqual({ ...WRAPPED, types: ['Object', 'Object'] })
  },
)
