import { describe, expect, test } from 'vitest'
import * as fixtures from '../hosts/support/fixtures.js'
import { createHostProject, installed } from './support.js'

const JEST = [installed('jest/bin/jest.js'), '--cacheDirectory=cache', '--no-watchman']
const FILES = {
  ...fixtures.CAR_FILES,
  'src/main.test.ts': `import { result } from './main'
    test('maps', () => expect(result).toEqual({ make: 'Morris', seats: 4 }))`,
}

const configured = (type, config) => ({
  'package.json': JSON.stringify({ type, jest: { transform: { '\\.tsx?$': 'mapwright/jest' }, ...config } }),
})
const COMMONJS = configured('commonjs')

describe.each([
  ['CommonJS', COMMONJS, []],
  ['ES modules', configured('module', { extensionsToTreatAsEsm: ['.ts'] }), ['--experimental-vm-modules']],
])('Jest with %s', (_, config, flags) => {
  test("runs a mapper, and its cache hides neither an edited type nor a mapper's problem", async () => {
    const { node, write } = createHostProject({ ...FILES, ...config })
    expect(await node(...flags, ...JEST)).toMatchObject({ failed: false, output: expect.stringMatching(/1 passed/) })
    write(fixtures.WITH_OWNER)
    expect((await node(...flags, ...JEST)).output).toMatch(/\+ +"owner": "Ann"/)
    write(fixtures.WITH_UNMAPPED_TARGET)
    expect((await node(...flags, ...JEST)).output).toMatch(fixtures.UNMAPPED_TARGET)
  })
})

test('workers hoist jest.mock, take options and measure coverage', async () => {
  const transform = { '\\.ts$': ['mapwright/jest', { defaults: { naming: 'loose' } }] }
  const { node } = createHostProject({
    ...FILES,
    ...configured('commonjs', { transform }),
    'src/loose.test.ts': `import { defineMapper } from 'mapwright'
      import { result } from './main'
      jest.mock('./mapper', () => ({ toCarDto: () => ({ make: 'mock' }) }))
      test('maps', () => expect(defineMapper<{ make: string }, { MAKE: string }>()(result)).toEqual({ MAKE: 'mock' }))`,
  })
  const { failed, output } = await node(...JEST, '--maxWorkers=2', '--coverage')
  expect(output).toMatch(/Tests: +2 passed/)
  expect(output).toMatch(/mapper\.ts +\|/)
  expect(failed).toBe(false)
})

test("an error in a user's expression maps back to its line", async () => {
  const { node } = createHostProject({ ...FILES, ...COMMONJS, ...fixtures.THROWING_FILES })
  expect((await node(...JEST)).output).toMatch(/no label for 1.*src[\\/]main\.ts:7:/s)
})

test('a call that another transformer passed through throws the set-up steps', async () => {
  const { node } = createHostProject({
    ...configured('commonjs', { transform: {} }),
    'src/plain.test.js': `test('maps', () => require('mapwright').defineMapper())`,
  })
  expect((await node(...JEST)).output).toMatch(/This mapper was not compiled/)
})
