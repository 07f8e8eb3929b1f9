import { defineMapper, defineUpdater } from 'mapwright'
import { describe, expect, test } from 'vitest'
import * as base from './base'
import { audited, type Entity, type Row, strict, toEntity } from './base'

// The inherited function has to see its own module's constant, not this one.
const PREFIX = 'wrong '

interface UserRow extends Row {
  name: string
}
interface User extends Entity {
  name: string
}
interface Box {
  id?: string
  revision: number
  origin: string
  label: string
}

const row: UserRow = { row_id: 7, created: 9, name: PREFIX.trim() }
const user: User = { id: '7', createdAt: 'at 9', name: 'wrong' }

describe('extends', () => {
  test("a preset's functions run in its own module", () => {
    const map = defineMapper<{ id: string; designation: string }, Box>({
      extends: [audited],
      fields: { label: 'designation' },
    })
    const [first, second] = [map({ id: '1', designation: 'a' }), map({ id: '2', designation: 'b' })]
    expect(second).toStrictEqual({ revision: first.revision + 1, origin: 'import', label: 'b' })
  })

  test('presets extend presets', () => {
    const map = defineMapper<{ LABEL: string }, Box>({ extends: [strict] })
    expect(map({ LABEL: ' a ' })).toMatchObject({ label: 'a', origin: 'import' })
  })

  test('a preset can be the whole config, or be spread into it', () => {
    expect(defineMapper<{ label: string }, Box>(audited)({ label: 'a' })).toMatchObject({
      label: 'a',
      origin: 'import',
    })
    const spread = defineMapper<{ name: string }, Box>({ fields: { ...audited.fields, label: 'name' } })
    expect(spread({ name: 'a' })).toMatchObject({ label: 'a', origin: 'import' })
  })

  test('a mapper from another module can be extended, transitively', () => {
    const toUser = defineMapper<UserRow, User>({ extends: [base.toEntity] })
    const toAdmin = defineMapper<UserRow, User & { isAdmin: boolean }>({
      extends: [toUser],
      fields: { isAdmin: () => true },
    })
    expect(toUser(row)).toStrictEqual(user)
    expect(toAdmin(row)).toStrictEqual({ ...user, isAdmin: true })
  })

  test('an updater extends a mapper, and a mapper an updater', () => {
    const update = defineUpdater<UserRow, User>({ extends: [toEntity], ignoreSource: ['created'] })
    expect(update({ id: '', createdAt: '', name: '' }, row)).toStrictEqual(user)
    expect(defineMapper<UserRow, User>({ extends: [update] })(row)).toStrictEqual(user)
  })

  test('a rule for a field that the heir lacks is passed over', () => {
    expect(defineMapper<Row, { id: string }>({ extends: [toEntity] })(row)).toStrictEqual({ id: '7' })
  })

  test('uses and hooks add up, and otherwise the later entry wins', () => {
    const log: string[] = []
    const first = {
      uses: [(count: number): number => count + 1],
      before: () => void log.push('first'),
      fields: { a: { value: 'first' }, b: { value: 'first' }, c: { value: 'first' } },
    } as const
    const second = {
      uses: [(flag: boolean): boolean => !flag],
      before: () => void log.push('second'),
      fields: { b: { value: 'second' }, c: { value: 'second' } },
    } as const
    const map = defineMapper<
      { n: number; flag: boolean },
      { n: number; flag: boolean; a: string; b: string; c: string }
    >({
      before: () => void log.push('own'),
      fields: { c: { value: 'own' } },
      extends: [first, second],
    })
    expect(map({ n: 1, flag: true })).toStrictEqual({ n: 2, flag: false, a: 'first', b: 'second', c: 'own' })
    expect(log).toEqual(['first', 'second', 'own'])
  })

  test('a converter that comes in twice is no tie', () => {
    const double = (count: number): number => count * 2
    const shared = { uses: [double] } as const
    expect(defineMapper<{ n: number }, { n: number }>({ extends: [shared], uses: [double] })({ n: 2 })).toStrictEqual({
      n: 4,
    })
  })
})

describe('prototypes', () => {
  test('the config applies to every pair whose types extend its own, nested ones too', () => {
    const map = defineMapper<UserRow & { friends: UserRow[] }, User & { friends: User[] }>({ prototypes: [toEntity] })
    expect(map({ ...row, friends: [row] })).toStrictEqual({ ...user, friends: [user] })
  })

  test('it applies inverted to reverse pairs', () => {
    const toKeyed = defineMapper<{ row_id: number }, { id: string }>({ fields: { id: 'row_id' } })
    const map = defineMapper<{ owner: { id: string; name: string } }, { owner: { row_id: number; name: string } }>({
      prototypes: [toKeyed],
    })
    expect(map({ owner: { id: '7', name: 'a' } })).toStrictEqual({ owner: { row_id: 7, name: 'a' } })
  })

  test("a mapper's own rule wins, and other pairs are left alone", () => {
    const map = defineMapper<UserRow & { tag: { id: string } }, User & { tag: { id: string } }>({
      prototypes: [toEntity],
      fields: { createdAt: 'name' },
    })
    expect(map({ ...row, tag: { id: 't' } })).toStrictEqual({ ...user, createdAt: 'wrong', tag: { id: 't' } })
  })

  test('its hooks and converters come along', () => {
    const stamped = defineMapper<{ version: number }, { version: string }>({
      uses: [(version: number): string => `v${version}`],
      after: (target) => void (target.version += '!'),
    })
    const map = defineMapper<
      { parts: { version: number; name: string }[] },
      { parts: { version: string; name: string }[] }
    >({ prototypes: [stamped] })
    expect(map({ parts: [{ version: 1, name: 'a' }] })).toStrictEqual({ parts: [{ version: 'v1!', name: 'a' }] })
  })
})
