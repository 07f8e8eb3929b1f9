// Every sample, as typed output: it has to pass the checker, and the sample's own tests with no plugin.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { Driver } from '../../dist/compiler/driver.js'
import { ROOT, scratchFolder } from '../support/run-module.js'
import { runTsc } from '../support/tsc.js'
import { mapwright, runNode } from './run-cli.js'

const TESTS = join(ROOT, 'test')
const SLOW = 600_000
const STRICTER = ['--noUnusedLocals', '--noUnusedParameters', '--noImplicitReturns', '--noFallthroughCasesInSwitch']
const TSCONFIG = JSON.stringify({ extends: join(TESTS, 'tsconfig.json'), include: ['samples'] })

const modulesIn = (folder) => readdirSync(folder, { recursive: true }).filter((name) => /\.[cm]?tsx?$/.test(name))
const errorsIn = (report) => report.split('\n').filter((line) => /error TS\d+/.test(line))
const withoutPlace = (error) => error.replace(/^.*?\b(samples\/.*?)\(\d+,\d+\)/, '$1')

/** The samples are only meant to be `strict`, so what the stricter options find in them does not count. */
async function addedErrors(compiler, folder) {
  const errors = errorsIn(await runTsc(compiler, folder, ...STRICTER))
  const own = errors.length > 0 ? errorsIn(await runTsc(compiler, TESTS, ...STRICTER)).map(withoutPlace) : []
  return errors.filter((error) => !own.includes(withoutPlace(error)))
}

describe('what generate writes', () => {
  const folder = scratchFolder({ 'vitest.config.js': "export default { test: { include: ['**/*.sample.ts'] } }" })
  const out = join(folder, 'out')

  beforeAll(async () => {
    const { code, stderr } = await mapwright(TESTS, 'generate', '--out', out)
    expect(code, stderr).toBe(0)
    writeFileSync(join(out, 'tsconfig.json'), TSCONFIG)
    // Samples read these by path.
    cpSync(join(TESTS, 'data'), join(out, 'data'), { recursive: true })
  }, SLOW)

  test('does not import the package', () => {
    const modules = modulesIn(out).filter((name) => !name.startsWith('data'))
    const importing = modules.filter((name) =>
      /(?:from|import|require)[ (]+'mapwright/.test(readFileSync(join(out, name), 'utf8')),
    )
    expect(modules.length).toBeGreaterThanOrEqual(modulesIn(join(TESTS, 'samples')).length)
    expect(importing).toEqual([])
  })

  test.each(['typescript', 'typescript-5.4'])('passes %s', { timeout: SLOW }, async (compiler) => {
    expect(await addedErrors(compiler, out)).toEqual([])
  })

  test('gives the same results', { timeout: SLOW }, async () => {
    const args = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--no-isolate', '--testTimeout=30000']
    const { code, stdout, stderr } = await runNode(folder, args, { NO_COLOR: '1' })
    expect(code, stdout + stderr).toBe(0)
    expect(stdout).toMatch(/Tests +\d{3,} passed/)
  })
})

describe('what a loader that checks types gets', () => {
  const folder = scratchFolder({ 'tsconfig.json': TSCONFIG })

  test('passes typescript', { timeout: SLOW }, async () => {
    for (const name of ['samples', 'support', 'data'])
      cpSync(join(TESTS, name), join(folder, name), { recursive: true })
    const driver = new Driver({ cache: false }, TESTS)
    const compile = async (name) => {
      const file = join(TESTS, 'samples', name)
      const compiled = await driver.compile(readFileSync(file, 'utf8'), file, { isTyped: true })
      if (compiled) writeFileSync(join(folder, 'samples', name), compiled.output.code)
    }
    await Promise.all(modulesIn(join(TESTS, 'samples')).map(compile)).finally(() => driver.close())
    expect(await addedErrors('typescript', folder)).toEqual([])
  })
})
