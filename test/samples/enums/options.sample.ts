import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

enum Order {
  Retail,
  B2B,
  Extra,
  Standard,
  C2C,
}
enum External {
  Retail = 'retail',
  B2B = 'b2b',
  Special = 'special',
  Default = 'default',
}

test('values, otherwise, rejects and default work together', () => {
  const map = defineMapper<Order | null, External>({
    values: { [Order.Extra]: External.Special },
    otherwise: External.Default,
    rejects: [Order.C2C],
    default: External.Retail,
  })
  expect([Order.B2B, Order.Extra, Order.Standard, 99 as Order, null].map(map)).toStrictEqual([
    'b2b',
    'special',
    'default',
    'default',
    'retail',
  ])
  expect(mappingErrorOf(() => map(Order.C2C)).value).toBe(Order.C2C)
})

test('with explicit, otherwise takes whatever is not listed', () => {
  const map = defineMapper<Order, External>({
    explicit: true,
    values: { [Order.Extra]: External.Special },
    otherwise: External.Default,
  })
  expect([Order.Retail, Order.Extra].map(map)).toStrictEqual(['default', 'special'])
})

test('a member may become null, or be left out', () => {
  const map = defineMapper<{ a: Order; b: Order }, { a: External | null; b?: External }>({
    fields: { a: { values: { [Order.Retail]: null }, otherwise: External.Default }, b: { otherwise: null } },
  })
  expect(map({ a: Order.Retail, b: Order.Extra })).toStrictEqual({ a: null })
})

test('default is for an absent source, not for a member that becomes null', () => {
  const map = defineMapper<Order | null, External | null>({
    values: { [Order.Standard]: null },
    otherwise: External.Special,
    default: External.Default,
  })
  expect([null, Order.Standard].map(map)).toStrictEqual(['default', null])
})

test('the options of a field reach its elements and map values', () => {
  type Answer = 'y' | 'n'
  const values = { y: true, n: false } as const
  const map = defineMapper<
    { list: Answer[]; byName: Record<string, Answer>; byDay: Record<'mon' | 'tue', Answer> },
    { list: boolean[]; byName: Map<string, boolean>; byDay: Record<'mon' | 'tue', boolean> }
  >({
    fields: { list: { values }, byName: { values }, byDay: { values } },
  })
  expect(map({ list: ['y'], byName: { a: 'n' }, byDay: { mon: 'y', tue: 'n' } })).toStrictEqual({
    list: [true],
    byName: new Map([['a', false]]),
    byDay: { mon: true, tue: false },
  })
})

test('values pair booleans, numbers and text with members', () => {
  const map = defineMapper<
    { a: boolean; b: number; c: string; d: Order },
    { a: 'on' | 'off'; b: External; c: Order; d: string }
  >({
    fields: {
      a: { values: { true: 'on', false: 'off' } },
      b: { values: { 1: External.Retail, '-1': External.B2B } },
      c: { values: { extra: Order.Extra } },
      d: { values: { [Order.B2B]: 'business' } },
    },
  })
  expect(map({ a: false, b: -1, c: 'extra', d: Order.B2B })).toStrictEqual({
    a: 'off',
    b: 'b2b',
    c: Order.Extra,
    d: 'business',
  })
  expect(map({ a: true, b: 1, c: 'C2C', d: Order.Retail })).toStrictEqual({
    a: 'on',
    b: 'retail',
    c: Order.C2C,
    d: 'Retail',
  })
})

test('otherwise also checks an enum that maps to itself', () => {
  const map = defineMapper<External, External>({ otherwise: External.Default })
  expect([External.B2B, 'new' as External].map(map)).toStrictEqual(['b2b', 'default'])
})

test('rename changes the name of the source before matching', () => {
  enum Wire {
    ORDER_IN_PROGRESS_V1,
    ORDER_DONE_V1,
  }
  const strip = { stripPrefix: 'ORDER_', stripSuffix: '_V1' } as const
  const from = Wire.ORDER_IN_PROGRESS_V1
  expect(defineMapper<Wire, 'in_progress' | 'done'>({ rename: { ...strip, case: 'lower' } })(from)).toBe('in_progress')
  expect(defineMapper<Wire, 'inProgress' | 'done'>({ rename: { ...strip, case: 'camel' } })(from)).toBe('inProgress')
  expect(defineMapper<Wire, string>({ rename: { ...strip, case: 'kebab', prefix: '<', suffix: '>' } })(from)).toBe(
    '<in-progress>',
  )
  expect(defineMapper<Wire, string>({ rename: { ...strip, case: 'capital' } })(from)).toBe('In_Progress')
  expect(defineMapper<'inProgress', 'in_progress'>({ rename: { case: 'snake' } })('inProgress')).toBe('in_progress')
})

test('rename applies to text at run time', () => {
  const map = defineMapper<string, 'RED' | 'BLUE'>({ rename: { case: 'upper' } })
  expect(map('red')).toBe('RED')
  expect(mappingErrorOf(() => map('teal')).value).toBe('teal')
})

test('the rename of a mapper is for its enums, and leaves other text alone', () => {
  const map = defineMapper<
    { name: string; state: 'ON' | 'OFF'; flag: boolean; size: 1 | 2 },
    { name: string; state: 'on' | 'off'; flag: boolean; size: 1 | 2 }
  >({ rename: { case: 'lower' } })
  expect(map({ name: 'Ann', state: 'ON', flag: true, size: 2 })).toStrictEqual({
    name: 'Ann',
    state: 'on',
    flag: true,
    size: 2,
  })
})
