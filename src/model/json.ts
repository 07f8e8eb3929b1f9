// Types that stand for any JSON, such as Prisma's `JsonValue` and `InputJsonValue`.
import { filterAll } from '../support/lazy.js'
import type { Shape } from '../types/shape.js'
import { isTop, membersOf } from '../types/shapes.js'
import { asList, isDictionary } from './classify.js'
import { mainIndexOf } from './dictionaries.js'

export interface JsonMembers {
  readonly list: Shape
  readonly record: Shape
}

function hasScalars(shape: Shape): boolean {
  return ['string', 'number', 'boolean'].every((name) => membersOf(shape).some(({ id }) => id === name))
}

/** A union of the three scalars, and of a list and a record that hold more of the same. */
export function jsonMembersOf(shape: Shape): JsonMembers | undefined {
  if (shape.kind !== 'union' || !hasScalars(shape)) return undefined
  const holdsJson = (inner: Shape | undefined): boolean =>
    inner !== undefined && (isTop(inner) || (hasScalars(inner) && membersOf(inner).some((each) => asList(each))))
  const [list] = filterAll(shape.members, (each) => holdsJson(asList(each)?.element()))
  const [record] = filterAll(
    shape.members,
    (each) => each.kind === 'object' && isDictionary(each) && holdsJson(mainIndexOf(each.members())?.value()),
  )
  return list && record && { list, record }
}
