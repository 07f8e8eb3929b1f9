import assert from 'node:assert/strict'
import { retainedMemory } from '../support/memory.js'
import { importCode } from '../support/vite.js'

const SAMPLES = 20

function* readings(count) {
  for (let id = 0; id < count; id++) yield { id, sensor: 'north', raw: [id] }
}

const SOURCES = {
  Iterable: readings,
  async *AsyncIterable(count) {
    yield* readings(count)
  },
  ReadableStream: (count) => ReadableStream.from(readings(count)),
}

/** Reads a mapped stream to its end, and samples the memory that is held on the way. */
export default async function sampleMemory({ code, kind, count }) {
  const map = (await importCode(code))[`map${kind}`]
  const samples = []
  let seen = 0
  for await (const reading of map(SOURCES[kind](count))) {
    if (++seen % (count / SAMPLES) > 0) continue
    assert.deepEqual(reading, { id: seen - 1, sensor: 'north' })
    samples.push(retainedMemory())
  }
  assert.equal(seen, count)
  return samples
}
