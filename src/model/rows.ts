// The rows of a projection's model, as the package's own types spell them.
import type { Shape } from '../types/shape.js'
import { present, propertyOf } from '../types/shapes.js'

const ROW_FILE = /\/api\/(?:prisma|drizzle)\.d\.[cm]?ts$/

/** `PrismaRow` or `DrizzleRow`, if the type is a row. */
export function rowTypeOf({ named }: Shape): string | undefined {
  return named && named.name.endsWith('Row') && ROW_FILE.test(named.file) ? named.name : undefined
}

export interface Relation {
  readonly row: Shape
  readonly isMany: boolean
}

export function asRelation(shape: Shape): Relation | undefined {
  const held = present(shape)
  const row = held.kind === 'list' ? held.element() : held
  return rowTypeOf(row) ? { row, isMany: held.kind === 'list' } : undefined
}

/** Gives nothing for a column. */
export function relationOf(row: Shape, name: string): Relation | undefined {
  return asRelation(propertyOf(row, name)!.shape())
}
