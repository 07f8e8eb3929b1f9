import assert from 'node:assert/strict'
import fastJsonStringify from 'fast-json-stringify'
import { shuffled, takeTurns } from '../support/statistics.js'
import { importCode } from '../support/vite.js'
import { JSON_SCHEMAS } from './json-schemas.js'
import { fileOf } from './shapes.js'
import { createTimer } from './timer.js'

const INPUTS = 256

/** The median nanoseconds from a source to the bytes of a response, for each contender on one shape. */
export default async function timeJson({ folder, code, rounds }) {
  const { compiled, byHand } = await importCode(code)
  const { argumentsAt } = await import(fileOf(folder, 'inputs.js'))
  const stringify = fastJsonStringify(JSON_SCHEMAS[folder])
  // Joined text is not laid out in memory until it is read. A server reads it, for the Content-Length.
  const contenders = Object.entries({
    compiled: (source) => Buffer.byteLength(JSON.stringify(compiled(source))),
    byHand: (source) => Buffer.byteLength(JSON.stringify(byHand(source))),
    fastJson: (source) => Buffer.byteLength(stringify(source)),
  })

  const calls = Array.from({ length: INPUTS }, (_, index) => argumentsAt(index))
  for (const [source] of calls) {
    const expected = JSON.stringify(byHand(source))
    assert.equal(JSON.stringify(compiled(source)), expected)
    assert.equal(stringify(source), expected)
  }

  const timers = Object.fromEntries(shuffled(contenders).map(([name, map]) => [name, createTimer(name, map, calls)]))
  const spent = await takeTurns(timers, rounds)
  return Object.fromEntries(contenders.map(([name]) => [name, spent[name].time]))
}
