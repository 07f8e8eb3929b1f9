import { withProject } from '../support/project.js'
import { atMost, milliseconds, rounded } from '../support/report.js'
import { takeTurns } from '../support/statistics.js'
import { contendersFor } from './contenders.js'
import { projectWithMappers, projectWithoutMappers } from './corpus.js'

const CASES = [
  { name: '1 mapper, cold', count: 1, kind: 'cold', limit: 0.25 },
  { name: '100 mappers, cold', count: 100, kind: 'cold', limit: 0.45 },
  { name: '1,000 mappers, cold', count: 1000, kind: 'cold', limit: 0.9 },
  { name: '1,000 mappers, warm cache', count: 1000, kind: 'warm', limit: 0.15 },
  { name: '1,000 mappers, one edit', count: 1000, kind: 'edit', limit: 0.05 },
]
const NO_MAPPER = { name: '1,000 modules, no mapper', count: 1000, limit: 1.25 }

export async function measure({ quick, only }) {
  const rounds = quick ? 1 : 5
  const chosen = CASES.filter(({ name }) => only.test(name))
  const results = []
  for (const count of new Set(chosen.map((each) => each.count))) {
    const cases = chosen.filter((each) => each.count === count)
    results.push(...(await withProject(projectWithMappers(count), (root) => timeCases(root, cases, rounds))))
  }
  const plainRows = only.test(NO_MAPPER.name) ? [await timeWithoutMappers(rounds * 2 + 1)] : []
  return [
    { title: 'Build time: what the plugin adds, over the floor', rows: results.map(timeRow) },
    { title: 'Build time: CPU used', rows: results.map(cpuRow) },
    { title: 'Build time: a project with no mapper', rows: plainRows },
  ]
}

async function timeCases(root, cases, rounds) {
  const { floor, withoutPlugin, edits, ...builds } = contendersFor(root, cases[0].count)
  const has = (kind) => cases.some((each) => each.kind === kind)
  const chosenBuilds = Object.fromEntries(Object.entries(builds).filter(([kind]) => has(kind)))
  if (has('warm')) await builds.warm()
  const spent = await takeTurns({ floor, withoutPlugin, ...chosenBuilds }, rounds)
  // Last, since it changes the files.
  if (has('edit')) spent.edit = await edits(rounds * 4 + 1)
  return cases.map((each) => ({
    ...each,
    floor: spent.floor,
    plugin: spent[each.kind],
    base: each.kind === 'edit' ? undefined : spent.withoutPlugin,
  }))
}

function timeRow({ name, kind, limit, floor, plugin, base }) {
  const added = plugin.time - (base?.time ?? 0)
  return {
    Case: name,
    'Vite alone': base && milliseconds(base.time),
    Added: milliseconds(added),
    Floor: milliseconds(floor.time),
    ...atMost(limit, added / floor.time),
    ...(kind === 'warm' && missIfSidecarStarted(plugin)),
  }
}

function cpuRow({ name, floor, plugin, base }) {
  const added = plugin.cpu - (base?.cpu ?? 0)
  return {
    Case: name,
    'Added in Node': milliseconds(added),
    // The dev server's sidecar also did the first build, so its total says nothing of one edit.
    Sidecar: base && (plugin.sidecarsStarted > 0 ? milliseconds(plugin.sidecarCpu) : 'not started'),
    Floor: milliseconds(floor.cpu),
    'Over the floor': base && rounded((added + plugin.sidecarCpu) / floor.cpu),
  }
}

function timeWithoutMappers(rounds) {
  const { name, count, limit } = NO_MAPPER
  return withProject(projectWithoutMappers(count), async (root) => {
    const { withoutPlugin, cold } = contendersFor(root, count)
    const spent = await takeTurns({ withoutPlugin, cold }, rounds)
    return {
      Case: name,
      'Vite alone': milliseconds(spent.withoutPlugin.time),
      'With the plugin': milliseconds(spent.cold.time),
      ...atMost(limit, spent.cold.time / spent.withoutPlugin.time),
      ...missIfSidecarStarted(spent.cold),
    }
  })
}

function missIfSidecarStarted({ sidecarsStarted }) {
  return sidecarsStarted > 0 ? { Result: 'miss: a sidecar started' } : {}
}
