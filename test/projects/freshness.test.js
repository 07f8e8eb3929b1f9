import { renameSync, statSync, utimesSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { createProject, dto, mapperOf, tsconfig } from './project.js'

const BASIC = { 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': dto('a') }

describe('with no word from a host', () => {
  test('each edit of a type shows at once, also one that keeps the size and the modification time', async () => {
    const project = createProject(BASIC)
    const { atime, mtime } = statSync(project.path('src/dto.ts'))
    for (const field of 'abcabca') {
      project.write({ 'src/dto.ts': dto(field) })
      utimesSync(project.path('src/dto.ts'), atime, mtime)
      expect(await project.fields()).toBe(field)
    }
  })

  test('an edit shows in a module that comes for the first time', async () => {
    const project = createProject({ ...BASIC, 'src/other.ts': mapperOf('./dto') })
    await project.compile()
    project.write({ 'src/dto.ts': dto('b') })
    expect(await project.fields('src/other.ts')).toBe('b')
  })

  test('a barrel that points elsewhere', async () => {
    const project = createProject({ ...BASIC, 'src/dto.ts': `export * from './one'`, 'src/one.ts': dto('a') })
    expect(await project.fields()).toBe('a')
    project.write({ 'src/two.ts': dto('b'), 'src/dto.ts': `export type { Dto } from './two'` })
    expect(await project.fields()).toBe('b')
  })

  test('a preset', async () => {
    const preset = (from) => `export const preset = { fields: { a: '${from}' } } as const`
    const module = `import { preset } from './preset'\n${mapperOf('./dto', '{ extends: [preset] }')}`
    const project = createProject({ ...BASIC, 'src/map.ts': module, 'src/preset.ts': preset('b') })
    expect(await project.run()).toEqual({ a: 2 })
    project.write({ 'src/preset.ts': preset('c') })
    expect(await project.run()).toEqual({ a: 3 })
  })

  test('a base of the tsconfig, and a nearer tsconfig', async () => {
    const alias = (target) => tsconfig({ paths: { dto: [target] } })
    const project = createProject({
      'tsconfig.json': '{ "extends": "./base" }',
      'base.json': alias('./src/a.ts'),
      'src/map.ts': mapperOf('dto'),
      ...Object.fromEntries(['a', 'b', 'c'].map((name) => [`src/${name}.ts`, dto(name)])),
    })
    expect(await project.fields()).toBe('a')
    project.write({ 'base.json': alias('./src/b.ts') })
    expect(await project.fields()).toBe('b')
    project.write({ 'src/tsconfig.json': alias('./c.ts') })
    expect(await project.fields()).toBe('c')
  })

  test('an augmentation that is created, edited and deleted', async () => {
    const augment = (field) => `export {}\ndeclare module './dto' { interface Dto { ${field}: number } }`
    const project = createProject(BASIC)
    expect(await project.fields()).toBe('a')
    project.write({ 'src/more.ts': augment('b') })
    expect(await project.fields()).toBe('ab')
    project.write({ 'src/more.ts': augment('c') })
    expect(await project.fields()).toBe('ac')
    project.write({ 'src/more.ts': null })
    expect(await project.fields()).toBe('a')
  })

  test.each(['src', 'outside'])('a file in %s that takes over an import', async (folder) => {
    const project = createProject({
      'tsconfig.json': tsconfig({ paths: { '@/*': [`./${folder}/*`] } }, { include: ['src'] }),
      'src/map.ts': mapperOf('@/dto'),
      [`${folder}/dto/index.ts`]: dto('a'),
    })
    expect(await project.fields()).toBe('a')
    project.write({ [`${folder}/dto.ts`]: dto('b') })
    expect(await project.fields()).toBe('b')
  })

  test('a package that is upgraded, and one whose declarations are generated anew', async () => {
    const project = createProject({
      'src/map.ts': mapperOf('models'),
      'node_modules/models/package.json': '{ "name": "models", "version": "1.0.0", "types": "one.d.ts" }',
      'node_modules/models/one.d.ts': dto('a'),
      'node_modules/models/two.d.ts': `export * from '../.generated/index'`,
      'node_modules/.generated/index.d.ts': dto('b'),
    })
    expect(await project.fields()).toBe('a')
    project.write({
      'node_modules/models/package.json': '{ "name": "models", "version": "2.0.0", "types": "two.d.ts" }',
    })
    expect(await project.fields()).toBe('b')
    project.write({ 'node_modules/.generated/index.d.ts': dto('c') })
    expect(await project.fields()).toBe('c')
  })

  test('edits during a build never stick', async () => {
    const project = createProject(BASIC)
    for (let round = 0; round < 12; round++) {
      project.write({ 'src/dto.ts': dto('a') })
      const building = project.compile()
      await new Promise((resolve) => setTimeout(resolve, round * 2))
      project.write({ 'src/dto.ts': dto('b') })
      await building
      expect(await project.fields()).toBe('b')
    }
  })
})

describe('a failed module recovers', () => {
  test('when the missing file is created, and it watches for that file', async () => {
    const project = createProject({ 'src/map.ts': mapperOf('./dto.js') })
    const { diagnostics, watchFiles } = await project.failure()
    expect(diagnostics[0].code).toBe('unresolved-type')
    expect(watchFiles).toContain(project.path('src/dto.ts'))
    project.write({ 'src/dto.ts': dto('a') })
    expect(await project.fields()).toBe('a')
  })

  test('when a file comes back under its name', async () => {
    const project = createProject(BASIC)
    await project.compile()
    renameSync(project.path('src/dto.ts'), project.path('src/away.ts'))
    expect((await project.failure()).diagnostics[0].code).toBe('unresolved-type')
    renameSync(project.path('src/away.ts'), project.path('src/dto.ts'))
    expect(await project.fields()).toBe('a')
  })

  test('when the package is installed', async () => {
    const project = createProject({ 'src/map.ts': mapperOf('models') })
    await project.failure()
    project.write({ 'node_modules/models/package.json': '{}', 'node_modules/models/index.d.ts': dto('b') })
    expect(await project.fields()).toBe('b')
  })

  test('when the global type is declared', async () => {
    const project = createProject({ 'src/map.ts': mapperOf() })
    await project.failure()
    project.write({ 'src/globals.d.ts': 'interface Dto { c: number }' })
    expect(await project.fields()).toBe('c')
  })

  test('when a syntax error in a type is mended, which is reported where it is', async () => {
    const project = createProject({ ...BASIC, 'src/dto.ts': '// é\nexport interface Dto { a: number; ) b: number }' })
    const { diagnostics, watchFiles } = await project.failure()
    expect(diagnostics).toMatchObject([{ code: 'syntax-error', file: project.path('src/dto.ts'), line: 2, column: 35 }])
    expect(watchFiles).toContain(project.path('src/dto.ts'))
    project.write({ 'src/dto.ts': dto('a', 'b'), 'src/unrelated.ts': 'export const = ' })
    expect(await project.fields()).toBe('ab')
  })
})

describe('text that differs from the file', () => {
  const own = (...fields) => dto(...fields) + mapperOf()

  test('counts for its own module, for as long as it is given', async () => {
    const project = createProject({ 'src/map.ts': own('a') })
    expect(await project.fields('src/map.ts', own('b'))).toBe('b')
    expect(await project.fields()).toBe('a')
    project.write({ 'src/map.ts': own('c') })
    expect(await project.fields()).toBe('c')
  })

  test('hides nothing from the modules that import it, in turn or at once', async () => {
    const project = createProject({ 'src/map.ts': mapperOf('./dto'), 'src/dto.ts': own('a') })
    const both = () => Promise.all([project.fields('src/dto.ts', own('b')), project.fields()])
    expect(await both()).toEqual(['b', 'a'])
    await project.fields('src/dto.ts', own('b'))
    project.write({ 'src/dto.ts': own('c') })
    expect(await project.fields()).toBe('c')
    expect(await both()).toEqual(['b', 'c'])
  })

  test('needs no file at all', async () => {
    const project = createProject(BASIC)
    const names = Array.from({ length: 30 }, (_, index) => `src/virtual-${index}.ts`)
    const results = await Promise.all(names.map((name, index) => project.fields(name, own('abc'[index % 3]))))
    expect(results.join('')).toBe('abc'.repeat(10))
  })
})

test('types that are imported from a component follow its edits', async () => {
  const component = (field) => `<template><p /></template>\n<script lang="ts">\n${dto(field)}</script>`
  const project = createProject({ 'src/map.ts': mapperOf('./Card.vue'), 'src/Card.vue': component('a') })
  expect(await project.fields()).toBe('a')
  expect(await project.watched()).toEqual(['src/Card.vue', 'tsconfig.json'])
  project.write({ 'src/Card.vue': component('b') })
  expect(await project.fields()).toBe('b')
})

test('a mapper in a component follows its own edits and those of its types', async () => {
  const component = (config) => `<script lang="ts">\n${mapperOf('./dto', config)}</script>`
  const project = createProject({ 'src/dto.ts': dto('a'), 'src/Card.svelte': component() })
  expect(await project.run('src/Card.svelte')).toEqual({ a: 1 })
  project.write({ 'src/Card.svelte': component(`{ fields: { b: 'c' } }`), 'src/dto.ts': dto('b') })
  expect(await project.run('src/Card.svelte')).toEqual({ b: 3 })
  expect(await project.watched('src/Card.svelte')).toEqual(['src/dto.ts', 'tsconfig.json'])
})
