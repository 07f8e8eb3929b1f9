import { filterAll } from './lazy.js'

interface Store<Key, Value> {
  get(key: Key): Value | undefined
  has(key: Key): boolean
  set(key: Key, value: Value): unknown
}

/** The stored value, made on first request. */
export function remember<Key, Value>(store: Store<Key, Value>, key: Key, make: () => Value): Value {
  const known = store.get(key)
  if (known !== undefined || store.has(key)) return known as Value
  const made = make()
  store.set(key, made)
  return made
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) remember(groups, keyOf(item), (): Item[] => []).push(item)
  return groups
}

export function uniqueBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  return [...groupBy(items, keyOf).values()].map((group) => group[0]!)
}

export function isDefined<Value>(value: Value | undefined): value is Value {
  return value !== undefined
}

export function mapTogether<Item, Result>(
  items: readonly Item[],
  map: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  return Promise.all(items.map(map))
}

/** For work whose order shows in the result. */
export async function mapInTurn<Item, Result>(
  items: readonly Item[],
  map: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = []
  for (const item of items) results.push(await map(item, results.length))
  return results
}

export async function filterTogether<Item>(
  items: readonly Item[],
  keep: (item: Item) => Promise<boolean>,
): Promise<Item[]> {
  const kept = await mapTogether(items, keep)
  return items.filter((_, index) => kept[index])
}

/** The items that no other one beats. Two that beat each other both stay. */
export function bestOf<Item>(items: readonly Item[], beats: (a: Item, b: Item) => boolean): Item[] {
  return filterAll(items, (item) => !items.some((other) => other !== item && beats(other, item) && !beats(item, other)))
}
