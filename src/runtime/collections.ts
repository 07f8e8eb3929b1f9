import { fail } from './errors.js'

export function own(object: any, key: string): any {
  return Object.prototype.hasOwnProperty.call(object, key) ? object[key] : undefined
}

/** Assigning to `__proto__` would set the prototype. */
export function put(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true })
}

export function isIterable(value: any): boolean {
  return Symbol.iterator in value || Symbol.asyncIterator in value
}

export function sized(
  items: readonly any[],
  least: number,
  most: number,
  owner: string,
  field: string,
): readonly any[] {
  if (items.length >= least && items.length <= most) return items
  return fail(
    items,
    owner,
    field,
    `${least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`} elements`,
  )
}

export function fitted(type: any, numbers: Iterable<number | bigint>, owner: string, field: string): any {
  const wanted = [...numbers]
  const typed = type.from(wanted)
  const misfit = wanted.findIndex((number, index) => number !== typed[index])
  return misfit < 0 ? typed : fail(wanted[misfit], owner, field, `numbers that fit a ${type.name}`)
}

export function cloneBinary(data: ArrayBuffer | DataView): any {
  return ArrayBuffer.isView(data)
    ? new DataView(data.buffer.slice(data.byteOffset, data.byteOffset + data.byteLength))
    : data.slice(0)
}

/** `map` and `filter` of a subclass of `Array` would give that subclass, with whatever it holds beside its elements. */
export function plainArray<Item>(list: readonly Item[]): readonly Item[] {
  return list.map === Array.prototype.map && list.constructor === Array ? list : [...list]
}

/** Whether it is a plain object of any realm, with no key but these. Without `keys`, any key will do. */
export function hasOnly(value: any, keys?: readonly string[]): boolean {
  const prototype = Object.getPrototypeOf(value)
  if (prototype !== null && prototype !== Object.prototype && !own(prototype, 'hasOwnProperty')) return false
  return !keys || Object.getOwnPropertyNames(value).every((key) => keys.includes(key))
}

/** Whether an array, a set or a map is of the class `name` itself, and holds nothing beside its elements. */
export function isBare(value: any, name: string): boolean {
  return value.constructor?.name === name && Object.values(value).length === (name === 'Array' ? value.length : 0)
}

/** Unlike `concat`, it takes lists whose elements differ in type. */
export function joined(...lists: (readonly any[])[]): any[] {
  return lists.flat()
}
