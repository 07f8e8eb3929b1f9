// `any` is trusted to be what JSON can hold. It cannot be trusted to be a date, so there the value decides at run time.
import { fallibleConversion } from '../../diagnostics/value-problems.js'
import { classify, isRecordLike, targetKindOf } from '../../model/classify.js'
import { isTimestamp } from '../../model/libraries/protobuf.js'
import { isDefined } from '../../support/collections.js'
import { mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { isTop, membersOf, nameOf, NUMBER, STRING } from '../../types/shapes.js'
import { applyConverter } from '../converters/apply.js'
import { referenceTo } from '../converters/calls.js'
import { asDeclared, convertersOf, delivers, type FittingConverter } from '../converters/converters.js'
import { isFallbackOnly, otherwiseOf } from '../enums/options.js'
import { faultAt } from '../faults.js'
import type { Mapping, Test } from '../mapping.js'
import { allOf, anyOf, choose, copy, fail, ifSound, inputOf, noting } from '../nodes.js'
import { inRegion, narrowed, type Pair, type Strategy, withRules } from '../pair.js'
import { testForKind } from '../unions/dispatch.js'
import { convertScalar } from './convert.js'

interface Way {
  readonly test: Test
  readonly mapping: Mapping
}

/** Packages bundle their own copies of these classes, so an instance is known by its members. */
const MARKS: Readonly<Record<string, readonly string[]>> = {
  Decimal: ['toFixed', 'plus'],
  ObjectId: ['_bsontype', 'getTimestamp'],
}

/** An instance passes, a converter or a built-in conversion takes what it is for, and anything else throws. */
export const checkAny: Strategy = (outer) => {
  const { source, target, position, matcher } = outer
  if (!position.region.isTrusted || source.id !== target.id) return undefined
  const primitives = membersOf(target).filter((member) => 'primitive' in member)
  const [wanted, ...others] = membersOf(target).filter((member) => !('primitive' in member))
  if (!wanted || others.length > 0) return undefined
  const pair = inRegion(narrowed(outer, { source: wanted, target: wanted }), { isTrusted: false })
  const isInstance = isBeyondJson(pair) ? testForType(wanted, pair) : undefined
  if (!isInstance) return undefined

  const ways: (Way | undefined)[] = [
    primitives.length > 0
      ? { test: anyOf(primitives.map((each) => testForKind(each, pair))), mapping: copy(outer, 'primitive') }
      : undefined,
    { test: isInstance, mapping: matcher.match(withRules(pair, { own: {} })) },
    ...convertersFor(pair).map((converter) => {
      const test = testForType(converter.takes, pair)
      return test && { test, mapping: applyConverter(converter, { ...pair, source: converter.takes }) }
    }),
    ...mapAll([STRING, NUMBER], (primitive) => {
      const mapping = ifSound(convertScalar({ ...pair, source: primitive }))
      return mapping && { test: testForKind(primitive, pair), mapping }
    }),
  ]
  const otherwise = isFallbackOnly(pair) ? otherwiseOf(pair) : undefined
  const last =
    otherwise ?? noting(fail(pair, `a ${nameOf(wanted) ?? 'value of its type'}`), faultAt(pair, fallibleConversion))
  return ways
    .filter(isDefined)
    .reduceRight((no, { test, mapping }) => choose(outer, test, mapping, no, 'checked'), last)
}

/** Whether the target is a date, a URL, a decimal, binary data, or a class that a converter makes. */
export function isBeyondJson(pair: Pair): boolean {
  const { target, matcher, position } = pair
  if (target.kind !== 'object') return target.kind === 'list' && target.container === 'typed'
  if (isTimestamp(target)) return false
  const isClass = target.classSide !== undefined || classify(target, matcher.model) === 'opaque'
  return targetKindOf(target) !== undefined || (isClass && position.level !== 'whole' && convertersFor(pair).length > 0)
}

/** The converters that give the target from another type. Those for classes come first, being the surest to tell apart. */
function convertersFor(pair: Pair): FittingConverter[] {
  const { rules, target } = pair
  const listed = rules.skipsUses
    ? []
    : convertersOf(rules.uses, pair).filter(({ role, signature }) => role === 'converter' && !signature.isGeneric)
  const isOfClass = ({ takes }: FittingConverter): number => +(takes.kind === 'object' && takes.classSide !== undefined)
  const fitting = mapAll(listed, asDeclared).filter(
    (each) => delivers(each, pair) && !isTop(each.takes) && each.takes.id !== target.id,
  )
  return fitting.toSorted((a, b) => isOfClass(b) - isOfClass(a))
}

/** A test that a value of any type may be put to. */
export function testForType(type: Shape, pair: Pair): Test | undefined {
  const on = inputOf(pair)
  if (type.kind === 'union') {
    const tests = type.members.map((member) => testForType(member, pair))
    return tests.every(isDefined) ? anyOf(tests) : undefined
  }
  if (type.kind === 'literal') return { kind: 'equals', on, oneOf: [{ value: type.value }] }
  if (type.kind !== 'object' || type.platform || (!isRecordLike(type, pair.matcher.model) && !type.classSide))
    return testForKind(type, pair)
  const marks = MARKS[targetKindOf(type) ?? '']
  const of = type.classSide && !marks ? referenceTo(type, pair) : undefined
  if (of) return { kind: 'instance', on, of }
  const required = type.members().properties.filter(({ optional }) => !optional)
  const names = marks ?? required.slice(0, 4).map(({ name }) => name)
  if (names.length === 0) return undefined
  return allOf([
    { kind: 'typeof', on, type: 'object' },
    { kind: 'truthy', on },
    ...names.map((name): Test => ({ kind: 'key', on, name, by: 'in' })),
  ])
}
