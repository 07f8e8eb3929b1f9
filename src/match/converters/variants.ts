import { indistinctMembers } from '../../diagnostics/value-problems.js'
import { isAmong, isKindOf, isSameType, isSubclass } from '../../model/compare.js'
import { isKindOfRow } from '../../model/rows.js'
import { bestOf, groupBy } from '../../support/collections.js'
import { filterAll, mapAll } from '../../support/lazy.js'
import { isAbsent, isTop, membersOf, present, unionOf } from '../../types/shapes.js'
import { refuse } from '../faults.js'
import type { Overlay } from '../mapper.js'
import type { Fault, Mapping } from '../mapping.js'
import { choose, fail, ifSound, inputOf, noting } from '../nodes.js'
import { isInUpdater, narrowed, type Pair, type Strategy, withRules } from '../pair.js'
import { valueRoutine } from '../routines.js'
import { lenient, onlyRestrictions, treeOf, withoutOverruled } from '../rules.js'
import { leaveUnmapped, testForSubtype } from '../unions/tests.js'
import { replacement, updateBy } from '../updates/in-place.js'
import { applyConverter, overlayFor } from './apply.js'
import { asDeclared, convertersOf, type FittingConverter, mostSpecific, tieAmong } from './converters.js'

/** The entries of `variants` that are about this source, or a subtype of it, and fit the target. */
export function variantsFor(pair: Pair): FittingConverter[] {
  const { source, target, scope, position, rules, matcher } = pair
  const { model } = matcher
  const { variants } = scope.definition.config.options
  if (!variants || rules.skipsVariants || position.region.trimmed || source.kind !== 'object') return []
  const isOwnSource = position.level !== 'field' || isAmong(source, scope.definition.source)
  // The value may have been narrowed to one member or one subtype of what the mapper takes.
  const widened = position.ownPairs.find(
    (own) =>
      isAmong(source.viewOf ?? source, own.source) ||
      (own.source.kind === 'object' && isKindOf(source, own.source, model)),
  )
  const wholeSource = position.level === 'field' ? present(scope.definition.source) : (widened?.source ?? source)
  return filterAll(mapAll(convertersOf(variants.value, pair), asDeclared), ({ takes, gives, usable }) => {
    const isNamed = membersOf(takes).some((each) => isSameType(each, source)) || isSubclass(takes, source)
    const isKin = (): boolean =>
      isKindOf(source, takes, model) || isKindOf(takes, source, model) || isKindOfRow(takes, source, model)
    const isRelated = isNamed || (isOwnSource && isKin())
    // A mapper that extends the base's mapper is itself the variant for its source.
    const isInherited = usable.rule.origin !== 'own' && usable.expression !== undefined
    const takesOver = isRelated && isInherited && isOwnSource && isKindOf(wholeSource, takes, model)
    return isRelated && !takesOver && model.types.isAssignable(gives, target)
  })
}

interface Sorted {
  /** Those that take only some of the source's values, the most specific first. */
  readonly narrower: readonly FittingConverter[]
  /** The best that takes them all. */
  readonly covering: FittingConverter | undefined
  readonly ties: readonly (Fault | undefined)[]
}

function sortVariants(variants: readonly FittingConverter[], pair: Pair): Sorted {
  const { source, matcher } = pair
  const covering = filterAll(variants, ({ takes }) => isKindOf(source, takes, matcher.model))
  const best = mostSpecific(covering, source, pair)
  const narrower: FittingConverter[] = []
  const ties = [tieAmong(best, pair)]
  const left = new Set(variants.filter((each) => !covering.includes(each)))
  while (left.size > 0) {
    const next = bestOf([...left], (a, b) => isKindOf(a.takes, b.takes, matcher.model))
    for (const rivals of groupBy(next, ({ takes }) => takes.id).values()) {
      // Of several for one type, the mapper's own goes before an inherited one.
      const nearest = bestOf(rivals, (a, b) => a.usable.rank < b.usable.rank)
      narrower.push(nearest[0]!)
      ties.push(tieAmong(nearest, { ...pair, source: rivals[0]!.takes }))
    }
    for (const variant of next) left.delete(variant)
  }
  return { narrower, covering: best[0], ties }
}

/** The mapper of the most specific variant that the value is. Anything else maps as the base type. */
export const byVariants: Strategy = (pair) => {
  const { update } = pair
  const variants = variantsFor(pair).filter(({ role }) => role === 'converter' || isInUpdater(pair))
  if (
    variants.length === 0 ||
    (update && update.replacing !== 'allowed' && variants.every(({ role }) => role !== 'updater'))
  )
    return undefined
  const { narrower, covering, ties } = sortVariants(variants, pair)
  const among = (inner: Pair): Mapping =>
    narrower.reduceRight(
      (no, variant) => {
        const test = testForSubtype(inputOf(inner), variant.takes, inner.source, inner)
        return 'kind' in test
          ? choose(inner, test, applyVariant(variant, inner), no, 'by variant')
          : refuse(inner, test.problem ?? indistinctMembers)
      },
      covering ? applyVariant(covering, inner) : asBase(inner),
    )
  return noting(update || narrower.length === 0 ? among(pair) : valueRoutine(pair, 'variants', among), ...ties)
}

/** The mapper's own rules hold for its base type alone, but for those that keep a value out. */
function overlayOf(variant: FittingConverter, pair: Pair): Overlay {
  const { level, sourcePath } = pair.position
  const tree = treeOf(pair).flatMap((rule) =>
    level !== 'field' && rule.tier <= 0 && rule.base === sourcePath ? lenient(onlyRestrictions(rule)) : [rule],
  )
  return overlayFor(variant, pair, tree)
}

function applyVariant(variant: FittingConverter, pair: Pair): Mapping {
  return withoutOverruled(pair, (inner) => handOver(variant, inner))
}

function handOver(variant: FittingConverter, outer: Pair): Mapping {
  const pair = narrowed(outer, { source: variant.takes })
  const overlay = overlayOf(variant, outer)
  if (pair.update && variant.role === 'updater') return updateBy(variant, pair, { overlay, holds: variant.gives })
  if (pair.update) return replacement(pair, (plain) => handOver(variant, plain))
  // Its result is a subtype of the target, and keeps the fields that it declares.
  const target = isTop(variant.gives) ? pair.target : variant.gives
  const declared = unionOf([target, ...membersOf(pair.declared).filter(isAbsent)])
  return applyConverter(variant, { ...withRules(pair, { skipsVariants: true }), declared }, { overlay })
}

/** An updater mostly finds its target there, so a base that it cannot make fails only when it has to. */
function asBase(pair: Pair): Mapping {
  const base = pair.matcher.match(withRules(narrowed(pair), { skipsVariants: true }))
  if (ifSound(base) || pair.update) return base
  if (isInUpdater(pair)) return fail(pair, 'a variant that has a mapping')
  return leaveUnmapped(pair, 'may be none of the variants, and cannot itself become', true)
}
