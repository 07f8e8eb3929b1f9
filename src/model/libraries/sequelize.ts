import type { Shape } from '../../types/shape.js'
import { propertyOf } from '../../types/shapes.js'

/** An instance of a Sequelize model, which keeps a list of the attributes that were assigned. */
export function isModelInstance(shape: Shape): boolean {
  return ['getDataValue', 'changed', 'previous'].every((name) => propertyOf(shape, name))
}
