// `blank: 'absent'`: text with nothing in it, and a file input that was left alone, count as absent.
import { isFile } from '../../model/forms.js'
import type { Shape } from '../../types/shape.js'
import { isTop, membersOf, orUndefined, unionOf } from '../../types/shapes.js'
import type { Mapping, Value } from '../mapping.js'
import { inputOf, obeying, read, take } from '../nodes.js'
import type { Pair } from '../pair.js'

/** What lies inside a value that is being checked, or inside JSON text, is data and no input of a form. */
export function skipsBlank({ rules, position }: Pair): boolean {
  return rules.settings.blank?.value === 'absent' && !position.region.isChecked
}

/** The `''` in a type such as `number | ''`. */
function isAlwaysBlank(member: Shape): boolean {
  return member.kind === 'literal' && typeof member.value === 'string' && member.value.trim() === ''
}

export function mayBeBlank(shape: Shape, pair: Pair): boolean {
  const isBlankable = (member: Shape): boolean =>
    member.kind === 'primitive'
      ? member.primitive === 'string'
      : isAlwaysBlank(member) || isTop(member) || isFile(member)
  return skipsBlank(pair) && membersOf(shape).some(isBlankable)
}

export function unlessBlank(value: Value, pair: Pair): Value {
  const members = membersOf(value.shape)
  const left = members.some(isAlwaysBlank) ? unionOf(members.filter((each) => !isAlwaysBlank(each))) : value.shape
  return obeying(read(value, { kind: 'unlessBlank' }, orUndefined(left)), pair.rules.settings.blank)
}

/** Matches a value that is no field: an element, or the mapper's whole source. */
export function matchFilled(pair: Pair): Mapping {
  if (!mayBeBlank(pair.source, pair)) return pair.matcher.match(pair)
  const value = unlessBlank(inputOf(pair), pair)
  return take(pair, value, pair.matcher.match({ ...pair, source: value.shape, input: { isLookedUp: true } }))
}
