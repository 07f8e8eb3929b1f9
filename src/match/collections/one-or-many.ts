import { asList } from '../../model/classify.js'
import { baseCollectionOf } from '../../model/collection-classes.js'
import { jsonMembersOf } from '../../model/json.js'
import type { Shape } from '../../types/shape.js'
import { listShape, membersOf, unionOf } from '../../types/shapes.js'
import { bestUses } from '../converters/converters.js'
import type { Mapping } from '../mapping.js'
import { choose, copy, inputOf, take } from '../nodes.js'
import type { Strategy } from '../pair.js'

const isArray = (shape: Shape): boolean => shape.kind === 'list' && shape.container === 'array'

/** `X | X[]`, as query strings and XML parsers give it, is a list of one or of many. */
export const oneOrMany: Strategy = (pair) => {
  const { source, target, position, matcher } = pair
  const [many, ...rivals] = source.kind === 'union' ? source.members.filter(isArray) : []
  if (!many || rivals.length > 0 || (baseCollectionOf(target) ?? target).kind !== 'list') return undefined
  // Any JSON value is a member of its own array, but that does not make it a list of one.
  if (jsonMembersOf(source)) return undefined
  const one = unionOf(membersOf(source).filter((member) => member !== many))
  if (membersOf(one).some(asList) || !matcher.model.types.isAssignable(one, asList(many)!.element())) return undefined
  // A converter may have its own way to make a list of one value, as by splitting text.
  if ([source, one].some((each) => bestUses('converter', { ...pair, source: each }).length > 0)) return undefined
  const list = listShape(asList(many)!.element())
  const sides = { source, target: list }
  const same = copy(sides, 'clean')
  const wrapped: Mapping = { kind: 'tuple', ...sides, isArray: true, head: [same], tail: [], blame: position.blame }
  const mapping = choose(sides, { kind: 'array', on: inputOf(pair) }, same, wrapped, 'one or many')
  const value = { kind: 'mapped', value: inputOf(pair), mapping, shape: list } as const
  return take(pair, value, matcher.match({ ...pair, source: list }))
}
