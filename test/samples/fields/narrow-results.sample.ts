import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

type Order = { lines: { price: number; name: string }[] }
const order = {
  lines: [
    { price: 1, name: 'a' },
    { price: 2, name: 'b' },
  ],
}

test("the start value of a reduce is not taken for the result's type", () => {
  type Totals = {
    total: number
    sum: number
    names: string
    big: bigint
    any: boolean
    each: number[]
    inner: { total: number }
  }
  const map = defineMapper<Order, Totals>({
    fields: {
      total: ({ lines }) => lines.reduce((sum, line) => sum + line.price, 0),
      sum: { from: 'lines', using: (lines) => lines.reduce((sum, line) => sum + line.price, 0) },
      names: ({ lines }) => lines.reduce((names, line) => names + line.name, ''),
      big: ({ lines }) => lines.reduce((sum, line) => sum + BigInt(line.price), 0n),
      any: ({ lines }) => lines.reduce((found, line) => found || line.price > 1, false),
      each: ({ lines }) => lines.map(({ price }) => lines.reduce((sum, line) => sum + line.price * price, 0)),
      inner: ({ lines }) => ({ total: lines.reduce((sum, line) => sum + line.price, 0) }),
    },
  })
  expect(map(order)).toEqual({ total: 3, sum: 3, names: 'ab', big: 3n, any: true, each: [3, 6], inner: { total: 3 } })
})

test('a literal result stays narrow, and so needs no check', () => {
  type Fixed = { state: 'active'; one: 1; big: 1n; yes: true; tag: { kind: 'a' } }
  const map = defineMapper<Order, Fixed>({
    report: { 'fallible-conversion': 'error' },
    fields: {
      state: () => 'active',
      one: () => 1,
      big: () => 1n,
      yes: () => true,
      tag: () => ({ kind: 'a' }),
    },
  })
  expect(map(order)).toEqual({ state: 'active', one: 1, big: 1n, yes: true, tag: { kind: 'a' } })
})

test("a literal from a generic function's callback still fills a field of its type", () => {
  const map = defineMapper<Order, { marks: 'x'[] }>({ fields: { marks: ({ lines }) => lines.map(() => 'x') } })
  expect(map(order)).toEqual({ marks: ['x', 'x'] })
})
