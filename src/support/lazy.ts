// Matching is synchronous, though types come from another process. Reading a value that has not arrived throws a
// `Pending`. `load` waits for it and runs the same code again, which is safe because that code has no side effects.

/** A value that is read on first request. Calling it throws a `Pending` until it has arrived. */
export interface Lazy<Value> {
  (): Value
  /** Set once the value has arrived. */
  loaded?: { readonly value: Value }
  fetch?: () => Promise<Value>
}

/** Not an `Error`, since a stack trace would cost more than the retry. */
export class Pending {
  readonly ready: Promise<unknown>

  constructor(ready: Promise<unknown>) {
    this.ready = ready
    // Whoever catches this awaits it, unless another error overtakes it.
    ready.catch(() => undefined)
  }
}

/** Thrown for an answer that waiting will not bring: it takes another run over the whole module. */
export class Postponed {}

export function fetched<Value>(fetch: () => Promise<Value>): Lazy<Value> {
  let fetching: Promise<Value> | undefined
  const read: Lazy<Value> = () => {
    if (read.loaded) return read.loaded.value
    throw new Pending(read.fetch!())
  }
  read.loaded = undefined
  read.fetch = () =>
    (fetching ??= fetch().then((value) => {
      read.loaded = { value }
      return value
    }))
  return read
}

/** A value that is worked out from other lazy values. */
export function derived<Value>(compute: () => Value): Lazy<Value> {
  const read: Lazy<Value> = () => (read.loaded ??= { value: compute() }).value
  return read
}

export function known<Value>(value: Value): Lazy<Value> {
  const read: Lazy<Value> = () => value
  read.loaded = { value }
  return read
}

/** Runs `read` until it misses nothing. */
export function load<Value>(read: Lazy<Value>): Promise<Value> {
  return read.fetch ? read.fetch() : retry(read)
}

async function retry<Value>(read: () => Value): Promise<Value> {
  for (;;) {
    try {
      return read()
    } catch (thrown) {
      if (!(thrown instanceof Pending)) throw thrown
      await thrown.ready
    }
  }
}

/** As `items.map`, but it goes on after a miss, so that one retry is enough for all that the items lack. */
export function mapAll<Item, Result>(items: readonly Item[], map: (item: Item, index: number) => Result): Result[] {
  const results: Result[] = []
  let missing: Promise<unknown>[] | undefined
  let postponed: Postponed | undefined
  for (let index = 0; index < items.length; index++) {
    try {
      results.push(map(items[index]!, index))
    } catch (thrown) {
      if (thrown instanceof Pending) (missing ??= []).push(thrown.ready)
      else if (thrown instanceof Postponed) postponed = thrown
      else throw thrown
    }
  }
  if (missing) throw new Pending(Promise.all(missing))
  if (postponed) throw postponed
  return results
}

export function filterAll<Item>(items: readonly Item[], keep: (item: Item) => boolean): Item[] {
  const kept = mapAll(items, keep)
  return items.filter((_, index) => kept[index])
}

/** Starts asynchronous work on the first call, and gives every call the same promise. */
export function once<Value>(make: () => Promise<Value>): () => Promise<Value> {
  let made: Promise<Value> | undefined
  return () => (made ??= make())
}
