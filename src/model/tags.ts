// What it takes to tell the members of a union apart.
import { mapAll } from '../support/lazy.js'
import type { LiteralShape, LiteralValue, Shape, TupleShape } from '../types/shape.js'
import { isAbsent, literalShape, membersOf, NUMBER, orUndefined, unionOf } from '../types/shapes.js'
import type { Model } from './model.js'

export type UnitValue = LiteralValue | null | undefined

export interface FieldSummary {
  readonly shape: Shape
  readonly optional: boolean
  /** Its few possible values, if it has only literals, `null` and `undefined`. */
  readonly units: readonly Shape[] | undefined
}

export type Summary = ReadonlyMap<string, FieldSummary>

/** The literals of a type. `boolean` counts as two. */
export function literalsOf(shape: Shape): LiteralShape[] {
  return membersOf(shape).flatMap((member) =>
    member.id === 'boolean' ? [literalShape(true), literalShape(false)] : member.kind === 'literal' ? [member] : [],
  )
}

export function isEnum(shape: Shape): boolean {
  return shape.kind !== 'never' && membersOf(shape).every((member) => member.kind === 'literal')
}

function summarize(shape: Shape, optional: boolean): FieldSummary {
  const isUnit = (member: Shape): boolean =>
    isAbsent(member) || member.id === 'boolean' || (member.kind === 'literal' && member.value !== undefined)
  const isFinite = membersOf(shape).every(isUnit)
  return { shape, optional, units: isFinite ? [...literalsOf(shape), ...membersOf(shape).filter(isAbsent)] : undefined }
}

/** Each data field of an object or a tuple, with its type. */
export function summaryOf(shape: Shape, model: Model): Summary {
  return model.cached(`summary ${shape.id}`, () => {
    if (shape.kind === 'tuple') return tupleSummary(shape)
    const properties = shape.kind === 'object' ? shape.members().properties : []
    const fields = properties.filter(({ role }) => role !== 'method' && role !== 'setter')
    return new Map(
      mapAll(fields, ({ name, shape: type, optional }) => [
        name,
        summarize(optional ? orUndefined(type()) : type(), optional),
      ]),
    )
  })
}

function tupleSummary(tuple: TupleShape): Summary {
  const elements = tuple.elements()
  const fixed = elements.findIndex(({ arity }) => arity !== 'required')
  const fields = new Map<string, FieldSummary>()
  for (const [index, { shape }] of (fixed < 0 ? elements : elements.slice(0, fixed)).entries())
    fields.set(String(index), summarize(shape, false))
  return fields.set('length', summarize(fixed < 0 ? literalShape(elements.length) : NUMBER, false))
}

/** What a member may hold under a key that it does not name, by an index signature or as a tuple of open length. */
export function otherKeysOf(shape: Shape): FieldSummary | undefined {
  const elements = shape.kind === 'tuple' ? shape.elements() : []
  const values = elements.some(({ arity }) => arity !== 'required')
    ? elements.map((each) => each.shape)
    : mapAll(shape.kind === 'object' ? shape.members().indexes : [], (index) => index.value())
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
export function tagValuesOf(shape: Shape, name: string, model: Model): Shape[] | undefined {
  return summaryOf(shape, model)
    .get(name)
    ?.units?.filter((unit) => !isAbsent(unit))
}

/** Two tags mean the same if their values or their names agree. */
export function isSameTag(a: Shape, b: Shape): boolean {
  if (a.kind !== 'literal' || b.kind !== 'literal') return a.kind === b.kind
  const areNumberedApart = a.member && b.member && a.primitive === 'number'
  return (a.member?.name ?? a.value) === (b.member?.name ?? b.value) || (!areNumberedApart && a.value === b.value)
}

/** A large union is asked about once for each of its members, so its key is made once. */
const KEYS = new WeakMap<readonly Shape[], string>()

/** The fields whose literals differ among these members. */
export function tagsAmong(members: readonly Shape[], model: Model): string[] {
  if (!KEYS.has(members)) KEYS.set(members, `tags ${members.map(({ id }) => id).join()}`)
  return model.cached(KEYS.get(members)!, () => {
    const summaries = mapAll(members, (member) => summaryOf(member, model))
    const areApart = (a: readonly Shape[], b: readonly Shape[]): boolean =>
      !a.some((unit) => b.some((other) => isSameTag(unit, other)))
    return [...new Set(summaries.flatMap((summary) => [...summary.keys()]))].filter((name) => {
      const units = summaries.map((summary) => summary.get(name)?.units?.filter((unit) => !isAbsent(unit)) ?? [])
      const values = units.filter((each) => each.length > 0)
      return values.some((a) => values.some((b) => areApart(a, b)))
    })
  })
}
