// What a value of a type may hold, at any depth.
import { filterAll, mapAll } from '../support/lazy.js'
import type { Shape } from '../types/shape.js'
import { innerShapes } from '../types/shapes.js'

const DEEPEST_SEARCH = 8
const MOST_TYPES = 500

function partsOf(shape: Shape): readonly Shape[] {
  if (shape.kind !== 'object') return innerShapes(shape)
  const { properties, indexes, iterates } = shape.members()
  const fields = properties.filter(({ role }) => role !== 'method')
  const types = [...fields.map((one) => one.shape), ...indexes.map((one) => one.value)]
  return mapAll(iterates ? [...types, iterates.element] : types, (read) => read())
}

/**
 * Whether the type or one inside it passes the test. The search goes into the types for which `isOpen` holds. It gives
 * nothing for a type that is too large to search to its end.
 */
export function holds(
  shape: Shape,
  isOpen: (part: Shape) => boolean,
  test: (part: Shape) => boolean,
): boolean | undefined {
  const seen = new Set([shape.id])
  let level = [shape]
  for (let depth = 0; depth <= DEEPEST_SEARCH && seen.size < MOST_TYPES; depth++) {
    if (mapAll(level, test).includes(true)) return true
    level = mapAll(filterAll(level, isOpen), partsOf)
      .flat()
      .filter(({ id }) => !seen.has(id) && seen.add(id))
    if (level.length === 0) return false
  }
  return undefined
}
