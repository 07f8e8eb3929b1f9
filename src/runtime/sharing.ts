import { put } from './collections.js'
import { fail } from './errors.js'
import { append } from './updates.js'

/**
 * `next`, with each part that equals its part of `old` replaced by that, and so `old` itself if nothing differs. An
 * instance may have private state, so it equals only itself.
 */
export function shared(old: any, next: any, depth = 0): any {
  if (Object.is(old, next) || !old || !next || typeof next !== 'object' || depth > 200) return next
  if ((shared as any).merged?.has(next)) return next
  const prototype = Object.getPrototypeOf(next)
  if (typeof old !== 'object' || Object.getPrototypeOf(old) !== prototype) return next
  const tag = Object.prototype.toString.call(next).slice(8, -1)
  if (tag === 'Date' || tag === 'URL') return Object.is(+old, +next) && `${old}` === `${next}` ? old : next
  if (Array.isArray(next) || tag === 'Set' || tag === 'Map' || tag.endsWith('Array')) {
    const [before, after] = [[...old], [...next]]
    const keyed = (entry: any): any => [entry[0], shared(old.get(entry[0]), entry[1], depth + 1)]
    const items = tag === 'Map' ? after.map(keyed) : after.map((item, at) => shared(before[at], item, depth + 1))
    const isAlike = (a: any[], b: any[]): boolean =>
      a.length === b.length &&
      a.every((x, at) => (tag === 'Map' ? x[0] === b[at][0] && Object.is(x[1], b[at][1]) : Object.is(x, b[at])))
    if (isAlike(items, before)) return old
    // A subclass may hold more than its elements, so it is not made anew.
    if (isAlike(items, after) || next.constructor.name !== tag) return next
    return tag === 'Array' ? items : new next.constructor(items)
  }
  if (prototype && Object.getPrototypeOf(prototype)) return next
  const keys = Object.keys(next)
  const copy = { ...next }
  let [isOld, isNext] = [keys.length === Object.keys(old).length, true]
  for (const key of keys) {
    const isThere = Object.prototype.hasOwnProperty.call(old, key)
    const part = isThere ? shared(old[key], next[key], depth + 1) : next[key]
    isOld &&= isThere && Object.is(part, old[key])
    if (Object.is(part, next[key])) continue
    isNext = false
    put(copy, key, part)
  }
  return isOld ? old : isNext ? next : copy
}

/**
 * The result of `mergeBy`, or `old` if that has the same elements. They are paired by key already, so `shared` is told to
 * pass over the collection: pairing them by place would give an element that has moved the parts of another.
 */
export function merged(old: any, next: any): any {
  const [before, after] = [[...(old ?? [])], [...next]]
  if (old && before.length === after.length && after.every((element, at) => element === before[at])) return old
  const marked: WeakSet<object> = ((shared as any).merged ??= new WeakSet())
  marked.add(next)
  return next
}

/** A new collection, with the items after those that are held. */
export function extended(held: any, items: any): any {
  if (held == null || items == null || held === items) return items
  return append(append(held[Symbol.iterator] ? new items.constructor() : {}, held), items)
}

/** A shallow copy that can be changed. An instance is given as it is. */
export function draftOf(value: any): any {
  const prototype = value && typeof value === 'object' ? Object.getPrototypeOf(value) : undefined
  if (Array.isArray(value)) return [...value]
  return prototype === null || (prototype && !Object.getPrototypeOf(prototype)) ? { ...value } : value
}

/** A copy of an instance would lack its getters and its private state. */
export function plainCopy(value: any, owner: string): any {
  const copy = draftOf(value)
  return copy === value ? fail(value, owner, '', 'plain data, of which an immutable updater can make a copy') : copy
}

/** An instance of a subclass would lose what that adds. */
export function mustBeExactly(value: any, type: unknown, owner: string): void {
  if (value.constructor !== type)
    fail(value, owner, '', 'an instance of that very class, or an updater for its subclass in variants')
}
