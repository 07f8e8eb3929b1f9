import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

interface Odd {
  'a-b': number
  "it's": number
  'say "hi"': number
  '${x}`': number
  '*/ </script>': number
  'line\nbreak\u2028\u2029': number
  'back\\slash': number
  '': number
  0: number
  class: number
  größe: number
  '🙂': number
}

const odd: Odd = {
  'a-b': 1,
  "it's": 2,
  'say "hi"': 3,
  '${x}`': 4,
  '*/ </script>': 5,
  'line\nbreak\u2028\u2029': 6,
  'back\\slash': 7,
  '': 8,
  0: 9,
  class: 10,
  größe: 11,
  '🙂': 12,
}

test('any text can be the name of a field', () => {
  expect(defineMapper<Odd, Odd>()(odd)).toStrictEqual(odd)
  expect(defineMapper<Partial<Odd>, Partial<Odd>>()(odd)).toStrictEqual(odd)
})

test('odd names can hold nested values', () => {
  type Nested = { [Key in keyof Odd]?: { items: { id: number }[] } | null }
  const nested = Object.fromEntries(Object.entries(odd).map(([key, id]) => [key, { items: [{ id }] }]))
  expect(defineMapper<Nested, Nested>()(nested)).toStrictEqual(nested)
})

test('odd names work in rules, and come back in errors', () => {
  const map = defineMapper<{ '${x}`': string; '': number }, { '*/ \u2028': number; '': string; blank: number }>({
    fields: { '*/ \u2028': '${x}`', '': '${x}`', blank: '' },
  })
  expect(map({ '${x}`': '1', '': 2 })).toStrictEqual({ '*/ \u2028': 1, '': '1', blank: 2 })
  expect(mappingErrorOf(() => map({ '${x}`': 'one', '': 2 })).field).toBe('*/ \u2028')
})

test('a field named __proto__ is a plain field', () => {
  interface Holder {
    ['__proto__']: { isAdmin: boolean }
  }
  const json = '{"__proto__":{"isAdmin":true}}'
  const results = [
    defineMapper<Holder, Holder>()(JSON.parse(json)),
    defineMapper<Partial<Holder>, Partial<Holder>>()(JSON.parse(json)),
  ]
  for (const result of results) {
    expect(Object.getPrototypeOf(result)).toBe(Object.prototype)
    expect(JSON.stringify(result)).toBe(json)
  }
})

test('an optional field is not filled by what every object inherits', () => {
  interface Car {
    constructor?: string
    toString?: string
    ['__proto__']?: { id: number }
  }
  expect(Object.keys(defineMapper<Car, Car>()(JSON.parse('{}')))).toStrictEqual([])
  expect(Object.keys(defineMapper<any, Car>()({}))).toStrictEqual([])
  expect(Object.entries(defineMapper<Car, Car>()(JSON.parse('{"constructor":"Lotus"}')))).toStrictEqual([
    ['constructor', 'Lotus'],
  ])
})

test('bindings named as globals do not disturb the generated code', () => {
  interface Source {
    counts: Record<string, string>
    tags: string[]
  }
  type Target = { counts: ReadonlyMap<string, number>; tags: ReadonlySet<string> }
  const define = (Map: 0, Set: 0, Object: 0, Array: 0, Error: 0, Number: 0, source: 0) =>
    defineMapper<Source, Target & { sum: number }>({
      fields: { sum: () => Map + Set + Object + Array + Error + Number + source },
    })
  const map = define(0, 0, 0, 0, 0, 0, 0)
  expect(map({ counts: { a: '1' }, tags: ['x'] })).toStrictEqual({
    counts: new Map([['a', 1]]),
    tags: new Set(['x']),
    sum: 0,
  })
  expect(mappingErrorOf(() => map({ counts: { a: 'x' }, tags: [] }))).toBeInstanceOf(Error)
})

test('types named as globals are plain types', () => {
  interface Date {
    day: number
  }
  interface Map {
    zoom: number
  }
  interface Error {
    code: number
  }
  interface Trip {
    date: Date
    map: Map
    error: Error
  }
  const trip = { date: { day: 1, x: 0 }, map: { zoom: 2, x: 0 }, error: { code: 3, x: 0 } }
  expect(defineMapper<Trip, Trip>()(trip)).toStrictEqual({ date: { day: 1 }, map: { zoom: 2 }, error: { code: 3 } })
})
