import { mayBeAbsent, orUndefined, present } from '../../types/shapes.js'
import { matchFilled, mayBeBlank } from '../forms/blank.js'
import type { Element } from '../mapping.js'
import { ifSound, obeying } from '../nodes.js'
import type { Pair } from '../pair.js'
import { onNullOf } from '../rules.js'

/** Maps one element. With `onNull: 'skip'`, absent elements are dropped, and so are those that a converter makes absent. */
export function matchElement(pair: Pair): Element {
  const { source, target, matcher } = pair
  const onNull = onNullOf(target, pair)
  if (mayBeBlank(source, pair)) {
    // A blank element is left out, unless the list has a place for an absent one.
    const isDropped = onNull ? onNull.value === 'skip' : !mayBeAbsent(target) && !mayBeAbsent(source)
    const mapping = matchFilled(isDropped ? { ...pair, target: orUndefined(target) } : pair)
    return { mapping: isDropped ? obeying(mapping, onNull) : mapping, dropsAbsentResults: isDropped }
  }
  if (onNull?.value !== 'skip') return { mapping: matcher.match(pair) }
  const dropsAbsent = mayBeAbsent(source)
  const given = dropsAbsent ? { ...pair, source: present(source), input: { isPresent: true } } : pair
  const mapping = matcher.match(given)
  const lenient = ifSound(mapping) ? undefined : ifSound(matcher.match({ ...given, target: orUndefined(target) }))
  if (lenient) return { mapping: obeying(lenient, onNull), dropsAbsent, dropsAbsentResults: true }
  return { mapping: dropsAbsent ? obeying(mapping, onNull) : mapping, dropsAbsent }
}
