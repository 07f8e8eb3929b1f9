// What a type of the user's says is read of a row that stands in for it.
import { asList } from '../model/classify.js'
import { asRelation } from '../model/rows.js'
import { mapAll } from '../support/lazy.js'
import type { Property, Shape } from '../types/shape.js'
import { innerShapes, isAbsent, isTop, membersOf } from '../types/shapes.js'
import type { Selection } from './selection.js'

/** A row, and the fields that a type declares for it. */
export interface View {
  readonly selection: Selection
  readonly fields: readonly Property[]
}

/** Selects each field that the type declares, and adds to `views`. Gives whether the type says what those fields are. */
export function selectDeclared(declared: Shape, rows: Selection, areMany: boolean, views: View[] = []): boolean {
  function select(type: Shape, selection: Selection, isList: boolean, above: readonly string[]): boolean {
    const selectMember = (member: Shape): boolean => {
      if (isAbsent(member) || 'primitive' in member) return true
      if (above.includes(member.id)) return false
      const inside = [...above, member.id]
      const list = asList(member)
      if (list) selection.isLoaded = true
      if (list) return select(list.element(), selection, false, inside)
      if (member.kind !== 'object' || asRelation(member)) return false
      const { properties, indexes } = member.members()
      // `{}` takes any value, as `unknown` does.
      if (indexes.length > 0 || properties.length === 0) return false
      if (isList) return properties.every(({ name }) => name === 'length')
      views.push({ selection, fields: properties })
      const selectField = ({ name, shape }: Property): boolean =>
        !selection.isInherited(name) &&
        selection.read(name).every((related) => select(shape(), related, related.isMany, inside))
      return !mapAll(properties, selectField).includes(false)
    }
    return !mapAll(membersOf(type), selectMember).includes(false)
  }
  return select(declared, rows, areMany, [])
}

const DEEPEST_RESULT = 8

/**
 * A function may give back a row that it got, as a type with optional fields that its parameter does not declare. Those
 * are read after the call. A result that has no type is read as `wanted`.
 */
export function selectReturned(result: Shape, wanted: Shape | undefined, views: readonly View[]): void {
  const seen = new Set<string>()
  function visit(type: Shape, isUntyped: boolean, depth: number): void {
    if (depth > DEEPEST_RESULT || seen.size === seen.add(type.id).size) return
    if (type.kind === 'object' && (type.platform ?? type.rowOf)) return
    const properties = type.kind === 'object' ? type.members().properties.filter(({ role }) => role !== 'method') : []
    for (const { selection, fields } of properties.length > 0 ? views : []) {
      const mayBeThere = ({ name, optional }: Property): boolean =>
        optional || (isUntyped ? selection.has(name) : fields.some((field) => field.name === name))
      if (properties.every(mayBeThere)) selectDeclared(type, selection, false)
    }
    const parts = [...innerShapes(type), ...mapAll(properties, ({ shape }) => shape())]
    mapAll(parts, (part) => visit(part, isUntyped, depth + 1))
  }
  const isUntyped = isTop(result) || (result.kind === 'list' && isTop(result.element()))
  visit(isUntyped && wanted ? wanted : result, isUntyped, 0)
}
