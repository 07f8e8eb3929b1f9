import type Big from 'big.js'
import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { isDecimal } from './value-classes.js'
import type { Money } from './value-types.js'

const digits = '12345678901234567890123456789.000000001'

test('big.js is read and written', () => {
  const big = defineMapper<string, Big>()(`+${digits}`)
  expect(big.eq(digits)).toBe(true)
  expect(defineMapper<Big, string>()(big)).toBe(digits)
})

test('one Decimal class becomes another', () => {
  const money = defineMapper<{ price: Big }, { price: Money }>()({ price: defineMapper<string, Big>()(digits) })
  const { price } = defineMapper<{ price: Money }, { price: Big }>()(money)
  expect([isDecimal(money.price), isDecimal(price), price.toFixed()]).toEqual([true, false, digits])
})
