import { mapTogether } from '../../support/collections.js'
import type { LiteralValue, Shape, TupleShape } from '../../types/shape.js'
import { isAbsent, literalShape, membersOf, NUMBER, orUndefined, unionOf } from '../../types/shapes.js'
import { applyRename, literalsOf } from '../enum-members.js'
import { squeeze } from '../objects/offers.js'
import type { Site } from '../site.js'
import { declaredShape } from './views.js'

export type UnitValue = LiteralValue | null | undefined

export interface FieldSummary {
  readonly shape: Shape
  readonly optional: boolean
  /** Its few possible values, if it has only literals, `null` and `undefined`. */
  readonly units: readonly Shape[] | undefined
}

function summarize(shape: Shape, optional: boolean): FieldSummary {
  const isUnit = (member: Shape): boolean =>
    isAbsent(member) || member.id === 'boolean' || (member.kind === 'literal' && member.value !== undefined)
  const isFinite = membersOf(shape).every(isUnit)
  return { shape, optional, units: isFinite ? [...literalsOf(shape), ...membersOf(shape).filter(isAbsent)] : undefined }
}

/** Each data field of an object or a tuple with its type, which is what telling members apart needs. */
export function summaryOf(shape: Shape, site: Site): Promise<ReadonlyMap<string, FieldSummary>> {
  return site.planner.memo(`summary ${shape.id}`, async () => {
    if (shape.kind === 'tuple') return tupleSummary(shape)
    const properties = shape.kind === 'object' ? (await shape.members()).properties : []
    const fields = properties.filter(({ role }) => role !== 'method' && role !== 'setter')
    return new Map(
      await mapTogether(
        fields,
        async (field) => [field.name, summarize(await declaredShape(field), field.optional)] as const,
      ),
    )
  })
}

async function tupleSummary(tuple: TupleShape): Promise<Map<string, FieldSummary>> {
  const elements = await tuple.elements()
  const fixed = elements.findIndex(({ arity }) => arity !== 'required')
  const fields = new Map<string, FieldSummary>()
  for (const [index, { shape }] of (fixed < 0 ? elements : elements.slice(0, fixed)).entries())
    fields.set(String(index), summarize(shape, false))
  return fields.set('length', summarize(fixed < 0 ? literalShape(elements.length) : NUMBER, false))
}

/** What a member may hold under a key that it does not name, by an index signature or as a tuple of open length. */
export async function otherKeysOf(shape: Shape): Promise<FieldSummary | undefined> {
  const indexes = shape.kind === 'object' ? (await shape.members()).indexes : []
  const open = shape.kind === 'tuple' ? (await shape.elements()).filter(({ arity }) => arity !== 'required') : []
  const values =
    open.length > 0 && shape.kind === 'tuple'
      ? (await shape.elements()).map((each) => each.shape)
      : await mapTogether(indexes, (index) => index.value())
  return values.length > 0 ? summarize(orUndefined(unionOf(values)), true) : undefined
}

/** As `slug?: never` is: the field is named only to be ruled out. */
export function isForbidden({ shape }: FieldSummary): boolean {
  return shape.kind === 'undefined' || shape.kind === 'never'
}

export function unitValue(unit: Shape): UnitValue {
  return unit.kind === 'literal' ? unit.value : unit.kind === 'null' ? null : undefined
}

/** The literals of a field, if it holds nothing else but absence. */
export async function tagValuesOf(shape: Shape, name: string, site: Site): Promise<Shape[] | undefined> {
  return (await summaryOf(shape, site)).get(name)?.units?.filter((unit) => !isAbsent(unit))
}

/** Two tags mean the same if their values or their names agree. */
function isSameTag(a: Shape, b: Shape): boolean {
  if (a.kind !== 'literal' || b.kind !== 'literal') return a.kind === b.kind
  const areNumberedApart = a.member && b.member && a.primitive === 'number'
  return (a.member?.name ?? a.value) === (b.member?.name ?? b.value) || (!areNumberedApart && a.value === b.value)
}

/** The fields whose literals differ among these members. */
export function tagsAmong(members: readonly Shape[], site: Site): Promise<string[]> {
  return site.planner.memo(`tags ${members.map(({ id }) => id).join()}`, async () => {
    const summaries = await mapTogether(members, (member) => summaryOf(member, site))
    const areApart = (a: readonly Shape[], b: readonly Shape[]): boolean =>
      !a.some((unit) => b.some((other) => isSameTag(unit, other)))
    return [...new Set(summaries.flatMap((summary) => [...summary.keys()]))].filter((name) => {
      const units = summaries.map((summary) => summary.get(name)?.units?.filter((unit) => !isAbsent(unit)) ?? [])
      const values = units.filter((each) => each.length > 0)
      return values.some((a) => values.some((b) => areApart(a, b)))
    })
  })
}

/** The source's field that fills a field of the target. */
export async function sourceFieldOf(source: Shape, field: string, site: Site): Promise<string | undefined> {
  const rule = site.objectRules?.placed.find(({ key }) => key === field)?.rule
  if (rule?.compute ?? rule?.value ?? rule?.using) return undefined
  const offered = await summaryOf(source, site)
  const name = rule?.from ?? field
  if (typeof name === 'string' && offered.has(name)) return name
  const isLoose = site.settings.naming === 'loose' && rule?.from === undefined
  return isLoose ? [...offered.keys()].find((each) => squeeze(each) === squeeze(field)) : undefined
}

/** Whether a source's tag value becomes this one of the target. */
export function fillsTag(unit: Shape, wanted: Shape, tag: string, site: Site): boolean {
  if (unit.kind !== 'literal' || wanted.kind !== 'literal') return false
  const rule = site.objectRules?.placed.find(({ key }) => key === tag)?.rule
  const listed = rule?.values?.find(({ from }) => from === String(unit.value))
  if (listed) return String(listed.to) === String(wanted.value)
  const rename = rule?.settings?.rename ?? site.settings.rename
  if (!rename || unit.primitive === 'boolean') return isSameTag(unit, wanted)
  const [from, to] = rename.inverted ? [wanted, unit] : [unit, wanted]
  const renamed = applyRename(from.member?.name ?? String(from.value), { ...site, settings: { rename } })
  return renamed === to.member?.name || renamed === String(to.value)
}

/** Whether the source's tag rules out this member of the target. */
export async function hasOtherTag(source: Shape, candidate: Shape, tag: string, site: Site): Promise<boolean> {
  const wanted = (await summaryOf(candidate, site)).get(tag)?.units
  const given = await site.objectRules?.placed.find(({ key }) => key === tag)?.rule.value?.shape()
  if (given?.kind === 'literal' && wanted) return !wanted.some((each) => isSameTag(given, each))
  const from = await sourceFieldOf(source, tag, site)
  const offered = from === undefined ? undefined : await tagValuesOf(source, from, site)
  if (!offered?.length || !wanted) return false
  return !wanted.some((each) => offered.some((unit) => fillsTag(unit, each, tag, site)))
}
