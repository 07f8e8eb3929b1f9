import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

interface Tank {
  name: string
  fish: { type: string; age: number }
  material: { maker: string; label: string } | null
}

const tank: Tank = { name: 'Reef', fish: { type: 'carp', age: 2 }, material: { maker: 'Acme', label: 'glass' } }

test('a target path corrects one nested field, and its siblings map by name', () => {
  const map = defineMapper<Tank, { fish: { kind: string; age: number; home: string } }>({
    fields: { 'fish.kind': 'fish.type', 'fish.home': 'name' },
  })
  expect(map(tank)).toStrictEqual({ fish: { kind: 'carp', age: 2, home: 'Reef' } })
})

test('it corrects a nested object that is itself renamed', () => {
  const map = defineMapper<Tank, { pet: { kind: string; age: number } }>({
    fields: { pet: 'fish', 'pet.kind': 'fish.type' },
  })
  expect(map(tank)).toStrictEqual({ pet: { kind: 'carp', age: 2 } })
})

test('it holds for that place only, not for other fields of the same types', () => {
  interface Point {
    x: number
    y: number
  }
  const map = defineMapper<{ a: Point; b: Point }, { a: Point; b: Point }>({ fields: { 'a.x': { value: 0 } } })
  expect(map({ a: { x: 1, y: 2 }, b: { x: 3, y: 4 } })).toStrictEqual({ a: { x: 0, y: 2 }, b: { x: 3, y: 4 } })
})

test('a nested object with no source of its name is built from the rules alone', () => {
  const map = defineMapper<Tank, { info: { title: string; deep: { age: string; unit: string } } }>({
    fields: { 'info.title': 'name', 'info.deep.age': 'fish.age', 'info.deep.unit': { value: 'years' } },
  })
  expect(map(tank)).toStrictEqual({ info: { title: 'Reef', deep: { age: '2', unit: 'years' } } })
})

test('an optional nested object is left out when all its sources are absent', () => {
  const map = defineMapper<{ street?: string; city: string | null }, { address?: { street?: string; city?: string } }>({
    fields: { 'address.street': 'street', 'address.city': 'city' },
  })
  expect(map({ city: null })).toStrictEqual({})
  expect(map({ city: '' })).toStrictEqual({ address: { city: '' } })
})

test('required fields of an optional nested object may come from one optional source', () => {
  const map = defineMapper<Tank, { maker: { name: string; product: string } | null }>({
    fields: { 'maker.name': 'material.maker', 'maker.product': 'material.label' },
  })
  expect(map(tank)).toStrictEqual({ maker: { name: 'Acme', product: 'glass' } })
  expect(map({ ...tank, material: null })).toStrictEqual({ maker: null })
})

test('a function and a default under a target path get the root source', () => {
  const map = defineMapper<Tank, { fish: { label: string; maker: string } }>({
    fields: {
      'fish.label': (source) => `${source.name}/${source.fish.type}`,
      'fish.maker': { from: 'material.maker', default: (source) => source.name },
    },
  })
  expect(map({ ...tank, material: null })).toStrictEqual({ fish: { label: 'Reef/carp', maker: 'Reef' } })
})

test('a nested field can be ignored or given options with no source named', () => {
  const map = defineMapper<
    { user: { name?: string; email: string } | null },
    { user?: { name: string; email?: string } }
  >({
    fields: { 'user.name': { default: 'anonymous' }, 'user.email': { ignore: true } },
  })
  expect(map({ user: { email: 'a@example.com' } })).toStrictEqual({ user: { name: 'anonymous' } })
  expect(map({ user: null })).toStrictEqual({})
})

test('a plain value becomes an object where a rule puts it in a field', () => {
  const connect = defineMapper<{ tags: string[]; owner?: string }, { tags: { id: number }[]; owner?: { id: number } }>({
    fields: { 'tags.id': 'tags', 'owner.id': 'owner' },
  })
  const wrap = defineMapper<string[], { name: string }[]>({ fields: { name: '.' } })

  expect(connect({ tags: ['1', '2'], owner: '3' })).toStrictEqual({ tags: [{ id: 1 }, { id: 2 }], owner: { id: 3 } })
  expect(connect({ tags: [] })).toStrictEqual({ tags: [] })
  expect(wrap(['a'])).toStrictEqual([{ name: 'a' }])
})
