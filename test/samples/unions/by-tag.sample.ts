import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

type Shape = { kind: 'circle'; radius: number; hash: string } | { kind: 'square'; side: number }
type ShapeView = { kind: 'square'; side: string } | { kind: 'circle'; radius: string } | { kind: 'line' }

const circle: Shape = { kind: 'circle', radius: 1, hash: 'x' }
const square: Shape = { kind: 'square', side: 2 }

test('tagged members pair up by tag', () => {
  expect(defineMapper<Shape[], ShapeView[]>()([circle, square])).toStrictEqual([
    { kind: 'circle', radius: '1' },
    { kind: 'square', side: '2' },
  ])
})

test('a tag outside the union throws', () => {
  const map = defineMapper<{ shape: Shape }, { shape: ShapeView }>()
  for (const kind of ['blob', 'constructor', '__proto__'])
    expect(mappingErrorOf(() => map({ shape: { kind } as Shape }))).toMatchObject({ field: 'shape', value: kind })
})

test('a union becomes one object through its common fields', () => {
  expect([circle, square].map(defineMapper<Shape, { kind: string }>())).toStrictEqual([
    { kind: 'circle' },
    { kind: 'square' },
  ])
})

test('tags may be booleans, numbers or members of different enums', () => {
  type Result<Value> = { ok: true; value: Value } | { ok: false; error: string }
  enum From {
    A,
    B,
  }
  enum To {
    B,
    A,
  }
  expect(defineMapper<Result<number>, Result<string>>()({ ok: true, value: 1 })).toStrictEqual({ ok: true, value: '1' })
  const map = defineMapper<{ tag: From.A; a: 1 } | { tag: From.B; b: 2 }, { tag: To.A; a: 1 } | { tag: To.B; b: 2 }>()
  expect(map({ tag: From.A, a: 1 })).toStrictEqual({ tag: To.A, a: 1 })
})

test('a tag may be optional in one member', () => {
  type Field = { type?: 'text'; length: number } | { type: 'number'; max: number }
  const fields: Field[] = [{ length: 1 }, { type: 'text', length: 2 }, { type: 'number', max: 3 }]
  expect(defineMapper<Field[], Field[]>()(fields)).toStrictEqual(fields)
})

test('members that share a tag are told apart by a second one', () => {
  type Event<Id> =
    | { on: 'user'; did: 'join'; user: Id }
    | { on: 'user'; did: 'leave'; reason: string }
    | { on: 'team'; did: 'join'; team: Id }
  const map = defineMapper<Event<number>, Event<string>>()
  expect(map({ on: 'user', did: 'join', user: 1 })).toStrictEqual({ on: 'user', did: 'join', user: '1' })
  expect(map({ on: 'team', did: 'join', team: 2 })).toStrictEqual({ on: 'team', did: 'join', team: '2' })
})

test('a member with several tags is split among its partners', () => {
  const map = defineMapper<
    { kind: 'a' | 'b'; id: number } | { kind: 'c' },
    { kind: 'a'; id: number } | { kind: 'b'; id: string } | { kind: 'c' }
  >()
  expect(map({ kind: 'b', id: 1 })).toStrictEqual({ kind: 'b', id: '1' })
})

test('a flat row becomes the member that its tag names', () => {
  const map = defineMapper<{ kind: string; radius: number | null; side: number | null }, ShapeView>({ onNull: 'throw' })
  expect(map({ kind: 'square', radius: null, side: 2 })).toStrictEqual({ kind: 'square', side: '2' })
  expect(mappingErrorOf(() => map({ kind: 'blob', radius: 1, side: 1 })).value).toBe('blob')
  expect(mappingErrorOf(() => map({ kind: 'circle', radius: null, side: 1 })).field).toBe('radius')
})

test('rules apply to the members that have their field', () => {
  const map = defineMapper<Shape, { type: 'round'; r: number } | { type: 'square'; side: number }>({
    fields: { type: { from: 'kind', values: { circle: 'round' } }, r: 'radius' },
  })
  expect([circle, square].map(map)).toStrictEqual([
    { type: 'round', r: 1 },
    { type: 'square', side: 2 },
  ])
})

test('a recursive union', () => {
  type Tree<Value> = { op: 'leaf'; value: Value } | { op: 'not'; of: Tree<Value> } | { op: 'all'; of: Tree<Value>[] }
  const map = defineMapper<Tree<number>, Tree<string>>()
  expect(map({ op: 'all', of: [{ op: 'not', of: { op: 'leaf', value: 1 } }] })).toStrictEqual({
    op: 'all',
    of: [{ op: 'not', of: { op: 'leaf', value: '1' } }],
  })
})

test('unknownVariant throw defers a member with no partner to run time', () => {
  const map = defineMapper<Shape, { kind: 'square'; side: number } | { kind: 'line' }>({ unknownVariant: 'throw' })
  const toOne = defineMapper<Shape, { kind: 'square'; side: number }>({ unknownVariant: 'throw' })
  expect([map(square), toOne(square)]).toStrictEqual([square, square])
  expect(mappingErrorOf(() => map(circle)).value).toBe(circle)
  expect(mappingErrorOf(() => toOne(circle)).value).toBe(circle)
})
