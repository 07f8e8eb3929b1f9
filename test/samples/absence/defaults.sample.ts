import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

interface Row {
  name: string
  count?: number | null
  tags?: string[]
}

test('a default may be a function of the source and the context', () => {
  const map = defineMapper<Row, { count: number }, number>({
    fields: { count: { default: (row, extra) => row.name.length + extra } },
  })
  expect(map({ name: 'Ann', count: null }, 1)).toStrictEqual({ count: 4 })
})

test('using is not called for a default', () => {
  const map = defineMapper<Row, { count: number }>({
    fields: { count: { using: (count: number) => count * 2, default: 5 } },
  })
  expect([map({ name: '' }), map({ name: '', count: 1 })]).toStrictEqual([{ count: 5 }, { count: 2 }])
})

test('a default is converted, and rebuilt for every call', () => {
  const map = defineMapper<Row, { count: string; tags: Set<string> }>({
    fields: { count: { default: 0 }, tags: { default: ['new'] } },
  })
  expect(map({ name: '' })).toStrictEqual({ count: '0', tags: new Set(['new']) })
  expect(map({ name: '' }).tags).not.toBe(map({ name: '' }).tags)
})

test('a default wins over onNull and over the absence that the target allows', () => {
  const map = defineMapper<Row, { count: number | null }>({ onNull: 'empty', fields: { count: { default: 7 } } })
  expect(map({ name: '', count: null })).toStrictEqual({ count: 7 })
})

test('a default fills a field that has no source', () => {
  expect(defineMapper<Row, { page: number }>({ fields: { page: { default: 1 } } })({ name: '' })).toStrictEqual({
    page: 1,
  })
})

test('a default covers a converter that finds nothing', () => {
  const labels = new Map([[1, 'one']])
  const map = defineMapper<Row, { label: string }>({
    fields: { label: { from: 'count', using: (count) => labels.get(count), default: 'other' } },
  })
  expect([1, 2, null].map((count) => map({ name: '', count }).label)).toStrictEqual(['one', 'other', 'other'])
})

test('the default of a mapper stands for the whole source', () => {
  const map = defineMapper<Row | null, { title: string }>({ fields: { title: 'name' }, default: { title: 'none' } })
  expect([map(null), map({ name: 'Ann' })]).toStrictEqual([{ title: 'none' }, { title: 'Ann' }])
  expect(map(null)).not.toBe(map(null))
})
