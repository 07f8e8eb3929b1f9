export function lazyIterator(
  source: Iterable<any>,
  convert: (item: any) => any,
  skipsAbsent?: boolean,
): Generator<any> {
  const items = (function* () {
    let isRead = false
    try {
      yield
      isRead = true
    } finally {
      if (!isRead) source[Symbol.iterator]().return?.()
    }
    for (const item of source) if (!skipsAbsent || item != null) yield convert(item)
  })()
  // A generator that is stopped before its first step runs no `finally`, so it takes that step now.
  items.next()
  return items
}

/** It can be read as often as its source can. */
export function lazyIterable(source: Iterable<any>, convert: (item: any) => any, skipsAbsent?: boolean): Iterable<any> {
  return { [Symbol.iterator]: () => lazyIterator(source, convert, skipsAbsent) }
}

/** Not every browser can iterate a stream, so a stream is read through its reader. */
export function openAsync(source: any): { next(): any; return?(reason?: unknown): any } {
  if (typeof source.getReader !== 'function')
    return (source[Symbol.asyncIterator] ?? source[Symbol.iterator]).call(source)
  const reader = source.getReader()
  const releaseAtEnd = (step: IteratorResult<any>): IteratorResult<any> => {
    if (step.done) reader.releaseLock()
    return step
  }
  return {
    next: () => reader.read().then(releaseAtEnd),
    return: (reason) => reader.cancel(reason).finally(() => reader.releaseLock()),
  }
}

/** Destroys a Node stream, and tells whether the source is one. */
export function destroyStream(source: any): boolean {
  if (typeof source.destroy !== 'function' || typeof source.pipe !== 'function') return false
  // As in Node's own iterator, a server's request lets go of its socket first, so that it can still be answered.
  if (source.httpVersion && source.method) Reflect.set(source, 'socket', null)
  source.destroy()
  return true
}

/** Not an async generator, since one cannot be stopped while it waits for its source. */
export function lazyAsyncIterator(source: any, convert: (item: any) => any, skipsAbsent?: boolean): any {
  let opened: ReturnType<typeof openAsync> | undefined
  let isDone = false
  let isBetweenItems = false
  let last: Promise<unknown> = Promise.resolve()
  const close = async (reason?: unknown): Promise<IteratorResult<any>> => {
    const wasDone = isDone
    isDone = true
    // A Node stream's iterator is a generator, which closes nothing before its first item or while it waits for one.
    if (!wasDone && (isBetweenItems || !destroyStream(source))) await (opened ??= openAsync(source)).return?.(reason)
    return { done: true, value: undefined }
  }
  const abort = async (error: unknown): Promise<never> => {
    await close(error).catch(() => undefined)
    throw error
  }
  const step = async (): Promise<IteratorResult<any>> => {
    try {
      while (!isDone) {
        isBetweenItems = false
        const { done, value } = await (opened ??= openAsync(source)).next()
        isBetweenItems = true
        if (done) isDone = true
        else if (!isDone && (!skipsAbsent || value != null)) return { done: false, value: await convert(value) }
      }
    } catch (error) {
      // Closing the source may fail the read that was waiting, which is no error for a reader that has left.
      if (!isDone) return abort(error)
    }
    return close()
  }
  const items = {
    [Symbol.asyncIterator]: () => items,
    next: () => (last = last.then(step, step)),
    return: close,
    throw: abort,
    [(Symbol as any).asyncDispose ?? Symbol.for('Symbol.asyncDispose')]: close,
  }
  return items
}

export function lazyAsyncIterable(source: any, convert: (item: any) => any, skipsAbsent?: boolean): AsyncIterable<any> {
  return { [Symbol.asyncIterator]: () => lazyAsyncIterator(source, convert, skipsAbsent) }
}

export function lazyStream(source: any, convert: (item: any) => any, skipsAbsent?: boolean): ReadableStream<any> {
  const items = lazyAsyncIterator(source, convert, skipsAbsent)
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    const { done, value } = await items.next()
    if (done) controller.close()
    else controller.enqueue(value)
  }
  return new ReadableStream({ pull, cancel: (reason) => items.return(reason) }, { highWaterMark: 0 })
}

export async function collect(source: any): Promise<any[]> {
  const items: any[] = []
  for await (const item of lazyAsyncIterable(source, (each) => each)) items.push(item)
  return items
}
