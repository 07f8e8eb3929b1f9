// A checkbox sends `on` if it is ticked, and nothing if it is not.
import type { Shape } from '../../types/shape.js'
import { primitiveOf, STRING } from '../../types/shapes.js'
import type { Mapping } from '../mapping.js'
import { choose, constant, inputOf } from '../nodes.js'
import { isTurnedOff, type Pair, type Strategy } from '../pair.js'

/** The type of text that a form has sent. It is known by its identity, and is a plain `string` in all else. */
export const FORM_TEXT: Shape = { ...STRING }

export const readCheckbox: Strategy = (pair) => {
  const { source, target, rules, matcher } = pair
  if (source !== FORM_TEXT || primitiveOf(target) !== 'boolean' || target.id === '=false') return undefined
  const { values, rejects } = rules.own
  const isRuled = values?.value.some(({ from }) => from === 'on') || rejects
  if (isRuled || isTurnedOff(pair, 'conversions')) return undefined
  const others = matcher.match({ ...pair, source: STRING })
  return choose(pair, { kind: 'equals', on: inputOf(pair), oneOf: [{ value: 'on' }] }, constant(pair, true), others)
}

/** What a required `boolean` gets from a form that lacks its key. */
export function unticked(pair: Pair): Mapping | undefined {
  return pair.input.isSubmitted && pair.target.id === 'boolean' ? constant(pair, false) : undefined
}
