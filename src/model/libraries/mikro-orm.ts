import type { Shape } from '../../types/shape.js'
import { propertyOf } from '../../types/shapes.js'

/** A `Collection` belongs to the entity that made it, so it is filled and never replaced. */
export function isEntityCollection(shape: Shape): boolean {
  return ['owner', 'getItems', 'isInitialized', 'set'].every((name) => propertyOf(shape, name))
}
