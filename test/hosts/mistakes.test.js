import { createRequire } from 'node:module'
import { describe, expect, test } from 'vitest'
import { BUNDLE, bundlers } from './support/bundlers.js'
import { CAR_DTO, CAR_FILES } from './support/fixtures.js'
import { createProject } from './support/project.js'

/** The entries that also work in a bundler's build. */
const ALSO_WORKS = {
  vite: ['rollup', 'rolldown'],
  rollup: ['rolldown'],
  rolldown: ['rollup'],
}

const entryOf = async (name) => (await import(`../../dist/hosts/${name}.js`)).default
const errorsOf = (building) => building.then(({ errors }) => errors, String)

describe.each(Object.entries(bundlers))('in %s', (host, { build }) => {
  const working = ALSO_WORKS[host] ?? []
  const others = Object.keys(bundlers).filter((entry) => entry !== host && !working.includes(entry))

  test.each(others)('mapwright/%s names the right entry', async (entry) => {
    const plugin = (await entryOf(entry))()
    const errors = await errorsOf(build(createProject(CAR_FILES).root, { plugin }))
    expect(errors).toContain(`import mapwright from 'mapwright/${host}'`)
  })

  test.each(working)('mapwright/%s builds too', async (entry) => {
    const { root, printed } = createProject(CAR_FILES)
    expect(await errorsOf(build(root, { plugin: (await entryOf(entry))({ cache: false }) }))).toBe('')
    expect(await printed(BUNDLE)).toEqual(CAR_DTO)
  })

  test('a plugin that is not called is refused', async () => {
    const errors = await errorsOf(build(createProject(CAR_FILES).root, { plugin: await entryOf(host) }))
    // esbuild refuses a function before it reads any member.
    expect(errors).toContain(host === 'esbuild' ? 'must be an object' : 'plugins: [mapwright()]')
  })
})

test("Vite's dev server refuses Rollup's plugin", async () => {
  const { createServer } = await import('vite')
  const plugins = [(await entryOf('rollup'))()]
  const server = { middlewareMode: true, ws: false, watch: null }
  const starting = createServer({ root: createProject({}).root, configFile: false, plugins, server })
  await expect(starting).rejects.toThrow(`import mapwright from 'mapwright/vite'`)
})

test("Bun's plugin is refused under Node", async () => {
  expect(await entryOf('bun')).toThrow(/only under Bun.*mapwright\/esbuild/)
})

test('the plugin may be made with new, and taking it by name shows the right line', async () => {
  const Mapwright = createRequire(import.meta.url)('mapwright/webpack')
  const { root, printed } = createProject(CAR_FILES)
  await bundlers.webpack.build(root, { plugin: new Mapwright({ cache: false }) })
  expect(await printed(BUNDLE)).toEqual(CAR_DTO)
  expect(() => Mapwright.mapwright).toThrow(`const mapwright = require('mapwright/webpack')`)
})

test.each([
  ['defineUpdater', 'defineUpdater', 'no default export', 'defineUpdater'],
  ['{ createMapper }', 'createMapper', "no export named 'createMapper'", 'defineMapper'],
])('import %s from the package fails the build with the right line', async (clause, callee, message, meant) => {
  const main = `import ${clause} from 'mapwright'\nexport const map = ${callee}<{ a: 1 }, { a: 1 }>()`
  const { errors } = await bundlers.esbuild.build(createProject({ 'src/main.ts': main }).root)
  expect(errors).toContain(`main.ts:2:20 unresolved-type: mapwright has ${message}.`)
  expect(errors).toContain(`import { ${meant} } from 'mapwright'`)
})

test('a call in a .js file says that it needs a TypeScript one', async () => {
  const { root, node } = createProject({
    'src/main.ts': `import { map } from './map.js'\nmap({})`,
    'src/map.js': `import { defineMapper } from 'mapwright'\nexport const map = defineMapper()`,
  })
  await bundlers.esbuild.build(root)
  expect((await node(BUNDLE)).stderr).toMatch(/Error: This mapper was not compiled.*not a \.js one/s)
})
