import { mapTogether } from '../support/collections.js'
import type { Lazy, Shape } from '../types/shape.js'
import { membersOf } from '../types/shapes.js'
import { squeeze } from './objects/offers.js'

/**
 * Asks at once for the types that planning a pair is about to ask for one by one. Planning itself goes in turn, so
 * that the same input always gives the same code.
 */
export async function prefetch(source: Shape, target: Shape): Promise<void> {
  const [offered, wanted] = await Promise.all([propertiesOf(source), propertiesOf(target)])
  const unmatched = new Set(wanted.map(({ name }) => name))
  const others = offered.filter(({ name }) => !unmatched.delete(name))
  const alike = new Set([...unmatched].map(squeeze))
  const unwanted = new Set(others.filter(({ name }) => !alike.has(squeeze(name))))
  // Fields of one primitive type share their reader.
  const readers = new Set<Lazy<Shape>>()
  for (const each of [...wanted, ...offered]) if (each.role !== 'method' && !unwanted.has(each)) readers.add(each.shape)
  await mapTogether([...readers], async (shape) => lookInto(await shape(), 2))
}

async function propertiesOf(shape: Shape) {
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
