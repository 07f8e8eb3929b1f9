import { ambiguousConverter, indistinctMembers } from '../../diagnostics/value-problems.js'
import { bestOf, filterTogether, mapTogether } from '../../support/collections.js'
import type { Shape } from '../../types/shape.js'
import { allows, isAbsent, membersOf } from '../../types/shapes.js'
import { callConverter } from '../apply.js'
import { all, any, binary, choice, constant, NOTHING, read } from '../build.js'
import { classOf, settle } from '../calls.js'
import { isAsSpecific, isSubclass } from '../compare.js'
import { convertersOf, type Match, mostSpecific, sidesOf, sole } from '../converters.js'
import { outlineValue } from '../outline.js'
import type { Expr } from '../plan.js'
import { attempt, type Pair, report, type Rule, type Site } from '../site.js'
import { summaryOf, unitValue } from '../unions/tags.js'
import { leaveUnmapped } from './member.js'

/** Whether every value of `a` is one of `b`. Between classes, only `extends` counts. */
export async function isKindOf(a: Shape, b: Shape, site: Site): Promise<boolean> {
  if (a.id === b.id) return true
  const areClasses = a.kind === 'object' && b.kind === 'object' && a.classSide && b.classSide
  if (!areClasses) return isAsSpecific(a, b, site)
  return (await a.classSide!()).id === (await b.classSide!()).id || isSubclass(a, b)
}

/** The entries of `variants` that are about this source, or a subtype of it, and fit the target. */
export async function variantsFor(source: Shape, target: Shape, site: Site): Promise<Match[]> {
  const { variants } = site.scope.definition.config
  if (!variants || site.mutesVariants || source.kind !== 'object') return []
  const listed = await mapTogether(await convertersOf(variants, site), async (converter) => ({
    ...converter,
    ...(await sidesOf(converter)),
  }))
  const isOwnSource =
    site.level !== 'field' || membersOf(site.scope.definition.source).some(({ id }) => id === source.id)
  return filterTogether(listed, async ({ takes, gives }) => {
    const isNamed = membersOf(takes).some(({ id }) => id === source.id) || (await isSubclass(takes, source))
    const isRelated =
      isNamed || (isOwnSource && ((await isKindOf(source, takes, site)) || (await isKindOf(takes, source, site))))
    return isRelated && site.planner.types.isAssignable(gives, target)
  })
}

/** Those that take only some of the source's values, the most specific first, and the best that takes them all. */
export async function sortVariants(
  pair: Pair,
  variants: readonly Match[],
): Promise<{ narrower: Match[]; covering: Match | undefined }> {
  const { source, target, site } = pair
  const covering = await filterTogether(variants, ({ takes }) => isKindOf(source, takes, site))
  const narrower: Match[] = []
  for (
    let left = variants.filter((each) => !covering.includes(each));
    left.length > 0;
    left = left.filter((each) => !narrower.includes(each))
  ) {
    const next = await bestOf(left, (a, b) => isKindOf(a.takes, b.takes, site))
    const twin = next.find((a) => next.some((b) => a !== b && a.takes.id === b.takes.id))
    if (twin)
      await report(pair, (subject) =>
        ambiguousConverter(
          subject,
          next.filter(({ takes }) => takes.id === twin.takes.id).map(({ name }) => name),
        ),
      )
    narrower.push(...next)
  }
  return { narrower, covering: await sole(await mostSpecific(covering, source, target, site), pair) }
}

/** The mapper of the most specific variant that the value is. Anything else maps as the base type. */
export const byVariants: Rule = async (pair) => {
  const { source, target, site } = pair
  const variants = (await variantsFor(source, target, site)).filter(
    ({ role }) => role === 'converter' || site.isCreating,
  )
  if (variants.length === 0) return undefined
  const { narrower, covering } = await sortVariants(pair, variants)
  const apply = async (variant: Match, { value, site: at }: Pair): Promise<Expr> => {
    const result = await settle(await callConverter(variant, [{ value, shape: variant.takes }], target, at), at)
    // Its result is a subtype of the target, and stays whole.
    const shape = membersOf(result.shape).some(({ kind }) => kind === 'promise') ? result.shape : target
    return at.planner.convert({
      value: result.value,
      source: shape,
      target: pair.declared,
      isResult: true,
      site: { ...at, isMember: true, objectRules: undefined },
    })
  }
  if (narrower.length === 0) return apply(covering!, pair)
  site.steps.push('by variant')
  return outlineValue(pair, 'variants', async (inner) => {
    const base = { ...inner.site, mutesVariants: true, isMember: true }
    let planned = covering
      ? await apply(covering, inner)
      : ((await attempt(base, (trial) => site.planner.convert({ ...inner, site: trial }))) ??
        (await leaveUnmapped(inner, 'may be none of the variants, and cannot itself become')))
    for (const variant of narrower.toReversed()) {
      planned = choice(
        await isInstance(inner.value, variant.takes, source, inner),
        await apply(variant, inner),
        planned,
      )
    }
    return planned
  })
}

/** Tests whether a value of type `base` is of the narrower type: by class, by tag, or by a key that it adds. */
export async function isInstance(value: Expr, narrow: Shape, base: Shape, pair: Pair): Promise<Expr> {
  const { site } = pair
  if (narrow.kind === 'union')
    return any(await Promise.all(narrow.members.map((member) => isInstance(value, member, base, pair))))
  if (narrow.kind === 'object' && narrow.classSide) return binary(value, 'instanceof', await classOf(narrow, site))
  const fields = narrow.kind === 'object' ? [...(await summaryOf(narrow, site))] : []
  const wide = base.kind === 'object' ? await summaryOf(base, site) : undefined
  const tags = fields.filter(
    ([name, { units, shape }]) =>
      units &&
      !units.some(isAbsent) &&
      shape.id !== 'boolean' &&
      wide?.get(name)?.shape.id !== shape.id &&
      (wide?.has(name) || units.length === 1),
  )
  if (tags.length > 0)
    return all(
      tags.map(([name, { units }]) =>
        any(units!.map((unit) => binary(read(value, name), '===', constant(unitValue(unit))))),
      ),
    )
  const keys = fields.filter(([name, { optional }]) => !optional && (wide?.get(name)?.optional ?? true))
  if (keys.length === 0) return report(pair, indistinctMembers)
  return all(
    keys.map(([name, { shape }]) =>
      allows(shape, 'undefined') ? binary(constant(name), 'in', value) : binary(read(value, name), '!==', NOTHING),
    ),
  )
}
