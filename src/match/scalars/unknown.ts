import { fallibleConversion, noConversion } from '../../diagnostics/value-problems.js'
import { listOf } from '../../diagnostics/wording.js'
import type { PrimitiveName, Shape } from '../../types/shape.js'
import { membersOf, primitiveOf, primitiveShape } from '../../types/shapes.js'
import { byChain } from '../converters/chain.js'
import { constantOf, describeMember } from '../enums/members.js'
import { hasEnumOptions, otherwiseOf } from '../enums/options.js'
import { faultAt, refuse } from '../faults.js'
import type { Mapping, Test } from '../mapping.js'
import { allOf, anyOf, choose, copy, fail, inputOf, not, noting, sidesOf } from '../nodes.js'
import { inRegion, narrowed, type Pair, type Strategy } from '../pair.js'

/** `unknown` becomes a primitive or an enum after a check, and `object` takes any object with its declared fields. */
export const checkUnknown: Strategy = (pair) => {
  const { source, target, rules, matcher } = pair
  if (target.kind === 'nonPrimitive' && !('primitive' in source) && source.kind !== 'unknown')
    return matcher.match(inRegion(narrowed(pair, { target: source }), { isUntyped: true }))
  if (source.kind !== 'unknown') return undefined
  if (!membersOf(target).every(isCheckable))
    return (
      byChain(pair) ??
      refuse(pair, (subject) => noConversion(subject, 'only a primitive or an enum can be checked at run time'))
    )
  const mapping = hasEnumOptions(pair) ? withEnumOptions(pair) : checked(pair, membersOf(target))
  return noting(mapping, rules.own.otherwise ? undefined : faultAt(pair, fallibleConversion))
}

function isCheckable(member: Shape): boolean {
  return member.kind === 'literal' || (member.kind === 'primitive' && !member.refined)
}

function checked(pair: Pair, members: readonly Shape[]): Mapping {
  const expected = membersOf(pair.target).map((each) =>
    each.kind === 'literal' ? describeMember(each) : `a ${each.id}`,
  )
  const test = anyOf(members.map((member) => testForValue(member, pair)))
  return choose(
    pair,
    test,
    copy({ ...pair, source: pair.target }, 'primitive'),
    otherwiseOf(pair) ?? fail(pair, listOf(expected, 'or')),
    'checked',
  )
}

function testForValue(member: Shape, pair: Pair): Test {
  const on = inputOf(pair)
  if (member.kind === 'literal') return { kind: 'equals', on, oneOf: [constantOf(member, pair) ?? []].flat() }
  const isOfType: Test = { kind: 'typeof', on, type: member.id }
  return member.id === 'number' ? allOf([isOfType, not({ kind: 'equals', on, oneOf: [{ value: NaN }] })]) : isOfType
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
    checked(pair, others),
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
