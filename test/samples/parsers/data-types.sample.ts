import { ObjectId } from 'bson'
import { defineMapper, defineParser } from 'mapwright'
import { expect, test } from 'vitest'
import { listed } from '../../support/issues.js'

enum Right {
  Read = 1 << 0,
  Write = 1 << 1,
}

test('any combination of flags is a member, and an ObjectId may come as text', () => {
  const read = defineParser<{ rights: Right; id: ObjectId }>()
  const id = new ObjectId('a'.repeat(24))
  expect(read({ rights: 3, id: id.toHexString() })).toStrictEqual({ rights: 3, id })
  expect(read({ rights: 1, id }).id).toBe(id)
  expect([...listed(read.safe({ rights: 4, id: 1 })), ...listed(read.safe({ rights: '1', id: 'x' }))]).toStrictEqual([
    'rights: expected a combination of known flags',
    'id: expected an ObjectId',
    'rights: expected a combination of known flags',
    'id: expected an ObjectId of 24 hexadecimal digits',
  ])
})

type Token = { expires: Date; key: Uint8Array; claims: { role: string } }

test('epoch and encoding say how the input is read, with one type and with two', () => {
  const options = { epoch: 'seconds', fields: { key: { encoding: 'hex' }, claims: { encoding: 'json' } } } as const
  const one = defineParser<Token>(options)
  const two = defineParser<{ expires: number; key: string; claims: string }, Token>(options)
  const token = { expires: new Date(5000), key: new Uint8Array([1, 255]), claims: { role: 'admin' } }
  expect(one(token)).toStrictEqual(token)
  for (const read of [one, two]) {
    expect(read({ expires: 5, key: '01ff', claims: '{"role":"admin","secret":1}' })).toStrictEqual(token)
    expect(listed(read.safe({ expires: 1e300, key: 'zz', claims: '{"role":1}' }))).toStrictEqual([
      'expires: expected epoch seconds',
      'key: expected hex text',
      'claims/role: expected a string',
    ])
  }
})

test('keyBy reports by the places of the list, and refuses a key that occurs twice', () => {
  const read = defineParser<{ id: string; count: string }[], Map<number, { count: number }>>({ keyBy: 'id' })
  const row = { id: '1', count: '2' }
  expect(read([row])).toStrictEqual(new Map([[1, { count: 2 }]]))
  expect(listed(read.safe([row, { id: 'x', count: '1' }, null]))).toStrictEqual([
    '2: expected an object',
    '1/id: expected a decimal number',
  ])
  expect(listed(read.safe([row, row]))).toStrictEqual([': expected elements whose keys differ'])
})

test('a reference is made from a key that has been checked', () => {
  class Tag {
    id!: number
    name!: string
  }
  const read = defineParser<{ tagIds: string[] }, { tags: Tag[] }>({
    fields: { tags: { from: 'tagIds', reference: 'id' } },
  })
  expect(read({ tagIds: ['7'] }).tags.map((tag) => [tag instanceof Tag, tag.id])).toStrictEqual([[true, 7]])
  expect(listed(read.safe({ tagIds: ['7', 'x'] }))).toStrictEqual(['tagIds/1: expected a decimal number'])
})

test('a subclass of a collection is taken as it is and in its JSON form, and gets no element that failed', () => {
  class Names extends Array<string> {}
  class Sizes extends Set<number> {
    override add(size: number): this {
      return super.add(+size.toFixed())
    }
  }
  class Stock extends Map<string, number> {}
  const read = defineParser<{ names: Names; sizes: Sizes; stock: Stock }>()
  const value = { names: Names.from(['a']), sizes: new Sizes([1]), stock: new Stock([['a', 1]]) }
  expect([read(value), read({ names: ['a'], sizes: [1], stock: { a: 1 } })]).toStrictEqual([value, value])
  expect(listed(read.safe({ names: [1], sizes: new Set(['x']), stock: 1 }))).toStrictEqual([
    'names/0: expected a string',
    'sizes/0: expected a number',
    'stock: expected an object',
  ])
})

test("variants make each member's class, and report by the input's keys", () => {
  abstract class Pet {
    name!: string
  }
  class Dog extends Pet {}
  class Cat extends Pet {
    lives!: number
  }
  type DogJson = { kind: 'dog'; name: string }
  type CatJson = { kind: 'cat'; name: string; left: string }
  const toDog = defineMapper<DogJson, Dog>()
  const toCat = defineMapper<CatJson, Cat>({ fields: { lives: 'left' } })
  const read = defineParser<DogJson | CatJson, Pet>({ variants: [toDog, toCat] })
  expect(read({ kind: 'dog', name: 'Rex' })).toBeInstanceOf(Dog)
  expect(read({ kind: 'cat', name: 'Tom', left: '9' })).toStrictEqual(
    Object.assign(new Cat(), { name: 'Tom', lives: 9 }),
  )
  expect(listed(read.safe({ kind: 'cat', name: 1, left: 'x' }))).toStrictEqual([
    'name: expected a string',
    'left: expected a decimal number',
  ])
})

test('a message is whole where a format holds a colon', () => {
  const read = defineParser<{ at: Date }>({ dateFormat: 'dd.MM.yyyy: HH' })
  expect(listed(read.safe({ at: 'x' }))).toStrictEqual(["at: expected a date in the format 'dd.MM.yyyy: HH'"])
})
