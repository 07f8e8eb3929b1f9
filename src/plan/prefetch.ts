import { mapTogether } from '../support/collections.js'
import type { Lazy, Property, Shape } from '../types/shape.js'
import { membersOf } from '../types/shapes.js'
import { squeeze } from './objects/offers.js'

/**
 * Asks at once for the types that planning a pair is about to ask for one by one. Planning itself goes in turn, so
 * that the same input always gives the same code.
 */
export async function prefetch(source: Shape, target: Shape): Promise<void> {
  const [offered, wanted] = await Promise.all([propertiesOf(source), propertiesOf(target)])
  // Fields of one primitive type share their reader.
  const readers = new Set<Lazy<Shape>>()
  for (const { role, shape } of wanted) if (role !== 'method') readers.add(shape)
  const others = offered.filter(({ role, shape }) => role !== 'method' && !readers.has(shape))
  const names = new Set(others.length > 0 ? wanted.map(({ name }) => name) : [])
  let alike: Set<string> | undefined
  for (const { name, shape } of others)
    if (names.has(name) || (alike ??= new Set([...names].map(squeeze))).has(squeeze(name))) readers.add(shape)
  await mapTogether([...readers], async (shape) => lookInto(await shape(), 2))
}

async function propertiesOf(shape: Shape): Promise<readonly Property[]> {
  if (shape.kind === 'object') return (await shape.members()).properties
  const objects = membersOf(shape).filter((member) => member.kind === 'object')
  return (await mapTogether(objects, (object) => object.members())).flatMap(({ properties }) => properties)
}

function lookInto(shape: Shape, depth: number): Promise<unknown> | undefined {
  if (shape.kind === 'union') return Promise.all(shape.members.map(async (member) => lookInto(member, depth)))
  if (shape.kind === 'object') return shape.platform ? undefined : shape.members()
  if (depth === 0) return undefined
  const deeper = async (part: Shape): Promise<unknown> => lookInto(part, depth - 1)
  if (shape.kind === 'tuple') return shape.elements().then((all) => mapTogether(all, (each) => deeper(each.shape)))
  if (shape.kind === 'map') return Promise.all([shape.key().then(deeper), shape.value().then(deeper)])
  return shape.kind === 'list' ? shape.element().then(deeper) : undefined
}
