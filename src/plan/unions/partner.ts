import { filterTogether, mapTogether } from '../../support/collections.js'
import type { Shape } from '../../types/shape.js'
import { isAbsent, mayBeAbsent, membersOf, present, unionOf } from '../../types/shapes.js'
import { everyInTurn, hasBehaviour, isSameType, isSubclass } from '../compare.js'
import { offersOf, squeeze } from '../objects/offers.js'
import { asList, elementOf } from '../rules/lists.js'
import type { Site } from '../site.js'
import { kindOf } from './dispatch.js'
import {
  type FieldSummary,
  hasOtherTag,
  isForbidden,
  sourceFieldOf,
  summaryOf,
  tagsAmong,
  tagValuesOf,
} from './tags.js'

export { fillsTag, sourceFieldOf as sourceTagOf, tagsAmong } from './tags.js'

/** Keeps the candidates that it prefers, or none if it has no opinion. */
type Preference = (source: Shape, candidates: readonly Shape[], site: Site) => Promise<readonly Shape[]>

export async function isRecordLike(shape: Shape, site: Site): Promise<boolean> {
  if (shape.kind !== 'object' || shape.platform || site.planner.conventions.isOpaque(shape)) return false
  const { signatures, iterates } = await shape.members()
  return signatures.length === 0 && iterates?.container !== 'array'
}

/** The members of a target union that a source could become. More than one leaves the choice open. */
export async function partnersOf(source: Shape, target: Shape, site: Site): Promise<readonly Shape[]> {
  const declared = source.viewOf?.kind === 'union' ? source : (source.viewOf ?? source)
  const same = membersOf(target).find(({ id }) => id === declared.id)
  if (same) return [same]
  const alike = await alikeMembers(source, target, site)
  const tagged = alike.length > 1 ? await byTags(source, alike, site) : alike
  if (tagged.length <= 1) return tagged
  const [twin] = await filterTogether(tagged, (member) => isSameType(source, member))
  const [base] = await filterTogether(tagged, (member) => isSubclass(source, member))
  if (twin ?? base) return [(twin ?? base)!]
  if (!(await isRecordLike(source, site))) return narrow(source, tagged, [ofSameKind, assignable, byElements], site)
  if (await openTag(source, tagged, site)) return tagged
  const filled = await bestFilled(source, tagged, site)
  return narrow(source, filled, [byKindsOfFields, withFewestFields], site)
}

async function narrow(
  source: Shape,
  candidates: readonly Shape[],
  preferences: readonly Preference[],
  site: Site,
): Promise<readonly Shape[]> {
  let left = candidates
  for (const prefer of preferences) {
    const preferred = left.length > 1 ? await prefer(source, left, site) : left
    if (preferred.length > 0) left = preferred
  }
  return left
}

/** Objects become objects, lists become lists, and a map becomes a map or an object. */
async function alikeMembers(source: Shape, target: Shape, site: Site): Promise<Shape[]> {
  const isList = async (shape: Shape): Promise<boolean> =>
    !(await isRecordLike(shape, site)) && (await asList(shape)) !== undefined
  const members = membersOf(target)
  if (await isList(source)) return filterTogether(members, isList)
  if (source.kind !== 'map' && !(await isRecordLike(source, site))) return []
  const [maps, objects] = [
    members.filter(({ kind }) => kind === 'map'),
    await filterTogether(members, (each) => isRecordLike(each, site)),
  ]
  return source.kind === 'map' && maps.length > 0 ? maps : objects
}

async function byTags(source: Shape, candidates: readonly Shape[], site: Site): Promise<readonly Shape[]> {
  let left = candidates
  for (const tag of await tagsAmong(candidates, site)) {
    left = await filterTogether(left, async (candidate) => !(await hasOtherTag(source, candidate, tag, site)))
  }
  return left
}

/** A tag that all candidates have, and whose value in the source shows only at run time. */
export async function openTag(
  source: Shape,
  candidates: readonly Shape[],
  site: Site,
): Promise<{ tag: string; from: string } | undefined> {
  const summaries = await mapTogether(candidates, (candidate) => summaryOf(candidate, site))
  for (const tag of await tagsAmong(candidates, site)) {
    const from = await sourceFieldOf(source, tag, site)
    if (from === undefined || !summaries.every((summary) => summary.get(tag)?.units)) continue
    const values = await tagValuesOf(source, from, site)
    if (!values || values.length > 1) return { tag, from }
  }
  return undefined
}

const ofSameKind: Preference = async (source, candidates) => {
  const kind = await kindOf(source)
  return filterTogether(candidates, async (candidate) => (await kindOf(candidate)) === kind)
}

const assignable: Preference = async (source, candidates, site) =>
  (await filterTogether(candidates, (candidate) => site.planner.types.isAssignable(source, candidate))).slice(0, 1)

/** Lists of objects pair up as their elements do. */
const byElements: Preference = async (source, candidates, site) => {
  const element = await elementOf(source)
  const elements = await mapTogether(candidates, elementOf)
  if (element?.kind !== 'object') return []
  const partners = await partnersOf(element, unionOf(elements.filter((each) => each?.kind === 'object')), site)
  return candidates.filter((_, index) => partners.some(({ id }) => id === elements[index]?.id))
}

async function highest(
  candidates: readonly Shape[],
  rate: (candidate: Shape) => Promise<number | undefined>,
): Promise<Shape[]> {
  const scores = await mapTogether(candidates, rate)
  const best = Math.max(...scores.map((score) => score ?? -Infinity))
  return candidates.filter((_, index) => scores[index] === best)
}

/** The candidate's fields that have a field of the source, each with that one. */
async function fieldPairs(
  source: Shape,
  candidate: Shape,
  site: Site,
): Promise<[from: FieldSummary, to: FieldSummary][]> {
  const offered = await summaryOf(source, site)
  const pairs = await mapTogether(
    [...(await summaryOf(candidate, site))],
    async ([name, to]): Promise<[FieldSummary, FieldSummary][]> => {
      const from = await sourceFieldOf(source, name, site)
      return from === undefined ? [] : [[offered.get(from)!, to]]
    },
  )
  return pairs.flat()
}

/** One side always has a value, and the other never. */
function areAtOdds([from, to]: readonly [FieldSummary, FieldSummary]): boolean {
  const isEmpty = ({ shape }: FieldSummary): boolean => membersOf(shape).every(isAbsent)
  return (isEmpty(from) && !mayBeAbsent(to.shape)) || (isEmpty(to) && !mayBeAbsent(from.shape))
}

/** The candidates whose required fields the source has. */
export async function fillable(source: Shape, candidates: readonly Shape[], site: Site): Promise<Shape[]> {
  const rate = await fillRating(source, site)
  return filterTogether(candidates, async (candidate) => (await rate(candidate)) !== undefined)
}

/** Of those, the ones that take most of its fields. */
async function bestFilled(source: Shape, candidates: readonly Shape[], site: Site): Promise<Shape[]> {
  return highest(candidates, await fillRating(source, site))
}

async function fillRating(source: Shape, site: Site): Promise<(candidate: Shape) => Promise<number | undefined>> {
  const key = (name: string): string => (site.settings.naming === 'loose' ? squeeze(name) : name)
  const ruled = site.objectRules?.placed.map((placed) => placed.key.split('.')[0]!) ?? []
  const offered = new Set([...(await offersOf(source, site)).keys(), ...ruled].map(key))
  return async (candidate) => {
    const fields = [...(await summaryOf(candidate, site))].filter(([, field]) => !isForbidden(field))
    const isClass = candidate.kind === 'object' && candidate.classSide !== undefined
    const isFilled = fields.every(([name, { optional }]) => optional || offered.has(key(name)))
    if (!isFilled || (!isClass && (await hasBehaviour(candidate, site)))) return undefined
    if ((await fieldPairs(source, candidate, site)).some(areAtOdds)) return undefined
    return fields.filter(([name]) => offered.has(key(name))).length
  }
}

/** `{ value: number }` goes to the member whose `value` is a number too. */
const byKindsOfFields: Preference = (source, candidates, site) =>
  filterTogether(candidates, async (candidate) =>
    everyInTurn(await fieldPairs(source, candidate, site), async ([from, to]) => {
      const kinds = await mapTogether(membersOf(present(to.shape)), kindOf)
      return everyInTurn(membersOf(present(from.shape)), async (member) => kinds.includes(await kindOf(member)))
    }),
  )

const withFewestFields: Preference = (_source, candidates, site) =>
  highest(candidates, async (candidate) => -(await summaryOf(candidate, site)).size)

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
