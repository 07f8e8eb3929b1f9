// Real tools change a package's types and leave its version alone. Both caches are on: webpack's and ours.
import { execFileSync } from 'node:child_process'
import { cpSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { BUNDLE, bundlers } from '../hosts/support/bundlers.js'
import { createProject } from '../hosts/support/project.js'
import { installed } from './support.js'

const mainOf = (specifier) => `import { defineMapper } from 'mapwright'
import type { User } from '${specifier}'
console.log(JSON.stringify(defineMapper<{ id: number; hash: string }, User>()({ id: 1, hash: 'secret' })))`

async function build({ root, printed }) {
  const cache = { type: 'filesystem', cacheDirectory: join(root, 'cache') }
  const result = await bundlers.webpack.build(root, { webpack: { cache }, options: { cache: undefined } })
  expect(result).toEqual({ errors: '', warnings: '' })
  return printed(BUNDLE)
}

/** webpack keeps nothing that was written just before a build. */
const dateBack = ({ root }) => execFileSync('find', [root, '-exec', 'touch', '-h', '-t', '202001010000', '{}', '+'])

async function run(project, script, args, env) {
  const { failed, output } = await project.run(process.execPath, [installed(script), ...args], env)
  expect(failed, output).toBe(false)
}

test('a column that prisma generate takes away is no longer mapped', async () => {
  const project = createProject({ 'src/main.ts': mainOf('@prisma/client') })
  // Prisma writes beside its client, so the project needs a copy of its own.
  cpSync(installed('@prisma/client'), join(project.root, 'node_modules/@prisma/client'), { recursive: true })
  symlinkSync(installed('prisma'), join(project.root, 'node_modules/prisma'), 'junction')
  async function generate(columns) {
    project.write({
      'schema.prisma': `generator client {\n provider = "prisma-client-js"\n engineType = "client"\n}
        datasource db {\n provider = "sqlite"\n url = "file:db"\n}
        model User {\n id Int @id\n ${columns}\n}`,
    })
    // With these, it downloads no engine and reports nothing.
    const engines = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, PRISMA_QUERY_ENGINE_LIBRARY: process.execPath }
    await run(project, 'prisma/build/index.js', ['generate', '--no-hints'], { ...engines, CHECKPOINT_DISABLE: '1' })
  }
  await generate('hash String')
  dateBack(project)
  expect(await build(project)).toEqual({ id: 1, hash: 'secret' })
  await generate('')
  expect(await build(project)).toEqual({ id: 1 })
})

test('nor is a field of a transitive package that pnpm relinks', async () => {
  const project = createProject(
    {
      'src/main.ts': mainOf('sdk'),
      'vendor/sdk/package/package.json': '{ "name": "sdk", "version": "1.0.0", "dependencies": { "models": "*" } }',
      'vendor/sdk/package/index.d.ts': `export * from 'models'`,
      'vendor/old/package/package.json': '{ "name": "models", "version": "1.0.0" }',
      'vendor/old/package/index.d.ts': 'export interface User { id: number; hash: string }',
      'vendor/new/package/package.json': '{ "name": "models", "version": "2.0.0" }',
      'vendor/new/package/index.d.ts': 'export interface User { id: number }',
      'package.json': '{ "dependencies": { "sdk": "file:vendor/sdk.tgz" } }',
    },
    { links: {} },
  )
  for (const name of ['sdk', 'old', 'new'])
    execFileSync('tar', ['-czf', `../${name}.tgz`, 'package'], { cwd: join(project.root, 'vendor', name) })
  async function install(models) {
    project.write({ 'pnpm-workspace.yaml': `overrides:\n  models: file:vendor/${models}.tgz\n` })
    const flags = ['--offline', '--no-frozen-lockfile', '--store-dir=store', '--config.update-notifier=false']
    await run(project, 'pnpm/bin/pnpm.cjs', ['install', ...flags])
  }
  await install('old')
  dateBack(project)
  expect(await build(project)).toEqual({ id: 1, hash: 'secret' })
  await install('new')
  expect(await build(project)).toEqual({ id: 1 })
})
