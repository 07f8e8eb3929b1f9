import { known } from '../../support/lazy.js'
import { objectShape, STRING, UNKNOWN } from '../../types/shapes.js'

/** An `unknown` that has been found to be an object. Each of its fields is `unknown` in turn. */
export const UNCHECKED_OBJECT = objectShape(
  'unchecked object',
  UNKNOWN.text,
  known({ properties: [], indexes: [{ key: STRING, value: known(UNKNOWN) }], signatures: [] }),
)
