import type { Property, Shape } from '../../types/shape.js'
import { propertyOf, signaturesOf } from '../../types/shapes.js'

/** An instance of a Sequelize model, which keeps a list of the attributes that were assigned. */
export function isModelInstance(shape: Shape): boolean {
  return ['getDataValue', 'changed', 'previous'].every((name) => propertyOf(shape, name))
}

/** Sequelize adds methods such as `setTags`, which a model declares as fields. */
export function isAssociationMethod({ isAsserted, shape }: Property): boolean {
  return isAsserted === true && signaturesOf(shape()).length > 0
}
