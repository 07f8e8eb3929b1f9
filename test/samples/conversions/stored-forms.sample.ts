import { defineMapper, defineUpdater } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

describe('a marker that any value satisfies', () => {
  type Auto<T> = T & { __auto?: true }
  enum Role {
    Admin = 'admin',
    Guest = 'guest',
  }
  type Row = { id: Auto<number>; on: Auto<boolean>; at: Auto<Date> | null; role: Auto<Role> }
  type Dto = { id: string; on: boolean; at: string | null; role: string }
  const dto: Dto = { id: '1', on: true, at: '1970-01-01T00:00:00.000Z', role: 'admin' }
  const toDto = defineMapper<Row, Dto>()
  const toRow = defineMapper<Dto, Row>({ inverseOf: toDto })

  test('is no brand, in a mapper, its inverse and an updater', () => {
    expect(toRow(dto)).toEqual({ id: 1, on: true, at: new Date(0), role: Role.Admin })
    expect(toDto(toRow(dto))).toEqual(dto)
    expect(defineUpdater<Partial<Dto>, Row>()(toRow(dto), { id: '2', at: null })).toMatchObject({ id: 2, at: null })
    expect(mappingErrorOf(() => toRow({ ...dto, role: 'king' })).field).toBe('role')
  })

  test('takes a default and has an empty value', () => {
    const fill = defineMapper<{ a?: number; b?: number }, { a: Auto<number>; b: Auto<number> }>({
      fields: { a: { default: 5 }, b: { onNull: 'empty' } },
    })
    expect(fill({})).toEqual({ a: 5, b: 0 })
  })

  test('still keeps a converter for the marked type from other values', () => {
    const mask = (secret: Auto<string>): string => '*'.repeat(secret.length)
    const map = defineMapper<{ pin: Auto<string>; name: string }, { pin: string; name: string }>({ uses: [mask] })
    expect(map({ pin: '12', name: 'Ada' })).toEqual({ pin: '**', name: 'Ada' })
  })
})

describe('0 | 1', () => {
  type Row = { on: 0 | 1; seen: 0 | 1 | null }
  type Model = { on: boolean; seen: boolean | null }
  const toModel = defineMapper<Row, Model>()

  test('becomes a boolean and back', () => {
    expect(toModel({ on: 1, seen: 0 })).toEqual({ on: true, seen: false })
    expect(defineMapper<Model, Row>({ inverseOf: toModel })({ on: false, seen: null })).toEqual({ on: 0, seen: null })
    expect(defineUpdater<Partial<Model>, Row>()({ on: 0, seen: 1 }, { on: true })).toEqual({ on: 1, seen: 1 })
  })

  test('throws for any other number', () => {
    expect(mappingErrorOf(() => toModel({ on: 2 as 1, seen: null })).value).toBe(2)
  })
})

describe('one value or many', () => {
  type Line = { id: number; note: string }

  test('becomes a list or a set', () => {
    const map = defineMapper<
      { ids?: string | string[]; lines: Line | Line[] },
      { ids?: Set<number>; lines: { id: string }[] }
    >()
    const line = { id: 1, note: '' }
    expect(map({ ids: '12', lines: line })).toEqual({ ids: new Set([12]), lines: [{ id: '1' }] })
    expect(map({ lines: [line, line] })).toEqual({ lines: [{ id: '1' }, { id: '1' }] })
  })

  test('is merged by an updater', () => {
    const merge = defineUpdater<{ lines: { id: number } | { id: number }[] }, { lines: Line[] }>({
      fields: { lines: { mergeBy: 'id' } },
    })
    const lines = [1, 2].map((id) => ({ id, note: 'kept' }))
    expect(merge({ lines }, { lines: { id: 2 } })).toEqual({ lines: [{ id: 2, note: 'kept' }] })
  })

  test('goes through a converter that makes a list of one value', () => {
    const split = (text: string) => text.split(',')
    expect(defineMapper<{ ids: string | string[] }, { ids: string[] }>({ uses: [split] })({ ids: 'a,b' }).ids).toEqual([
      'a',
      'b',
    ])
  })
})

describe('__typename', () => {
  type User = { __typename: 'User'; name: string }

  test('is filled where it has one value, also in a member of a union', () => {
    const map = defineMapper<
      { by: { name: string } },
      { __typename?: 'Post'; by: User | { __typename: 'Bot'; model: string } }
    >()
    expect(map({ by: { name: 'a' } })).toEqual({ __typename: 'Post', by: { __typename: 'User', name: 'a' } })
  })

  test('is filled where the source may lack it, and checked where the source may have another', () => {
    expect(defineMapper<{ __typename?: 'User'; name: string }, User>()({ name: 'a' })).toEqual({
      __typename: 'User',
      name: 'a',
    })
    mappingErrorOf(() => defineMapper<{ __typename: string; name: string }, User>()({ __typename: 'Bot', name: 'a' }))
  })
})
