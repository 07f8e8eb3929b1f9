import { indistinctMembers } from '../../diagnostics/value-problems.js'
import { filterTogether, isDefined, mapTogether } from '../../support/collections.js'
import type { Shape } from '../../types/shape.js'
import { allows, listShape, membersOf, primitiveOf, unionOf } from '../../types/shapes.js'
import { everyInTurn, hasBehaviour, isSameType, someInTurn } from '../compare.js'
import { bestUses } from '../converters.js'
import { outlineValue } from '../outline.js'
import type { Expr } from '../../emit/code.js'
import { bind, type Pair, report, type Rule } from '../site.js'
import { dispatch } from '../unions/dispatch.js'
import { isRecordLike, partnersOf } from '../unions/partner.js'
import { hasOtherTag, summaryOf, tagValuesOf } from '../unions/tags.js'
import { commonView, mergedView } from '../unions/views.js'
import { elementOf } from './lists.js'
import { leaveUnmapped, strayTag } from './member.js'
import { variantsFor } from './variants.js'

/** Tells a source union's members apart and maps each, or reads it as one object. */
export const mapUnion: Rule = async (pair) => {
  const { source, target, site } = pair
  if (source.kind !== 'union' || primitiveOf(source) !== undefined) return undefined
  if (await isReadAsOne(source.members, pair)) return through(commonView(source), target, pair)

  site.steps.push('by member')
  const areScalars = source.members.every((each) => 'primitive' in each || (each.kind === 'object' && each.platform))
  if (areScalars) return byMember(pair)
  const { using, values, otherwise } = site.rule
  const mayGiveNothing = site.uses.length > 0 || (using ?? values ?? otherwise) !== undefined
  return {
    ...outlineValue(pair, 'union', byMember),
    mayBeUndefined: mayGiveNothing && allows(pair.declared, 'undefined'),
  }
}

async function isReadAsOne(members: readonly Shape[], pair: Pair): Promise<boolean> {
  const { target, site } = pair
  if (!(await everyInTurn([target, ...members], (shape) => isRecordLike(shape, site)))) return false
  const strangers = await filterTogether(members, (member) => isOtherVariant(member, pair))
  if (strangers.length > 0 && strangers.length < members.length) return false
  return !(await someInTurn(members, (member) => hasOwnMapper(member, pair)))
}

async function hasOwnMapper(member: Shape, { target, site }: Pair): Promise<boolean> {
  if ((await variantsFor(member, target, site)).length > 0) return true
  return ((await bestUses('converter', member, target, site)) ?? []).length > 0
}

/** The target is a single variant, and the member's tag says that it is another. */
async function isOtherVariant(member: Shape, { target, site }: Pair): Promise<boolean> {
  const isCaughtAll = (tag: string): boolean =>
    site.objectRules?.placed.some(({ key, rule }) => key === tag && (rule.otherwise ?? rule.rejects ?? rule.ignore)) ??
    false
  return someInTurn(
    [...(await summaryOf(target, site)).keys()],
    async (tag) =>
      (await tagValuesOf(target, tag, site))?.length === 1 &&
      !isCaughtAll(tag) &&
      hasOtherTag(member, target, tag, site),
  )
}

function through(source: Shape, target: Shape, pair: Pair): Promise<Expr> {
  return pair.site.planner.convert({ ...pair, source, target, site: { ...pair.site, isMember: true } })
}

function byMember(pair: Pair): Promise<Expr> {
  const { site } = pair
  return bind(site, pair.value, (value) =>
    dispatch(membersOf(pair.source), {
      value,
      site,
      leaf: (members) => mapMembers(members, { ...pair, value }),
      stray: (tag, name) => strayTag(site, tag, name),
    }),
  )
}

/** Maps one member, or several that look alike at run time. */
async function mapMembers(members: readonly Shape[], pair: Pair): Promise<Expr> {
  // The whole union keeps the name that it was declared with.
  const source = members.length === membersOf(pair.source).length ? pair.source : unionOf(members)
  if (members.length > 1 && primitiveOf(source) === undefined) {
    return (await mapLookalikes(members, pair)) ?? report({ ...pair, source }, indistinctMembers)
  }
  const isStranger =
    (await isOtherVariant(source, pair)) && !pair.site.rule.using && !(await hasOwnMapper(source, pair))
  return isStranger ? leaveUnmapped({ ...pair, source }, 'has no partner in') : through(source, pair.declared, pair)
}

async function mapLookalikes(members: readonly Shape[], pair: Pair): Promise<Expr | undefined> {
  const { target, site } = pair
  const areKept = await everyInTurn(members, (member) => isAmong(member, membersOf(target)))
  const areOpaque =
    members.some(({ kind }) => kind === 'nonPrimitive') ||
    (await everyInTurn(members, (member) => hasBehaviour(member, site)))
  if (areKept && areOpaque) return pair.value
  const partners = areKept ? [] : (await mapTogether(members, (member) => partnersOf(member, target, site))).flat()

  const list = await asOneList(members)
  if (list) {
    const arePaired =
      partners.length === members.length && new Set(partners).size > 1 && partners.every(({ kind }) => kind === 'list')
    return through(list, areKept ? list : (arePaired && (await asOneList(partners))) || pair.declared, pair)
  }
  if (!members.every(({ kind }) => kind === 'object')) return undefined
  const union = unionOf(members)
  if (areKept) return through(mergedView(union), mergedView(union), pair)
  const partner = unionOf(partners)
  return partner.kind === 'object' ? through(commonView(union), partner, pair) : undefined
}

async function isAmong(member: Shape, candidates: readonly Shape[]): Promise<boolean> {
  return candidates.some(({ id }) => id === member.id) || someInTurn(candidates, (each) => isSameType(member, each))
}

/** `A[] | B[]` as `(A | B)[]`, whose elements can be told apart one by one. */
async function asOneList(members: readonly Shape[]): Promise<Shape | undefined> {
  const elements = await mapTogether(members, elementOf)
  const [first] = members
  if (!elements.every(isDefined)) return undefined
  return listShape(unionOf(elements), first?.kind === 'list' ? first.container : 'array')
}
