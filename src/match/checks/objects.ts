// Which member of a union of objects an unchecked object is.
import { summaryOf } from '../../model/tags.js'
import { groupBy } from '../../support/collections.js'
import { mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { constantShape, unionOf } from '../../types/shapes.js'
import type { Mapping } from '../mapping.js'
import { fail, inputOf, property, sidesOf } from '../nodes.js'
import { narrowed, type Pair, withPosition, withRules } from '../pair.js'
import { withRulesOfMember } from '../rules.js'
import { bestTag } from '../unions/splits.js'
import { expectationOf } from './expected.js'

export function firstOf(candidates: readonly Mapping[], pair: Pair): Mapping {
  if (candidates.length === 1) return candidates[0]!
  const expected = `${expectationOf(pair.target)} that fits one of its types`
  return { kind: 'first', ...sidesOf(pair), candidates, expected, blame: pair.position.blame }
}

/** A tag names the member. Without one, the members are tried in turn. */
export function checkObjects(members: readonly Shape[], pair: Pair): Mapping {
  const { model } = pair.matcher
  const become = (target: Shape, inner = pair): Mapping =>
    pair.matcher.match(withRules(narrowed(withRulesOfMember(inner, target), { target }), { skipsVariants: true }))
  if (members.length === 1) return become(members[0]!)
  const tag = bestTag(members, model)
  // A member that lacks the tag accepts any value under its name.
  if (!tag || tag.others.length > 0) {
    // `{ id }` accepts all that `{ id, name }` does, and would drop the name.
    const required = (each: Shape): number =>
      [...summaryOf(each, model).values()].filter(({ optional }) => !optional).length
    const size = (each: Shape): number => summaryOf(each, model).size
    mapAll(members, size)
    const ordered = members.toSorted((a, b) => required(b) - required(a) || size(b) - size(a))
    const tried = withPosition(pair, { canWait: false })
    return firstOf(
      mapAll(ordered, (each) => become(each, tried)),
      pair,
    )
  }
  const on = property(inputOf(pair), tag.name)
  const groups = groupBy(tag.byValue, ([, holders]) => holders.map(({ id }) => id).join())
  const cases = mapAll([...groups.values()], (group) => ({
    keys: group.map(([value]) => ({ value })),
    mapping: checkObjects(group[0]![1], pair),
  }))
  const blamed = withPosition(pair, { blame: { ...pair.position.blame, field: pair.position.blame.field || tag.name } })
  const otherwise = fail(blamed, expectationOf(unionOf([...tag.byValue.keys()].map(constantShape))), on)
  return { kind: 'switch', ...sidesOf(pair), on, cases, otherwise, label: `by ${tag.name}` }
}
