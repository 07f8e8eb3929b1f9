import { fileURLToPath } from 'node:url'
import { serialize } from 'node:v8'
import { gzipSync } from 'node:zlib'
import { runIsolated } from '../support/isolated.js'
import { atLeast, atMost, bytes, nanoseconds, rounded } from '../support/report.js'
import { takeTurns } from '../support/statistics.js'
import { bundle, compileFile } from '../support/vite.js'
import { STEADY_ENGINE } from '../run-time/timer.js'

const JOB = new URL('time-parser.job.js', import.meta.url)
const ROUNDS = 25
const PAYLOADS = [
  { name: 'Order', folder: 'order', count: 64 },
  {
    name: 'GitHub',
    folder: 'github',
    count: 28,
    readOutline: async () => (await import('./github/outline.js')).outline(),
  },
]
const LIBRARIES = ['zod', 'valibot', 'arktype']
const LIMITS = { overHand: 1.2, valid: 2, faulty: 5, gzipped: 2500 }

const parserOf = (folder) => new URL(`${folder}/parser.ts`, import.meta.url)

export async function measure({ quick, only }) {
  const timed = []
  for (const payload of PAYLOADS.filter(({ name }) => only.test(name)))
    timed.push({ name: payload.name, times: await timePayload(payload, quick) })
  const rowsOf = (input, rivals, verdict) =>
    timed.flatMap(({ name, times }) =>
      rivals.map((rival) => ({
        Payload: name,
        Against: rival === 'byHand' ? 'hand-written' : rival,
        Mapwright: nanoseconds(times.compiled[input]),
        Theirs: nanoseconds(times[rival][input]),
        ...verdict(times[rival][input] / times.compiled[input]),
      })),
    )
  return [
    {
      title: 'Parsers: valid input, over a hand-written checker',
      rows: rowsOf('valid', ['byHand'], (lead) => atMost(LIMITS.overHand, 1 / lead)),
    },
    {
      title: 'Parsers: valid input, times faster',
      rows: rowsOf('valid', LIBRARIES, (lead) => atLeast(LIMITS.valid, lead)),
    },
    {
      title: 'Parsers: input with three faults, times faster',
      rows: rowsOf('faulty', LIBRARIES, (lead) => atLeast(LIMITS.faulty, lead)),
    },
    {
      title: 'Parsers: valid input with `JSON.parse` included, times faster',
      rows: rowsOf('text', ['byHand', ...LIBRARIES], (lead) => ({ Figure: rounded(lead) })),
    },
    { title: 'Parsers: size, minified and gzipped', rows: only.test('Order') ? [await sizeRow()] : [] },
  ]
}

/** Each contender has processes of its own, so that none shapes the code that V8 compiles for another. */
async function timePayload(payload, quick) {
  const { folder } = payload
  const input = { folder, code: await compileFile(parserOf(folder)), data: await dataOf(payload), rounds: ROUNDS }
  const run = (contender) => async () => (await runIsolated(JOB, { ...input, contender }, STEADY_ENGINE)).result
  const contenders = ['compiled', 'byHand', ...LIBRARIES].map((contender) => [contender, run(contender)])
  return takeTurns(Object.fromEntries(contenders), quick ? 1 : 3)
}

/** The inputs as JSON text, and the results that all have to give. It is serialized, since JSON would lose the dates. */
async function dataOf({ folder, count, readOutline }) {
  const { validAt, FAULTS } = await import(`./${folder}/inputs.js`)
  const outline = await readOutline?.()
  const byHand = (await import(`./${folder}/contenders.js`)).byHand(outline)
  const valid = Array.from({ length: count }, (_, index) => JSON.stringify(validAt(index)))
  const faulty = valid.map((text) => {
    const input = JSON.parse(text)
    for (const [path, value] of FAULTS) path.slice(0, -1).reduce((part, key) => part[key], input)[path.at(-1)] = value
    return JSON.stringify(input)
  })
  const values = valid.map((text) => byHand(JSON.parse(text)).value)
  const paths = FAULTS.map(([path]) => path.join('.')).sort()
  return serialize({ outline, valid, faulty, values, paths }).toString('base64')
}

async function sizeRow() {
  const code = await bundle({
    root: fileURLToPath(new URL('..', import.meta.url)),
    entry: fileURLToPath(parserOf('order')),
    plugin: { cache: false },
    build: { rolldownOptions: { output: { minify: true, comments: false } } },
  })
  return { Payload: 'Order', ...atMost(LIMITS.gzipped, gzipSync(code).length, bytes) }
}
