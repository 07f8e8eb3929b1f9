import type { Option } from '../config/config.js'
import { isUnder } from '../config/rule-tree.js'
import { choices, settingOn } from '../diagnostics/advice.js'
import { lostNull } from '../diagnostics/data-problems.js'
import { ambiguousValue, nullableElement, nullableToRequired } from '../diagnostics/value-problems.js'
import { quote } from '../diagnostics/wording.js'
import { jsonMembersOf } from '../model/json.js'
import { allows, isTop, present, without } from '../types/shapes.js'
import { matchGiven } from './converters/results.js'
import { convertWithAbsence } from './converters/using.js'
import { emptyOf } from './empty.js'
import { fallbackMember } from './enums/members.js'
import { targetValue } from './enums/options.js'
import { refuse, faultAt } from './faults.js'
import { withIgnoresOfPrototypes } from './fields/prototypes.js'
import { unticked } from './forms/checkboxes.js'
import type { Mapping } from './mapping.js'
import { constant, fail, obeying, sidesOf, noting } from './nodes.js'
import { checksAlways, isInUpdater, type Pair, withPosition, withRules } from './pair.js'
import { objectRules, onNullOf, rulesForDefault, withoutOverruled } from './rules.js'

type Absence = 'null' | 'undefined'

const ABSENCES: readonly Absence[] = ['null', 'undefined']
const VALUES = { null: null, undefined } as const

/** Whether a value may be absent though its type does not say so. A `default` always gets its guard. */
function isDoubted(pair: Pair): boolean {
  const { input, rules } = pair
  return (
    !input.isPresent && !input.constant && (checksAlways(pair) || (rules.own.default !== undefined && !input.result))
  )
}

/** In an updater, `undefined` leaves the target alone, and so does `null` where it cannot or should not be written. */
export function matchSent(pair: Pair): Mapping {
  const { source, target, rules, matcher } = pair
  const { replacing } = pair.update!
  const update = { ...pair.update!, isSent: true }
  const isUnsure = isDoubted(pair)
  const onNull = rules.own.default ? undefined : onNullOf(target, pair)
  const skipsNull =
    (allows(source, 'null') || isUnsure || pair.input.mayBeNull === true) &&
    (replacing !== 'allowed' || onNull?.value === 'skip')
  const given = skipsNull ? present(source) : without(source, 'undefined')
  const input = skipsNull ? { ...pair.input, isPresent: true, mayBeNull: false } : pair.input
  const mapping = matcher.match({ ...pair, source: given, input, update })
  if (!skipsNull && !allows(source, 'undefined') && !isUnsure) return mapping
  const sent: Mapping = { kind: 'sent', ...sidesOf(pair), skips: skipsNull ? 'both' : 'undefined', mapping }
  return obeying(
    sent,
    skipsNull ? onNull : undefined,
    isUnsure || pair.input.mayBeNull ? rules.settings.nullChecks : undefined,
  )
}

/** Deals with `null` and `undefined`, and leaves the rest of the source to `matchPresent`. */
export function guardAbsence(request: Pair, matchPresent: (pair: Pair) => Mapping): Mapping {
  const { source, target, input, update } = request
  const pair: Pair = {
    ...request,
    source: present(source),
    target: present(target),
    declared: target,
    input: { ...input, isPresent: true, mayBeNull: false },
    update: update?.current && update,
  }
  const isUnsure = isDoubted(request)
  const mayBe = (kind: Absence): boolean =>
    !(kind === 'undefined' && update) &&
    (isUnsure ||
      (kind === 'null' && input.mayBeNull === true) ||
      (allows(source, kind) && !(input.isPresent && isTop(source))))
  const guarded = ABSENCES.filter(mayBe)
  if (guarded.length === 0) return matchPresent(pair)

  const policy = policyFor({ ...request, declared: target, update: undefined })
  const byConverter = policy ? undefined : convertWithAbsence({ ...pair, source })
  if (byConverter) return byConverter
  const outcomes = policy ? guarded.map(() => policy) : ownAbsences(guarded, request)
  const guard: Mapping = {
    kind: 'guard',
    ...sidesOf(request),
    onNull: outcomes[guarded.indexOf('null')],
    onUndefined: outcomes[guarded.indexOf('undefined')],
    present: pair.source.kind === 'never' ? undefined : matchPresent(pair),
  }
  return isUnsure || input.mayBeNull ? obeying(guard, request.rules.settings.nullChecks) : guard
}

/** What the config says that an absent source gives. */
function policyFor(pair: Pair): Mapping | undefined {
  const { source, target, rules } = pair
  const { default: fallback, forAbsent } = rules.own
  if (fallback) return withoutOverruled(withIgnoresOfPrototypes(pair), (inner) => matchDefault(inner, fallback))
  if (forAbsent && source.kind !== 'undefined') {
    const inner = { ...pair, target: present(target) }
    const [key, ...rivals] = forAbsent.value
    if (rivals.length === 0) return targetValue({ value: key }, true, inner)
    return refuse(inner, (subject) => ({
      ...ambiguousValue(subject, 'null', forAbsent.value),
      ...choices(forAbsent.value.map((each) => settingOn(subject, 'Choose one', { default: quote(each) }))),
    }))
  }
  const onNull = onNullOf(target, pair)
  if (onNull?.value === 'skip' && allows(target, 'undefined')) return obeying(constant(pair, undefined), onNull)
  const empty = onNull?.value === 'empty' ? emptyOf({ ...pair, target: present(target) }) : undefined
  return empty ? obeying(empty, onNull) : fallbackMember({ ...pair, target: present(target) })
}

/** The rules below a field hold for its default too, but for those that read the absent source. */
function matchDefault(pair: Pair, fallback: Option<'default'>): Mapping {
  const { position, rules, source } = pair
  const { sourcePath, anchors } = position
  const isBuilt = /^#(?!result |default )/.test(sourcePath)
  const tree = rulesForDefault(pair, (path) => isBuilt || (sourcePath !== '' && isUnder(path, sourcePath)))
  // A condition of the mapper's own gets the source, absent as it is.
  const anchorsInput = tree.length > 0 && position.level !== 'field'
  const inner = withPosition(
    withRules(pair, { own: { ...rules.own, default: undefined, using: undefined }, object: objectRules(tree) }),
    {
      level: 'field',
      sourcePath: `#default ${position.path.join('.')}`,
      anchors: anchorsInput ? [...anchors, { path: sourcePath, shape: source }] : anchors,
    },
  )
  const given = matchGiven(fallback.value, inner, position.holder)
  const anchored: Mapping = anchorsInput
    ? { kind: 'take', ...sidesOf(pair), value: { kind: 'input', shape: source }, mapping: given, anchorsInput }
    : given
  return obeying(anchored, fallback)
}

/** What each kind of absence gives when the config says nothing. */
function ownAbsences(kinds: readonly Absence[], pair: Pair): Mapping[] {
  const { target, rules, position } = pair
  const onNull = onNullOf(target, pair)
  const thrower = [onNull, rules.settings.onNull].find((option) => option?.value === 'throw')
  const outcomes = kinds.map((kind) => ownAbsence(kind, thrower !== undefined, pair))
  if (!outcomes.includes(undefined)) return outcomes.map((outcome) => obeying(outcome!, thrower))
  const hasWhen = (rules.conditions?.length ?? 0) > 0
  const refused = refuse(pair, (subject) =>
    position.collections.length > 0
      ? nullableElement(subject, onNull?.value)
      : nullableToRequired(subject, onNull?.value, hasWhen),
  )
  return kinds.map(() => refused)
}

function ownAbsence(kind: Absence, throws: boolean, pair: Pair): Mapping | undefined {
  const { source, target, input, matcher } = pair
  const other = kind === 'null' ? 'undefined' : 'null'
  // An absence that the types do not foresee passes unchanged.
  const isForeseen = allows(source, kind) && matcher.model.types.strictNulls
  if (allows(target, kind)) return constant(pair, VALUES[kind])
  if (kind === 'null' && allows(target, 'undefined'))
    return nullIntoOptional(pair, isForeseen || input.mayBeNull === true)
  if (allows(target, other)) return constant(pair, VALUES[isForeseen ? other : kind])
  const isMissing = kind === 'undefined' && allows(source, kind) && (input.isLookedUp || isInUpdater(pair))
  // The `null` of a JSON union is one more value that fails its check.
  const isUnknown = isTop(source) || (kind === 'null' && jsonMembersOf(source) !== undefined)
  const missing = (): Mapping =>
    fail(pair, input.key === undefined ? 'a value' : `a value for the key ${quote(input.key)}`)
  if (isMissing) return (throws ? undefined : unticked(pair)) ?? missing()
  if (throws || (kind === 'null' && input.mayBeNull) || isUnknown) return missing()
  return isForeseen ? undefined : constant(pair, VALUES[kind])
}

/** To a database `null` clears a column and a missing key leaves it alone, so there the difference is reported. */
function nullIntoOptional(pair: Pair, isForeseen: boolean): Mapping {
  const { onNull, partial } = pair.rules.settings
  if (onNull?.value === 'keep') return obeying(constant(pair, null), onNull)
  if (!isForeseen) return constant(pair, null)
  const isLost = pair.update ? pair.update.isDecorated : partial?.value && !isTop(pair.source)
  return noting(constant(pair, undefined), isLost && pair.source.kind !== 'null' ? faultAt(pair, lostNull) : undefined)
}
