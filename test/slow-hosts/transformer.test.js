import { expect, test } from 'vitest'
import { startWatching } from '../support/watching.js'
import { address, createScript, RESULT } from './nest-app.js'

const plugins = [{ transform: 'mapwright/transformer' }]
const UNMAPPED = /main\.ts[:(]6[:,]20.* unmapped-target/

test("ts-patch builds mappers that run, prints warnings, and fails on a mapper's error", async () => {
  const { installed, node, write, printed } = createScript(
    { plugins, incremental: false },
    address('city: string; a?: 1'),
  )
  const build = () => node(installed('ts-patch/bin/tspc.js'))
  expect(await build()).toMatchObject({ failed: false, stderr: expect.stringContaining('unmapped-optional-target') })
  expect(await printed('dist/main.js')).toMatchObject(RESULT)
  write(address('country: string'))
  expect(await build()).toMatchObject({ failed: true, stdout: expect.stringMatching(UNMAPPED) })
})

test('ts-patch follows a type two imports away while it watches', async () => {
  const { root, installed, write, printed } = createScript({ plugins })
  const { next } = startWatching(root, [installed('ts-patch/bin/tspc.js'), '--watch'])
  await next(/Found 0 errors/)
  for (const field of ['zip', 'street']) {
    write(address(`${field}: string`))
    await next(/Found 0 errors/)
    expect(Object.keys((await printed('dist/main.js')).view.address)).toEqual([field])
  }
  write(address('country: string'))
  await next(/unmapped-target.*Found 1 error/s)
})

const registering = (options) => ({
  'register.cjs': `const mapwright = require('mapwright/transformer')
    require('ts-node').register(${options})`,
})

test.each([
  ['with a program', registering('{ transformers: (program) => ({ before: [mapwright(program)] }) }')],
  ['that only transpiles', registering('{ transpileOnly: true, transformers: { before: [mapwright()] } }')],
  ['on ts-patch', registering("{ compiler: 'ts-patch/compiler' }"), { plugins }],
])("ts-node %s runs mappers, and stops at a mapper's error", async (_, files, compilerOptions) => {
  const { node, write, printed } = createScript({ ...compilerOptions, incremental: false }, files)
  const args = ['-r', './register.cjs', 'src/main.ts']
  expect(await printed(...args)).toMatchObject(RESULT)
  write(address('country: string'))
  expect(await node(...args)).toMatchObject({ failed: true, stderr: expect.stringMatching(UNMAPPED) })
})
