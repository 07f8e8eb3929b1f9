import { describe, expect, test, vi } from 'vitest'
import { createProject, dto, mapperOf, tsconfig } from './project.js'

const LOOSE = { 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': 'export interface Dto { a: number; B?: number }' }
const naming = (value) => `{ cache: false, defaults: { naming: ${value} } }`

test.each([
  [{}, 'src/a src/b lib/c'],
  [{ include: 'src' }, 'src/a src/b'],
  [{ include: ['./lib/*.ts', /a\.ts$/] }, 'src/a lib/c'],
  [{ include: '**/*.ts', exclude: ['**/b.ts', 'node_modules'] }, 'src/a lib/c'],
  [{ include: ['src/a.ts', 'node_modules/models/**'] }, 'src/a node_modules/models/d'],
])('%o compiles %s', async (options, expected) => {
  const names = ['src/a', 'src/b', 'lib/c', 'node_modules/models/d']
  const files = Object.fromEntries(names.map((name) => [`${name}.ts`, dto('a') + mapperOf()]))
  const project = createProject(files, { cache: false, ...options })
  const results = await Promise.all(names.map((name) => project.compile(`${name}.ts`)))
  expect(names.filter((_, index) => results[index]).join(' ')).toBe(expected)
})

test('tsconfig chooses the config, and a missing one is named', async () => {
  const files = {
    'build.json': tsconfig({ paths: { dto: ['./src/b.ts'] } }),
    'src/b.ts': dto('b'),
    'src/map.ts': mapperOf('dto'),
  }
  const project = createProject(files, { cache: false, tsconfig: 'build.json' })
  expect(await project.fields()).toBe('b')
  project.restart({ tsconfig: 'biuld.json' })
  await expect(project.compile()).rejects.toThrow(/biuld\.json does not exist/)
})

test('an unknown option suggests the nearest, also among the defaults', () => {
  const project = createProject({})
  expect(() => project.restart({ exlude: 'a' })).toThrow(/unknown-option.*exclude/)
  expect(() => project.restart({ defaults: { namng: 'loose' } })).toThrow(/unknown-option.*naming/)
  expect(() => project.restart({ naming: 'loose' })).toThrow('defaults: { naming: … }')
  expect(() => project.restart({ cache: 1 })).toThrow(/a folder, or false/)
})

test('debug logs each decision and the time of each phase, cache or not', async () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => undefined)
  const project = createProject(
    { ...LOOSE, 'src/map.ts': mapperOf('./dto', `{ fields: { a: 'c' } }`) },
    { debug: true },
  )
  await project.compile()
  await project.compile()
  const lines = log.mock.calls.flat()
  log.mockRestore()
  expect(lines).toEqual(Array(2).fill(expect.stringMatching(/map\.ts: parsing [\d.]+ ms[^]*a: from c/)))
})

describe('the config file', () => {
  test.each([
    ['ts', (body) => `import { defineConfig } from 'mapwright/config'\nexport default defineConfig(${body})`],
    ['mjs', (body) => `export default ${body}`],
    ['mts', (body) => `export default await Promise.resolve(${body})`],
    ['cjs', (body) => `module.exports = ${body}`],
  ])('as .%s is watched, and its edits take effect', async (extension, exporting) => {
    const name = `mapwright.config.${extension}`
    const project = createProject({ ...LOOSE, [name]: exporting(naming(`'loose'`)) }, {})
    expect(await project.fields()).toBe('aB')
    expect(await project.watched()).toContain(name)
    project.write({ [name]: exporting(naming('undefined')) })
    expect(await project.fields()).toBe('a')
  })

  test.each(['ts', 'mjs', 'cjs'])('follows the edits of a .%s module that it imports', async (extension) => {
    const name = `shared.${extension}`
    const shared = (value) => `${extension === 'cjs' ? 'exports.' : 'export const '}style = ${value}`
    const config = `import { style } from './${name}'\nexport default ${naming('style')}`
    const project = createProject({ ...LOOSE, 'mapwright.config.ts': config, [name]: shared(`'loose'`) })
    expect(await project.fields()).toBe('aB')
    expect(await project.watched()).toContain(name)
    project.write({ [name]: shared('undefined') })
    expect(await project.fields()).toBe('a')
  })

  test('gives way to the options of the plugin, key by key in the defaults', async () => {
    const config = `export default { exclude: 'src', defaults: { naming: 'loose', explicit: true } }`
    const options = { cache: false, exclude: 'lib', defaults: { explicit: false } }
    expect(await createProject({ ...LOOSE, 'mapwright.config.ts': config }, options).fields()).toBe('aB')
  })

  test.each([
    ['export default { debgu: true }', /mapwright\.config\.ts.*debug/],
    ['export const config = {}', /needs a default export/],
    ['export default {', /could not be loaded/],
  ])('fails clearly with %s, until it is mended', async (text, message) => {
    const project = createProject({ ...LOOSE, 'mapwright.config.ts': text })
    const error = await project.failure()
    expect(error.message).toMatch(message)
    expect(error.watchFiles).toEqual([project.path('mapwright.config.ts')])
    project.write({ 'mapwright.config.ts': 'export default {}' })
    expect(await project.fields()).toBe('a')
  })
})
