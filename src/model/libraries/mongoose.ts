// Mongoose makes its own documents, arrays and maps from the plain values that it is given. Their classes cannot be
// constructed without a schema.
import { derived } from '../../support/lazy.js'
import type { Members, ObjectShape, Property, Shape } from '../../types/shape.js'
import { objectShape, orUndefined, propertyOf } from '../../types/shapes.js'

export function isDocument(shape: Shape): boolean {
  return ['markModified', '$getAllSubdocs'].every((name) => propertyOf(shape, name))
}

export function isSubdocument(shape: Shape): boolean {
  return isDocument(shape) && propertyOf(shape, 'ownerDocument') !== undefined
}

/** `Types.Array`, `Types.DocumentArray` and `Types.Map`. */
export function isMongooseCollection(shape: Shape): boolean {
  if (propertyOf(shape, 'isMongooseArray')) return true
  return shape.named?.name === 'Map' && propertyOf(shape, 'toObject')?.library === 'class'
}

/** What Mongoose gives every document, beside the fields of its schema. */
export function isAddedToDocument({ name, library }: Property): boolean {
  return library === 'class' || name === '_id' || name === '__v' || (library === 'type' && name === 'id')
}

/** The plain object that Mongoose makes this subdocument from. It makes up an `_id` where there is none. */
export function fieldsOfSubdocument(subdocument: ObjectShape): ObjectShape {
  const members = derived((): Members => {
    const properties = subdocument.members().properties.flatMap((property): Property[] => {
      if (property.name !== '_id') return isAddedToDocument(property) || property.role === 'method' ? [] : [property]
      return [{ ...property, optional: true, isSpare: true, shape: derived(() => orUndefined(property.shape())) }]
    })
    return { properties, indexes: [], signatures: [] }
  })
  return objectShape(`fields of ${subdocument.id}`, subdocument.text, members)
}
