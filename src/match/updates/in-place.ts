// Decides at run time between changing the value that is there, and putting a new one in its place.
import { isAmong, isKindOf } from '../../model/compare.js'
import type { Shape } from '../../types/shape.js'
import { BOOLEAN, mayBeAbsent, membersOf, present } from '../../types/shapes.js'
import { indistinctMembers, noConversion } from '../../diagnostics/value-problems.js'
import { groupBy } from '../../support/collections.js'
import { callOf, copiedScope, overlayFor } from '../converters/apply.js'
import { missingContextOf } from '../converters/calls.js'
import type { FittingConverter } from '../converters/converters.js'
import { refuse } from '../faults.js'
import { mapperRoutine, type Overlay } from '../mapper.js'
import type { Constant, Mapping, Test, Value } from '../mapping.js'
import { allOf, choose, constant, fail, ifSound, inputOf, not, noting, obeying, sidesOf, property } from '../nodes.js'
import { checksAlways, inRegion, narrowed, type Pair, isImmutable } from '../pair.js'
import { dispatch } from '../unions/dispatch.js'
import { bestTag } from '../unions/splits.js'
import { testForSubtype } from '../unions/tests.js'

export function wrongVariant(pair: Pair): Mapping {
  return fail(pair, 'a source of the same variant as the target')
}

/** What happens when the current value is not one that the source can update. */
export function replacement(pair: Pair, make = (plain: Pair): Mapping => plain.matcher.match(plain)): Mapping {
  if (pair.update!.replacing === 'never') return wrongVariant(pair)
  return make(inRegion({ ...narrowed(pair, { target: pair.declared }), update: undefined }, { isFallback: true }))
}

/** The values of the tag that only this member of the union has, if one tag tells all its members apart. */
export function tagOfMember(
  member: Shape,
  union: Shape,
  { matcher: { model } }: Pair,
): { name: string; values: Constant[] } | undefined {
  if (union.kind !== 'union') return undefined
  const tag = model.cached(`tag of ${union.id}`, () => {
    const best = union.members.every(({ kind }) => kind === 'object') ? bestTag(union.members, model) : undefined
    const isTelling = best?.largest === 1 && best.others.length === 0
    return { name: best?.name, byMember: groupBy(isTelling ? best.byValue : [], ([, [holder]]) => holder!.id) }
  })
  const values = tag.byMember.get(member.id)?.map(([value]) => ({ value }))
  return values && { name: tag.name!, values }
}

/** `change` where the place holds a value of the type `wanted` and `agrees` holds, and else `otherwise`. */
export function ifHolds(wanted: Shape, pair: Pair, change: Mapping, otherwise: () => Mapping, agrees?: Test): Mapping {
  const { current, declared, replacing, isMatched } = pair.update!
  const on: Value = { kind: 'current', shape: current! }
  const mayBeEmpty = replacing === 'allowed' && !isMatched && (mayBeAbsent(current!) || checksAlways(pair))
  const tests: Test[] = mayBeEmpty ? [not({ kind: 'absent', on })] : []
  const isSure =
    isKindOf(declared, wanted, pair.matcher.model) && (declared.kind !== 'union' || wanted.kind === 'union')
  const tagged = isSure ? undefined : tagOfMember(wanted, declared, pair)
  if (tagged) tests.push({ kind: 'equals', on: property(on, tagged.name), oneOf: tagged.values })
  else if (!isSure && isAmong(wanted, declared)) {
    // With one node for each answer, the tests that make no difference fold away.
    const sides = { source: declared, target: BOOLEAN }
    const [yes, no] = [constant(sides, true), constant(sides, false)]
    const leaf = (members: readonly Shape[]): Mapping => (members.some(({ id }) => id === wanted.id) ? yes : no)
    tests.push({
      kind: 'decided',
      on,
      decision: dispatch(membersOf(declared), { pair: { ...pair, ...sides }, leaf, stray: () => no }),
    })
  } else if (!isSure) {
    const test = testForSubtype(on, wanted, declared, pair)
    if (!('kind' in test)) return refuse(pair, test.problem ?? indistinctMembers)
    tests.push(test)
  }
  if (agrees) tests.push(agrees)
  return tests.length === 0 ? change : choose(pair, allOf(tests), change, otherwise())
}

/** `change` where there is something to change, and else a new value. */
export function orMake(pair: Pair, change: Mapping, wanted = pair.target): Mapping {
  const { current, declared } = pair.update!
  return ifHolds(wanted, pair, change, () => {
    const made = replacement(pair)
    if (ifSound(made)) return made
    // The base of some variants may be abstract. Nor need there be a way to make what the types say is always there.
    if (pair.rules.skipsVariants && pair.scope.definition.config.options.variants)
      return fail(pair, 'a variant that has a mapping')
    const isAlwaysThere = !mayBeAbsent(current!) && declared.id === wanted.id
    return isAlwaysThere ? fail(pair, 'an object to update, since none can be created') : made
  })
}

/** An updater that the tree holds a copy of prepares with the rest. Any other is called when its turn comes. */
export function updateBy(
  updater: FittingConverter,
  pair: Pair,
  how: { overlay?: Overlay; holds?: Shape } = {},
): Mapping {
  const { overlay = overlayFor(updater, pair), holds } = how
  const { replacing, isRenewal, current, declared } = pair.update!
  const scope = copiedScope(updater, pair, overlay)
  const wanted = holds ?? pair.target
  if (!scope && isImmutable(pair))
    return refuse(pair, (subject) =>
      noConversion(subject, `${updater.name} would change it in place, which an immutable updater must not`),
    )
  if (!scope) {
    const call = callOf(updater, [{ kind: 'current', shape: current! }, inputOf(pair)], pair)
    return orMake(pair, { kind: 'delegate', ...sidesOf(pair), call }, wanted)
  }
  // A copy that knows several variants may hand back a new target, where on its own it would throw.
  const { config, target, context } = scope.definition
  const hasVariants = config.options.variants !== undefined || present(target).kind === 'union'
  const maySwap = hasVariants && !holds && replacing !== 'never' && declared.id === pair.target.id
  const isNew = isRenewal || isImmutable(pair) || scope.settings.immutable?.value
  const routine = mapperRoutine(scope, pair, isNew ? 'renew' : maySwap ? 'swap' : 'update', overlay, updater.name)
  return orMake(pair, obeying(noting(routine, missingContextOf(context, updater.name, pair)), ...updater.rules), wanted)
}
