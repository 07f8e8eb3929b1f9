import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import type { Payment } from './models/index.js'

test('the result of a mixin is made through the constant that holds it', () => {
  const payment = defineMapper<{ id: number; at: number }, Payment>()({ id: 1, at: 0 })
  expect([payment.id, payment.year()]).toEqual([1, 1970])
})
