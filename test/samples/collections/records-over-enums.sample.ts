import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

enum Size {
  Small,
  Large,
}
enum Label {
  Small = 's',
  Large = 'l',
}

test('a record over an enum maps to itself and to a map', () => {
  const prices = { [Size.Small]: 1, [Size.Large]: 2 }
  expect(defineMapper<Record<Size, number>, Record<Size, string>>()(prices)).toStrictEqual({ 0: '1', 1: '2' })
  expect(defineMapper<Record<Size, number>, Map<Size, string>>()(prices)).toStrictEqual(
    new Map([
      [Size.Small, '1'],
      [Size.Large, '2'],
    ]),
  )
})

test('a map fills a record over an enum, and a missing key throws', () => {
  const toPartial = defineMapper<Map<Size, number>, Partial<Record<Size, number>>>()
  const toWhole = defineMapper<Map<Size, number>, Record<Size, number>>()
  expect(toPartial(new Map([[Size.Large, 2]]))).toStrictEqual({ 1: 2 })
  expect(mappingErrorOf(() => toWhole(new Map([[Size.Large, 2]]))).field).toBe('0')
})

test('keys of different enums match as their members do', () => {
  type Prices = Record<Size, number>
  expect(defineMapper<Prices, Record<Label, number>>()({ 0: 1, 1: 2 })).toStrictEqual({ s: 1, l: 2 })
  expect(defineMapper<Partial<Prices>, Partial<Record<Label, number>>>()({ 1: 2 })).toStrictEqual({ l: 2 })
  expect(defineMapper<Partial<Prices>, Map<Label, number>>()({ 1: 2 })).toStrictEqual(new Map([[Label.Large, 2]]))
  expect(defineMapper<Map<Size, number>, Partial<Record<Label, number>>>()(new Map([[Size.Small, 1]]))).toStrictEqual({
    s: 1,
  })
})

test('keys pairs the keys', () => {
  const map = defineMapper<{ prices: Record<'a' | 'b', number> }, { prices: Record<'x' | 'B', string> }>({
    fields: { prices: { keys: { values: { a: 'x' }, rename: { case: 'upper' } } } },
  })
  expect(map({ prices: { a: 1, b: 2 } })).toStrictEqual({ prices: { x: '1', B: '2' } })
})
