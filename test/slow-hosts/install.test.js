import { copyFileSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CAR_DTO, CAR_FILES } from '../hosts/support/fixtures.js'
import { createProject } from '../hosts/support/project.js'
import { pack, succeed } from './packing.js'
import { installed } from './support.js'

const INSTALL = ['install', '--save-dev', '--no-audit', '--no-fund', '--prefer-offline']
const RUN = ['--import', 'mapwright/register', 'src/main.ts']

const appWith = (manifest) =>
  createProject({ ...CAR_FILES, 'package.json': JSON.stringify({ type: 'module', ...manifest }) }, { links: {} })
const readJson = (app, name) => JSON.parse(readFileSync(join(app.root, name), 'utf8'))
const tscVersion = (app) => succeed(app, join(app.root, 'node_modules/.bin/tsc'), '--version')

test('installing brings no TypeScript and no install script, and has the notices of what is copied in', async () => {
  const app = appWith({})
  await succeed(app, 'npm', ...INSTALL, await pack())
  expect(existsSync(join(app.root, 'node_modules/typescript'))).toBe(false)
  expect(existsSync(join(app.root, 'node_modules/.bin/tsc'))).toBe(false)
  const packages = Object.entries(readJson(app, 'package-lock.json').packages)
  expect(packages.filter(([, { hasInstallScript }]) => hasInstallScript)).toEqual([])
  const versions = Object.values(readJson(app, 'node_modules/mapwright/package.json').optionalDependencies)
  expect(versions.filter((version) => !/^\d+\.\d+\.\d+$/.test(version))).toEqual([])
  const notices = readFileSync(join(app.root, 'node_modules/mapwright/dist/vendor/NOTICES.txt'), 'utf8')
  expect(notices).toMatch(/from typescript 7.*Apache License.*from @swc\/core.*Apache License/s)
  expect(await app.printed(...RUN)).toEqual(CAR_DTO)
})

test('installing keeps a TypeScript that is only a peer of ts-node', async () => {
  const app = appWith({})
  await succeed(app, 'npm', ...INSTALL, 'ts-node@10', 'typescript@5')
  app.write({ 'package.json': JSON.stringify({ type: 'module', devDependencies: { 'ts-node': '10' } }) })
  await succeed(app, 'npm', ...INSTALL, await pack())
  expect(readJson(app, 'node_modules/typescript/package.json').version).toMatch(/^5\./)
  expect(await tscVersion(app)).toContain('Version 5.')
  expect(await app.printed(...RUN)).toEqual(CAR_DTO)
})

test('an override that pins TypeScript 5 leaves the checker alone, and our declarations need no other package', async () => {
  const app = appWith({ devDependencies: { typescript: '5' }, overrides: { typescript: '5' } })
  await succeed(app, 'npm', ...INSTALL, await pack())
  app.write({ 'src/tools.ts': `export * from 'mapwright/compiler'\nexport { default } from 'mapwright/jest'` })
  await succeed(app, join(app.root, 'node_modules/.bin/tsc'), '--noEmit')
  expect(await tscVersion(app)).toContain('Version 5.')
  expect(await app.printed(...RUN)).toEqual(CAR_DTO)
})

test("under Yarn's Plug'n'Play a mapper converts, and one that needs a package's types fails with a fix that works", async () => {
  const app = appWith({ devDependencies: { mapwright: 'file:./mapwright.tgz', 'decimal.js': '10', esbuild: '*' } })
  copyFileSync(await pack(), join(app.root, 'mapwright.tgz'))
  const registry = (await succeed(app, 'npm', 'config', 'get', 'registry')).trim()
  const settings = `npmRegistryServer: ${registry}\nunsafeHttpWhitelist: [${new URL(registry).hostname}]
enableTelemetry: false\nenableImmutableInstalls: false\nenableScripts: false\n`
  app.write({
    '.yarnrc.yml': settings,
    'yarn.lock': '',
    'build.mjs': `import { build } from 'esbuild'
      import mapwright from 'mapwright/esbuild'
      await build({ entryPoints: ['src/main.ts'], outfile: 'out.js', bundle: true, plugins: [mapwright()] })`,
  })
  const YARN = installed('@yarnpkg/cli-dist/bin/yarn.js')
  const yarn = (...args) => succeed(app, process.execPath, YARN, ...args)
  await yarn('install')
  expect(existsSync(join(app.root, '.pnp.cjs'))).toBe(true)
  await yarn('node', 'build.mjs')
  expect(await app.printed('out.js')).toEqual(CAR_DTO)

  app.write({
    'src/main.ts': `import { Decimal } from 'decimal.js'
      import { defineMapper } from 'mapwright'
      console.log(JSON.stringify(defineMapper<{ price: Decimal }, { price: number }>()({ price: new Decimal('1.5') })))`,
  })
  const { failed, output } = await app.node(YARN, 'node', 'build.mjs')
  expect(output).toMatch(/main\.ts:1:.*'decimal\.js' cannot be read.*nodeLinker: node-modules/s)
  expect(failed).toBe(true)

  app.write({ '.yarnrc.yml': `${settings}nodeLinker: node-modules\n` })
  await yarn('install')
  await yarn('node', 'build.mjs')
  expect(await app.printed('out.js')).toEqual({ price: 1.5 })
})
