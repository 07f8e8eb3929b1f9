import { EventEmitter } from 'node:events'
import { defineMapper, defineUpdater, type Mapper, type MapperConfig } from 'mapwright'
import { describe, expect, test } from 'vitest'

interface User {
  name: string
  hash: string
}
interface UserDto {
  name: string
}

const ada: User = { name: 'Ada', hash: 'x' }

describe('what uses passes over', () => {
  test('the methods that a service inherits from the platform', () => {
    class Bus extends EventEmitter {}
    expect(defineMapper<{ n: string }, { n: number }>({ uses: [new Bus()] })({ n: '7' })).toStrictEqual({ n: 7 })
  })

  test('a method without parameters that gives a wider plain object', () => {
    const session = { currentUser: (): User => ada }
    const map = defineMapper<{ user: UserDto }, { user: UserDto }>({ uses: [session] })
    expect([map({ user: { name: 'Bo' } }), ada.name]).toStrictEqual([{ user: { name: 'Bo' } }, 'Ada'])
  })

  test('a function that returns any', () => {
    expect(defineMapper<{ n: string }, { n: string }>({ uses: [JSON.parse] })({ n: '7' })).toStrictEqual({ n: '7' })
  })

  test("a mapper for the mapper's own pair", () => {
    const other = defineMapper<User, UserDto>({ fields: { name: { value: 'other' } } })
    expect(defineMapper<User, UserDto>({ uses: [other] })(ada)).toStrictEqual({ name: 'Ada' })
    expect(defineMapper<User[], UserDto[]>({ uses: [other] })([ada])).toStrictEqual([{ name: 'other' }])
  })
})

describe('what it applies to', () => {
  test('each member of a union', () => {
    const map = defineMapper<{ who: User | number }, { who: string }>({ uses: [(user: User): string => user.name] })
    expect([map({ who: ada }), map({ who: 7 })]).toStrictEqual([{ who: 'Ada' }, { who: '7' }])
  })

  test('a whole collection before its elements', () => {
    const map = defineMapper<{ users: User[] }, { users: string[] }>({
      uses: [(user: User): string => user.name, (users: readonly User[]): string[] => [`${users.length} users`]],
    })
    expect(map({ users: [ada] })).toStrictEqual({ users: ['1 users'] })
  })

  test('a brand, in the direction that needs a converter', () => {
    type UserId = string & { readonly brand: 'UserId' }
    const toUserId = (text: string): UserId => `user:${text}` as UserId
    const map = defineMapper<{ id: string; name: string }, { id: UserId; name: string }>({ uses: [toUserId] })
    expect(map({ id: '1', name: 'Ada' })).toStrictEqual({ id: 'user:1', name: 'Ada' })
  })

  test('an enum, and no plain text beside it', () => {
    const toLevel = (text: string): 'low' | 'high' => (text === '!' ? 'high' : 'low')
    const toWord = (flag: boolean) => (flag ? 'yes' : 'no')
    const map = defineMapper<
      { level: string; name: string; on: boolean },
      { level: 'low' | 'high'; name: string; on: string }
    >({ uses: [toLevel, toWord] })
    expect(map({ level: '!', name: 'Ada', on: true })).toStrictEqual({ level: 'high', name: 'Ada', on: 'yes' })
  })

  test('a brand, and not the other values of its primitive', () => {
    type Cents = number & { readonly unit: 'cents' }
    const map = defineMapper<{ price: Cents; count: number }, { price: number; count: number }>({
      uses: [(cents: Cents): number => cents / 100],
    })
    expect(map({ price: 250 as Cents, count: 3 })).toStrictEqual({ price: 2.5, count: 3 })
  })

  test("an expression's result and a constant", () => {
    const toUserDto = defineMapper<User, UserDto>({ fields: { name: (user) => user.name.toUpperCase() } })
    const map = defineMapper<{ users: User[] }, { first: UserDto; fixed: UserDto }>({
      uses: [toUserDto],
      fields: { first: ({ users }) => users[0]!, fixed: { value: ada } },
    })
    expect(map({ users: [ada] })).toStrictEqual({ first: { name: 'ADA' }, fixed: { name: 'ADA' } })
  })

  test('a mapper that is passed in', () => {
    const listOf = (toUser: Mapper<User, UserDto>) =>
      defineMapper<{ users: User[] }, { users: UserDto[] }>({ uses: [toUser] })
    expect(listOf(() => ({ name: 'mock' }))({ users: [ada] })).toStrictEqual({ users: [{ name: 'mock' }] })
  })

  test('a converter for an optional field, which is left out when the result is absent', () => {
    const map = defineMapper<{ a: number; b: number }, { a?: string; b?: string }>({
      uses: [(n: number): string | null => (n > 0 ? 'yes' : null)],
    })
    expect(map({ a: 1, b: 0 })).toStrictEqual({ a: 'yes' })
  })

  test("a map's keys and values", () => {
    const map = defineMapper<Map<User, User>, Record<string, string>>({ uses: [(user: User): string => user.name] })
    expect(map(new Map([[ada, ada]]))).toStrictEqual({ Ada: 'Ada' })
  })
})

describe('mappers written inline', () => {
  test('in extends, uses and a preset, with functions of their own', () => {
    const preset = {
      extends: [defineMapper<User, UserDto>({ fields: { name: (user) => `${user.name}!` } })],
    } as const satisfies MapperConfig<User, UserDto>
    const map = defineMapper<{ user: User }, { user: UserDto }>({
      cycles: 'preserve',
      uses: [defineMapper<User, UserDto>({ extends: [preset] })],
    })
    expect(map({ user: ada })).toStrictEqual({ user: { name: 'Ada!' } })
  })

  test('in an updater', () => {
    const update = defineUpdater<{ user?: User }, { user: UserDto }>({
      uses: [defineUpdater<User, UserDto>({ fields: { name: (user) => `${user.name}!` }, ignoreSource: ['hash'] })],
    })
    const user = { name: '' }
    expect(update({ user }, { user: ada }).user).toBe(user)
    expect(user.name).toBe('Ada!')
  })
})

describe('using', () => {
  test('takes each element when it does not accept the collection', () => {
    const map = defineMapper<
      { grid: User[][]; byId: Map<number, User | null> },
      { grid: string[][]; byId: Map<number, string | null> }
    >({
      fields: { grid: { using: (user: User) => user.name }, byId: { using: (user: User) => user.name } },
    })
    expect(
      map({
        grid: [[ada]],
        byId: new Map([
          [1, ada],
          [2, null],
        ]),
      }),
    ).toStrictEqual({
      grid: [['Ada']],
      byId: new Map([
        [1, 'Ada'],
        [2, null],
      ]),
    })
  })

  test('gets the source converted to its parameter, and its result is converted too', () => {
    const map = defineMapper<{ n: string }, { n: string }>({ fields: { n: { using: (n: number) => n * 2 } } })
    expect(map({ n: '21' })).toStrictEqual({ n: '42' })
  })

  test('may be generic, overloaded or a built-in', () => {
    const first = <T>(items: readonly T[]): T | undefined => items[0]
    const map = defineMapper<
      { users: User[]; n: number | null; m: number },
      { user?: UserDto; n: string | null; m: number }
    >({
      fields: { user: { from: 'users', using: first }, n: { using: String }, m: { using: Math.abs } },
    })
    expect([map({ users: [ada], n: null, m: -1 }), map({ users: [], n: 1, m: 1 })]).toStrictEqual([
      { user: { name: 'Ada' }, n: null, m: 1 },
      { n: '1', m: 1 },
    ])
  })

  test('gives a literal that fits a union of literals', () => {
    const map = defineMapper<{ n: number }, { n: 'odd' | 'even'; inner: { kind: 'a' | 'b' } }>({
      fields: { n: { from: 'n', using: (n) => (n % 2 ? 'odd' : 'even') }, inner: () => ({ kind: 'a' }) },
    })
    expect(map({ n: 1 })).toStrictEqual({ n: 'odd', inner: { kind: 'a' } })
  })
})

test('using takes each value of a record over an enum, however the record is written', () => {
  type Size = 's' | 'm'
  type Prices = Record<Size, number>
  const double = (price: number): number => price * 2
  const map = defineMapper<{ a: Prices; b: { [Key in Size]: number } }, { a: Prices; b: Prices }>({
    fields: { a: { using: double }, b: { using: double } },
  })
  expect(map({ a: { s: 1, m: 2 }, b: { s: 3, m: 4 } })).toStrictEqual({ a: { s: 2, m: 4 }, b: { s: 6, m: 8 } })
})
