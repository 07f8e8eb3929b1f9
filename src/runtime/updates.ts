import { put } from './collections.js'
import { fail } from './errors.js'

/** Sets and maps are known by their methods, since they may come from another realm or a library such as MobX. */
export function append(held: any, items: any): any {
  if (held == null || items == null || held === items) return items
  if (Array.isArray(held)) for (const item of items) held.push(item)
  else if (held[Symbol.iterator] === undefined) {
    // An observable record notices an assignment, but not always a definition.
    for (const key of Object.keys(items))
      if (key in Object.prototype) put(held, key, items[key])
      else held[key] = items[key]
  } else if (held instanceof Set || !held.set) for (const item of items) held.add(item)
  else for (const [key, value] of items) held.set(key, value)
  return held
}

export function clear(held: any): void {
  // Mongoose notices `splice`, but not a new `length`.
  if (Array.isArray(held)) held.splice(0)
  else if (held?.[Symbol.iterator] === undefined) for (const key of Object.keys(held ?? {})) delete held[key]
  else held.clear?.()
}

export function refill(held: any, items: any): any {
  if (held == null || items == null || held === items) return items
  clear(held)
  return append(held, items)
}

export function isFirstVisit(visits: Map<unknown, Set<unknown>>, source: unknown, target: unknown): boolean {
  const targets = visits.get(source) ?? new Set()
  visits.set(source, targets)
  return targets.size < targets.add(target).size
}

/** Keys that are objects, such as dates, ids in a class and composite keys, are equal by their contents. */
export function comparableKey(key: any): unknown {
  if (typeof key !== 'object' || key === null) return key
  const json = JSON.stringify(key, (_, part) => (typeof part === 'bigint' ? `${part}n` : part))
  if (json !== '{}') return json
  // The default `toString` of any realm gives the same text for every object.
  return !key.toString || String(key) === Object.prototype.toString.call(key) ? key : String(key)
}

export function withUniqueKeys(pairs: any[], owner: string, field: string): any[] {
  const taken = new Set<unknown>()
  for (const [key] of pairs)
    if (taken.size === taken.add(comparableKey(key)).size) fail(key, owner, field, 'elements whose keys differ')
  return pairs
}

/** Converts every item now, and gives the function that changes the elements and lists them. */
export function mergeBy(
  elements: Iterable<any> | null | undefined,
  items: Iterable<any>,
  keyOfElement: (element: any) => unknown,
  keyOfItem: (item: any) => unknown,
  update: (element: any, item: any) => () => any,
  create: (item: any) => any,
  owner: string,
  field: string,
): () => any[] {
  const byKey = new Map<unknown, any>()
  for (const element of elements ?? []) if (element != null) byKey.set(comparableKey(keyOfElement(element)), element)
  const taken = new Set<unknown>()
  const commits = Array.from(items, (item) => {
    const given = item == null ? undefined : keyOfItem(item)
    const key = comparableKey(given)
    if (key != null && taken.size === taken.add(key).size) fail(given, owner, field, 'elements whose keys differ')
    if (key != null && byKey.has(key)) return update(byKey.get(key), item)
    const created = create(item)
    return () => created
  })
  return () => commits.map((commit) => commit())
}

/**
 * `delete` does nothing to an accessor that is inherited, so that one is set to `undefined`. So is a field of a nested
 * path in Mongoose, whose own accessors are all that links it to its document.
 */
export function unset(object: any, key: string): void {
  if (!object.$__isNested) Reflect.deleteProperty(object, key)
  if (object[key] !== undefined && !(key in Object.prototype)) object[key] = undefined
}
