import { membersOf } from '../../types/shapes.js'
import { testForValue } from '../checks/check.js'
import { expectationOf } from '../checks/expected.js'
import { anyOf, choose, copy, fail } from '../nodes.js'
import { isInParser, type Strategy } from '../pair.js'

/** A form's type says nothing about its texts, so a parser checks one against the target's template literal type. */
export const checkTemplate: Strategy = (pair) => {
  const { source, target } = pair
  const members = membersOf(target)
  const isTemplate = members.length > 0 && members.every((each) => each.kind === 'primitive' && each.template)
  if (source.id !== 'string' || !isTemplate || !isInParser(pair)) return undefined
  const fits = anyOf(members.map((each) => testForValue(each, pair)))
  return choose(pair, fits, copy({ source: target, target }, 'primitive'), fail(pair, expectationOf(target)))
}
