import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

interface Address {
  street: string
  city: string
  zip?: number
}
interface User {
  name: string
  age: number
  bio: string | null
  nickname?: string
  home: Address
  work?: Address
}
interface UserPatch {
  name?: string
  age?: string
  bio?: string | null
  nickname?: string | null
  home?: Partial<Address>
  work?: Partial<Address> | null
}

const ada = (): User => ({
  name: 'Ada',
  age: 36,
  bio: 'Maths',
  nickname: 'A',
  home: { street: 'Main', city: 'London' },
})
const patchUser = defineUpdater<UserPatch, User>()

test('what is missing or undefined is left alone, and the target is returned', () => {
  const user = ada()
  expect(patchUser(user, { age: '37', name: undefined })).toBe(user)
  expect(user).toStrictEqual({ ...ada(), age: 37 })
})

test('null clears a nullable field and removes an optional one', () => {
  const user = patchUser({ ...ada(), work: ada().home }, { bio: null, nickname: null, work: null })
  expect(user).toStrictEqual({ name: 'Ada', age: 36, bio: null, home: ada().home })
})

test('a nested object keeps its identity', () => {
  const user = ada()
  const { home } = user
  patchUser(user, { home: { city: 'Paris' } })
  expect(user.home).toBe(home)
  expect(home).toStrictEqual({ street: 'Main', city: 'Paris' })
})

test('an absent nested object is created, if the patch has its required fields', () => {
  const work = { street: 'Mill', city: 'Leeds', extra: true }
  expect(patchUser(ada(), { work }).work).toStrictEqual({ street: 'Mill', city: 'Leeds' })
  expect(mappingErrorOf(() => patchUser(ada(), { work: { street: 'Mill' } })).field).toBe('city')
})

test('a MappingError leaves the target as it was', () => {
  const user = ada()
  mappingErrorOf(() => patchUser(user, { name: 'Eve', home: { city: 'Rome' }, age: 'old' }))
  expect(user).toStrictEqual(ada())
})

test('onNull and default say what null does, and never touch what is missing', () => {
  type Nulls = { name?: string | null; age?: number | null; bio?: string | null; home?: Address | null }
  const update = defineUpdater<Nulls, User>({
    onNull: 'skip',
    fields: { name: { onNull: 'empty' }, age: { default: 18 }, home: { onNull: 'throw' } },
  })
  expect(update(ada(), { name: null, age: null, bio: null })).toStrictEqual({ ...ada(), name: '', age: 18 })
  expect(update(ada(), {})).toStrictEqual(ada())
  expect(mappingErrorOf(() => update(ada(), { home: null })).field).toBe('home')
})

test('a field whose when is false is left alone, as is all of a patch whose when is false', () => {
  const update = defineUpdater<{ name: string; age: number }, User>({
    when: ({ age }) => age >= 0,
    fields: { name: { when: (name: string) => name !== '' } },
  })
  expect(update(ada(), { name: '', age: 1 })).toStrictEqual({ ...ada(), age: 1 })
  expect(update(ada(), { name: 'Eve', age: -1 })).toStrictEqual(ada())
})

test('an absent patch changes nothing', () => {
  expect(defineUpdater<UserPatch | null, User>()(ada(), null)).toStrictEqual(ada())
})

test('paths, functions, constants, ignore and the context work as in a mapper', () => {
  const update = defineUpdater<{ town?: string; person?: { name?: string }; age: number }, User, { by: string }>({
    fields: {
      'home.city': 'town',
      name: 'person.name',
      bio: (_, { by }) => `Edited by ${by}`,
      nickname: { value: 'edited' },
      age: { ignore: true },
    },
  })
  const edited = { ...ada(), bio: 'Edited by Bob', nickname: 'edited' }
  expect(update(ada(), { age: 1 }, { by: 'Bob' })).toStrictEqual(edited)
  expect(update(ada(), { age: 1, town: 'Rome', person: { name: 'Eve' } }, { by: 'Bob' })).toStrictEqual({
    ...edited,
    name: 'Eve',
    home: { street: 'Main', city: 'Rome' },
  })
})

test('an object that rules build is created only when the patch mentions it', () => {
  const update = defineUpdater<{ street?: string; city?: string }, User>({
    fields: { 'work.street': 'street', 'work.city': 'city' },
  })
  expect(update(ada(), {})).toStrictEqual(ada())
  expect(update(ada(), { street: 'Mill', city: 'Leeds' }).work).toStrictEqual({ street: 'Mill', city: 'Leeds' })
})

test('before sees the target unchanged, and after sees it changed', () => {
  const user = ada()
  const names: string[] = []
  const update = defineUpdater<{ name: string }, User>({
    before: () => void names.push(user.name),
    after: (target) => void names.push(target.name),
  })
  update(user, { name: 'Eve' })
  expect(names).toEqual(['Ada', 'Eve'])
})

test('DeepPartial patches every depth, and treats dates as values', () => {
  type DeepPartial<T> = T extends Date ? T : T extends object ? { [Key in keyof T]?: DeepPartial<T[Key]> } : T
  type Settings = { since: Date; ui: { theme: { dark: boolean; hue: number } }; rules: { on: boolean }[] }
  const settings: Settings = { since: new Date(0), ui: { theme: { dark: false, hue: 1 } }, rules: [] }
  const update = defineUpdater<DeepPartial<Settings>, Settings>()
  update(settings, { since: new Date(1), ui: { theme: { dark: true } }, rules: [{ on: true }] })
  expect(settings).toStrictEqual({ since: new Date(1), ui: { theme: { dark: true, hue: 1 } }, rules: [{ on: true }] })
  mappingErrorOf(() => update(settings, { rules: [{}] }))
})

test('a dictionary patches by the keys that it has', () => {
  const update = defineUpdater<URLSearchParams, Pick<User, 'name' | 'age'>>()
  expect(update({ name: 'Ada', age: 36 }, new URLSearchParams('age=37'))).toStrictEqual({ name: 'Ada', age: 37 })
})

test('a patch of type any is trusted to have the shape of the target', () => {
  const update = defineUpdater<any, User>()
  expect(update(ada(), { bio: null, home: { city: 'Rome' }, admin: true })).toStrictEqual({
    ...ada(),
    bio: null,
    home: { street: 'Main', city: 'Rome' },
  })
  expect(mappingErrorOf(() => update(ada(), { work: { street: 'Mill' } })).field).toBe('city')
})

type AddressPatch = { road?: string; city: string; zip?: string }
const patchAddress = defineUpdater<AddressPatch, Address>({ fields: { street: 'road' } })

test('an updater in uses updates in place, creates, and holds its writes back with the rest', () => {
  const update = defineUpdater<{ home?: AddressPatch; work?: AddressPatch }, User>({ uses: [patchAddress] })
  const user = ada()
  const { home } = user
  mappingErrorOf(() => update(user, { home: { city: 'Rome' }, work: { road: 'Via', city: 'Rome', zip: '?' } }))
  expect(user).toStrictEqual(ada())
  update(user, { home: { city: 'Rome' }, work: { road: 'Via', city: 'Pisa' } })
  expect(user.home).toBe(home)
  expect([home, user.work]).toStrictEqual([
    { street: 'Main', city: 'Rome' },
    { street: 'Via', city: 'Pisa' },
  ])
})

test('a mapper in uses replaces the nested object', () => {
  const toAddress = defineMapper<{ city: string }, Address>({
    fields: { street: { value: '' }, zip: { ignore: true } },
  })
  const update = defineUpdater<{ home: { city: string } }, User>({ uses: [toAddress] })
  expect(update(ada(), { home: { city: 'Rome' } }).home).toStrictEqual({ street: '', city: 'Rome' })
})

test('a function that returns an object of the field’s type replaces it', () => {
  const office: Address = { street: 'Mill', city: 'Leeds' }
  const user = ada()
  const { home } = user
  defineUpdater<{}, User>({ fields: { home: () => office } })(user, {})
  expect(user.home).toBe(office)
  expect(home).toStrictEqual(ada().home)
})

test('keys under an index signature are written beside the declared fields', () => {
  type Scores = { total: number; [name: string]: number }
  const update = defineUpdater<{ total: string; [name: string]: string }, Scores>()
  expect(update({ total: 1, ada: 1 }, { total: '3', bob: '2' })).toStrictEqual({ total: 3, ada: 1, bob: 2 })
})
