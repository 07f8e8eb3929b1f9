import assert from 'node:assert/strict'
import { deserialize } from 'node:v8'
import { assertSame } from '../run-time/equality.js'
import { createTimer } from '../run-time/timer.js'
import { takeTurns } from '../support/statistics.js'
import { importCode } from '../support/vite.js'
import { pathsOf } from './outcomes.js'

/** The median nanoseconds of a call, for one contender on one payload. `data` is what `dataOf` in parsers.js gives. */
export default async function timeParser({ folder, contender, code, data, rounds }) {
  const { outline, valid, faulty, values, paths } = deserialize(Buffer.from(data, 'base64'))
  const validate =
    contender === 'compiled'
      ? (await importCode(code)).parser.safe
      : await (await import(`./${folder}/contenders.js`))[contender](outline)

  for (const [index, text] of valid.entries()) {
    assertSame(`${contender} on ${folder}`, validate(JSON.parse(text)).value, values[index])
    const found = pathsOf(validate(JSON.parse(faulty[index])))
    assert.deepEqual(found, paths, `${contender} on ${folder} reports ${found.join(', ')}.`)
  }

  // Some libraries write a message only when it is read, and a caller reads them all.
  const report = (input) => Array.from(validate(input).issues, ({ message }) => message)
  const callsOf = (texts) => texts.map((text) => [JSON.parse(text)])
  const timers = {
    valid: createTimer('valid', validate, callsOf(valid)),
    text: createTimer(
      'text',
      (text) => validate(JSON.parse(text)),
      valid.map((text) => [text]),
    ),
    faulty: createTimer('faulty', report, callsOf(faulty)),
  }
  const spent = await takeTurns(timers, rounds)
  return Object.fromEntries(Object.entries(spent).map(([name, { time }]) => [name, time]))
}
