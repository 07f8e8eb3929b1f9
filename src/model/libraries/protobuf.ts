import type { Shape } from '../../types/shape.js'
import { propertyOf } from '../../types/shapes.js'

/** Each message of protobuf-es has this optional field, for the bytes that its schema does not know. */
export const UNKNOWN_FIELDS = '$unknown'

/** The `Timestamp` of protobuf-es. In the type that `create` takes, its name is optional. */
export function isTimestamp(shape: Shape): boolean {
  const name = propertyOf(shape, 'nanos') && propertyOf(shape, '$typeName')
  const mark = name && !name.optional ? name.shape() : undefined
  return mark?.kind === 'literal' && mark.value === 'google.protobuf.Timestamp'
}
