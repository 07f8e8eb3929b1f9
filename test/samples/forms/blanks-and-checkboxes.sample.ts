import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { formData, query, untouchedFile } from '../../support/forms.js'
import { mappingErrorOf } from '../../support/mapping-error.js'

test('blank text is absent for each kind of field', () => {
  const map = defineMapper<URLSearchParams, { name: string; age?: number; born: Date | null; page: number }>({
    blank: 'absent',
    fields: { page: { default: 1 } },
  })
  expect(map(query('name=+Ann+&age=&born=+%09&page='))).toStrictEqual({ name: ' Ann ', born: null, page: 1 })
  expect(mappingErrorOf(() => map(query('name=+'))).field).toBe('name')
})

test('a field can say otherwise than its mapper', () => {
  type Row = { note: string; age: string }
  const one = defineMapper<Row, { note: string; age?: number }>({ fields: { age: { blank: 'absent' } } })
  const all = defineMapper<Row, { note: string; age?: number }>({
    blank: 'absent',
    fields: { note: { blank: 'text' } },
  })
  for (const map of [one, all]) expect(map({ note: '', age: '' })).toStrictEqual({ note: '' })
})

test('a file input that was left alone is absent, in each form in which servers pass it on', () => {
  const map = defineMapper<FormData, { photo?: File; more: File[] }>({ blank: 'absent' })
  const renamed = new File([], 'undefined', { type: 'application/octet-stream' })
  for (const form of [formData('photo=&more='), formData('', { photo: untouchedFile(), more: renamed })])
    expect(map(form)).toStrictEqual({ more: [] })
  expect(map(formData('', { photo: new File([], 'empty.txt') })).photo!.name).toBe('empty.txt')
})

test('a blank element is left out, unless the list has a place for it', () => {
  const map = defineMapper<URLSearchParams, { ids: number[]; marks: (number | null)[]; tags?: string[] }>({
    blank: 'absent',
  })
  expect(map(query('ids=1&ids=&marks=&marks=2&tags='))).toStrictEqual({ ids: [1], marks: [null, 2] })
  expect(defineMapper<Record<string, string>, Record<string, number>>({ blank: 'absent' })({ a: '', b: '1' })).toEqual({
    b: 1,
  })
  expect(defineMapper<string, number | null>({ blank: 'absent' })(' ')).toBe(null)
})

test('an optional object whose inputs are all blank is absent', () => {
  const map = defineMapper<URLSearchParams, { home?: { city: string }; work?: { city: string } }>({
    blank: 'absent',
    fields: { 'work.city': 'office' },
  })
  expect(map(query('home.city=&office='))).toStrictEqual({})
})

test('no function gets blank text, and blank text that the config gives stays', () => {
  const map = defineMapper<URLSearchParams, { size?: number; note: string; home: { city: string } }>({
    blank: 'absent',
    fields: { size: { using: (text: string) => text.length }, note: { default: '' }, home: { default: { city: '' } } },
  })
  expect(map(query('size='))).toStrictEqual({ note: '', home: { city: '' } })
})

test('a ticked checkbox is true, and a required one with no key is false', () => {
  type Answers = { news: boolean; gift?: boolean; home: { main: boolean } }
  const map = defineMapper<FormData, Answers>()
  expect(map(formData(''))).toStrictEqual({ news: false, home: { main: false } })
  expect(map(formData('news=on&gift=false&home.main=on'))).toStrictEqual({
    news: true,
    gift: false,
    home: { main: true },
  })
  expect(mappingErrorOf(() => map(formData('news=maybe'))).field).toBe('news')
})

test('rules come before the ways of a checkbox', () => {
  const map = defineMapper<URLSearchParams, { a: boolean; b: boolean; c: boolean; terms: true }>({
    fields: { a: { default: true }, b: { values: { yes: true } }, c: { values: { on: false } } },
  })
  expect(map(query('c=on&terms=on'))).toStrictEqual({ a: true, b: false, c: false, terms: true })
  expect(map(query('b=yes&terms=on')).b).toBe(true)
  expect(mappingErrorOf(() => map(query(''))).field).toBe('terms')
})

test('the environment and headers have no checkboxes', () => {
  const fromEnv = defineMapper<NodeJS.ProcessEnv, { debug: boolean }>()
  for (const env of [{}, { debug: 'on' }]) expect(mappingErrorOf(() => fromEnv(env)).field).toBe('debug')
  expect(mappingErrorOf(() => defineMapper<Headers, { debug: boolean }>()(new Headers())).field).toBe('debug')
})
