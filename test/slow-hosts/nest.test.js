import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { describe, expect, test } from 'vitest'
import { MAIN } from '../cli/run-cli.js'
import { startWatching } from '../support/watching.js'
import { address, createApp, createScript, nestConfig, RESULT, tsconfig } from './nest-app.js'

const SWAGGER = { name: '@nestjs/swagger', options: { introspectComments: true } }
const DOCUMENTED = { ...RESULT, swagger: { summary: 'Finds the user.', fields: ['id', 'label'] } }
const DOUBTFUL = address('city: string; country?: string')
const WARNING = /users\.controller\.ts:8:27 unmapped-optional-target/
const LINE = /^\{"dto".*\n/m

describe.each([
  [11, ['mapwright/nest', SWAGGER]],
  [12, [SWAGGER, 'mapwright/nest']],
])('Nest %i', (version, plugins) => {
  test('builds an app that runs beside the Swagger plugin, with declarations, and prints warnings', async () => {
    const app = createApp(version, { ...nestConfig({ plugins }), ...DOUBTFUL })
    const { failed, output } = await app.nest('build')
    expect({ failed, output }).toEqual({ failed: false, output: expect.stringMatching(WARNING) })
    const declarations = readFileSync(join(app.root, 'dist/users.controller.d.ts'), 'utf8')
    expect(declarations).toContain('toView: (source: User) => UserView')
    expect(readFileSync(join(app.root, 'dist/users.controller.js'), 'utf8')).not.toContain('mapwright')
    expect(await app.printed('dist/main.js')).toEqual(DOCUMENTED)
  })

  test('follows a type two imports away under start --watch, through an error and back', async () => {
    const { root, cli, write, node } = createApp(version, nestConfig({ plugins, deleteOutDir: true }))
    const { next } = startWatching(root, [cli, 'start', '--watch', '--no-shell'])
    const result = async () => JSON.parse(LINE.exec(await next(LINE))[0])
    expect(await result()).toEqual(DOCUMENTED)
    const { stderr } = await node('--enable-source-maps', 'dist/main.js', '--throw')
    expect(stderr).toMatch(/Error: no id\n.*users\.controller\.ts:10:.*\n.*users\.controller\.ts:9:/)

    write(address('zip: string'))
    expect(await result()).toEqual({ ...DOCUMENTED, view: { address: { zip: '0150' } } })
    write(address('street: string'))
    expect(await result()).toEqual({ ...DOCUMENTED, view: { address: { street: 'Kaia' } } })
    write(address('country: string'))
    await next(/unmapped-target.*Found 1 error/s)
    write({ 'src/other.ts': 'export {}' })
    await next(/unmapped-target.*Found 1 error/s)
    write(address('city: string'))
    expect(await result()).toEqual(DOCUMENTED)
  })
})

function createPlainApp(compilerOptions, files) {
  const script = createScript({}, { ...nestConfig(compilerOptions), ...files })
  const cli = script.installed('@nestjs/cli/bin/nest.js')
  return { ...script, cli, nest: (...args) => script.node(cli, ...args) }
}

test('without the plugin, the app names the fix, and that fix works', async () => {
  const { nest, node, write, printed } = createPlainApp({})
  await nest('build')
  const { stderr } = await node('dist/main.js')
  const [, advice] = /was not compiled.*\n.*nest-cli\.json:\n(.*)/.exec(stderr)
  write({ 'nest-cli.json': `{ ${advice} }` })
  // TypeScript takes the output for current, since no source changed.
  expect(await nest('build')).toMatchObject({ failed: true, stderr: expect.stringContaining('Build again') })
  expect(await nest('build')).toMatchObject({ failed: false })
  expect(await printed('dist/main.js')).toEqual(RESULT)
})

test("an incremental build follows a type two imports away, and fails for as long as a mapper's error lasts", async () => {
  const { nest, write, printed } = createPlainApp({ plugins: ['mapwright/nest'] })
  for (const field of ['city', 'zip', 'street']) {
    write(address(`${field}: string`))
    await nest('build')
    expect(Object.keys((await printed('dist/main.js')).view.address)).toEqual([field])
  }
  write(address('country: string'))
  for (const { failed, output } of [await nest('build'), await nest('build')]) {
    expect(failed).toBe(true)
    expect(stripVTControlCharacters(output)).toMatch(/main\.ts:6:20 - error .*unmapped-target/)
  }
})

test('a watch follows a declaration file, and outlives a broken config file', async () => {
  const { root, cli, write, printed } = createPlainApp({ plugins: ['mapwright/nest'] })
  const declare = (field) => write({ 'src/place.d.ts': `export interface Place { ${field}: string }` })
  // With these options, TypeScript emits nothing for a change in a declaration file.
  write({
    ...tsconfig({ types: [], declaration: false }),
    'src/address.ts': "export type { Place as AddressView } from './place'",
  })
  declare('city')
  const { next } = startWatching(root, [cli, 'build', '--watch'])
  await next(/Found 0 errors/)
  write({ 'mapwright.config.js': 'export default {' })
  declare('zip')
  await next(/mapwright\.config\.js could not be loaded.*Found 1 error/s)
  write({ 'mapwright.config.js': 'export default {}' })
  declare('street')
  await next(/Found 0 errors/)
  expect((await printed('dist/main.js')).view).toEqual({ address: { street: 'Kaia' } })
})

describe("Nest's other builders", () => {
  // The packages lie above the app, where Nest does not look for the ones to leave out of the bundle.
  const bundling = (type) => ({
    ...nestConfig({ builder: { type, options: { configPath: 'bundler.cjs' } } }),
    'bundler.cjs': `module.exports = (config) => ({
      ...config,
      externals: [/^(?:@nestjs|reflect-metadata)/],
      externalsType: config.output.module ? 'module' : 'commonjs',
      plugins: [...config.plugins, require('mapwright/${type}')()],
    })`,
  })

  test.each([
    ['rspack', (files) => createApp(12, files)],
    ['webpack', (files) => createPlainApp({}, files)],
  ])("%s shows a mapper's warning, which Nest's defaults would hide", async (type, create) => {
    const { nest, printed } = create({ ...bundling(type), ...DOUBTFUL })
    const { failed, output } = await nest('build')
    expect({ failed, output }).toEqual({ failed: false, output: expect.stringContaining('unmapped-optional-target') })
    expect(await printed('dist/main.js')).toMatchObject(RESULT)
  })

  test('webpack builds with mapwright/nest alone, and says that its watch needs more', async () => {
    const { root, cli, printed } = createPlainApp({ webpack: true, plugins: ['mapwright/nest'] }, DOUBTFUL)
    const { next } = startWatching(root, [cli, 'build', '--watch'])
    expect(await next(/compiled/)).toMatch(/Add mapwright\/webpack.*unmapped-optional-target/s)
    expect(await printed('dist/main.js')).toEqual(RESULT)
  })

  test('swc follows what generate --watch writes', async () => {
    const { root, cli, write } = createApp(12, {
      ...tsconfig({ rootDir: '.', paths: { '~/*': ['./generated/src/*', './src/*'] } }),
      ...nestConfig({ builder: 'swc' }, { sourceRoot: 'generated/src' }),
    })
    await startWatching(root, [MAIN, 'generate', '--out', 'generated', '--watch']).next(/Wrote/)
    const { next } = startWatching(root, [cli, 'start', '--watch', '--no-shell'])
    expect(JSON.parse(LINE.exec(await next(LINE))[0])).toMatchObject(RESULT)
    write(address('zip: string'))
    await next(/"view":\{"address":\{"zip":"0150"/)
  })
})
