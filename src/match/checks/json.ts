// JSON unions as sources and targets, and `encoding: 'json'`.
import { impliedOption } from '../../config/config.js'
import { noConversion } from '../../diagnostics/value-problems.js'
import { asList, asMap, isRecordLike, sourceKindOf } from '../../model/classify.js'
import { isAmong } from '../../model/compare.js'
import { jsonMembersOf } from '../../model/json.js'
import type { Shape } from '../../types/shape.js'
import { ANY, isTop, membersOf, primitiveOf, propertyOf, signaturesOf, STRING, UNKNOWN } from '../../types/shapes.js'
import { faultAt, refuse } from '../faults.js'
import type { Mapping } from '../mapping.js'
import { inputOf, noting, obeying, read, sidesOf, take } from '../nodes.js'
import { inRegion, narrowed, type Pair, type Strategy, withOwn, withRules } from '../pair.js'
import { fallibleConversion } from '../../diagnostics/value-problems.js'

function converting(from: string, to: string, sides: { source: Shape; target: Shape }, { position }: Pair): Mapping {
  const conversion = { from, to, locale: 'en-US', timeZone: 'UTC', blame: position.blame }
  return { kind: 'convert', ...sidesOf(sides), conversion }
}

const pipe = (first: Mapping, second: Mapping): Mapping => ({
  kind: 'pipe',
  source: first.source,
  target: second.target,
  first,
  second,
})

/** Text is read and checked against the target. Anything else is written with its declared fields. */
export const byJsonText: Strategy = (outer) => {
  const { source, target, rules, matcher } = outer
  const { encoding } = rules.own
  if (encoding?.value !== 'json') return undefined
  const pair = withOwn(outer, { encoding: undefined })
  if (target.id === 'string') {
    const declared = matcher.match({ ...pair, target: UNKNOWN })
    return obeying(pipe(declared, converting('JSON', 'string', { source: UNKNOWN, target }, pair)), encoding)
  }
  if (primitiveOf(source) !== 'string') return undefined
  // It was written in JSON's own forms, with `null` for an absent element.
  const { dateFormat: _date, numberFormat: _number, epoch: _epoch, ...others } = rules.settings
  const plain = withRules(pair, { settings: { ...others, nullChecks: impliedOption('nullChecks', 'optional') } })
  const checked = matcher.match(
    inRegion({ ...plain, source: UNKNOWN, target: pair.declared, input: {} }, { isChecked: true }),
  )
  const parsed = converting('string', 'JSON', { source, target: UNKNOWN }, pair)
  return obeying(pipe(noting(parsed, faultAt(pair, fallibleConversion)), checked), encoding)
}

/** Nothing is known about what a JSON union holds, so it is read as `unknown` is. */
export const fromJson: Strategy = (pair) => {
  const { source, target, matcher } = pair
  if (source.kind !== 'union' || isTop(target) || !jsonMembersOf(source)) return undefined
  return membersOf(source).every((member) => isAmong(member, target))
    ? undefined
    : matcher.match(narrowed(pair, { source: UNKNOWN, target: pair.declared }))
}

/** A value takes the form that `JSON.stringify` gives it, with its declared fields alone. */
export const intoJson: Strategy = (pair) => {
  const { source, target, position, matcher } = pair
  const json = source.kind === 'union' || position.region.isChecked ? undefined : jsonMembersOf(target)
  if (!json || isAmong(source, target)) return undefined
  if (source.kind === 'unknown' || source.kind === 'nonPrimitive') {
    const text = converting('JSON', 'string', { source, target: STRING }, pair)
    return pipe(text, converting('string', 'JSON', { source: STRING, target }, pair))
  }
  const into = (member: Shape): Mapping => matcher.match(narrowed(pair, { target: member }))
  const kind = sourceKindOf(source)
  if (kind === 'bigint') return refuse(pair, (subject) => noConversion(subject, 'JSON has no bigint'))
  if ('primitive' in source) return undefined
  if (kind === 'Date' || kind === 'URL' || kind === 'Decimal') return into(STRING)
  const toJson = propertyOf(source, 'toJSON')
  const [signature] = toJson && !toJson.optional ? signaturesOf(toJson.shape()) : []
  if (signature) {
    const shape = signature.result().id === ANY.id ? UNKNOWN : signature.result()
    const value = read(inputOf(pair), { kind: 'method', name: 'toJSON' }, shape)
    if (shape.id !== source.id)
      return take(pair, value, matcher.match({ ...pair, source: shape, target: pair.declared, input: {} }))
  }
  if (asList(source) && !asMap(source)) return into(json.list)
  const isObject = asMap(source) ?? isRecordLike(source, matcher.model)
  return isObject
    ? matcher.match(narrowed(withRules(pair, { skipsVariants: true }), { target: json.record }))
    : undefined
}
