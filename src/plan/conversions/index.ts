import type { Shape } from '../../types/shape.js'
import { primitiveOf } from '../../types/shapes.js'
import type { Conversion } from './conversion.js'
import { convertDate } from './dates.js'
import { convertPrimitive } from './primitives.js'

/** The first that answers wins. */
export const CONVERSIONS: readonly Conversion[] = [convertPrimitive, convertDate]

/** A primitive's name, or a platform class's, such as `Date`. */
export async function scalarKindOf(shape: Shape): Promise<string | undefined> {
  return shape.kind === 'object' ? shape.platform : primitiveOf(shape)
}
