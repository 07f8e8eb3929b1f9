import { create, fromBinary, type Message, type MessageInitShape, toBinary, toJson } from '@bufbuild/protobuf'
import {
  type Duration,
  DurationSchema,
  type Timestamp,
  timestampFromDate,
  TimestampSchema,
} from '@bufbuild/protobuf/wkt'
import { type Value, ValueSchema } from '@bufbuild/protobuf/wkt'
import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

// As protoc-gen-es writes them.
type Card = Message<'shop.Card'> & { last4: string }
type Order = Message<'shop.Order'> & {
  placedAt?: Timestamp
  payment: { case: 'card'; value: Card } | { case: 'iban'; value: string } | { case: undefined; value?: undefined }
}
interface Model {
  placedAt?: Date
  payment: { case: 'card'; value: { last4: string } } | { case: 'iban'; value: string } | { case: undefined }
}

const toModel = defineMapper<Order, Model>()
const toMessage = defineMapper<Model, Order>({ inverseOf: toModel })
const toStamp = defineMapper<Date, Timestamp>()
const toDate = defineMapper<Timestamp, Date>()

test.each([0, 1, -1, -1000, -1500, 1_709_200_800_123])(
  'the time %d gives the Timestamp that protobuf-es gives',
  (time) => {
    const date = new Date(time)
    expect(toJson(TimestampSchema, toStamp(date))).toBe(toJson(TimestampSchema, timestampFromDate(date)))
    expect(toDate(fromBinary(TimestampSchema, toBinary(TimestampSchema, toStamp(date))))).toEqual(date)
  },
)

test('digits finer than a millisecond are dropped, and a time out of range throws', () => {
  expect(toDate(create(TimestampSchema, { seconds: 1n, nanos: 1_999_999 }))).toEqual(new Date(1001))
  mappingErrorOf(() => toDate(create(TimestampSchema, { seconds: 2n ** 60n })))
  mappingErrorOf(() => toStamp(new Date('+010000-01-01')))
  mappingErrorOf(() => toStamp(new Date(NaN)))
})

test('a message gets its $typeName at every depth, and plain data loses it', () => {
  const model: Model = { placedAt: new Date(5000), payment: { case: 'card', value: { last4: '1234' } } }
  expect(toMessage(model)).toStrictEqual({
    $typeName: 'shop.Order',
    placedAt: { $typeName: 'google.protobuf.Timestamp', seconds: 5n, nanos: 0 },
    payment: { case: 'card', value: { $typeName: 'shop.Card', last4: '1234' } },
  })
  expect(toModel(toMessage(model))).toStrictEqual(model)
  expect(toModel(toMessage({ payment: { case: undefined } }))).toEqual({ payment: { case: undefined } })
})

test('a message that becomes another gets the name of that one', () => {
  const duration = defineMapper<Timestamp, Duration>()(toStamp(new Date(1500)))
  expect(toJson(DurationSchema, duration)).toBe('1.500s')
})

test('the type that create takes is a target too', () => {
  const init = defineMapper<{ seconds: number; nanos: number }, MessageInitShape<typeof DurationSchema>>()
  expect(toJson(DurationSchema, create(DurationSchema, init({ seconds: 2, nanos: 0 })))).toBe('2s')
})

test('an updater switches a oneof, unsets it, and replaces a Timestamp', () => {
  const patch = defineUpdater<Partial<Model>, Order>()
  const order = toMessage({ placedAt: new Date(0), payment: { case: 'iban', value: 'AT' } })
  patch(order, { placedAt: new Date(2000), payment: { case: 'card', value: { last4: '1' } } })
  expect([order.placedAt!.seconds, order.payment]).toEqual([
    2n,
    { case: 'card', value: { $typeName: 'shop.Card', last4: '1' } },
  ])
  expect(patch(order, { payment: { case: undefined } }).payment).toEqual({ case: undefined })
  expect(patch(order, { payment: { case: 'iban', value: 'DE' } }).payment).toEqual({ case: 'iban', value: 'DE' })
})

test('a generated oneof is written so that protobuf-es can encode it', () => {
  type Cell = { kind: { case: 'numberValue'; value: string } | { case: 'boolValue'; value: 0 | 1 } }
  const toValue = defineMapper<Cell, Value>()
  expect(toJson(ValueSchema, toValue({ kind: { case: 'numberValue', value: '1.5' } }))).toBe(1.5)
  expect(toJson(ValueSchema, toValue({ kind: { case: 'boolValue', value: 1 } }))).toBe(true)
})
