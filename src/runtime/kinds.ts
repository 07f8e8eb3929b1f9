// `instanceof` is false for a value of another realm, such as one from `node:vm`, an iframe or Node's own APIs under
// Jest. It still comes first, as the fast path. Data cannot pass the other tests, since it holds no methods.
/* oxlint-disable typescript/unbound-method -- acceptsMethod supplies `this`. */

/** A built-in method throws for anything but a real instance of its class, from whichever realm. */
export function acceptsMethod(value: unknown, method: (this: any, key?: any) => unknown): boolean {
  try {
    method.call(value)
    return true
  } catch {
    return false
  }
}

export function isDate(value: any): value is Date {
  return value instanceof Date || (typeof value?.getTime === 'function' && acceptsMethod(value, Date.prototype.getTime))
}

/** Also true for a class that stands in for `Set` and has its tag, as MobX's does. */
export function isSet(value: any): boolean {
  if (value instanceof Set) return true
  if (typeof value?.add !== 'function' || typeof value.clear !== 'function') return false
  return value[Symbol.toStringTag] === 'Set' || acceptsMethod(value, Set.prototype.has)
}

/** Also true for a class that stands in for `Map` and has its tag, as MobX's does. */
export function isMap(value: any): boolean {
  if (value instanceof Map) return true
  if (typeof value?.get !== 'function' || typeof value.clear !== 'function') return false
  return value[Symbol.toStringTag] === 'Map' || acceptsMethod(value, Map.prototype.has)
}

/** For the language's other classes, such as `RegExp` and `Uint8Array`. */
export function isBuiltIn(value: any, type: any): boolean {
  return value instanceof type || Object.prototype.toString.call(value) === `[object ${type.name}]`
}
