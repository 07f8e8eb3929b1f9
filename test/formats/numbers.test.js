import { Decimal } from 'decimal.js'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileFormats } from '../support/formats.js'

const RUNS = { seed: 7, numRuns: 1000 }
const [plain, fixed, german, scientific] = await compileFormats('number', [
  {},
  { numberFormat: '0.00' },
  { numberFormat: '#,##0.## €;(#)', locale: 'de-DE' },
  { numberFormat: '##0.################E0' },
])

const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((number) => number !== 0)
const integers = fc.noBias(fc.integer()).filter((number) => number !== 0)

function expectRoundTrips({ write, read }, numbers) {
  const comesBack = (number) => read(write(number)) === number
  fc.assert(fc.property(numbers, comesBack), RUNS)
}

test('a number comes back from its plain text, unless that is a whole number with rounded digits', () => {
  const numbers = doubles.filter((number) => Math.abs(number) < 2 ** 53 || Math.abs(number) >= 1e21)
  expectRoundTrips(plain, numbers)
})

test('rounding is half-even on the exact binary value', () => {
  const nearTies = fc.tuple(integers, fc.constantFrom(8, 200, 1000, 1e11)).map(([whole, parts]) => whole / parts)
  const agrees = (number) => {
    const exact = new Decimal(`0b${Math.abs(number).toString(2)}`)
    expect(fixed.write(number)).toBe((number < 0 ? '-' : '') + exact.toFixed(2, Decimal.ROUND_HALF_EVEN))
  }
  fc.assert(fc.property(nearTies, agrees), RUNS)
})

test('a pattern with enough digits reads back what it wrote', () => {
  const prices = integers.map((cents) => cents / 100)
  expectRoundTrips(german, prices)
  expectRoundTrips(scientific, doubles)
})
