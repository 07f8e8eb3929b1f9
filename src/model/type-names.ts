import type { LiteralShape, Shape } from '../types/shape.js'
import { present } from '../types/shapes.js'
import { UNKNOWN_FIELDS } from './libraries/protobuf.js'

/** The fields in which protobuf-es and GraphQL name an object's type. */
const TYPE_NAMES = ['$typeName', '__typename']

/** The one value of such a field, if its type allows only one. */
export function typeNameOf(field: string, shape: () => Shape): LiteralShape | undefined {
  const held = TYPE_NAMES.includes(field) ? present(shape()) : undefined
  return held?.kind === 'literal' && held.value !== undefined ? held : undefined
}

/** Whether a source's field says what the object is, and holds none of its data. */
export function isBookkeeping(field: string): boolean {
  return TYPE_NAMES.includes(field) || field === UNKNOWN_FIELDS
}
