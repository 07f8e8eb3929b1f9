import { defineMapper, defineParser } from 'mapwright'
import { expect, test } from 'vitest'
import { query } from '../../support/forms.js'

test('a field that takes one value or a list gets all the values of its key', () => {
  type Filter = { tag: string | string[]; id?: number | number[] }
  for (const read of [defineMapper<URLSearchParams, Filter>(), defineParser<URLSearchParams, Filter>()]) {
    expect(read(query('tag=a&tag=b&id=1&id=2'))).toStrictEqual({ tag: ['a', 'b'], id: [1, 2] })
    expect(read(query('tag=a&id=1'))).toStrictEqual({ tag: 'a', id: 1 })
    expect(read(query('tag[]=a'))).toStrictEqual({ tag: ['a'] })
    expect(() => read(query('id=1'))).toThrow(/tag/)
  }
})

test('so does one that is read from FormData', () => {
  const form = new FormData()
  form.append('tag', 'a')
  form.append('tag', 'b')
  expect(defineParser<FormData, { tag: string | string[] }>()(form)).toStrictEqual({ tag: ['a', 'b'] })
})

test('two loose spellings of a prefix fill one object', () => {
  const read = defineParser<URLSearchParams, { home: { city?: string; zip?: string } }>({ naming: 'loose' })
  expect(read(query('Home.city=Oslo&home.zip=1&Home.zip=2'))).toStrictEqual({ home: { city: 'Oslo', zip: '1' } })
})
