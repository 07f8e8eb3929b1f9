import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

import type { Ambient, Computed, Inlined, Plain } from './kinds.js'

enum Level {
  Low,
  High,
}
enum Reversed {
  High,
  Low,
}

test('members match by name, whatever their values', () => {
  expect([Level.Low, Level.High].map(defineMapper<Level, Reversed>())).toStrictEqual([Reversed.Low, Reversed.High])
  expect(defineMapper<Level, Plain>()(Level.High)).toBe('high')
  expect(defineMapper<'Low' | 'High', Level>()('High')).toBe(Level.High)
  expect(defineMapper<Level, 'Low' | 'High'>()(Level.Low)).toBe('Low')
})

test('const, ambient and computed enums work, though only their types are imported', () => {
  const toInlined = defineMapper<Level, Inlined>()
  const toAmbient = defineMapper<Inlined, Ambient>()
  const toComputed = defineMapper<Ambient, Computed>()
  expect(toInlined(Level.High)).toBe(20)
  expect(toAmbient(toInlined(Level.High))).toBe('H')
  expect(toComputed(toAmbient(toInlined(Level.High)))).toBe(3)
  expect(defineMapper<Computed, string>()(3)).toBe('High')
  expect(defineMapper<number, Computed>()(1)).toBe(1)
})

test('where names differ, string values match', () => {
  enum Upper {
    LOW = 'low',
    HIGH = 'high',
  }
  expect(defineMapper<Upper, Plain>()(Upper.LOW)).toBe('low')
  expect(defineMapper<'low' | 'high', Upper>()('high')).toBe(Upper.HIGH)
  expect(defineMapper<Upper, 'low' | 'high'>()(Upper.HIGH)).toBe('high')
})

test('a name wins over a value', () => {
  enum From {
    A = 'x',
    B = 'y',
  }
  enum To {
    A = 'y',
    B = 'x',
  }
  expect(defineMapper<From, To>()(From.A)).toBe(To.A)
})

test('text stands for the value of a string enum and the name of a numeric one', () => {
  const toPlain = defineMapper<string, Plain>()
  const toLevel = defineMapper<string, Level>()
  expect(defineMapper<Plain, string>()(toPlain('low'))).toBe('low')
  expect(defineMapper<Level, string>()(toLevel('High'))).toBe('High')
  expect(mappingErrorOf(() => toPlain('Low')).value).toBe('Low')
  expect(mappingErrorOf(() => toLevel('1')).value).toBe('1')
})

test('a number stands for the value of a numeric enum', () => {
  const toLevel = defineMapper<number, Level>()
  expect(defineMapper<Level, number>()(toLevel(1))).toBe(1)
  expect(mappingErrorOf(() => toLevel(2)).value).toBe(2)
})

test('unions of numbers are read from numbers and from text', () => {
  const map = defineMapper<
    { a: number; b: string; c: 1 | 2; d: '1' | '2' },
    { a: 1 | -2; b: 1 | 2; c: string; d: number }
  >()
  expect(map({ a: -2, b: '2', c: 1, d: '2' })).toStrictEqual({ a: -2, b: 2, c: '1', d: 2 })
})

test('a value outside the type throws', () => {
  const map = defineMapper<{ level: Level }, { level: Plain }>()
  expect(mappingErrorOf(() => map({ level: 7 as number }))).toMatchObject({ field: 'level', value: 7 })
})

test('what every object inherits is no member', () => {
  const toPlain = defineMapper<string, Plain>()
  const toLevel = defineMapper<string, Level>({ otherwise: Level.Low })
  for (const key of ['__proto__', 'constructor', 'toString', '0']) {
    expect(mappingErrorOf(() => toPlain(key)).value).toBe(key)
    expect(toLevel(key)).toBe(Level.Low)
  }
})

test('an enum that fits the target is copied unchecked', () => {
  expect(defineMapper<'a' | 'b', 'a' | 'b' | 'c'>()('z' as 'a')).toBe('z')
  expect(defineMapper<Level, Level>()(7 as number)).toBe(7)
})

test('members that share a value map as the first of them', () => {
  enum Aliased {
    Low = 0,
    Default = Low,
    High = 1,
  }
  expect(defineMapper<Aliased, Plain>()(Aliased.Default)).toBe('low')
})

test('an enum of one member, and one that mixes text and numbers', () => {
  enum Only {
    Low = 5,
  }
  enum Mixed {
    Low = 0,
    High = 'hi',
  }
  expect(defineMapper<Only, Plain>()(Only.Low)).toBe('low')
  expect([Mixed.Low, Mixed.High].map(defineMapper<Mixed, Level>())).toStrictEqual([Level.Low, Level.High])
  expect(['Low', 'hi'].map(defineMapper<string, Mixed>())).toStrictEqual([Mixed.Low, Mixed.High])
})

test('large enums map in fields, elements and keys', () => {
  enum Day {
    Mon,
    Tue,
    Wed,
    Thu,
    Fri,
  }
  type Name = keyof typeof Day
  const map = defineMapper<
    { day?: Day; days: Day[]; hours: Map<Day, Day> },
    { day?: Name; days: Name[]; hours: Map<Name, Name> }
  >()
  expect(map({ days: [Day.Fri], hours: new Map([[Day.Mon, Day.Tue]]) })).toStrictEqual({
    days: ['Fri'],
    hours: new Map([['Mon', 'Tue']]),
  })
  expect(mappingErrorOf(() => map({ days: [9 as number], hours: new Map() })).field).toBe('days')
})
