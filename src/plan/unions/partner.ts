import { filterTogether, mapTogether } from '../../support/collections.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { isAbsent, membersOf } from '../../types/shapes.js'
import { hasBehaviour, isSameType, isSubclass } from '../compare.js'
import { applyRename } from '../enum-members.js'
import { offersOf, squeeze } from '../objects/offers.js'
import type { Site } from '../site.js'
import { isSameTag, summaryOf } from './tags.js'

export async function isRecordLike(shape: Shape, site: Site): Promise<boolean> {
  if (shape.kind !== 'object' || shape.platform || site.planner.conventions.isOpaque(shape)) return false
  const { signatures, iterates } = await shape.members()
  return signatures.length === 0 && iterates?.container !== 'array'
}

/** The members of a target union that a source could become. More than one leaves the choice open. */
export async function partnersOf(source: Shape, target: Shape, site: Site): Promise<readonly Shape[]> {
  const members = membersOf(target)
  const same = members.filter(
    ({ id }) => id === (source.viewOf?.kind === 'union' ? source : (source.viewOf ?? source)).id,
  )
  if (same.length > 0) return same
  const isList = (shape: Shape): boolean => shape.kind === 'list' || shape.kind === 'tuple'
  const isObject = await isRecordLike(source, site)
  const alike = await filterTogether(members, async (member) =>
    isObject
      ? isRecordLike(member, site)
      : isList(source)
        ? isList(member)
        : source.kind === 'map' && (member.kind === 'map' || isRecordLike(member, site)),
  )
  if (alike.length <= 1) return alike
  const tagged = isObject ? await byTags(source as ObjectShape, alike as ObjectShape[], site) : alike
  if (tagged.length <= 1) return tagged
  const stages = [
    (member: Shape) => isSameType(source, member),
    (member: Shape) => isSubclass(source, member),
    ...(isObject ? [] : [(member: Shape) => site.planner.types.isAssignable(source, member)]),
  ]
  for (const stage of stages) {
    const found = await filterTogether(tagged, stage)
    if (found.length > 0) return found.slice(0, 1)
  }
  const isTagOpen = isObject && (await openTag(source as ObjectShape, tagged as ObjectShape[], site))
  return isObject && !isTagOpen ? byFields(source, tagged as ObjectShape[], site) : tagged
}

/** The fields whose literals differ among these objects. */
export async function tagsAmong(objects: readonly ObjectShape[], site: Site): Promise<string[]> {
  const summaries = await mapTogether(objects, (object) => summaryOf(object, site))
  const valuesOf = (name: string): (readonly Shape[])[] =>
    summaries.flatMap((summary) => {
      const literals = summary.get(name)?.units?.filter((unit) => !isAbsent(unit))
      return literals?.length ? [literals] : []
    })
  const names = new Set(summaries.flatMap((summary) => [...summary.keys()]))
  return [...names].filter((name) => {
    const values = valuesOf(name)
    return values.some((a) => values.some((b) => !a.some((unit) => b.some((other) => isSameTag(unit, other)))))
  })
}

/** The source's field that fills the target's tag. */
export async function sourceTagOf(source: ObjectShape, tag: string, site: Site): Promise<string | undefined> {
  const from = site.objectRules?.placed.find(({ key }) => key === tag)?.rule.from
  const names = [...(await summaryOf(source, site)).keys()]
  const loose = site.settings.naming === 'loose' ? names.find((name) => squeeze(name) === squeeze(tag)) : undefined
  return names.find((name) => name === (from ?? tag)) ?? loose
}

/** Whether a source's tag value becomes this one of the target. */
export function fillsTag(unit: Shape, wanted: Shape, tag: string, site: Site): boolean {
  if (unit.kind !== 'literal' || wanted.kind !== 'literal') return false
  const rule = site.objectRules?.placed.find(({ key }) => key === tag)?.rule
  const listed = rule?.values?.find(({ from }) => from === String(unit.value))
  if (listed) return String(listed.to) === String(wanted.value)
  const rename = rule?.settings?.rename ?? site.settings.rename
  if (!rename) return isSameTag(unit, wanted)
  const [from, to] = rename.inverted ? [wanted, unit] : [unit, wanted]
  const renamed = applyRename(from.member?.name ?? String(from.value), { ...site, settings: { rename } })
  return renamed === to.member?.name || renamed === to.value
}

async function byTags(
  source: ObjectShape,
  candidates: readonly ObjectShape[],
  site: Site,
): Promise<readonly ObjectShape[]> {
  let left = candidates
  for (const tag of await tagsAmong(candidates, site)) {
    const name = await sourceTagOf(source, tag, site)
    const units =
      name === undefined
        ? undefined
        : (await summaryOf(source, site)).get(name)!.units?.filter((unit) => !isAbsent(unit))
    if (!units?.length) continue
    left = await filterTogether(left, async (candidate) => {
      const wanted = (await summaryOf(candidate, site)).get(tag)?.units
      return !wanted || wanted.some((each) => units.some((unit) => fillsTag(unit, each, tag, site)))
    })
  }
  return left
}

/** A tag that all candidates have, and whose value in the source shows only at run time. */
export async function openTag(
  source: ObjectShape,
  candidates: readonly ObjectShape[],
  site: Site,
): Promise<{ tag: string; from: string } | undefined> {
  const summaries = await mapTogether(candidates, (candidate) => summaryOf(candidate, site))
  for (const tag of await tagsAmong(candidates, site)) {
    const from = await sourceTagOf(source, tag, site)
    const isOpen =
      from !== undefined &&
      (await summaryOf(source, site)).get(from)!.units?.filter((unit) => !isAbsent(unit)).length !== 1
    if (isOpen && summaries.every((summary) => summary.get(tag)?.units)) return { tag, from }
  }
  return undefined
}

/** Of the candidates whose required fields the source has, those that take most of its fields. */
async function byFields(source: Shape, candidates: readonly ObjectShape[], site: Site): Promise<ObjectShape[]> {
  const key = (name: string): string => (site.settings.naming === 'loose' ? squeeze(name) : name)
  const ruled = site.objectRules?.placed.map((placed) => placed.key.split('.')[0]!) ?? []
  const offered = new Set([...(await offersOf(source, site)).keys(), ...ruled].map(key))
  const scores = await mapTogether(candidates, async (candidate) => {
    const fields = [...(await summaryOf(candidate, site))]
    const isOpaque = !candidate.classSide && (await hasBehaviour(candidate, site))
    const isFilled = !isOpaque && fields.every(([name, { optional }]) => optional || offered.has(key(name)))
    return isFilled ? fields.filter(([name]) => offered.has(key(name))).length : -1
  })
  return candidates.filter((_, index) => scores[index]! >= 0 && scores[index] === Math.max(...scores))
}

/** The rules of a union's config that are about this member. One about no member stays, to be reported. */
export async function siteForMember(member: Shape, union: Shape, site: Site): Promise<Site> {
  const { objectRules, planner } = site
  if (!objectRules) return site
  const hasField = async (shape: Shape, key: string): Promise<boolean> =>
    [...(await offersOf(shape, site)).keys()].some((name) => key === name || key.startsWith(`${name}.`))
  const narrowed = await planner.memo(`member rules ${planner.numberOf(objectRules)} ${member.id}`, async () => {
    const placed = await filterTogether(objectRules.placed, async ({ key }) => {
      const holders = await filterTogether(membersOf(union), (each) => hasField(each, key))
      return holders.length === 0 || holders.some(({ id }) => id === member.id)
    })
    return placed.length === objectRules.placed.length ? objectRules : { ...objectRules, placed }
  })
  return { ...site, objectRules: narrowed }
}
