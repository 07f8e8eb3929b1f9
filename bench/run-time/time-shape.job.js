import { shuffled, takeTurns } from '../support/statistics.js'
import { importCode } from '../support/vite.js'
import { assertSame, assertSameData } from './equality.js'
import { fileOf } from './shapes.js'
import { createTimer } from './timer.js'

const INPUTS = 256

/** The median nanoseconds of a call, for each contender on one shape. */
export default async function timeShape({ folder, code, rounds }) {
  // date-fns then writes UTC by itself, without the cost of a time zone adapter.
  process.env.TZ = 'UTC'
  const mappers = await importCode(code)
  const { argumentsAt } = await import(fileOf(folder, 'inputs.js'))
  const { createPeers } = await import(fileOf(folder, 'peers.js'))
  const { compiled, byHand, byHandTuned } = mappers
  const own = { compiled, byHand, ...(byHandTuned && { byHandTuned }) }
  const contenders = Object.entries({ ...own, ...createPeers(mappers) })

  // No result is held on to: V8 would take that contender's objects for long-lived, and allocate them more slowly.
  for (const [name, map] of contenders) {
    const check = name in own ? assertSame : assertSameData
    for (let index = 0; index < INPUTS; index++) {
      check(`${name} on ${folder}`, map(...argumentsAt(index, mappers)), byHand(...argumentsAt(index, mappers)))
    }
  }

  // All read the same inputs, so that none has them better laid out in memory.
  const calls = Array.from({ length: INPUTS }, (_, index) => argumentsAt(index, mappers))
  const timers = Object.fromEntries(shuffled(contenders).map(([name, map]) => [name, createTimer(name, map, calls)]))
  const spent = await takeTurns(timers, rounds)
  return Object.fromEntries(contenders.map(([name]) => [name, spent[name].time]))
}
