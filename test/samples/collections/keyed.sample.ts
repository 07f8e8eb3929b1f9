import { defineAsyncMapper, defineMapper, defineUpdater } from 'mapwright'
import { describe, expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

describe('keyBy', () => {
  type User = { id: number; name: string; hash?: string }
  type Dto = { id: string; name: string }
  const users = [
    { id: 1, name: 'a' },
    { id: 2, name: 'b' },
  ]
  const byId = defineMapper<{ users: User[] }, { users: Record<string, Dto> }>({ fields: { users: { keyBy: 'id' } } })

  test('makes a record of a list, and the inverse gives the values', () => {
    const keyed = byId({ users: users.map((user) => ({ ...user, hash: 'x' })) })
    expect(keyed).toStrictEqual({ users: { 1: { id: '1', name: 'a' }, 2: { id: '2', name: 'b' } } })
    const back = defineMapper<{ users: Record<string, Dto> }, { users: Omit<User, 'hash'>[] }>({ inverseOf: byId })
    expect(back(keyed)).toStrictEqual({ users })
  })

  test('throws for a key that occurs twice', () => {
    expect(mappingErrorOf(() => byId({ users: [...users, users[0]!] }))).toMatchObject({ field: 'users', value: '1' })
  })

  test("stands on a list's mapper, whose fields are for the elements", () => {
    const toMap = defineMapper<Set<User>, Map<number, { id: number; label: string }>>({
      keyBy: 'id',
      fields: { label: 'name' },
    })
    const map = toMap(new Set(users))
    expect(map.get(2)).toEqual({ id: 2, label: 'b' })
    expect(defineMapper<typeof map, Omit<User, 'hash'>[]>({ inverseOf: toMap })(map)).toEqual(users)
  })

  test('takes options for the keys, and drops absent elements on request', () => {
    const byDay = defineMapper<({ at: Date } | null)[], Record<string, { at: number }>>({
      keyBy: 'at',
      onNull: 'skip',
      keys: { dateFormat: 'yyyy-MM-dd' },
    })
    expect(byDay([null, { at: new Date(0) }])).toEqual({ '1970-01-01': { at: 0 } })
  })

  test('keeps __proto__ a key like any other', () => {
    const keyed = defineMapper<Dto[], Record<string, Dto>>({ keyBy: 'id' })([{ id: '__proto__', name: '' }])
    expect(Object.keys(keyed)).toEqual(['__proto__'])
  })

  test('fills a partial record over an enum, and reads one', () => {
    type Shift = { day: 'mon' | 'tue'; hours: number }
    type Week = Partial<Record<Shift['day'], Shift>>
    const toWeek = defineMapper<Shift[], Week>({ keyBy: 'day' })
    const shift: Shift = { day: 'tue', hours: 8 }
    expect(toWeek([shift])).toStrictEqual({ tue: shift })
    expect(defineMapper<Week, Shift[]>({ inverseOf: toWeek })({ mon: undefined, tue: shift })).toEqual([shift])
  })

  test('works in an updater and in an async mapper', async () => {
    class Index extends Map<number, Dto> {}
    const patch = defineUpdater<{ users?: typeof users }, { users: Index }>({ fields: { users: { keyBy: 'id' } } })
    const { users: index } = patch({ users: new Index() }, { users })
    expect([index instanceof Index, [...index.keys()]]).toEqual([true, [1, 2]])
    const names = defineAsyncMapper<{ users: User[] }, { users: Record<number, string> }>({
      fields: { users: { keyBy: 'id', using: async (user: User) => user.name } },
    })
    expect(await names({ users })).toEqual({ users: { 1: 'a', 2: 'b' } })
  })
})

describe('a function between an entry and an element', () => {
  type Shift = { day: string; hours: number }
  const toShift = ([day, hours]: readonly [string, number]): Shift => ({ day, hours })
  const toEntry = ({ day, hours }: Shift) => [day, hours] as const
  const shifts = [{ day: 'mon', hours: 8 }]

  test('links a record and a list', () => {
    expect(defineMapper<Record<string, number>, Shift[]>({ uses: [toShift] })({ mon: 8 })).toEqual(shifts)
    expect(defineMapper<Shift[], Record<string, number>>({ uses: [toEntry] })(shifts)).toEqual({ mon: 8 })
  })

  test("may be a field's using, also in an updater", () => {
    const patch = defineUpdater<{ week?: Shift[] }, { week: Map<string, number> }>({
      fields: { week: { using: toEntry } },
    })
    expect(patch({ week: new Map() }, { week: shifts }).week).toEqual(new Map([['mon', 8]]))
  })

  test('lets nothing undeclared into the values', () => {
    const index = defineMapper<Shift[], Map<string, { hours: number }>>({
      uses: [(shift: Shift): [string, Shift] => [shift.day, shift]],
    })
    expect(index(shifts).get('mon')).toStrictEqual({ hours: 8 })
  })
})
