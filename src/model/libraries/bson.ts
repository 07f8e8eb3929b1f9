import type { Shape } from '../../types/shape.js'
import { propertyOf } from '../../types/shapes.js'

/** The `ObjectId` of bson, which the MongoDB driver and Mongoose hand on. Version 4 spells its mark `ObjectID`. */
export function isObjectId(shape: Shape): boolean {
  const mark = propertyOf(shape, 'toHexString') && propertyOf(shape, '_bsontype')?.shape()
  return mark?.kind === 'literal' && (mark.value === 'ObjectId' || mark.value === 'ObjectID')
}
