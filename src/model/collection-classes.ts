// Classes that are collections: those that extend `Array`, `Set` or `Map`, and those with an `add` of their own.
import { known } from '../support/lazy.js'
import type { Shape } from '../types/shape.js'
import { isSameDeclaration, listShape, propertyOf, signaturesOf } from '../types/shapes.js'
import type { Adder } from './adders.js'
import { asList, asMap, platformOf } from './classify.js'
import { isEntityCollection } from './libraries/mikro-orm.js'

/** For a class that extends `Array`, `Set` or `Map`: that type, with its elements. */
export function baseCollectionOf(shape: Shape): Shape | undefined {
  const list = shape.kind === 'object' && shape.classSide ? asList(shape) : undefined
  if (!list) return undefined
  const base = list.container === 'array' ? 'Array' : platformOf(shape)
  if (base === 'Array' || base === 'Set') return listShape(list.element(), base === 'Set' ? 'set' : 'array')
  const map = asMap(shape)
  return map && { ...map, id: `map in ${shape.id}` }
}

/** How an instance that is there already gets its elements. Gives nothing for one that is no collection. */
export function fillingOf(shape: Shape): { shape: () => Shape; adder?: Adder } | undefined {
  const base = baseCollectionOf(shape)
  if (base) return { shape: known(base) }
  const list = shape.kind === 'object' && shape.classSide ? asList(shape) : undefined
  const method = list?.container === 'iterable' ? methodAmong(['add', 'push'], 1, shape) : undefined
  // An immutable collection's `add` gives another collection, and leaves this one as it is.
  if (!list || !method || givesAnother(method, shape)) return undefined
  const adder: Adder = {
    method,
    item: list.element(),
    returnsOwnType: false,
    isOnCollection: true,
    clearer: methodAmong(['clear', 'removeAll'], 0, shape),
    remover: methodAmong(['delete', 'remove'], 1, shape),
    replacer: isEntityCollection(shape) ? 'set' : undefined,
  }
  return { shape: known(listShape(adder.item)), adder }
}

/** The first of these methods that can be called with this many arguments. */
function methodAmong(names: readonly string[], count: number, owner: Shape): string | undefined {
  return names.find((name) => {
    const property = propertyOf(owner, name)
    const [signature] = property && !property.optional ? signaturesOf(property.shape()) : []
    const required = signature?.parameters.filter(({ arity }) => arity === 'required')
    return required !== undefined && required.length <= count && signature!.parameters.length >= count
  })
}

function givesAnother(method: string, owner: Shape): boolean {
  const [signature] = signaturesOf(propertyOf(owner, method)!.shape())
  return isSameDeclaration(signature!.result(), owner) && !signature!.returnsThis?.()
}
