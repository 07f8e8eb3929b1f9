import type { Shape } from '../../types/shape.js'
import { membersOf, primitiveShape, unionOf } from '../../types/shapes.js'
import type { Strategy } from '../pair.js'

function unmarked(shape: Shape): Shape {
  return shape.kind === 'primitive' && shape.isMarked ? primitiveShape(shape.primitive) : shape
}

/** Any number is a `CreationOptional<number>` or an `Opt<number>`, so whatever gives a number gives one of those. */
export const withoutMarkers: Strategy = (pair) => {
  const { target, declared, matcher } = pair
  if (membersOf(target).every((member) => unmarked(member) === member)) return undefined
  const absences = membersOf(declared).filter(({ kind }) => kind === 'null' || kind === 'undefined')
  return matcher.match({ ...pair, target: unionOf([...membersOf(target).map(unmarked), ...absences]) })
}
