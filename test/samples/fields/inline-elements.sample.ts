import { defineAsyncMapper, defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { byLine, type Line, toSkus, type User } from './selectors-base.js'

const lines = [
  { sku: 'B', qty: 2 },
  { sku: 'A', qty: 1 },
]
const user: User = { name: 'Ada', address: null, tags: [], lines }
const describeLine = (line: Line) => `${line.qty} ${line.sku}`
const skusOf = (all: readonly Line[]) => all.map(({ sku }) => sku)
const boxed = <T>(value: T) => ({ value })

test('between two lists, an inline using that reads fields takes each element', () => {
  type Dto = { a: string[]; b: Set<string>; c: string[]; d: string[][]; e: string[]; f: string[]; g: string[] }
  const toDto = defineMapper<User, Dto, string>({
    fields: {
      a: { from: 'lines', using: (line, prefix) => prefix + line.sku },
      b: { from: 'lines', using: ({ qty }) => qty },
      // oxfmt-ignore
      c: { from: 'lines', using: line => describeLine(line) },
      d: { from: 'lines', using: (line) => [line.sku] },
      e: { from: 'lines', using: (line) => JSON.stringify(line) },
      f: {
        from: 'lines',
        using(line) {
          const same = line
          return same['sku']
        },
      },
      g: { from: 'lines', using: (line) => Object.keys(line).join() },
    },
  })
  expect(toDto(user, '#')).toStrictEqual({
    a: ['#B', '#A'],
    b: new Set(['2', '1']),
    c: ['2 B', '1 A'],
    d: [['B'], ['A']],
    e: ['{"sku":"B","qty":2}', '{"sku":"A","qty":1}'],
    f: ['B', 'A'],
    g: ['sku,qty', 'sku,qty'],
  })
})

test('an element that goes into the result is converted and trimmed as an element', () => {
  type Dto = {
    spread: { qty: string; n: number }[]
    held: { line: { qty: string } }[]
    boxes: { value: { sku: string } }[]
  }
  const toDto = defineMapper<User, Dto>({
    fields: {
      // oxlint-disable-next-line typescript/no-misused-spread
      spread: { from: 'lines', using: (line) => ({ ...line, n: 1 }) },
      held: { from: 'lines', using: (line) => ({ line }) },
      boxes: { from: 'lines', using: (line) => boxed(line) },
    },
  })
  expect(toDto({ ...user, lines: [lines[0]!] })).toStrictEqual({
    spread: [{ qty: '2', n: 1 }],
    held: [{ line: { qty: '2' } }],
    boxes: [{ value: { sku: 'B' } }],
  })
})

test('one that uses its parameter as a list takes the whole list', () => {
  type Dto = { a: string[]; b: { qty: string }[]; c: string[]; d: Line[]; e: string[]; f: number[]; count: number }
  const toDto = defineMapper<User, Dto>({
    fields: {
      a: { from: 'lines', using: (all) => all.filter((line) => line.qty > 1).map((line) => line.sku) },
      b: { from: 'lines', using: (all) => all },
      c: { from: 'lines', using: (all) => skusOf(all) },
      d: { from: 'lines', using: (all) => [...all].reverse() },
      e: { from: 'lines', using: ([first]) => [first!.sku] },
      f: { from: 'lines', using: (all) => [all.length] },
      count: { from: 'lines', using: (all) => all.length },
    },
  })
  expect(toDto(user)).toStrictEqual({
    a: ['B'],
    b: [{ qty: '2' }, { qty: '1' }],
    c: ['B', 'A'],
    d: [lines[1], lines[0]],
    e: ['B'],
    f: [2],
    count: 2,
  })
})

test("an element's field may have the name of a list's member", () => {
  type Track = { length: string; at: Date; values: number[] }
  const toDto = defineMapper<{ tracks: Track[] }, { a: string[]; b: string[]; c: number[][]; d: number[] }>({
    fields: {
      a: { from: 'tracks', using: (track) => track.length },
      b: { from: 'tracks', using: (track) => track.at },
      c: { from: 'tracks', using: (track) => track.values },
      d: { from: 'tracks', using: (tracks) => tracks.map(() => tracks.length) },
    },
  })
  expect(toDto({ tracks: [{ length: '3:05', at: new Date(0), values: [7] }] })).toStrictEqual({
    a: ['3:05'],
    b: ['1970-01-01T00:00:00.000Z'],
    c: [[7]],
    d: [1],
  })
})

test('elements may be members of a union, in a set, below a path, or awaited', async () => {
  type Pet = { kind: 'cat'; lives: number } | { kind: 'dog'; tricks: string[] }
  const toDto = defineAsyncMapper<{ home?: { pets: Set<Pet> } }, { stats?: { counts: number[] } }>({
    fields: {
      'stats.counts': { from: 'home.pets', using: async (pet) => (pet.kind === 'cat' ? pet.lives : pet.tricks.length) },
    },
  })
  const pets = new Set<Pet>([
    { kind: 'cat', lives: 9 },
    { kind: 'dog', tricks: [] },
  ])
  expect(await toDto({ home: { pets } })).toStrictEqual({ stats: { counts: [9, 0] } })
})

test("a list of a type parameter's values is inferred as the list", () => {
  const make = <T>() =>
    defineMapper<{ items: T[] }, { last: T[] }>({ fields: { last: { from: 'items', using: (all) => all.slice(-1) } } })
  expect(make<number>()({ items: [1, 2] })).toStrictEqual({ last: [2] })
})

test('the choice holds in a preset and in an inherited mapper', () => {
  const fromPreset = defineMapper<User, { items: { sku: string; twice: string }[]; skus: string[] }>({
    extends: [byLine],
  })
  const fromMapper = defineMapper<User, { name: string; skus: string[] }>({ extends: [toSkus] })
  expect(fromPreset({ ...user, lines: [lines[0]!] })).toStrictEqual({ items: [{ sku: 'B', twice: '4' }], skus: ['B'] })
  expect(fromMapper(user)).toStrictEqual({ name: 'Ada', skus: ['B', 'A'] })
})
