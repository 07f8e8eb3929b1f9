import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

test('a tuple is filled by position', () => {
  const map = defineMapper<readonly [number, { id: number; hash: string }], [string, { id: number }]>()
  expect(map([1, { id: 2, hash: 'x' }])).toStrictEqual(['1', { id: 2 }])
})

test('optional elements keep the length of the source', () => {
  const map = defineMapper<[number, number?], [string, string?]>()
  expect([map([1]), map([1, 2])]).toStrictEqual([['1'], ['1', '2']])
  expect(defineMapper<[number], [string, string?]>()([1])).toStrictEqual(['1'])
})

test('rest elements stand at the end, the start or in the middle', () => {
  expect(defineMapper<[string, ...number[]], [number, ...string[]]>()(['1', 2, 3])).toStrictEqual([1, '2', '3'])
  expect(defineMapper<[...number[], string], [...string[], number]>()([1, 2, '3'])).toStrictEqual(['1', '2', 3])
  expect(defineMapper<[string, ...number[], number[]], [string, ...string[], string[]]>()(['a', [1]])).toStrictEqual([
    'a',
    ['1'],
  ])
})

test('a fixed tuple fills one with a rest', () => {
  expect(
    defineMapper<[number, { id: number }, boolean], [string, ...{ id: string }[], boolean]>()([1, { id: 2 }, true]),
  ).toStrictEqual(['1', { id: '2' }, true])
  expect(defineMapper<[number], [string, ...string[]]>()([1])).toStrictEqual(['1'])
})

test('a source of open length is checked', () => {
  const toPoint = defineMapper<{ at: number[] }, { at: [number, number] }>()
  const toSome = defineMapper<Set<number>, [string, ...string[]]>()
  expect(toPoint({ at: [1, 2] })).toStrictEqual({ at: [1, 2] })
  expect(toSome(new Set([1, 2]))).toStrictEqual(['1', '2'])
  expect(mappingErrorOf(() => toPoint({ at: [1, 2, 3] })).field).toBe('at')
  expect(mappingErrorOf(() => toSome(new Set())).message).toContain('at least 1')
})

test('paths read the elements of a tuple', () => {
  const map = defineMapper<{ at: [number, number] }, { x: number; y: number }>({ fields: { x: 'at.0', y: 'at.1' } })
  expect(map({ at: [1, 2] })).toStrictEqual({ x: 1, y: 2 })
})
