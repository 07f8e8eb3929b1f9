import { mapTogether } from '../../support/collections.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { isAbsent, membersOf } from '../../types/shapes.js'
import { literalsOf } from '../enum-members.js'
import type { Site } from '../site.js'
import { declaredShape } from './views.js'

export interface FieldSummary {
  readonly shape: Shape
  readonly optional: boolean
  /** Its few possible values, if it has only literals, `null` and `undefined`. */
  readonly units: readonly Shape[] | undefined
}

/** Each data field of an object with its type, which is what telling members apart needs. */
export function summaryOf(object: ObjectShape, site: Site): Promise<ReadonlyMap<string, FieldSummary>> {
  return site.planner.memo(`summary ${object.id}`, async () => {
    const fields = (await object.members()).properties.filter(({ role }) => role !== 'method' && role !== 'setter')
    const entries = await mapTogether(fields, async (property) => {
      const shape = await declaredShape(property)
      const isFinite = membersOf(shape).every(
        (member) =>
          isAbsent(member) || member.id === 'boolean' || (member.kind === 'literal' && member.value !== undefined),
      )
      const units = isFinite ? [...literalsOf(shape), ...membersOf(shape).filter(isAbsent)] : undefined
      return [property.name, { shape, optional: property.optional, units }] as const
    })
    return new Map(entries)
  })
}

export function unitValue(unit: Shape): string | number | boolean | bigint | null | undefined {
  return unit.kind === 'literal' ? unit.value : unit.kind === 'null' ? null : undefined
}

/** Two tags mean the same if their values or their names agree. */
export function isSameTag(a: Shape, b: Shape): boolean {
  if (a.kind !== 'literal' || b.kind !== 'literal') return a.kind === b.kind
  const names = [a.member?.name ?? a.value, b.member?.name ?? b.value]
  const areNumberedApart = a.member && b.member && a.primitive === 'number'
  return names[0] === names[1] || (!areNumberedApart && a.value === b.value)
}
