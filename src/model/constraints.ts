import { mapAll } from '../support/lazy.js'
import type { Shape } from '../types/shape.js'
import { has, isTop, membersOf, unionOf } from '../types/shapes.js'

/** The shape with each type parameter's constraint in its place. Nothing, if one has none or is no parameter. */
export function throughConstraints(shape: Shape): Shape | undefined {
  if (!has(shape, 'generic')) return shape
  const members = mapAll(membersOf(shape), (member) => (member.kind === 'generic' ? constraintOf(member) : member))
  return members.includes(undefined) ? undefined : unionOf(members as Shape[])
}

function constraintOf(generic: Shape & { kind: 'generic' }): Shape | undefined {
  const constraint = generic.isParameter ? generic.constraint() : undefined
  if (!constraint || isTop(constraint) || has(constraint, 'generic')) return undefined
  // The object is still a value of the parameter's type, for a function that asks for one.
  const isRecord = constraint.kind === 'object' && !constraint.platform
  return isRecord ? { ...constraint, id: `${generic.id} as ${constraint.id}`, viewOf: generic } : constraint
}
