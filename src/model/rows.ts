// The relations of a projection's rows.
import { mapAll } from '../support/lazy.js'
import type { Shape } from '../types/shape.js'
import { membersOf, present, propertyOf } from '../types/shapes.js'
import type { Model } from './model.js'

export interface Relation {
  readonly row: Shape
  readonly isMany: boolean
}

export function asRelation(shape: Shape): Relation | undefined {
  const held = present(shape)
  const row = held.kind === 'list' ? held.element() : held
  return row.kind === 'object' && row.rowOf ? { row, isMany: held.kind === 'list' } : undefined
}

/** Whether some rows are of this type. Unlike a subtype, it need not list every column and relation. */
export function isKindOfRow(type: Shape, row: Shape, { types }: Model): boolean {
  if (row.kind !== 'object' || !row.rowOf) return false
  return membersOf(type).every((member) => {
    if (member.kind !== 'object' || member.classSide) return false
    const fits = mapAll(member.members().properties, ({ name, shape, optional }) => {
      const held = propertyOf(row, name)?.shape()
      return held ? types.isAssignable(present(held), shape()) || types.isAssignable(shape(), held) : optional
    })
    return !fits.includes(false)
  })
}

/** Gives nothing for a column. */
export function relationOf(row: Shape, name: string): Relation | undefined {
  return asRelation(propertyOf(row, name)!.shape())
}
