import { runIsolated } from '../support/isolated.js'
import { atLeast, atMost, nanoseconds, rounded } from '../support/report.js'
import { geometricMean, takeTurns } from '../support/statistics.js'
import { compileFile } from '../support/vite.js'
import { JSON_SCHEMAS } from './json-schemas.js'
import { DATE_PATTERN, fileOf, SHAPES } from './shapes.js'
import { STEADY_ENGINE } from './timer.js'

const JOB = new URL('time-shape.job.js', import.meta.url)
const JSON_JOB = new URL('time-json.job.js', import.meta.url)
const ROUNDS = 35
const BY_HAND = { limitOfMean: 1.05, limitOfShape: 1.1 }
const PEERS = [
  { key: 'automapper', name: '@automapper/core', limit: 20 },
  { key: 'classTransformer', name: 'class-transformer', limit: 200 },
  { key: 'morphism', name: 'morphism', limit: 200 },
]
const DATE_RIVALS = [
  { folder: 'dates', key: 'byHand', name: 'Hand-written `toISOString()`', limit: 2 },
  { folder: 'date-pattern', key: 'dateFns', name: 'date-fns `format`, numeric pattern', limit: 15 },
]

export async function measure({ quick, only }) {
  const timed = []
  for (const shape of [...SHAPES, DATE_PATTERN].filter(({ name }) => only.test(name))) {
    timed.push({ ...shape, ...(await timeShape(JOB, shape.folder, quick)) })
  }
  const shapes = timed.filter(({ folder }) => folder !== DATE_PATTERN.folder)
  const jsonRows = []
  for (const { name, folder } of shapes.filter((shape) => shape.folder in JSON_SCHEMAS)) {
    jsonRows.push(jsonRow(name, await timeShape(JSON_JOB, folder, quick)))
  }
  return [
    { title: 'Run time: over the best hand-written code', rows: shapes.length > 0 ? byHandRows(shapes) : [] },
    { title: 'Run time: other libraries, and how many times faster Mapwright is', rows: shapes.map(peersRow) },
    {
      title: 'Run time: times faster than other libraries, by geometric mean',
      rows: shapes.length > 0 ? PEERS.map((peer) => peerMeanRow(peer, shapes)) : [],
    },
    { title: 'Run time: times faster at writing dates', rows: DATE_RIVALS.flatMap((rival) => dateRows(rival, timed)) },
    { title: 'Run time: mapping and then `JSON.stringify`, and how many times faster Mapwright is', rows: jsonRows },
  ]
}

/** The JIT does not compile the same code the same way each time, so the medians are over several processes. */
async function timeShape(job, folder, quick) {
  const code = await compileFile(fileOf(folder, 'mappers.ts'))
  const inNewProcess = async () => (await runIsolated(job, { folder, code, rounds: ROUNDS }, STEADY_ENGINE)).result
  return (await takeTurns({ inNewProcess }, quick ? 1 : 5)).inNewProcess
}

function byHandRows(shapes) {
  const best = ({ byHand, byHandTuned = byHand }) => Math.min(byHand, byHandTuned)
  const ratio = (shape) => shape.compiled / best(shape)
  return [
    ...shapes.map((shape) => ({
      Shape: shape.name,
      Mapwright: nanoseconds(shape.compiled),
      'By hand': nanoseconds(best(shape)),
      ...atMost(BY_HAND.limitOfShape, ratio(shape)),
    })),
    { Shape: 'Geometric mean', ...atMost(BY_HAND.limitOfMean, geometricMean(shapes.map(ratio))) },
  ]
}

function peersRow(shape) {
  const cell = (key) => `${nanoseconds(shape[key])} (${rounded(shape[key] / shape.compiled)}×)`
  return { Shape: shape.name, ...Object.fromEntries(PEERS.map(({ key, name }) => [name, cell(key)])) }
}

function jsonRow(name, { compiled, byHand, fastJson }) {
  const cell = (time) => `${nanoseconds(time)} (${rounded(time / compiled)}×)`
  return {
    Shape: name,
    Mapwright: nanoseconds(compiled),
    'By hand': cell(byHand),
    'fast-json-stringify': cell(fastJson),
  }
}

function peerMeanRow({ key, name, limit }, shapes) {
  const ratios = shapes.map((shape) => shape[key] / shape.compiled)
  const below = shapes.filter((_, index) => ratios[index] < limit).map((shape) => shape.name)
  return {
    Against: name,
    'Shapes below the target': below.join(', ') || 'none',
    ...atLeast(limit, geometricMean(ratios)),
  }
}

function dateRows({ folder, key, name, limit }, timed) {
  return timed
    .filter((shape) => shape.folder === folder)
    .map((shape) => ({
      Against: name,
      Mapwright: nanoseconds(shape.compiled),
      Theirs: nanoseconds(shape[key]),
      ...atLeast(limit, shape[key] / shape.compiled),
    }))
}
