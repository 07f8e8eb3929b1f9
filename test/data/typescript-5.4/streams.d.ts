// The library of TypeScript 5.4 does not say yet that a stream can be iterated.
interface ReadableStream<R> {
  [Symbol.asyncIterator](): AsyncIterableIterator<R>
}
