import { fallibleConversion } from '../../diagnostics/value-problems.js'
import type { PrimitiveName, Shape } from '../../types/shape.js'
import { membersOf, primitiveOf, primitiveShape } from '../../types/shapes.js'
import { checkAgainst, isCheckedAsPrimitive, testForValue } from '../checks/check.js'
import { byChain } from '../converters/chain.js'
import { hasEnumOptions } from '../enums/options.js'
import { faultAt } from '../faults.js'
import type { Mapping, Test } from '../mapping.js'
import { choose, copy, inputOf, noting, sidesOf } from '../nodes.js'
import { inRegion, narrowed, type Pair, type Strategy } from '../pair.js'

/** `unknown` becomes any data type after checks, and `object` takes any object with its declared fields. */
export const checkUnknown: Strategy = (pair) => {
  const { source, target, rules, matcher } = pair
  if (target.kind === 'nonPrimitive' && !('primitive' in source) && source.kind !== 'unknown')
    return matcher.match(inRegion(narrowed(pair, { target: source }), { isUntyped: true }))
  if (source.kind !== 'unknown') return undefined
  const isPrimitive = isCheckedAsPrimitive(target)
  const chained = isPrimitive ? undefined : byChain(pair)
  if (chained) return chained
  const mapping = isPrimitive && hasEnumOptions(pair) ? withEnumOptions(pair) : checkAgainst(pair, membersOf(target))
  return noting(mapping, rules.own.otherwise ? undefined : faultAt(pair, fallibleConversion))
}

/** Text and numbers go through the options as if they were declared so. Anything else has to fit as it is. */
function withEnumOptions(pair: Pair): Mapping {
  const members = membersOf(pair.target)
  const primitives = (['number', 'string'] satisfies PrimitiveName[]).filter(
    (name) => members.some((each) => primitiveOf(each) === name) || (name === 'string' && pair.rules.own.values),
  )
  const others = members.filter((each) => !primitives.some((name) => name === primitiveOf(each)))
  return primitives.map(primitiveShape).reduce(
    (no, source) => {
      const converted = pair.matcher.match(narrowed(pair, { source, target: pair.declared }))
      return choose(pair, testForValue(source, pair), converted, no, 'checked')
    },
    checkAgainst(pair, others),
  )
}

/** The type `{}` holds any value that is present. An object keeps no field in it, and the rest stay as they are. */
export const mapEmptyType: Strategy = (pair) => {
  const { source, target, position, rules } = pair
  if (position.level === 'whole' || rules.object) return undefined
  if ('primitive' in source) return isEmptyType(target) ? copy(pair, 'primitive') : undefined
  if (!isEmptyType(source) || !membersOf(target).some(isEmptyType)) return undefined
  const isObject: Test = { kind: 'typeof', on: inputOf(pair), type: 'object' }
  return choose(pair, isObject, { kind: 'empty', ...sidesOf(pair), of: 'object' }, copy(pair, 'untyped'))
}

function isEmptyType(shape: Shape): boolean {
  // A view that matching made up, and that happens to have no field, has no handle.
  if (shape.kind !== 'object' || !shape.handle || shape.classSide || shape.platform) return false
  const { properties, indexes, signatures, iterates, unresolvedBase, isConstructor } = shape.members()
  return (
    properties.length + indexes.length + signatures.length === 0 &&
    !iterates &&
    !isConstructor &&
    unresolvedBase === undefined
  )
}
