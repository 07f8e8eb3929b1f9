import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

type JsonValue = string | number | boolean | JsonObject | JsonArray | null
type JsonObject = { [Key in string]?: JsonValue }
interface JsonArray extends Array<JsonValue> {}
type InputJson = string | number | boolean | InputObject | InputArray | { toJSON(): unknown }
type InputObject = { readonly [Key in string]?: InputJson | null }
interface InputArray extends ReadonlyArray<InputJson | null> {}

interface Settings {
  theme: 'dark' | 'light'
  since: Date
  size?: number
  panes: ({ kind: 'text'; text: string } | { kind: 'link'; url: URL })[]
}
const settings: Settings = {
  theme: 'dark',
  since: new Date(0),
  panes: [{ kind: 'link', url: new URL('https://a.example/') }],
}
const stored = {
  theme: 'dark',
  since: '1970-01-01T00:00:00.000Z',
  panes: [{ kind: 'link', url: 'https://a.example/' }],
}

test('a JSON column is checked against its target, and loses what that does not declare', () => {
  const read = defineMapper<{ settings: JsonValue }, { settings: Settings | null }>()
  expect(read({ settings: { ...stored, secret: 1 } })).toStrictEqual({ settings })
  expect(read({ settings: null })).toStrictEqual({ settings: null })
  const messageFor = (value: JsonValue): unknown => {
    try {
      return read({ settings: value })
    } catch (error) {
      return (error as Error).message
    }
  }
  const damaged = [
    [],
    { ...stored, theme: 1 },
    { ...stored, size: null },
    { ...stored, panes: [{ kind: 'x' }] },
    { ...stored, since: 0 },
  ]
  expect(damaged.map(messageFor)).toStrictEqual([
    'Cannot map the result.settings: expected an object or null.',
    "Cannot map Settings.theme: expected 'dark' or 'light'.",
    'Cannot map Settings.size: expected a number.',
    "Cannot map Settings.panes: expected 'text' or 'link'.",
    'Cannot map Settings.since: expected a date.',
  ])
})

test('into a JSON column a value takes the form of JSON.stringify, with its declared fields', () => {
  class Money {
    constructor(private readonly cents: number) {}
    toJSON(): { amount: number } {
      return { amount: this.cents / 100 }
    }
  }
  type Source = {
    a: Settings
    b: { price: Money; gone: string | undefined; holes: (number | undefined)[]; open: unknown }
  }
  const b = { price: new Money(150), gone: undefined, holes: [1, undefined], open: { at: new Date(0) } }
  const write = defineMapper<Source, { a: InputJson; b: JsonValue }>()
  expect(write({ a: { ...settings, secret: 1 } as Settings, b })).toStrictEqual({
    a: stored,
    b: JSON.parse(JSON.stringify(b)),
  })
})

test('one JSON union goes into another', () => {
  const map = defineMapper<{ data: JsonValue }, { data?: InputJson }>()
  expect([map({ data: stored }), map({ data: null })]).toStrictEqual([{ data: stored }, {}])
})

test('an updater replaces a JSON column as a whole', () => {
  const patch = defineUpdater<{ settings?: Settings }, { settings: JsonValue }>()
  expect(patch({ settings: { old: 1 } }, { settings })).toStrictEqual({ settings: stored })
})

test('JSON text is written as declared, and checked when it is read', () => {
  type Row = { data: { ids: Set<bigint>; byName: Map<string, Date> }; list: number[] | null }
  const write = defineMapper<Row, { data: string; list: string | null }>({
    fields: { data: { encoding: 'json' }, list: { encoding: 'json' } },
  })
  const read = defineMapper<{ data: string; list: string | null }, Row>({ inverseOf: write })
  const row = { data: { ids: new Set([1n]), byName: new Map([['a', new Date(0)]]) }, list: [1] }
  const text = write({ ...row, data: { ...row.data, secret: 1 } as Row['data'] })
  expect(text).toStrictEqual({ data: '{"ids":["1"],"byName":{"a":"1970-01-01T00:00:00.000Z"}}', list: '[1]' })
  expect(read(text)).toStrictEqual(row)
  expect(read({ ...text, list: null }).list).toBe(null)
  expect(() => read({ ...text, list: '[1' })).toThrow('expected JSON text')
  expect(() => read({ ...text, list: '["1"]' })).toThrow('expected a number')
})

test('unknown becomes any data type', () => {
  class Point {
    readonly x!: number
    y = 0
  }
  type Tree = { name: `n-${number}`; children: Tree[] }
  type Target = {
    point: Point
    tree: Tree
    pair: [string, number?]
    either: { a: string } | { a: string; b: number } | { c: null }
    counts: Record<string, number>
  }
  const read = defineMapper<unknown, Target>()
  const input = {
    point: { x: 1 },
    tree: { name: 'n-1', children: [{ name: 'n-2', children: [] }] },
    pair: ['a'],
    either: { a: 'a', b: 1 },
    counts: { a: 1 },
  }
  expect(read(input)).toEqual({ ...input, point: { x: 1, y: 0 } })
  expect(read(input).point).toBeInstanceOf(Point)
  expect(read({ ...input, either: { a: 1, c: null } }).either).toStrictEqual({ c: null })
  for (const damage of [
    { point: null },
    { tree: { name: 'n-x', children: [] } },
    { pair: [] },
    { either: {} },
    { counts: new Date() },
    { counts: { a: '1' } },
  ])
    expect(() => read({ ...input, ...damage })).toThrow(/^Cannot map /)
})
