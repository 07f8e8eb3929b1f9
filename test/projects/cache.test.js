import { execFile } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { COMPILER_URL, createProject, dto, mapperOf, sidecarsOf, tsconfig } from './project.js'

const BASIC = { 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': dto('a') }
const FOLDER = 'node_modules/.cache/mapwright'

/** A project whose module is in the cache, with no process left from that build. */
async function warmProject(files = {}, options = {}) {
  const project = createProject({ ...BASIC, ...files }, options)
  await project.compile()
  await project.close()
  return project
}

/** Compiles in a process of its own, and tells whether that had to load the parser or the checker. */
async function buildApart(project, compilerUrl = COMPILER_URL) {
  const script = `
    import { readFileSync } from 'node:fs'
    import { createRequire } from 'node:module'
    import { resolve } from 'node:path'
    const compiler = (await import(${JSON.stringify(compilerUrl)})).createCompiler()
    const result = await compiler.transform(readFileSync('src/map.ts', 'utf8'), resolve('src/map.ts'))
    const hasParser = Object.keys(createRequire(resolve('x')).cache).some((file) => file.includes('@swc'))
    const hasSidecar = process.moduleLoadList.includes('NativeModule child_process')
    console.log(JSON.stringify({ result, isHit: !hasParser && !hasSidecar }))`
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    cwd: project.root,
  })
  return JSON.parse(stdout)
}

const cacheFiles = (project) =>
  readdirSync(project.path(FOLDER), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))

test('a hit gives the same code, map, warnings and watched files, with no parser and no sidecar', async () => {
  const project = createProject({ ...BASIC, 'src/dto.ts': 'export interface Dto { a: number; z?: number }' })
  const cold = await buildApart(project)
  const warm = await buildApart(project)
  expect(cold).toMatchObject({ isHit: false, result: { warnings: [{ code: 'unmapped-optional-target' }] } })
  expect(warm).toEqual({ isHit: true, result: cold.result })
})

test('an edit of an unrelated file is still a hit', async () => {
  const project = await warmProject({ 'src/other.ts': 'export const one = 1' })
  project.write({ 'src/other.ts': 'export const two = 2' })
  expect((await buildApart(project)).isHit).toBe(true)
})

const augment = (specifier) => `export {}\ndeclare module '${specifier}' { interface Dto { b: number } }`
const aliased = (target) => tsconfig({ paths: { dto: [target] } })
const models = (version, types) => JSON.stringify({ name: 'models', version, types })
const preset = (fields) => `export const preset = { fields: { ${fields} } } as const`

/** The files at first, the change, and the result after it. Each first result is `{ a: 1 }`. */
const CHANGES = {
  'the module': [{}, { 'src/map.ts': mapperOf('./dto', `{ fields: { a: 'b' } }`) }, { a: 2 }],
  'a type': [{}, { 'src/dto.ts': dto('b') }, { b: 2 }],
  'a barrel': [
    { 'src/dto.ts': `export * from './a'`, 'src/a.ts': dto('a'), 'src/b.ts': dto('b') },
    { 'src/dto.ts': `export * from './b'` },
    { b: 2 },
  ],
  'a preset': [
    {
      'src/map.ts': `import { preset } from './preset'\n${mapperOf('./dto', '{ extends: [preset] }')}`,
      'src/preset.ts': preset(''),
    },
    { 'src/preset.ts': preset(`a: 'c'`) },
    { a: 3 },
  ],
  'a new file that augments a module': [{}, { 'src/new/more.ts': augment('../dto') }, { a: 1, b: 2 }],
  'an old file that starts to augment one': [
    { 'src/more.ts': 'export {}' },
    { 'src/more.ts': augment('./dto') },
    { a: 1, b: 2 },
  ],
  'an unrelated file that imports an augmentation from outside the project': [
    {
      'tsconfig.json': tsconfig({}, { include: ['src'] }),
      'src/main.ts': 'export {}',
      'more.ts': augment('./src/dto'),
    },
    { 'src/main.ts': `import '../more'` },
    { a: 1, b: 2 },
  ],
  'an unrelated file that imports a package with global declarations': [
    {
      'src/map.ts': mapperOf(),
      'src/dto.ts': 'interface Dto { a: number }',
      'src/main.ts': 'export {}',
      'node_modules/more/index.d.ts': 'export {}\ndeclare global { interface Dto { b: number } }',
    },
    { 'src/main.ts': `import 'more'` },
    { a: 1, b: 2 },
  ],
  'a new file that shadows an import': [
    { 'src/dto.ts': null, 'src/dto/index.ts': dto('a') },
    { 'src/dto.ts': dto('b') },
    { b: 2 },
  ],
  'a base of the tsconfig': [
    {
      'tsconfig.json': '{ "extends": "./base" }',
      'base.json': aliased('./src/dto.ts'),
      'src/map.ts': mapperOf('dto'),
      'src/b.ts': dto('b'),
    },
    { 'base.json': aliased('./src/b.ts') },
    { b: 2 },
  ],
  'a nearer tsconfig': [
    { 'tsconfig.json': aliased('./src/dto.ts'), 'src/map.ts': mapperOf('dto'), 'src/b.ts': dto('b') },
    { 'src/tsconfig.json': aliased('./b.ts') },
    { b: 2 },
  ],
  'an upgraded package': [
    {
      'src/map.ts': mapperOf('models'),
      'node_modules/models/package.json': models('1.0.0', 'a.d.ts'),
      'node_modules/models/a.d.ts': dto('a'),
      'node_modules/models/b.d.ts': dto('b'),
    },
    { 'node_modules/models/package.json': models('2.0.0', 'b.d.ts') },
    { b: 2 },
  ],
  'a link that leads to another version of a package': [
    {
      'src/map.ts': mapperOf('models'),
      'node_modules/.pnpm/1/node_modules/models/package.json': models('1.0.0'),
      'node_modules/.pnpm/1/node_modules/models/index.d.ts': dto('a'),
      'node_modules/.pnpm/2/node_modules/models/package.json': models('2.0.0'),
      'node_modules/.pnpm/2/node_modules/models/index.d.ts': dto('b'),
      'node_modules/models': { linkTo: 'node_modules/.pnpm/1/node_modules/models' },
    },
    { 'node_modules/models': { linkTo: 'node_modules/.pnpm/2/node_modules/models' } },
    { b: 2 },
  ],
  'the config file': [
    { 'src/dto.ts': 'export interface Dto { a: number; B?: number }' },
    { 'mapwright.config.ts': `export default { defaults: { naming: 'loose' } }` },
    { a: 1, B: 2 },
  ],
}

describe('it misses after a change of', () => {
  test.each(Object.entries(CHANGES))('%s', async (_, [files, change, expected]) => {
    const project = await warmProject(files)
    project.restart()
    expect(await project.run()).toEqual({ a: 1 })
    expect(sidecarsOf()).toEqual([])
    project.write(change)
    // The compiler that has just had a hit, and then one that has seen nothing.
    const entries = cacheFiles(project).map((file) => [file, readFileSync(file)])
    expect(await project.run()).toEqual(expected)
    for (const [file, content] of entries) writeFileSync(file, content)
    project.restart()
    expect(await project.run()).toEqual(expected)
  })

  test('the options', async () => {
    const project = await warmProject({ 'src/dto.ts': 'export interface Dto { a: number; B?: number }' })
    project.restart({ defaults: { naming: 'loose' } })
    expect(await project.run()).toEqual({ a: 1, B: 2 })
  })

  test('what an extension answers, though its text is the same', async () => {
    const suffix = (end) => ({ name: 'suffix', renames: { suffix: (member) => member + end } })
    const module = `import { defineMapper } from 'mapwright'
      export const map = defineMapper<'a' | 'b', 'a1' | 'b1' | 'a2' | 'b2'>({ rename: { custom: 'suffix' } })`
    const project = await warmProject({ 'src/map.ts': module }, { extensions: [suffix('1')] })
    project.restart({ extensions: [suffix('1')] })
    expect(await project.run('src/map.ts', 'a')).toBe('a1')
    expect(sidecarsOf()).toEqual([])
    project.restart({ extensions: [suffix('2')] })
    expect(await project.run('src/map.ts', 'a')).toBe('a2')
  })

  test('this package', async () => {
    const project = createProject(BASIC)
    const copy = project.installCopy()
    await buildApart(project, copy)
    expect((await buildApart(project, copy)).isHit).toBe(true)
    expect((await buildApart(project, project.installCopy())).isHit).toBe(false)
  })
})

describe('no harm comes from', () => {
  test.each([
    ['files that are cut short', (text) => text.slice(0, -20)],
    ['empty files', () => ''],
    ['files with a changed byte', (text) => text.replace('.a', '.b')],
  ])('%s', async (_, damage) => {
    const project = await warmProject()
    for (const file of cacheFiles(project)) writeFileSync(file, damage(readFileSync(file, 'utf8')))
    project.restart()
    expect(await project.run()).toEqual({ a: 1 })
    expect((await buildApart(project)).isHit).toBe(true)
  })

  // Permissions do not stop root, but a file in the folder's place stops everyone.
  test('a folder that cannot be written', async () => {
    const project = createProject({ ...BASIC, 'node_modules/.cache': '' }, {})
    expect(await project.run()).toEqual({ a: 1 })
  })

  test('builds that run at once', async () => {
    const project = createProject(BASIC)
    const [first, ...others] = await Promise.all([1, 2, 3].map(() => buildApart(project)))
    for (const { result } of others) expect(result).toEqual(first.result)
    expect(await buildApart(project)).toEqual({ isHit: true, result: first.result })
    expect(cacheFiles(project)).toHaveLength(2)
  })
})

test('the option names another folder, or none', async () => {
  const project = await warmProject({}, { cache: false })
  project.restart({ cache: 'elsewhere' })
  await project.compile()
  expect([existsSync(project.path('elsewhere')), existsSync(project.path(FOLDER))]).toEqual([true, false])
})
