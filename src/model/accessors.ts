import { mapAll } from '../support/lazy.js'
import type { Property, Shape, Signature } from '../types/shape.js'
import { signaturesOf } from '../types/shapes.js'
import type { Accessor } from './conventions.js'
import type { Model } from './model.js'

/**
 * How sure it is that a member stands for a field. A `declared` one is a field or a getter. A `conventional` one is named
 * like an accessor, as `getName()` is. A `guessed` one only has the form of one.
 */
export type Certainty = 'declared' | 'conventional' | 'guessed'

export interface MethodAccessor extends Accessor {
  readonly method: Property
  readonly signature: Signature
}

/** The methods of an object that read, write, test or add to a field. Each overload counts. */
export function accessorsOf(shape: Shape, model: Model): MethodAccessor[] {
  const { conventions } = model
  return model.cached(`accessors ${shape.id}`, () => {
    const properties = shape.kind === 'object' ? shape.members().properties : []
    const mayBeAccessor = ({ name, role, optional }: Property): boolean =>
      !optional && (/^(?:get|is|has|set|add)[A-Z]/.test(name) || (role === 'method' && conventions.hasAccessors))
    return mapAll(properties.filter(mayBeAccessor), (method) =>
      signaturesOf(method.shape()).flatMap((signature) => {
        const required = signature.parameters.filter(({ arity }) => arity === 'required').length
        const isReader = /^(?:get|is|has)[A-Z]/.test(method.name)
        const count = isReader ? required : Math.max(required, Math.min(signature.parameters.length, 1))
        const accessor = conventions.accessor(method.name, count, shape)
        return accessor ? [{ ...accessor, method, signature }] : []
      }),
    ).flat()
  })
}
