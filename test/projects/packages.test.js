import { expect, test } from 'vitest'
import { PACKAGE_CHANGES } from './package-changes.js'
import { createProject, mapperOf, sidecarsOf, tsconfig } from './project.js'

const CHANGES = Object.entries(PACKAGE_CHANGES)

const projectWith = (files) =>
  createProject({ 'tsconfig.json': tsconfig({}, { include: ['src'] }), 'src/map.ts': mapperOf('sdk'), ...files }, {})

test.each(CHANGES)('a running compiler and the disk cache follow when %s', async (_, [files, change]) => {
  const project = projectWith(files)
  const running = project.restart({ cache: false })
  expect(await project.fields()).toBe('a')
  project.restart()
  await project.compile()
  project.write(change)
  expect((await running.transform(mapperOf('sdk'), project.path('src/map.ts'))).code).toMatch(/b: \w+\.b/)
  project.restart()
  expect(await project.fields()).toBe('b')
})

test("a tool's scratch folder in node_modules costs no build", async () => {
  const project = projectWith(CHANGES[0][1][0])
  await project.compile()
  await project.close()
  project.write({ 'node_modules/.vite/deps/index.js': '' })
  project.restart()
  expect([await project.fields(), sidecarsOf()]).toEqual(['a', []])
})

test("the file that declares a package's type is watched, and so is its manifest", async () => {
  expect(await projectWith(CHANGES[0][1][0]).watched()).toEqual([
    'node_modules/.prisma/client/index.d.ts',
    'node_modules/sdk/index.d.ts',
    'node_modules/sdk/package.json',
    'tsconfig.json',
  ])
})
