import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import * as fixtures from '../hosts/support/fixtures.js'
import { createHostProject, installed, tsconfig } from './support.js'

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

const MOCKING_FILES = {
  'src/clock.ts': 'export function now() { return 1 }',
  'src/stamp.ts': `import { now } from './clock'\nexport const stamp = () => 'at ' + now()`,
  'src/greet.js': 'module.exports = () => "hello"',
  'src/greet.d.ts': 'declare function greet(): string\ndeclare namespace greet {}\nexport = greet',
  'src/named.test.ts': `import { stamp } from './stamp'
    import { expect, jest as framework, test } from '@jest/globals'
    framework.unmock('./stamp').mock('./clock', () => ({ now: () => 2 }))
    test('mocks', () => expect(stamp()).toBe('at 2'))`,
  'src/namespace.test.ts': `import { stamp } from './stamp'
    import * as globals from '@jest/globals'
    globals.jest.mock('./clock', () => ({ now: () => 3 }))
    globals.test('mocks', () => globals.expect(stamp()).toBe('at 3'))`,
  'src/block.test.ts': `test('mocks in a block', () => {
      const { stamp } = require('./stamp')
      jest.mock('./clock', () => ({ now: () => 4 }))
      expect(stamp()).toBe('at 4')
    })
    test('leaves another jest alone', () => {
      const jest = { mock: () => 0 }
      jest.mock()
    })`,
  'src/spy.test.ts': `import * as clock from './clock'
    import * as greet from './greet'
    import { stamp } from './stamp'
    test('spies', () => {
      jest.spyOn(clock, 'now').mockReturnValue(5)
      expect([stamp(), greet()]).toEqual(['at 5', 'hello'])
    })`,
  'src/line.test.ts': `import { stamp } from './stamp'
    jest.mock('./clock', () => ({
      now() { throw new Error('no clock') },
    }))
    test('keeps the lines', () => {
      try { stamp() } catch (error) { expect((error as Error).stack).toMatch(/line.test.ts:3:.*line.test.ts:6:/s) }
      expect.assertions(1)
    })`,
}

test.each([
  ["the project's TypeScript", {}],
  ['the sidecar', { 'node_modules/typescript/package.json': '{ "version": "7.0.0" }' }],
])('with %s, mocks are hoisted, exports can be spied on, and interop can be off', async (_, compiler) => {
  const options = tsconfig({ module: 'commonjs', esModuleInterop: false })
  const { node } = createHostProject({ ...COMMONJS, ...options, ...MOCKING_FILES, ...compiler })
  expect((await node(...JEST, '--runInBand')).output).toMatch(/Tests: +6 passed, 6 total/)
})

const COVERED_FILES = {
  'src/mapper.ts': `import { defineMapper } from 'mapwright'
    interface Row { at: string; size: string | null }
    export const read = defineMapper<Row, { at: Date; size: number | null; label: string }>({
      fields: { label: (row) => (row.size ? 'at ' + row.at : '') },
    })
    export function unused() {
      return 1
    }`,
  'src/mapper.test.ts': `import { expect, jest, test } from '@jest/globals'
    import { read } from './mapper'
    import { now } from './clock'
    jest.mock('./clock', () => ({ now: () => 2 }))
    test('maps', () => expect([read({ at: '2024-01-02', size: '3' }).size, now()]).toEqual([3, 2]))`,
  'src/clock.ts': MOCKING_FILES['src/clock.ts'],
  ...tsconfig({ module: 'commonjs' }),
}
const through = (options) => configured('commonjs', { transform: { '\\.ts$': ['mapwright/jest', options] } })

test.each([undefined, 'ts-jest'])("with next: %s, coverage is that of the user's own lines", async (next) => {
  const { node, root } = createHostProject({ ...COVERED_FILES, ...through({ next }) })
  expect((await node(...JEST, '--coverage', '--coverageReporters=lcovonly')).output).toMatch(/Tests: +1 passed/)
  const report = readFileSync(join(root, 'coverage/lcov.info'), 'utf8')
  const lines = [...report.matchAll(/^DA:(\d+),(\d+)/gm)].map(([, line, hits]) => [Number(line), Number(hits)])
  expect(lines.filter(([, hits]) => hits === 0)).toEqual([[7, 0]])
  expect(lines.map(([line]) => line)).toEqual([3, 4, 6, 7])
  expect(report.match(/^BRDA:\d+/gm)).toEqual(['BRDA:4', 'BRDA:4'])
})

test('ts-jest as the next transformer checks types, takes its options, and sees an edited type', async () => {
  const { node, write } = createHostProject({
    ...FILES,
    ...tsconfig({ module: 'commonjs' }),
    ...through({ next: 'ts-jest' }),
    'src/main.test.ts': `import { expect, test } from '@jest/globals'\n${FILES['src/main.test.ts']}\nexport const wrong: string = 1`,
  })
  expect((await node(...JEST)).output).toMatch(/main\.test\.ts.*TS2322/)
  write(through({ next: ['ts-jest', { diagnostics: false }] }))
  expect((await node(...JEST)).output).toMatch(/Tests: +1 passed/)
  write(fixtures.WITH_OWNER)
  expect((await node(...JEST)).output).toMatch(/\+ +"owner": "Ann"/)
})

test.each([
  [true, /next must be a transformer's name/],
  ['./absent.js', /next names \.\/absent\.js, which is not found/],
  ['<rootDir>/package.json', /not a synchronous Jest transformer/],
])('next: %s is refused in plain words', async (next, message) => {
  const { node } = createHostProject({ ...FILES, ...through({ next }) })
  expect((await node(...JEST)).output).toMatch(message)
})
