// Databases without a boolean type store `0 | 1`.
import type { Shape } from '../../types/shape.js'
import { membersOf } from '../../types/shapes.js'
import { lookup, otherwiseOf } from '../enums/options.js'
import { choose, constant, fail, inputOf } from '../nodes.js'
import { isTurnedOff, type Strategy } from '../pair.js'

const isAmong = (shape: Shape, ids: readonly string[]): boolean => membersOf(shape).every(({ id }) => ids.includes(id))

export const convertBit: Strategy = (pair) => {
  const { source, target, rules } = pair
  if ((rules.own.values ?? rules.own.rejects) || isTurnedOff(pair, 'conversions')) return undefined
  if (target.id === 'boolean' && isAmong(source, ['=0', '=1'])) {
    const outcomes = [0, 1].map((value) => ({ key: { value }, mapping: constant(pair, value === 1) }))
    return lookup(inputOf(pair), outcomes, otherwiseOf(pair) ?? fail(pair, '0 or 1'), pair)
  }
  if (target.id !== '(=0|=1)' || !isAmong(source, ['boolean', '=true', '=false']) || rules.own.otherwise)
    return undefined
  return choose(pair, { kind: 'truthy', on: inputOf(pair) }, constant(pair, 1), constant(pair, 0), 'boolean to 0 or 1')
}
