// A miss makes a routine be matched again. So the types that a pair is about to need are asked for first, all at once.
import { mapTogether } from '../support/collections.js'
import { type Lazy, load } from '../support/lazy.js'
import { looseName } from '../support/names.js'
import type { Property, Shape } from '../types/shape.js'
import { membersOf } from '../types/shapes.js'
import type { Sides } from './pair.js'

export async function prefetch({ source, target }: Sides): Promise<void> {
  const [offered, wanted] = await Promise.all([propertiesOf(source), propertiesOf(target)])
  // Fields of one primitive type share their reader.
  const readers = new Set<Lazy<Shape>>()
  for (const { role, shape } of wanted) if (role !== 'method') readers.add(shape)
  const others = offered.filter(({ role, shape }) => role !== 'method' && !readers.has(shape))
  const names = new Set(others.length > 0 ? wanted.map(({ name }) => name) : [])
  let alike: Set<string> | undefined
  for (const { name, shape } of others)
    if (names.has(name) || (alike ??= new Set([...names].map(looseName))).has(looseName(name))) readers.add(shape)
  await mapTogether([...readers], async (shape) => lookInto(await load(shape), 2))
}

async function propertiesOf(shape: Shape): Promise<readonly Property[]> {
  const objects = membersOf(shape).filter((member) => member.kind === 'object')
  return (await mapTogether(objects, (object) => load(object.members))).flatMap(({ properties }) => properties)
}

function lookInto(shape: Shape, depth: number): Promise<unknown> | undefined {
  if (shape.kind === 'union') return Promise.all(shape.members.map(async (member) => lookInto(member, depth)))
  if (shape.kind === 'object') return shape.platform ? undefined : load(shape.members)
  if (depth === 0) return undefined
  const deeper = async (part: Shape): Promise<unknown> => lookInto(part, depth - 1)
  if (shape.kind === 'tuple') return load(shape.elements).then((all) => mapTogether(all, (each) => deeper(each.shape)))
  if (shape.kind === 'map') return Promise.all([load(shape.key).then(deeper), load(shape.value).then(deeper)])
  return shape.kind === 'list' ? load(shape.element).then(deeper) : undefined
}
