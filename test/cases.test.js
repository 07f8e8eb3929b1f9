// Each case in cases/*.txt is a module that esbuild builds with the plugin, and that then runs.
//
//   //// name                   Starts a case. It must build and run.
//   //// name => warn WORDS     It must build, say these words in its warnings, and run.
//   //// name => error WORDS    It must fail the build with these words.
//   //// name raw               The define functions are not imported for it.
//   // @file path               Starts another file of the case.
//
// A case has `eq` (deep strict equality), `ok`, and `fails` (a MappingError). To run one: npm test -- cases -t name
import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { build } from 'esbuild'
import { createCompiler } from 'mapwright/compiler'
import mapwright from 'mapwright/esbuild'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { ROOT, scratchFolder } from './support/run-module.js'

const DEFINES = ['defineMapper', 'defineUpdater', 'defineAsyncMapper', 'defineParser']
/** These say that a sound config is in doubt, so a case that does not ask for a warning must not get them. */
const DOUBTS = ['unused-rule', 'guessed-member']
const RUN_LIMIT = 10_000
const CHECKS = `import assert from 'node:assert/strict'
export const eq = (actual: unknown, expected: unknown) => assert.deepEqual(actual, expected)
export const ok = (value: unknown) => assert.ok(value)
export const fails = (call: () => unknown) => assert.throws(call, { name: 'MappingError' })
`
const KEEPER = "import { defineMapper } from 'mapwright'\nexport const map = defineMapper<string, number>()\n"

function readCase(text) {
  const head = /^(\S+)( raw)?(?: => (warn|error)\b(.*))?\n/.exec(text)
  if (!head) throw new Error(`This does not start a case: //// ${text.split('\n')[0]}`)
  const [line, name, isRaw, outcome, words = ''] = head
  const [main, ...others] = text.slice(line.length).split(/^\/\/ @file /m)
  const defines = isRaw ? [] : DEFINES.filter((define) => main.includes(define))
  const imports = defines.length > 0 ? `import { ${defines.join(', ')} } from 'mapwright'\n` : ''
  const files = [
    ['main.ts', `${imports}import { eq, fails, ok } from '../checks'\n${main}`],
    ...others.map((other) => /^(\S+)\n(.*)/s.exec(other).slice(1)),
  ]
  return { name, outcome, words: words.match(/\S+/g) ?? [], files }
}

const data = join(import.meta.dirname, 'cases')
const topics = readdirSync(data)
  .filter((file) => file.endsWith('.txt'))
  .map((file) => {
    const [, ...texts] = readFileSync(join(data, file), 'utf8').split(/^\/\/\/\/ /m)
    return [file.replace('.txt', ''), texts.map(readCase)]
  })
const all = topics.flatMap(([, cases]) => cases)
const compilerOptions = { strict: true, target: 'es2022', module: 'preserve', skipLibCheck: true, types: ['node'] }
const folder = scratchFolder({
  // Without a package of their own, the cases would come under this one's `sideEffects: false`.
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({ compilerOptions }),
  'checks.ts': CHECKS,
  'keeper.ts': KEEPER,
  ...Object.fromEntries(all.flatMap(({ name, files }) => files.map(([path, text]) => [join(name, path), text]))),
})
mkdirSync(join(folder, 'node_modules'))
symlinkSync(ROOT, join(folder, 'node_modules/mapwright'), 'junction')

// The sidecar ends with its last user, so this one keeps it alive between the builds.
const keeper = createCompiler({ cache: false })
beforeAll(() => keeper.transform(KEEPER, join(folder, 'keeper.ts')))
afterAll(() => keeper.close())

function bundle(name) {
  return build({
    absWorkingDir: folder,
    entryPoints: [join(name, 'main.ts')],
    outfile: join(name, 'out.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'es2022',
    logLevel: 'silent',
    plugins: [mapwright({ cache: false })],
  }).catch((failure) => (failure.errors ? failure : Promise.reject(failure)))
}

/** A thread of its own keeps a case's output away, catches what it throws late, and can be stopped. */
async function exitCodeOf(file) {
  const worker = new Worker(file, { stdout: true, stderr: true, execArgv: [] })
  worker.stdout.resume()
  worker.stderr.resume()
  try {
    const [code] = await once(worker, 'exit', { signal: AbortSignal.timeout(RUN_LIMIT) })
    return code
  } finally {
    await worker.terminate()
  }
}

const codeOf = ({ text }) => /^([a-z-]+): /.exec(text)?.[1]
const textOf = (messages) => messages.map(({ text }) => text).join('\n')

test('no two cases have one name', () => {
  const names = all.map(({ name }) => name)
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([])
})

describe.each(topics)('%s', (_, cases) => {
  test.concurrent.each(cases.map((each) => [each.name, each]))('%s', async (name, { outcome, words }) => {
    const { errors, warnings } = await bundle(name)
    if (outcome !== 'error') expect(textOf(errors)).toBe('')
    if (outcome) {
      // A diagnostic has a code, which a crash or a syntax error does not.
      const said = textOf((outcome === 'error' ? errors : warnings).filter(codeOf))
      expect(said, `the build must ${outcome === 'error' ? 'fail with a diagnostic' : 'warn'}`).not.toBe('')
      for (const word of words) expect(said).toContain(word)
    } else {
      expect(textOf(warnings.filter((warning) => DOUBTS.includes(codeOf(warning))))).toBe('')
    }
    if (outcome !== 'error') expect(await exitCodeOf(join(folder, name, 'out.mjs'))).toBe(0)
  })
})
