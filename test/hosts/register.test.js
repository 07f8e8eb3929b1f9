import { expect, test } from 'vitest'
import * as fixtures from './support/fixtures.js'
import { createProject } from './support/project.js'

const { CAR_DTO, CAR_FILES } = fixtures
const RUN = ['--import', 'mapwright/register', 'src/main.ts']
const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions: { strict: true, ...compilerOptions } })

test.each(['module', 'commonjs', undefined])('runs a mapper in a package of type %s', async (type) => {
  const project = createProject({ ...CAR_FILES, 'package.json': JSON.stringify({ type }) })
  expect(await project.printed(...RUN)).toEqual(CAR_DTO)
})

test('sees a type that was edited between two runs', async () => {
  const project = createProject(CAR_FILES)
  await project.printed(...RUN)
  project.write(fixtures.WITH_OWNER)
  expect(await project.printed(...RUN)).toEqual({ owner: 'Ann' })
})

test('loads with --require too', async () => {
  expect(await createProject(CAR_FILES).printed('--require', 'mapwright/register', 'src/main.ts')).toEqual(CAR_DTO)
})

test('fails with the place of a problem, and prints warnings', async () => {
  const project = createProject({ ...CAR_FILES, ...fixtures.WITH_UNMAPPED_TARGET })
  expect(await project.node(...RUN)).toMatchObject({
    failed: true,
    stderr: expect.stringMatching(fixtures.UNMAPPED_TARGET),
  })
  project.write(fixtures.WITH_WARNING)
  expect(await project.node(...RUN)).toMatchObject({ failed: false, stderr: expect.stringMatching(fixtures.WARNING) })
})

test("maps an error in a user's expression back to its line", async () => {
  const { stderr } = await createProject(fixtures.THROWING_FILES).node(...RUN)
  expect(stderr).toMatch(/Error: no label for 1\n.*src[\\/]main\.ts:7:/)
})

test.each(['module', 'commonjs'])('finds imports as TypeScript does, in a package of type %s', async (type) => {
  const project = createProject({
    'package.json': JSON.stringify({ type }),
    'tsconfig.json': `\uFEFF{ "extends": "./config/base", /* nothing of its own */ }`,
    'config/base.json': tsconfig({ baseUrl: '..', paths: { '@/*': ['src/deep/*'] } }),
    'src/a.ts': `export const a = 'a'`,
    'src/b/index.ts': `export const b = 'b'`,
    'src/deep/c.ts': `export enum C { Value = 'c' }`,
    'src/d.ts': `export const d = 'd'`,
    'src/e.cts': `export const e = 'e'`,
    'src/main.ts': `import { basename } from 'node:path'
      import { a } from './a.js'
      import { b } from './b'
      import { C } from '@/c'
      import { d } from 'src/d'
      import { e } from './e.cjs'
      console.log(JSON.stringify(basename('/' + a + b + C.Value + d + e)))`,
  })
  expect(await project.printed(...RUN)).toBe('abcde')
})

test.each([
  ['little', (bytes) => bytes],
  ['big', (bytes) => bytes.swap16()],
])('reads sources, the tsconfig and the config file in %s-endian UTF-16', async (_, inOrder) => {
  const files = {
    ...CAR_FILES,
    'src/car-dto.ts': fixtures.carDto('MAKE: string'),
    'src/main.ts': CAR_FILES['src/main.ts'].replace('./mapper', '@/mapper').replace('Morris', 'Škoda'),
    'tsconfig.json': tsconfig({ paths: { '@/*': ['./src/*'] } }),
    'mapwright.config.ts': `export default { defaults: { naming: 'loose' } }`,
  }
  const encoded = Object.entries(files).map(([name, text]) => [name, inOrder(Buffer.from(`\uFEFF${text}`, 'utf16le'))])
  expect(await createProject(Object.fromEntries(encoded)).printed(...RUN)).toEqual({ MAKE: 'Škoda' })
})

test('honours experimental decorators, their metadata and parameter properties', async () => {
  const project = createProject({
    'tsconfig.json': tsconfig({ experimentalDecorators: true, emitDecoratorMetadata: true, target: 'es2021' }),
    'src/main.ts': `import { defineMapper } from 'mapwright'
      const seen: string[] = []
      Object.assign(Reflect, {
        metadata: (key: string, value: any) => () => void (key === 'design:paramtypes' && seen.push(value[0].name)),
      })
      const Injectable = (target: Function) => void seen.push(target.name)
      class Prices { currency = 'EUR' }
      @Injectable
      class Service {
        currency = this.prices.currency
        toDto = defineMapper<{ id: number }, { id: string; currency: string }>({ fields: { currency: () => this.currency } })
        constructor(private readonly prices: Prices) {}
      }
      console.log(JSON.stringify([seen, new Service(new Prices()).toDto({ id: 1 })]))`,
  })
  expect(await project.printed(...RUN)).toEqual([['Prices', 'Service'], { id: '1', currency: 'EUR' }])
})

test('honours standard decorators', async () => {
  const project = createProject({
    'src/main.ts': `const tag = (_: unknown, context: ClassMethodDecoratorContext) => () => context.kind
      class Tagged { @tag kind() { return '' } }
      console.log(JSON.stringify(new Tagged().kind()))`,
  })
  expect(await project.printed(...RUN)).toBe('method')
})

test.each(['module', 'commonjs'])(
  'follows references, ${configDir} and the imports of a package of type %s',
  async (type) => {
    const imports = { '#built/*': './dist/*.js', '#where': { node: './src/node.ts', default: './src/browser.ts' } }
    const paths = { '@/*': ['${configDir}/src/*'] }
    const project = createProject({
      'package.json': JSON.stringify({ type, imports }),
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./tsconfig.tools.json" }, { "path": "./app.json" }] }',
      'tsconfig.tools.json': '{ "include": ["vite.config.*"] }',
      'app.json': '{ "extends": "./config/base.json", "include": ["src"] }',
      'config/base.json': tsconfig({ paths, rootDir: '${configDir}/src', outDir: '${configDir}/dist' }),
      'src/a.ts': `export const a = 'a'`,
      'src/b.ts': `export const b = 'b'`,
      'dist/b.js': `throw new Error('an old build')`,
      'src/node.ts': `export const c = 'c'`,
      'src/browser.ts': `export const c = 'browser'`,
      'src/d.js': type === 'module' ? `export const d = 'd'` : `exports.d = 'd'`,
      'src/d.d.ts': 'export const d: string',
      'src/main.ts': `import { a } from '@/a'
        import { b } from '#built/b'
        import { c } from '#where'
        import { d } from './d'
        console.log(JSON.stringify(a + b + c + d))`,
    })
    expect(await project.printed(...RUN)).toBe('abcd')
  },
)

test('runs a package with no type as CommonJS where tsc does, and leaves import() to Node there', async () => {
  const project = createProject({
    'package.json': '{}',
    'tsconfig.json': tsconfig({ module: 'nodenext' }),
    'src/state.ts': 'export const state = {}',
    'src/lazy.ts': `import { state } from './state'\nimport { loop } from './loop'\nexport const same = state\nexport const again = loop`,
    'src/loop.ts': `import { same } from './lazy'\nexport const loop = () => same`,
    'src/waits.mts': `export const value = await Promise.resolve('waited')`,
    'src/main.ts': `import { state } from './state'
      Promise.all([import('./waits.mjs'), import('./lazy.js')]).then(([{ value }, { same, again }]) =>
        console.log(JSON.stringify([typeof __dirname, value, same === state, again() === state])))`,
  })
  expect(await project.printed(...RUN)).toEqual(['string', 'waited', true, true])
})

test('fails with the place of a syntax error in a module that has no mapper', async () => {
  const { failed, stderr } = await createProject({ 'src/main.ts': '// é\nconst a = ;' }).node(...RUN)
  expect({ failed, stderr }).toEqual({ failed: true, stderr: expect.stringMatching(/main\.ts:2:11 syntax-error/) })
})

test('lets a namespace import be called where esModuleInterop is off', async () => {
  const project = createProject({
    'package.json': '{}',
    'tsconfig.json': tsconfig({ module: 'commonjs', esModuleInterop: false }),
    'src/greet.js': 'module.exports = () => 1',
    'src/main.ts': `import * as greet from './greet'\nconsole.log(greet())`,
  })
  expect(await project.printed(...RUN)).toBe(1)
})

test('passes on an import assertion, which only TypeScript 7 takes for an error', async () => {
  const project = createProject({
    'src/main.ts': `export type { A } from './a' assert { type: 'json' }\nconsole.log(1)`,
  })
  expect(await project.printed(...RUN)).toBe(1)
})
