import fc from 'fast-check'
import { expect, test } from 'vitest'
import { flawForReading, parseDatePattern } from '../../dist/formats/date-pattern.js'
import { parseNumberPattern } from '../../dist/formats/number-pattern.js'
import { isFlaw } from '../../dist/formats/pattern.js'
import { compileFormats } from '../support/formats.js'

const SEED = 7
const ODD = ["'", "''", "'x'", ' ', '-', '.', '/', '\\', '(', '[', '$', '^', '*', '|', '`', '\n', '\u2028', '😀']
const DATE_PIECES = ['yyyy', 'yy', 'MM', 'MMM', 'dd', 'd', 'EEE', 'HH', 'h', 'mm', 'ss', 'SSS', 'a', 'XXX', 'Z', 'Y']
const NUMBER_PIECES = ['#', '0', '#,##0', '0.0#', '.##', ',', 'E0', 'E', ';', '%', '‰', '¤', 'k']

const textOf = (pieces) => fc.string({ unit: fc.constantFrom(...pieces, ...ODD), maxLength: 6 })

async function compileRandom(type, option, pieces, isValid) {
  const patterns = fc.sample(textOf(pieces), { seed: SEED, numRuns: 1000 }).filter(isValid).slice(0, 100)
  const configs = patterns.map((pattern) => ({ [option]: pattern }))
  return (await compileFormats(type, configs)).map((mappers, index) => ({ ...mappers, pattern: patterns[index] }))
}

function outcomeOf(run) {
  try {
    return run()
  } catch (error) {
    return error.name
  }
}

const isReadable = (parsed) => !isFlaw(parsed) && !flawForReading(parsed)
const dates = await compileRandom('Date', 'dateFormat', DATE_PIECES, (text) => isReadable(parseDatePattern(text)))
const numbers = await compileRandom(
  'number',
  'numberFormat',
  NUMBER_PIECES,
  (text) => !isFlaw(parseNumberPattern(text)),
)

test.each([
  ['date', parseDatePattern, DATE_PIECES],
  ['number', parseNumberPattern, NUMBER_PIECES],
])('any text is a %s pattern or has a reason and a fix', (_, parse, pieces) => {
  const isAnswered = (text) => {
    const parsed = parse(text)
    return isFlaw(parsed) ? parsed.reason !== '' && parsed.fix !== '' : Object.keys(parsed).length > 0
  }
  const texts = fc.oneof(fc.string({ unit: 'binary' }), textOf(pieces))
  fc.assert(fc.property(texts, isAnswered), { seed: SEED, numRuns: 5000 })
})

test.each([
  ['date', dates, new Date('2024-11-05T09:07:03.045Z')],
  ['number', numbers, -1234.5],
])('a %s pattern reads what it writes, and changed text gives a value or a MappingError', (_, formats, value) => {
  expect(formats).toHaveLength(100)
  for (const { pattern, write, read } of formats) {
    const text = write(value)
    expect(Number(read(text)), pattern).not.toBeNaN()
    for (let at = 0; at < text.length; at++) {
      const outcome = outcomeOf(() => Number(read(`${text.slice(0, at)}9${text.slice(at + 1)}`)))
      expect(outcome === 'MappingError' || Number.isFinite(outcome), pattern).toBe(true)
    }
  }
})
