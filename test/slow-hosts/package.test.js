import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { CAR_DTO, CAR_FILES } from '../hosts/support/fixtures.js'
import { createProject, PACKAGE_ROOT } from '../hosts/support/project.js'
import { copyOfPackage, pack, succeed } from './packing.js'

const INSTALL = ['install', '--save-dev', '--no-audit', '--no-fund', '--prefer-offline']

const outsideProject = (files) => createProject(files, { links: {} })
const tool = (name) => join(PACKAGE_ROOT, 'node_modules/.bin', name)

async function expectToBuildAMapper(source) {
  const app = outsideProject({
    ...CAR_FILES,
    'build.cjs': `require('esbuild').build({
      entryPoints: ['src/main.ts'],
      outfile: 'out.js',
      bundle: true,
      plugins: [require('mapwright/esbuild')()],
    })`,
  })
  await succeed(app, 'npm', ...INSTALL, source, 'esbuild')
  await succeed(app, process.execPath, 'build.cjs')
  expect(await app.printed('out.js')).toEqual(CAR_DTO)
  expect(await app.printed('--import', 'mapwright/register', 'src/main.ts')).toEqual(CAR_DTO)
  await succeed(app, join(app.root, 'node_modules/.bin/mapwright'), 'check')
}

test('the packed package passes publint and arethetypeswrong, and builds a mapper once installed', async () => {
  const tarball = await pack()
  const elsewhere = outsideProject({})
  await succeed(elsewhere, tool('publint'), 'run', tarball, '--strict')
  await succeed(elsewhere, tool('attw'), tarball, '--no-definitely-typed')
  await expectToBuildAMapper(tarball)
})

test('the package builds a mapper when installed from a git URL', async () => {
  const copy = copyOfPackage()
  await succeed(copy, 'git', 'init', '--quiet')
  await succeed(copy, 'git', 'add', '.')
  await succeed(copy, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Sources')
  await expectToBuildAMapper(`git+${pathToFileURL(copy.root).href}`)
})
