// Spots a key on one side and a related object on the other, for a diagnostic that offers `reference`.
import type { Relation } from '../../diagnostics/field-problems.js'
import { ownerOfKey, thingOf } from '../../diagnostics/likeness.js'
import { asList, isRecordLike } from '../../model/classify.js'
import type { Model } from '../../model/model.js'
import { readableFields, readableMembers } from '../../model/readable-members.js'
import type { Shape } from '../../types/shape.js'
import { membersOf, present, primitiveOf } from '../../types/shapes.js'

/** A named value of either side. */
interface Named {
  readonly name: string
  readonly shape: () => Shape
}

function elementOf(shape: Shape): Shape {
  const held = present(shape)
  return present((held.kind === 'union' ? undefined : asList(held))?.element() ?? held)
}

/** The primary key of a related object, or of a list's elements. */
function keyOf(shape: Shape, model: Model): string | undefined {
  const objects = membersOf(elementOf(shape)).filter((each) => isRecordLike(each, model))
  const names = objects.flatMap((each) => readableFields(each, model).map(({ name }) => name))
  return names.includes('id') ? 'id' : names.find((name) => ownerOfKey(name) === '')
}

/** The key by which one of two types refers to the other. */
export function keyBetween(source: Shape, target: Shape, model: Model): string | undefined {
  const isKey = (shape: Shape): boolean => ['string', 'number', 'bigint'].includes(primitiveOf(elementOf(shape)) ?? '')
  return isKey(source) ? keyOf(target, model) : isKey(target) ? keyOf(source, model) : undefined
}

/** The key under which a record or a map could hold a list's elements. */
export function keyForRecord(source: Shape, target: Shape, model: Model): string | undefined {
  const isKeyed = target.kind === 'map' || (target.kind === 'object' && target.members().indexes.length > 0)
  return isKeyed && source.kind === 'list' ? keyOf(source, model) : undefined
}

/** How `authorId` fills `author`, or `tags` fills `tagIds`. */
export function relationBetween(from: Named, to: Named, model: Model): Relation | undefined {
  const refers = (key: Named, related: Named): boolean => ownerOfKey(key.name) === thingOf(related.name)
  if (!refers(from, to) && !refers(to, from)) return undefined
  const key = keyBetween(from.shape(), to.shape(), model)
  if (key !== undefined) return { from: from.name, to: to.name, key }
  const inner = keyToConnect(from.shape(), to.shape(), model)
  return inner ? { from: from.name, to: `${to.name}.connect`, key: inner } : undefined
}

/** Prisma's inputs hold the reference one level down. */
export function keyToConnect(source: Shape, target: Shape, model: Model): string | undefined {
  const input = membersOf(present(target)).find((each) => isRecordLike(each, model))
  const connect = input && readableMembers(input, model).get('connect')
  return connect && keyBetween(source, connect.shape(), model)
}
