import { indistinctMembers } from '../../diagnostics/value-problems.js'
import { mapTogether } from '../../support/collections.js'
import type { Shape } from '../../types/shape.js'
import { allows, listShape, membersOf, primitiveOf, unionOf } from '../../types/shapes.js'
import { everyInTurn, hasBehaviour, isSameType, someInTurn } from '../compare.js'
import { bestUses } from '../converters.js'
import { outlineValue } from '../outline.js'
import type { Expr } from '../plan.js'
import { bind, fail, type Pair, report, type Rule } from '../site.js'
import { dispatch } from '../unions/dispatch.js'
import { isRecordLike, partnersOf } from '../unions/partner.js'
import { commonView, mergedView } from '../unions/views.js'
import { elementOf } from './lists.js'
import { variantsFor } from './variants.js'

/** Tells a source union's members apart and maps each, or reads it as one object. */
export const mapUnion: Rule = async (pair) => {
  const { source, target, site } = pair
  if (source.kind !== 'union' || primitiveOf(source) !== undefined) return undefined
  const areObjects = await everyInTurn(source.members, (member) => isRecordLike(member, site))
  const hasOwnWay = async (member: Shape): Promise<boolean> =>
    (await variantsFor(member, target, site)).length > 0 ||
    ((await bestUses('converter', member, target, site)) ?? []).length > 0
  if (areObjects && (await isRecordLike(target, site)) && !(await someInTurn(source.members, hasOwnWay)))
    return through(commonView(source), target, pair)

  site.steps.push('by member')
  const plan = (inner: Pair): Promise<Expr> =>
    bind(inner.site, inner.value, (value) =>
      dispatch(source.members, {
        value,
        site: inner.site,
        leaf: (members) => mapMembers(members, { ...inner, value }),
        stray: (tag, name) => fail(inner.site, tag, `a known ${JSON.stringify(name)}`),
      }),
    )
  if (source.members.every((member) => 'primitive' in member || (member.kind === 'object' && member.platform)))
    return plan(pair)
  const mayBeUndefined = allows(pair.declared, 'undefined') && (site.uses.length > 0 || site.rule.using !== undefined)
  return { ...outlineValue(pair, 'union', plan), mayBeUndefined }
}

function through(source: Shape, target: Shape, pair: Pair): Promise<Expr> {
  return pair.site.planner.convert({ ...pair, source, target, site: { ...pair.site, isMember: true } })
}

async function mapMembers(members: readonly Shape[], pair: Pair): Promise<Expr> {
  const { target, site } = pair
  const union = unionOf(members)
  if (members.length === 1 || primitiveOf(union) !== undefined) return through(union, pair.declared, pair)
  const areKept = await everyInTurn(members, (member) =>
    someInTurn(membersOf(target), (candidate) => isSameType(member, candidate)),
  )
  if (
    areKept &&
    (members.some(({ kind }) => kind === 'nonPrimitive') ||
      (await everyInTurn(members, (member) => hasBehaviour(member, site))))
  )
    return pair.value
  const elements = await mapTogether(members, elementOf)
  if (elements.every((element) => element !== undefined)) {
    const [first] = members
    const list = listShape(unionOf(elements), first!.kind === 'list' ? first!.container : 'array')
    return through(list, areKept ? list : pair.declared, pair)
  }
  if (members.every(({ kind }) => kind === 'object')) {
    const merged = mergedView(union)
    if (areKept) return through(merged, merged, pair)
    const partners = unionOf((await mapTogether(members, (member) => partnersOf(member, target, site))).flat())
    if (partners.kind === 'object') return through(commonView(union), partners, pair)
  }
  return report({ ...pair, source: union }, indistinctMembers)
}
