import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CAR_DTO, CAR_FILES } from '../hosts/support/fixtures.js'
import { createProject } from '../hosts/support/project.js'
import { pack, succeed } from './packing.js'
import { installed } from './support.js'

const PNPM = [
  installed('pnpm/bin/pnpm.cjs'),
  '--store-dir=store',
  '--cache-dir=cache',
  '--config.update-notifier=false',
]

/** Each version, with a tsconfig of its time. TypeScript 7 has no `baseUrl` and no `node` resolution. */
const USERS = {
  5: { strict: true, target: 'es2022', module: 'commonjs', moduleResolution: 'node', baseUrl: '.' },
  6: { module: 'nodenext', paths: { 'src/*': ['./src/*'] } },
  7: { module: 'preserve', paths: { 'src/*': ['./src/*'] } },
}

function appOn([version, compilerOptions]) {
  const devDependencies = {
    '@shop/models': 'workspace:*',
    esbuild: '*',
    mapwright: 'file:../mapwright.tgz',
    typescript: version,
  }
  const files = {
    ...CAR_FILES,
    'package.json': JSON.stringify({ name: `app${version}`, devDependencies }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, noEmit: true }, include: ['src'] }),
    'src/types.ts': `export type { Car } from '@shop/models'\nexport type { CarDto } from 'src/car-dto'`,
    'build.mjs': `import { build } from 'esbuild'
      import mapwright from 'mapwright/esbuild'
      const absWorkingDir = import.meta.dirname
      await build({ absWorkingDir, entryPoints: ['src/main.ts'], outfile: 'out.js', bundle: true, plugins: [mapwright()] })`,
  }
  return Object.entries(files).map(([name, text]) => [`app${version}/${name}`, text])
}

test("a pnpm workspace with apps on TypeScript 5, 6 and 7 builds, and passes each one's own tsc", async () => {
  const workspace = createProject(
    {
      ...Object.fromEntries(Object.entries(USERS).flatMap(appOn)),
      // With nothing hoisted, an import of a package that ours does not declare fails.
      'pnpm-workspace.yaml': 'packages: [app*, models]\nhoist: false\n',
      'models/package.json': JSON.stringify({ name: '@shop/models', types: 'dist/index.d.ts' }),
      'models/src/index.ts': CAR_FILES['src/car.ts'],
    },
    { links: {} },
  )
  const node = (...args) => succeed(workspace, process.execPath, ...args)
  copyFileSync(await pack(), join(workspace.root, 'mapwright.tgz'))
  await node(...PNPM, 'install', '--no-frozen-lockfile', '--ignore-scripts')

  for (const version of Object.keys(USERS)) {
    await node(`app${version}/build.mjs`)
    expect(await workspace.printed(`app${version}/out.js`)).toEqual(CAR_DTO)
  }
  // Unlike the plugin, tsc needs the sibling to be built.
  workspace.write({ 'models/dist/index.d.ts': CAR_FILES['src/car.ts'] })
  for (const version of Object.keys(USERS)) {
    const tsc = `app${version}/node_modules/typescript/bin/tsc`
    expect(await node(tsc, '--version')).toContain(`Version ${version}.`)
    expect(await node(tsc, '--project', `app${version}`)).toBe('')
  }
})
