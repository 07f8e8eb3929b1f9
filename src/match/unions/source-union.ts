import { optionsAt } from '../../config/rule-tree.js'
import { indistinctMembers } from '../../diagnostics/value-problems.js'
import { quote } from '../../diagnostics/wording.js'
import { asList, hasBehaviour, isRecordLike } from '../../model/classify.js'
import { isSameType } from '../../model/compare.js'
import { summaryOf, tagValuesOf } from '../../model/tags.js'
import { commonView, mergedView } from '../../model/views.js'
import { isDefined } from '../../support/collections.js'
import { filterAll, mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { listShape, membersOf, primitiveOf, unionOf } from '../../types/shapes.js'
import { bestUses } from '../converters/converters.js'
import { variantsFor } from '../converters/variants.js'
import { refuse } from '../faults.js'
import type { Mapping } from '../mapping.js'
import { copy, fail } from '../nodes.js'
import { isInUpdater, narrowed, type Pair, type Strategy } from '../pair.js'
import { valueRoutine } from '../routines.js'
import { treeOf } from '../rules.js'
import { updateByTarget } from '../updates/by-target.js'
import { hasErrors, updatesInPlace } from '../walk.js'
import { dispatch } from './dispatch.js'
import { hasOtherTag, partnersOf } from './partners.js'
import { amongOthers, leaveUnmapped } from './tests.js'

/** Tells a source union's members apart and maps each, or reads it as one object. */
export const mapUnion: Strategy = (pair) => {
  const { source, target, update, matcher } = pair
  if (source.kind !== 'union' || primitiveOf(source) !== undefined) return undefined
  if (isReadAsOne(source.members, pair)) return through(commonView(source), target, pair)
  const plain = { ...pair, update: undefined }
  if (source.members.every((each) => 'primitive' in each || (each.kind === 'object' && each.platform)))
    return byMember(plain)
  if (update) {
    const isWhole = !source.members.every((member) => isRecordLike(member, matcher.model))
    const updated = byMember({ ...pair, update: { ...update, isWhole } })
    if (!isWhole || updatesInPlace(updated)) return updated
  }
  return valueRoutine(plain, 'union', byMember)
}

function isReadAsOne(members: readonly Shape[], pair: Pair): boolean {
  const { target, update, matcher } = pair
  if (mapAll([target, ...members], (shape) => isRecordLike(shape, matcher.model)).includes(false)) return false
  const strangers = update ? [] : filterAll(members, (source) => isOtherVariant({ ...pair, source }))
  if (strangers.length > 0 && strangers.length < members.length) return false
  return !mapAll(members, (source) => hasOwnMapper({ ...pair, source })).includes(true)
}

function hasOwnMapper(pair: Pair): boolean {
  if (variantsFor(pair).length > 0 || bestUses('converter', pair).length > 0) return true
  return isInUpdater(pair) && bestUses('updater', pair).length > 0
}

/** The target is a single variant, and the source's tag says that it is another. */
function isOtherVariant(pair: Pair): boolean {
  const { target, matcher } = pair
  return [...summaryOf(target, matcher.model).keys()].some((tag) => {
    if (tagValuesOf(target, tag, matcher.model)?.length !== 1) return false
    const { otherwise, rejects, ignore } = optionsAt(treeOf(pair), tag)
    return !(otherwise ?? rejects ?? ignore) && hasOtherTag(target, tag, pair)
  })
}

function through(source: Shape, target: Shape, pair: Pair): Mapping {
  return pair.matcher.match(narrowed(pair, { source, target }))
}

function byMember(pair: Pair): Mapping {
  const leaves: Mapping[] = []
  return dispatch(membersOf(pair.source), {
    pair,
    leaf(members) {
      const leaf = mapMembers(members, pair)
      leaves.push(leaf)
      return amongOthers(leaf, () => !leaves.every(hasErrors))
    },
    stray: (tag, name) => fail(pair, `a known ${quote(name)}`, tag),
  })
}

/** Maps one member, or several that look alike at run time. */
function mapMembers(members: readonly Shape[], pair: Pair): Mapping {
  // The whole union keeps the name that it was declared with.
  const source = members.length === membersOf(pair.source).length ? pair.source : unionOf(members)
  const own = { ...pair, source }
  if (members.length > 1 && primitiveOf(source) === undefined)
    return updateByTarget(members, own) ?? mapLookalikes(members, own) ?? refuse(own, indistinctMembers)
  const isStranger = isOtherVariant(own) && !pair.rules.own.using && !hasOwnMapper(own)
  return isStranger ? leaveUnmapped(own, 'has no partner in') : through(source, pair.declared, pair)
}

function mapLookalikes(members: readonly Shape[], pair: Pair): Mapping | undefined {
  const { source, target, matcher } = pair
  const candidates = membersOf(target)
  const areKept = members.every(
    (member) => candidates.some(({ id }) => id === member.id) || candidates.some((each) => isSameType(member, each)),
  )
  if (areKept && members.some(({ kind }) => kind === 'nonPrimitive')) return copy(pair, 'untyped')
  if (areKept && members.every((member) => hasBehaviour(member, matcher.model))) return copy(pair, 'instance')
  const partners = areKept ? [] : mapAll(members, (member) => partnersOf({ ...pair, source: member })).flat()

  const list = asOneList(members)
  if (list) {
    const arePaired =
      partners.length === members.length && new Set(partners).size > 1 && partners.every(({ kind }) => kind === 'list')
    return through(list, areKept ? list : (arePaired && asOneList(partners)) || pair.declared, pair)
  }
  if (!members.every(({ kind }) => kind === 'object')) return undefined
  if (areKept) return through(mergedView(source), mergedView(source), { ...pair, update: undefined })
  const partner = unionOf(partners)
  return partner.kind === 'object' ? through(commonView(source), partner, pair) : undefined
}

/** `A[] | B[]` as `(A | B)[]`, whose elements can be told apart one by one. */
function asOneList(members: readonly Shape[]): Shape | undefined {
  const elements = mapAll(members, (member) => asList(member)?.element())
  const [first] = members
  return elements.every(isDefined)
    ? listShape(unionOf(elements), first?.kind === 'list' ? first.container : 'array')
    : undefined
}
