import { filterTogether, mapTogether } from '../support/collections.js'
import { innerShapes } from '../types/generics.js'
import type { Shape } from '../types/shape.js'
import { hasBehaviour } from './compare.js'
import type { Site } from './site.js'

const DEEPEST_SEARCH = 8
const MOST_TYPES = 500

/** Whether plain data rests on a type that did not resolve. Two such types look the same, whatever they were meant to be. */
export function holdsUnresolved(shape: Shape, site: Site): Promise<boolean> {
  return site.planner.memo(`holds unresolved ${shape.id}`, async () => {
    const seen = new Set([shape.id])
    let level = [shape]
    for (let depth = 0; depth < DEEPEST_SEARCH && seen.size < MOST_TYPES; depth++) {
      const data = await filterTogether(level, async (each) => !(await hasBehaviour(each, site)))
      level = (await mapTogether(data, partsOf)).flat().filter(({ id }) => !seen.has(id) && seen.add(id))
      if (level.some(({ kind }) => kind === 'unresolved')) return true
    }
    return false
  })
}

async function partsOf(shape: Shape): Promise<readonly Shape[]> {
  if (shape.kind !== 'object') return innerShapes(shape)
  const { properties, indexes } = await shape.members()
  return Promise.all([...properties.map((each) => each.shape()), ...indexes.map((each) => each.value())])
}
