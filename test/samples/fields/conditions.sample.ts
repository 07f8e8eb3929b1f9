import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

interface Form {
  name: string
  note: string | null
  age: number
}

test('where when is false the source counts as undefined', () => {
  const map = defineMapper<Form, { name?: string; age: number; note: string | null }, { isAdmin: boolean }>({
    fields: {
      name: { from: 'name', when: (name, source) => name !== '' && source.age > 0 },
      age: { from: 'age', when: (_age, _source, { isAdmin }) => isAdmin, default: -1 },
      note: { from: 'note', when: (note) => note !== 'hidden' },
    },
  })
  expect(map({ name: '', note: 'hidden', age: 3 }, { isAdmin: false })).toStrictEqual({ age: -1, note: null })
  expect(map({ name: 'Ann', note: 'hi', age: 3 }, { isAdmin: true })).toStrictEqual({ name: 'Ann', age: 3, note: 'hi' })
})

test('a condition that does not accept absence is not asked about it', () => {
  const isLong = (text: string): boolean => text.length > 2
  const map = defineMapper<Form, { note?: string | null }>({ fields: { note: { when: isLong } } })
  const notes = [null, 'a', 'long'].map((note) => map({ name: '', age: 0, note }))
  expect(notes).toStrictEqual([{ note: null }, {}, { note: 'long' }])
})

test('using is not called where when is false', () => {
  const map = defineMapper<Form, { initial?: string }>({
    fields: { initial: { from: 'name', when: (name) => name !== '', using: (name) => name[0]!.toUpperCase() } },
  })
  expect(map({ name: '', note: null, age: 0 })).toStrictEqual({})
})

test('the when of a mapper makes the whole source absent', () => {
  const map = defineMapper<Form, { name: string } | null>({ when: (form) => form.age >= 18 })
  expect(map({ name: 'Kid', note: null, age: 3 })).toBeNull()
  expect(map({ name: 'Ann', note: null, age: 30 })).toStrictEqual({ name: 'Ann' })
})

test('whenEach asks about the fields whose type it accepts, unless they have their own when', () => {
  const asked: unknown[] = []
  const map = defineMapper<Form, { title?: string; note?: string; age: number }>({
    fields: { title: 'name', note: { when: () => true } },
    whenEach: (value: string, field: { from: string; to: string }) => asked.push(field) > 0 && value !== '',
  })
  expect(map({ name: '', note: '', age: 0 })).toStrictEqual({ note: '', age: 0 })
  expect(asked).toStrictEqual([{ from: 'name', to: 'title' }])
})

test('whenEach can pick fields by name from the context', () => {
  const map = defineMapper<Form, Partial<Form>, string[]>({
    whenEach: (_value, { to }, _source, wanted) => wanted.includes(to),
  })
  expect(map({ name: 'Ann', note: null, age: 3 }, ['age'])).toStrictEqual({ age: 3 })
})
