// Chooses the field that tells the most about which member of a union a value is.
import type { Model } from '../../model/model.js'
import { mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { allows, isTop, membersOf, primitiveOf } from '../../types/shapes.js'
import { type FieldSummary, isForbidden, otherKeysOf, summaryOf, type UnitValue, unitValue } from '../../model/tags.js'

export interface Tag {
  readonly name: string
  /** The members that may hold each value. */
  readonly byValue: ReadonlyMap<UnitValue, readonly Shape[]>
  /** Those that lack the field, or whose field is not a few literals. */
  readonly others: readonly Shape[]
  readonly largest: number
}

export interface Key {
  readonly name: string
  /** The members that may have the key, and those that may lack it. */
  readonly yes: readonly Shape[]
  readonly no: readonly Shape[]
  readonly mayHoldUndefined: boolean
}

/** One field across the members. */
interface Column {
  readonly name: string
  readonly cells: readonly { readonly member: Shape; readonly field: FieldSummary | undefined }[]
}

type Rated<Split> = Split & { readonly cost: number }

const hasUnits = ({ units }: FieldSummary): boolean => units !== undefined

/** A column for each name under which some member has a field that passes the test. */
function columnsOf(
  members: readonly Shape[],
  model: Model,
  test: (field: FieldSummary) => boolean = () => true,
): Column[] {
  const rows = mapAll(members, (member) => ({
    member,
    fields: summaryOf(member, model),
    otherKeys: otherKeysOf(member),
  }))
  return [...new Set(rows.flatMap(({ fields }) => [...fields.keys()].filter((name) => test(fields.get(name)!))))].map(
    (name) => ({
      name,
      cells: rows.map(({ member, fields, otherKeys }) => ({ member, field: fields.get(name) ?? otherKeys })),
    }),
  )
}

function cheapest<Split>(splits: readonly (Rated<Split> | undefined)[]): Split | undefined {
  return splits.reduce((best, split) => (split && (!best || split.cost < best.cost) ? split : best), undefined)
}

/** The field whose values leave the fewest members together. */
export function bestTag(members: readonly Shape[], model: Model): Tag | undefined {
  return cheapest(columnsOf(members, model, hasUnits).map(asTag))
}

/** A tag that every member may leave out, as `__typename?`, settles the values that carry it. */
export function bestOptionalTag(members: readonly Shape[], model: Model): Tag | undefined {
  const withoutAbsence = ({ name, cells }: Column): Column => ({
    name,
    cells: cells.map(({ member, field }) => ({
      member,
      field: field && { ...field, units: field.units?.filter(({ kind }) => kind !== 'undefined') },
    })),
  })
  const isOptionalTag = ({ cells }: Column): boolean =>
    cells.every(({ field }) => field?.units?.some(({ kind }) => kind === 'literal'))
  const tags = columnsOf(members, model, hasUnits).filter(isOptionalTag).map(withoutAbsence).map(asTag)
  return cheapest(tags.filter((tag) => tag?.largest === 1))
}

function asTag({ name, cells }: Column): Rated<Tag> | undefined {
  const values = new Set(cells.flatMap(({ field }) => field?.units?.map(unitValue) ?? []))
  const holders = (value: UnitValue): Shape[] =>
    cells.filter(({ field }) => mayHold(field, value)).map(({ member }) => member)
  const byValue = new Map([...values].map((value) => [value, holders(value)]))
  const others = cells.filter(({ field }) => !field?.units).map(({ member }) => member)
  const largest = Math.max(others.length, ...[...byValue.values()].map((group) => group.length))
  // A field that some members lack is weaker proof than one they all have: values may carry extra fields.
  const isCommon = cells.every(({ field }) => field)
  const isWorthIt = largest < cells.length && (isCommon || values.size > 2 || largest === 1)
  return isWorthIt ? { name, byValue, others, largest, cost: largest + (isCommon ? 0 : 0.5) } : undefined
}

function mayHold(field: FieldSummary | undefined, value: UnitValue): boolean {
  if (!field) return value === undefined
  if (field.units) return field.units.some((unit) => unitValue(unit) === value)
  if (value === null || value === undefined) return allows(field.shape, value === null ? 'null' : 'undefined')
  return isTop(field.shape) || membersOf(field.shape).some((member) => primitiveOf(member) === typeof value)
}

/**
 * The required key that splits the members most evenly. A member where it is optional stays on both sides. `isHolder`
 * says which members the key may belong to.
 */
export function bestKey(
  members: readonly Shape[],
  model: Model,
  isHolder: (member: Shape) => boolean = () => true,
): Key | undefined {
  return cheapest(
    columnsOf(members, model)
      .map(asKey)
      .filter((key) => key?.yes.every(isHolder)),
  )
}

function asKey({ name, cells }: Column): Rated<Key> | undefined {
  const lacks = (field: FieldSummary | undefined): boolean => !field || isForbidden(field)
  const yes = cells.filter(({ field }) => !lacks(field)).map(({ member }) => member)
  const no = cells.filter(({ field }) => lacks(field) || field!.optional).map(({ member }) => member)
  if (yes.length === cells.length || no.length === cells.length) return undefined
  const mayHoldUndefined = cells.some(
    ({ field }) => !lacks(field) && !field!.optional && allows(field!.shape, 'undefined'),
  )
  // `in` would also find the key of a member that sets it to `undefined` to rule it out.
  if (mayHoldUndefined && cells.some(({ field }) => field && isForbidden(field))) return undefined
  const onBothSides = yes.length + no.length - cells.length
  return { name, yes, no, mayHoldUndefined, cost: Math.max(yes.length, no.length) + onBothSides * cells.length }
}
