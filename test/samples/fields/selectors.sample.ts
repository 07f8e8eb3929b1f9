import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { byCity, nameOf, toLabel, type User } from './selectors-base.js'

const user: User = { name: 'Ada', address: { city: 'Graz', 'post code': '8010' }, tags: ['a', 'b'], lines: [] }
const homeless: User = { ...user, address: null }

test('a selector is compiled as its path, so an absent step is guarded whatever the selector says', () => {
  const toDto = defineMapper<User, { city?: string; zip?: number; first?: string; count: number }>({
    fields: {
      city: { from: (source) => source.address!.city },
      zip: { from: (source) => source.address?.['post code'] },
      first: { from: (source) => source.tags[0] },
      count: {
        from: function (source) {
          return source.tags.length
        },
      },
    },
  })
  expect(toDto(user)).toStrictEqual({ city: 'Graz', zip: 8010, first: 'a', count: 2 })
  expect(toDto(homeless)).toEqual({ first: 'a', count: 2 })
})

test('a selector can be the source itself, a named function, or one of several', () => {
  const toDto = defineMapper<User, { self: { name: string }; label: string; both: string }>({
    fields: {
      self: { from: (source) => source },
      label: { from: nameOf, using: (name: string) => name.toUpperCase() },
      both: { from: [(source) => source.name, 'tags.length'], using: (name: string, count: number) => name + count },
    },
  })
  expect(toDto(user)).toStrictEqual({ self: { name: 'Ada' }, label: 'ADA', both: 'Ada2' })
})

test('selectors come along from a preset and from a mapper in another module', () => {
  const fromPreset = defineMapper<User, { city: string; label: string }>({ extends: [byCity] })
  const fromMapper = defineMapper<User, { label: string; name: string }>({ extends: [toLabel] })
  expect(fromPreset(homeless)).toStrictEqual({ city: 'none', label: 'Ada' })
  expect(fromMapper(user)).toStrictEqual({ label: 'Ada', name: 'Ada' })
})

test('an inverse turns a selector round', () => {
  const back = defineMapper<{ label: string }, Pick<User, 'name'>>({ inverseOf: toLabel })
  expect(back({ label: 'Ada' })).toStrictEqual({ name: 'Ada' })
})
