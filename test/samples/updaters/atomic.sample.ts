import fc from 'fast-check'
import { defineUpdater, isMappingError } from 'mapwright'
import { expect, test } from 'vitest'

type Line = { id: number; count: number }
type Payment = { kind: 'card'; digits: number } | { kind: 'cash'; change: number }
interface Order {
  note: string | null
  total: number
  address?: { zip: number; city: string }
  payment: Payment
  sizes: number[]
  scores: Map<string, number>
  lines: Line[]
  parent?: Order
}

type LinePatch = { id: number; count?: string }
interface OrderPatch {
  note?: string | null
  total?: string
  address?: { zip?: string; city?: string } | null
  payment?: { kind: 'card'; digits?: string } | { kind: 'cash'; change?: string }
  sizes?: string[]
  scores?: Record<string, string>
  lines?: LinePatch[]
  parent?: OrderPatch
}

const patchLine = defineUpdater<LinePatch, Line>()
const patchOrder = defineUpdater<OrderPatch, Order>({
  uses: [patchLine],
  fields: { sizes: { collections: 'append' }, scores: { collections: 'refill' }, lines: { mergeBy: 'id' } },
})

const id = fc.nat(4)
const numeral = fc.oneof({ arbitrary: fc.nat().map(String), weight: 15 }, fc.constant('not a number'))
const some = <T>(model: { [Key in keyof T]: fc.Arbitrary<T[Key]> }) => fc.record(model, { requiredKeys: [] })

const orderOf = (parent: fc.Arbitrary<Order | undefined>): fc.Arbitrary<Order> =>
  fc.record({
    note: fc.string(),
    total: fc.nat(),
    address: fc.option(fc.record({ zip: fc.nat(), city: fc.string() }), { nil: undefined }),
    payment: fc.record({ kind: fc.constant('card'), digits: fc.nat() }),
    sizes: fc.array(fc.nat()),
    scores: fc.nat().map((score) => new Map([['old', score]])),
    lines: fc.uniqueArray(fc.record({ id, count: fc.nat() }), { selector: (line) => line.id }),
    parent,
  })

const patchOf = (parent: fc.Arbitrary<OrderPatch | undefined>): fc.Arbitrary<OrderPatch> =>
  some({
    note: fc.option(fc.string()),
    total: numeral,
    address: fc.option(some({ zip: numeral, city: fc.string() })),
    payment: fc.oneof(
      fc.record({ kind: fc.constant('card'), digits: numeral }),
      fc.record({ kind: fc.constant('cash'), change: numeral }, { requiredKeys: ['kind'] }),
    ),
    sizes: fc.array(numeral, { maxLength: 2 }),
    scores: fc.record({ fresh: numeral }),
    lines: fc.array(fc.record({ id, count: numeral }, { requiredKeys: ['id'] }), { maxLength: 2 }),
    parent,
  })

function objectsIn(value: unknown): unknown[] {
  return typeof value === 'object' && value !== null ? [value, ...Object.values(value).flatMap(objectsIn)] : []
}

test('an updater that throws has changed no value and no reference', () => {
  const none = fc.constant(undefined)
  const outcomes = { thrown: 0, applied: 0 }
  const property = fc.property(orderOf(fc.oneof(none, orderOf(none))), patchOf(patchOf(none)), (order, patch) => {
    const [values, objects] = [structuredClone(order), objectsIn(order)]
    try {
      patchOrder(order, patch)
      outcomes.applied++
    } catch (error) {
      outcomes.thrown++
      expect(isMappingError(error)).toBe(true)
      expect(structuredClone(order)).toStrictEqual(values)
      expect(objectsIn(order).every((object, index) => object === objects[index])).toBe(true)
    }
  })
  fc.assert(property, { seed: 4, numRuns: 500 })
  expect(Math.min(outcomes.thrown, outcomes.applied)).toBeGreaterThan(50)
})
