import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

enum Role {
  Admin = 'admin',
  Guest = 'guest',
}

test('unknown is checked for a primitive or an enum', () => {
  const map = defineMapper<
    Record<string, unknown>,
    { id: number; name?: string; on: boolean | null; role: Role; key: string | number }
  >()
  const good = { id: 1, on: false, role: 'admin', key: 'k' }
  expect(map({ ...good, name: null, other: 1 })).toStrictEqual(good)
  const bad = [
    ['id', '1'],
    ['id', NaN],
    ['id', null],
    ['name', 1],
    ['on', 'true'],
    ['role', 'constructor'],
    ['key', {}],
  ] as const
  for (const [field, value] of bad)
    expect(mappingErrorOf(() => map({ ...good, [field]: value }))).toMatchObject({ field, value })
})

test('otherwise catches an unknown that is no member', () => {
  enum Level {
    Low,
    High,
  }
  const toRole = defineMapper<unknown, Role>({ otherwise: Role.Guest })
  const toLevel = defineMapper<unknown, Level>({ otherwise: Level.Low })
  expect(['admin', 7, {}].map(toRole)).toStrictEqual(['admin', 'guest', 'guest'])
  expect([1, 7, {}].map(toLevel)).toStrictEqual([Level.High, Level.Low, Level.Low])
})

test('values and rename never let an unknown through unchecked', () => {
  const toText = defineMapper<unknown, string>({ values: { a: 'b' } })
  const toRole = defineMapper<unknown, Role>({ rename: { case: 'lower' } })
  expect([toText('a'), toText('c'), toRole('ADMIN')]).toStrictEqual(['b', 'c', 'admin'])
  expect(mappingErrorOf(() => toText(1)).value).toBe(1)
  expect(mappingErrorOf(() => toRole(['ADMIN'])).value).toStrictEqual(['ADMIN'])
})

test('unknown stays unknown, and using takes it anywhere', () => {
  const payload = { a: 1 }
  const map = defineMapper<{ a: unknown; b: unknown; c?: unknown }, { a: unknown; b: string[]; c?: unknown }>({
    fields: { b: { using: (value: unknown) => [typeof value] } },
  })
  expect(map({ a: payload, b: 1 })).toStrictEqual({ a: payload, b: ['number'] })
})
