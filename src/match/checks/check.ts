// `unknown` becomes any data type after checks at run time. A parser's input goes the same way.
import { uncheckedBrand } from '../../diagnostics/data-problems.js'
import { noConversion } from '../../diagnostics/value-problems.js'
import {
  asList,
  asMap,
  classify,
  isDictionary,
  isRecordLike,
  targetKindOf,
  isForm,
  platformOf,
} from '../../model/classify.js'
import { baseCollectionOf } from '../../model/collection-classes.js'
import { isTimestamp } from '../../model/libraries/protobuf.js'
import { isDefined } from '../../support/collections.js'
import { isInPackage } from '../../support/files.js'
import { filterAll, known, mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import {
  allows,
  listShape,
  mayBeAbsent,
  membersOf,
  NUMBER,
  present,
  STRING,
  unionOf,
  UNKNOWN,
} from '../../types/shapes.js'
import { referenceTo } from '../converters/calls.js'
import { flagsOf } from '../enums/flags.js'
import { constantOf } from '../enums/members.js'
import { otherwiseOf } from '../enums/options.js'
import { refuse } from '../faults.js'
import type { Mapping, Test } from '../mapping.js'
import { allOf, anyOf, choose, constant, copy, fail, ifSound, inputOf, not, obeying, sidesOf } from '../nodes.js'
import { inRegion, narrowed, type Pair, withOwn } from '../pair.js'
import { testForType } from '../scalars/any.js'
import { convertScalar } from '../scalars/convert.js'
import { testForKind } from '../unions/dispatch.js'
import { expectationOf } from './expected.js'
import { checkObjects, firstOf } from './objects.js'
import { UNCHECKED_OBJECT } from './unchecked.js'

/** One kind of value that the target accepts. */
interface Way {
  readonly test: Test
  readonly mapping: Mapping
}

/** Inside a checked value, `null` is no `undefined` and a missing key is no `null`. Gives nothing where a rule says more. */
export function checkAbsence(pair: Pair, matchPresent: (pair: Pair) => Mapping): Mapping | undefined {
  const { source, target, input, position, rules } = pair
  const { onNull, onNullCollection, nullChecks } = rules.settings
  if (source.kind !== 'unknown' || !position.region.isChecked || input.isPresent || pair.update) return undefined
  const hasPolicy = rules.own.default ?? (onNull?.value === 'keep' ? undefined : onNull) ?? onNullCollection
  if (hasPolicy || target.kind === 'unknown' || target.kind === 'any') return undefined
  const inner = { ...pair, target: present(target), declared: target, input: { ...input, isPresent: true } }
  const wrong = fail(pair, expectationOf(target))
  const checked = inner.target.kind === 'never' ? wrong : matchPresent(inner)
  // A test for the type refuses an absent value by itself. A function of the user's would get it.
  if (!mayBeAbsent(target) && (checked.kind === 'choose' || checked === wrong)) return checked
  const isLoose = !pair.matcher.model.types.strictNulls
  const isExcused = allows(target, 'undefined') && (isLoose || nullChecks?.value === 'optional' || onNull !== undefined)
  const excused = obeying(constant(pair, onNull ? null : undefined), nullChecks, onNull)
  return {
    kind: 'guard',
    ...sidesOf(pair),
    onNull: allows(target, 'null') ? constant(pair, null) : isExcused ? excused : wrong,
    onUndefined: allows(target, 'undefined') ? constant(pair, undefined) : wrong,
    present: checked,
  }
}

/** Tests the value for each kind that the target accepts, and maps it as that kind. */
export function checkAgainst(outer: Pair, members: readonly Shape[]): Mapping {
  const whole = inRegion({ ...outer, update: undefined }, { isChecked: true })
  // JSON text stands for the whole value. The parts of a value that is no text are not encoded.
  const pair = whole.rules.own.encoding?.value === 'json' ? withOwn(whole, { encoding: undefined }) : whole
  const { model } = pair.matcher
  const primitives: Shape[] = members.filter((member) => 'primitive' in member)
  const values = filterAll(members, (member) => !primitives.includes(member) && isOneValue(member, pair))
  const containers = members.filter((member) => !primitives.includes(member) && !values.includes(member))
  const brand = primitives.find((member) => member.kind === 'primitive' && member.refined && !member.template)
  if (brand && !pair.position.region.acceptsBrands) return refuse({ ...pair, target: brand }, uncheckedBrand)
  const lists = filterAll(containers, (member) => asList(member) !== undefined && !asMap(member))
  const objects = containers.filter((member) => !lists.includes(member))
  const stranger = objects.find(
    (member) => !asMap(member) && member.kind !== 'nonPrimitive' && !isRecordLike(member, model),
  )
  if (stranger) return refuse(pair, (subject) => noConversion(subject, `no check can tell a ${stranger.text()}`))

  const ways = [
    primitives.length > 0 ? asPrimitive(primitives, pair) : undefined,
    ...mapAll(members, (member) => asInstance(member, values.includes(member), pair)),
    asJsonText(primitives, whole),
    ...[STRING, NUMBER].map((form) => asJsonForm(form, [...primitives, ...values], pair)),
    asArray(lists, pair),
    asObject(objects, pair),
  ].filter(isDefined)
  if (ways.length === 0 && members.length > 0)
    return refuse(pair, (subject) => noConversion(subject, 'it cannot be checked at run time'))
  const last =
    otherwiseOf(pair) ?? fail(pair, expectationOf(pair.position.region.isChecked ? pair.declared : pair.target))
  return ways.reduceRight((no, { test, mapping }) => choose(pair, test, mapping, no, 'checked'), last)
}

/** A date, a file, a function or a library's class: it is not checked field by field. */
function isOneValue(member: Shape, { matcher }: Pair): boolean {
  if (member.kind !== 'object')
    return member.kind === 'promise' || (member.kind === 'list' && member.container === 'typed')
  if (isTimestamp(member)) return false
  const category = classify(member, matcher.model)
  if (targetKindOf(member) !== undefined || category === 'function' || category === 'opaque') return true
  return (
    category === 'platform' ||
    isForm(member) ||
    (member.classSide !== undefined && isInPackage(member.named?.file ?? '') && !asList(member))
  )
}

export function testForValue(member: Shape, pair: Pair): Test {
  const on = inputOf(pair)
  if (member.kind === 'literal') return { kind: 'equals', on, oneOf: [constantOf(member, pair) ?? []].flat() }
  if (member.kind !== 'primitive') return testForKind(member, pair)
  if (member.template) return { kind: 'template', on, template: member.template }
  const isOfType: Test = { kind: 'typeof', on, type: member.primitive }
  return member.primitive === 'number'
    ? allOf([isOfType, not({ kind: 'equals', on, oneOf: [{ value: NaN }] })])
    : isOfType
}

function asPrimitive(members: readonly Shape[], pair: Pair): Way {
  const target = unionOf(members)
  if (flagsOf(target))
    return { test: testForKind(NUMBER, pair), mapping: pair.matcher.match(narrowed(pair, { source: NUMBER, target })) }
  const tests = members.map((member) => testForValue(member, pair))
  const oneOf = tests.flatMap((each) => (each.kind === 'equals' ? each.oneOf : []))
  const literals: Test[] = oneOf.length > 0 ? [{ kind: 'equals', on: inputOf(pair), oneOf }] : []
  const test = anyOf([...literals, ...tests.filter(({ kind }) => kind !== 'equals')])
  return { test, mapping: copy({ ...pair, source: target }, 'primitive') }
}

/** The value is one already. Only a set or a map has parts that are still to be checked. */
function asInstance(member: Shape, isOne: boolean, pair: Pair): Way | undefined {
  const on = inputOf(pair)
  const base = baseCollectionOf(member) ?? member
  if (base.kind === 'map' || (base.kind === 'list' && base.container === 'set')) {
    const held = { ...base, id: `unchecked ${base.kind}`, text: UNKNOWN.text, handle: undefined }
    const source = { ...held, key: known(UNKNOWN), value: known(UNKNOWN), element: known(UNKNOWN) }
    return { test: testForKind(base, pair), mapping: pair.matcher.match(narrowed(pair, { source, target: member })) }
  }
  // An instance with private state cannot be made from its fields.
  const hasState = member.kind === 'object' && member.classSide && (member.members().hidden?.length ?? 0) > 0
  const form = isForm(member) ? ({ kind: 'global', path: [platformOf(member)!] } as const) : undefined
  const of = form ?? (hasState && !isOne ? referenceTo(member, pair) : undefined)
  const test = of ? ({ kind: 'instance', on, of } as const) : isOne ? testForType(member, pair) : undefined
  if (!test) return undefined
  return {
    test: targetKindOf(member) === 'Date' ? { kind: 'date', on } : test,
    mapping: copy({ source: member, target: member }, 'instance'),
  }
}

/** JSON has text for a date, a URL or a decimal, and text or an integer for a bigint. With `epoch`, a date is a number. */
function asJsonForm(form: Shape, members: readonly Shape[], outer: Pair): Way | undefined {
  if (members.some(({ id }) => id === form.id)) return undefined
  const pair = withOwn(outer, { otherwise: undefined })
  const takes = (member: Shape): boolean =>
    member.id === 'bigint' ||
    (!('primitive' in member) &&
      (form === STRING || (pair.rules.settings.epoch !== undefined && targetKindOf(member) === 'Date')))
  const convert = (target: Shape): Mapping | undefined =>
    ifSound(convertScalar(narrowed(pair, { source: form, target })))
  const candidates = mapAll(filterAll(members, takes), convert).filter(isDefined)
  if (candidates.length === 0) return undefined
  const mapping = firstOf(candidates, pair)
  const otherwise = otherwiseOf(outer)
  return {
    test: testForKind(form, pair),
    mapping: otherwise ? { kind: 'recover', ...sidesOf(pair), mapping, otherwise } : mapping,
  }
}

/** With `encoding: 'json'`, the value may also come as its JSON text. */
function asJsonText(primitives: readonly Shape[], pair: Pair): Way | undefined {
  if (pair.rules.own.encoding?.value !== 'json' || primitives.some(({ id }) => id === STRING.id)) return undefined
  return { test: testForKind(STRING, pair), mapping: pair.matcher.match(narrowed(pair, { source: STRING })) }
}

function asArray(lists: readonly Shape[], pair: Pair): Way | undefined {
  if (lists.length === 0) return undefined
  const source = listShape(UNKNOWN)
  const candidates = mapAll(lists, (target) => pair.matcher.match(narrowed(pair, { source, target })))
  return { test: { kind: 'array', on: inputOf(pair) }, mapping: firstOf(candidates, pair) }
}

function asObject(objects: readonly Shape[], pair: Pair): Way | undefined {
  if (objects.length === 0) return undefined
  const on = inputOf(pair)
  if (objects.some(({ kind }) => kind === 'nonPrimitive'))
    return {
      test: anyOf([
        { kind: 'object', on },
        { kind: 'array', on },
      ]),
      mapping: copy(pair, 'untyped'),
    }
  // A date has no keys, so as a record it would be an empty one.
  const holdsEntries = objects.every((each) => asMap(each) ?? isDictionary(each))
  const mapping = checkObjects(objects, narrowed(pair, { source: UNCHECKED_OBJECT }))
  return { test: { kind: holdsEntries ? 'record' : 'object', on }, mapping }
}

export function isCheckedAsPrimitive(target: Shape): boolean {
  return membersOf(target).every(
    (member) => member.kind === 'literal' || (member.kind === 'primitive' && !member.refined),
  )
}
