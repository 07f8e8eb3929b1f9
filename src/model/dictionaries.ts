import { mapAll } from '../support/lazy.js'
import type { IndexSignature, Members, Shape } from '../types/shape.js'
import { innerShapes, isAbsent, primitiveOf, unionOf } from '../types/shapes.js'
import { isEnum, literalsOf } from './tags.js'

const MOST_WRAPPERS = 3
/** Ends the search in a type that grows without end. */
const MOST_TYPES = 200

export function mainIndexOf({ indexes }: Members): IndexSignature | undefined {
  return indexes.find(({ key }) => key.id === 'string') ?? indexes.find(({ key }) => primitiveOf(key) !== 'symbol')
}

/** The types of key and value of a map, or of an object that is one index signature and nothing else. */
export function entryTypesOf(shape: Shape): [key: Shape, value: Shape] | undefined {
  if (shape.kind === 'map') return mapAll([shape.key, shape.value], (read) => read()) as [Shape, Shape]
  if (shape.kind !== 'object' || shape.classSide || shape.platform) return undefined
  const members = shape.members()
  const index = members.properties.length === 0 ? mainIndexOf(members) : undefined
  const isAlone = index && (index.key.id === 'string' || members.indexes.length === 1)
  return isAlone ? [index.key, index.value()] : undefined
}

/** The `Keys` of `Record<Keys, Value>`, also inside `Partial` or `Readonly`, if they are an enum. */
export function recordKeysOf(shape: Shape): Shape | undefined {
  if (shape.kind !== 'object' || shape.classSide || shape.platform) return undefined
  let keys: Shape | undefined = shape
  for (let level = 0; level <= MOST_WRAPPERS && keys?.kind === 'object'; level++) [keys] = keys.typeArguments()
  if (!keys || !isEnum(keys)) return undefined
  const names = new Set(shape.members().properties.map(({ name }) => name))
  const members = literalsOf(keys).filter(({ value }) => names.has(String(value)))
  return names.size > 0 && members.length === names.size ? unionOf(members) : undefined
}

/** Whether it is an object, or a collection with objects in it at some depth. */
export function mayHoldFields(shape: Shape, seen = new Set<string>()): boolean {
  if (seen.size === seen.add(shape.id).size) return false
  if (seen.size > MOST_TYPES) return true
  if (shape.kind === 'object') return shape.platform === undefined
  if ('primitive' in shape || isAbsent(shape)) return false
  // Rules are about a map's values, never its keys.
  const parts = shape.kind === 'map' ? [shape.value()] : innerShapes(shape)
  return (parts.length === 0 && shape.kind !== 'tuple') || parts.some((part) => mayHoldFields(part, seen))
}
