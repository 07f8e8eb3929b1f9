// `blank: 'absent'`: text with nothing in it, and a file input that was left alone, count as absent.
import { isFile } from '../../model/forms.js'
import type { Shape } from '../../types/shape.js'
import { isTop, membersOf, orUndefined } from '../../types/shapes.js'
import type { Mapping, Value } from '../mapping.js'
import { inputOf, obeying, read, take } from '../nodes.js'
import type { Pair } from '../pair.js'

/** What lies inside a value that is being checked, or inside JSON text, is data and no input of a form. */
export function skipsBlank({ rules, position }: Pair): boolean {
  return rules.settings.blank?.value === 'absent' && !position.region.isChecked
}

export function mayBeBlank(shape: Shape, pair: Pair): boolean {
  const isBlankable = (member: Shape): boolean =>
    member.kind === 'primitive' ? member.primitive === 'string' : isTop(member) || isFile(member)
  return skipsBlank(pair) && membersOf(shape).some(isBlankable)
}

export function unlessBlank(value: Value, pair: Pair): Value {
  return obeying(read(value, { kind: 'unlessBlank' }, orUndefined(value.shape)), pair.rules.settings.blank)
}

/** Matches a value that is no field: an element, or the mapper's whole source. */
export function matchFilled(pair: Pair): Mapping {
  if (!mayBeBlank(pair.source, pair)) return pair.matcher.match(pair)
  const value = unlessBlank(inputOf(pair), pair)
  return take(pair, value, pair.matcher.match({ ...pair, source: value.shape, input: { isLookedUp: true } }))
}
