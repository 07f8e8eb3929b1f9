import { indistinctMembers } from '../../diagnostics/value-problems.js'
import { bestOf, filterTogether, groupBy, mapInTurn, mapTogether } from '../../support/collections.js'
import type { Shape } from '../../types/shape.js'
import { allows, has, isAbsent, membersOf, unionOf } from '../../types/shapes.js'
import { callConverter } from '../apply.js'
import { all, any, binary, choice, constant, NOTHING, read } from '../../emit/build.js'
import { classOf, settle } from '../calls.js'
import { isAsSpecific, isSubclass } from '../compare.js'
import { convertersOf, type Match, mostSpecific, sidesOf, sole } from '../converters.js'
import { outlineValue } from '../outline.js'
import type { Expr } from '../../emit/code.js'
import { attempt, fail, type Pair, report, type Rule, type Site } from '../site.js'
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
  const left = new Set(variants.filter((each) => !covering.includes(each)))
  while (left.size > 0) {
    const next = await bestOf([...left], (a, b) => isKindOf(a.takes, b.takes, site))
    for (const rivals of groupBy(next, ({ takes }) => takes.id).values()) narrower.push(await bestRival(rivals, pair))
    for (const variant of next) left.delete(variant)
  }
  return { narrower, covering: await sole(await mostSpecific(covering, source, target, site), pair) }
}

/** Of several for one type, the mapper's own goes before an inherited one. */
async function bestRival(rivals: readonly Match[], pair: Pair): Promise<Match> {
  const best = await bestOf(rivals, async (a, b) => a.usable.rank < b.usable.rank)
  return (await sole(best, { ...pair, source: rivals[0]!.takes }))!
}

/** The mapper of the most specific variant that the value is. Anything else maps as the base type. */
export const byVariants: Rule = async (pair) => {
  const { source, target, site } = pair
  const fitting = await variantsFor(source, target, site)
  const variants = fitting.filter(({ role }) => role === 'converter' || site.isCreating)
  if (variants.length === 0) return undefined
  const { narrower, covering } = await sortVariants(pair, variants)
  if (narrower.length === 0) return applyVariant(covering!, pair)
  site.steps.push('by variant')
  return outlineValue(pair, 'variants', async (inner) => {
    let planned = covering ? await applyVariant(covering, inner) : await asBase(inner)
    for (const variant of narrower.toReversed()) {
      const test = await isInstance(inner.value, variant.takes, source, inner)
      planned = choice(test, await applyVariant(variant, inner), planned)
    }
    return planned
  })
}

async function applyVariant(variant: Match, { value, target, declared, site }: Pair): Promise<Expr> {
  const result = await settle(await callConverter(variant, [{ value, shape: variant.takes }], target, site), site)
  // Its result is a subtype of the target, and stays whole.
  const absences = membersOf(result.shape).filter(isAbsent)
  const source = has(result.shape, 'promise') ? result.shape : unionOf([target, ...absences])
  const plain = { ...site, isMember: true, objectRules: undefined }
  return site.planner.convert({ value: result.value, source, target: declared, isResult: true, site: plain })
}

/** An updater mostly finds its target there, so a base that it cannot create fails only when it has to. */
async function asBase(pair: Pair): Promise<Expr> {
  const { site } = pair
  const base = { ...site, mutesVariants: true, isMember: true }
  const planned = await attempt(base, (trial) => site.planner.convert({ ...pair, site: trial }))
  if (planned) return planned
  if (site.isCreating) return fail(site, pair.value, 'a variant that has a mapping')
  return leaveUnmapped(pair, 'may be none of the variants, and cannot itself become')
}

/** Tests whether a value of type `base` is of the narrower type: by class, by tag, or by a key that it adds. */
export async function isInstance(value: Expr, narrow: Shape, base: Shape, pair: Pair): Promise<Expr> {
  const { site } = pair
  if (narrow.kind === 'union')
    return any(await mapInTurn(narrow.members, (each) => isInstance(value, each, base, pair)))
  if (narrow.kind !== 'object') return report(pair, indistinctMembers)
  if (narrow.classSide) return binary(value, 'instanceof', await classOf(narrow, site))
  const own = await summaryOf(narrow, site)
  const wide: Summary = base.kind === 'object' ? await summaryOf(base, site) : new Map()
  const tests = [tagTests(value, own, wide), keyTests(value, own, wide)].find(({ length }) => length > 0)
  return tests ? all(tests) : report(pair, indistinctMembers)
}

type Summary = Awaited<ReturnType<typeof summaryOf>>

/** A tag is a field of literals that the subtype narrows, or one literal that it adds. */
function tagTests(value: Expr, own: Summary, wide: Summary): Expr[] {
  return [...own].flatMap(([name, { units, shape }]) => {
    if (!units || units.some(isAbsent) || shape.id === 'boolean') return []
    const isTag = wide.has(name) ? wide.get(name)!.shape.id !== shape.id : units.length === 1
    return isTag ? [any(units.map((unit) => binary(read(value, name), '===', constant(unitValue(unit)))))] : []
  })
}

function keyTests(value: Expr, own: Summary, wide: Summary): Expr[] {
  const added = [...own].filter(([name, { optional }]) => !optional && (wide.get(name)?.optional ?? true))
  return added.map(([name, { shape }]) =>
    allows(shape, 'undefined') ? binary(constant(name), 'in', value) : binary(read(value, name), '!==', NOTHING),
  )
}
