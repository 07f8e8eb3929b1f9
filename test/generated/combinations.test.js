// ROUNDS=400 SEED=7 npm test -- combinations    is a long run. A round is 50 configs, with the mappers that they use and
// 6 inputs each. A failure names the CONFIG=n that runs it alone.
import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, expect, test } from 'vitest'
import { scratchFolder } from '../support/run-module.js'
import { programOf } from './combinations/configs.js'
import { isExact } from './combinations/expected.js'
import { randomOf } from './combinations/random.js'
import { interpret } from './combinations/reference.js'
import { shrunk } from './combinations/shrink.js'
import { failuresOf } from './combinations/trial.js'
import { COLLECTIONS } from './combinations/types.js'

const PER_ROUND = 50
const DEFAULT_ROUNDS = 4
/** Shrinking takes seconds, so a run with many failures does it for the first few rounds only. */
const MOST_SHRUNK = 3

const RULES = ['ignore', 'when', 'default', 'value', 'compute', 'from', 'using']
const PLACES = [
  ...COLLECTIONS.map((kind) => `a ${kind}`),
  ...['using', 'uses', 'variants'].flatMap((option) =>
    ['a mapper', 'an updater', 'a function'].map((kind) => `${kind} in ${option}`),
  ),
  'a union',
  'a recursion',
  'a default',
  'a constant',
  'a computed value',
  'a result of own type',
  'a result of wider type',
  "a mapper's default",
  "the mapper's own collection",
]
/** Each with the least share of the configs in which it must have a say in a result. */
const FEATURES = [
  ...RULES.flatMap((rule) => ['mapper', 'updater', 'async'].map((kind) => [`${rule} in ${kind}`, 0.01])),
  ...PLACES.flatMap((place) => ['ignore', 'when'].map((rule) => [`${rule} within ${place}`, 0.002])),
  ...['extends a preset', 'extends a mapper', 'extends in several layers'].map((name) => [name, 0.02]),
  ...['inverseOf', 'prototypes', 'spread'].map((name) => [name, 0.02]),
  ['keyBy', 0.005],
  ['a clean result', 0.005],
  ['ignored at any depth', 0.02],
  ['a kept null', 0.005],
  ['an ignored field keeps its old value', 0.02],
  ['layers: two rules for one key', 0.02],
  ['layers: a parent drops the rules below', 0.02],
  ['layers: a child brings back its parent', 0.005],
]

const { CONFIG, ROUNDS = DEFAULT_ROUNDS, SEED = 1 } = process.env
const roundsOf = (count) =>
  Array.from({ length: count }, (_, round) =>
    Array.from({ length: PER_ROUND }, (_, index) => Number(SEED) * 1_000_000 + round * PER_ROUND + index),
  )
const rounds = CONFIG ? [[Number(CONFIG)]] : roundsOf(Number(ROUNDS))
const programFor = (number) => ({ ...programOf(randomOf(number)), number })

// One name for every module keeps the checker's program small.
const file = join(scratchFolder({ 'programs.ts': '' }), 'programs.ts')
// Nearly every config would get these two warnings, and wording them takes time.
const report = { 'unmapped-optional-target': 'off', 'unmapped-source': 'off' }
const compiler = createCompiler({ cache: false, defaults: { report } })
const compile = (text) => compiler.transform(text, file)
const totals = { run: 0, failed: 0, shrunk: 0 }

afterAll(async () => {
  await compiler.close()
  process.stdout.write(`Combinations: ${totals.run} configs run, ${totals.failed} failed\n`)
})

test.each(rounds.map((numbers) => [numbers[0], numbers]))('configs from %i do what they say', async (_, numbers) => {
  const failures = await failuresOf(compile, numbers.map(programFor))
  totals.run += numbers.length
  totals.failed += failures.length
  if (failures.length === 0) return
  const [shortest] = failures.toSorted((a, b) => a.text.length - b.text.length)
  const { program, problem, text, details } = totals.shrunk++ < MOST_SHRUNK ? await shrunk(compile, shortest) : shortest
  const list = failures.map((each) => `CONFIG=${each.program.number} ${each.problem.split('\n')[0]}`).join('\n')
  throw new Error(`CONFIG=${program.number} ${problem}\n\n${text}\n\n${details}\n\nAll of this round:\n${list}`)
})

// This needs no build. The rarest combinations are sure to occur only in a longer run, so it looks at one of those too.
test.skipIf(CONFIG).each([DEFAULT_ROUNDS, 40])(
  '%i rounds have each feature often, and mostly exact results',
  (count) => {
    const programs = roundsOf(count).flat().map(programFor)
    const counts = new Map()
    const results = programs.flatMap((program) => {
      const seen = new Set()
      const expected = program.inputs.map((input) => interpret(program, input, (feature) => seen.add(feature)))
      for (const feature of seen) counts.set(feature, (counts.get(feature) ?? 0) + 1)
      return expected.map(isExact)
    })
    const rare = FEATURES.filter(([name, share]) => (counts.get(name) ?? 0) < Math.floor(share * programs.length))
    expect(rare.map(([name]) => `${name}: ${counts.get(name) ?? 0} of ${programs.length}`)).toEqual([])
    expect(results.filter(Boolean).length / results.length).toBeGreaterThan(0.75)
  },
)
