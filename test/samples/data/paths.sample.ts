import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

interface Issue {
  labels: { name: string; hash: string }[] | null
  orders: { lines?: { sku: number }[] }[]
}
const issue: Issue = {
  labels: [{ name: 'bug', hash: 'h' }],
  orders: [{ lines: [{ sku: 1 }, { sku: 2 }] }, {}, { lines: [{ sku: 3 }] }],
}

test('a source path gives a value for each element, and the inverse builds the elements', () => {
  const map = defineMapper<Issue, { names: string[] | null }>({ fields: { names: 'labels.name' } })
  expect([map(issue), map({ ...issue, labels: null })]).toStrictEqual([{ names: ['bug'] }, { names: null }])
  const back = defineMapper<{ names: string[] }, { labels: { name: string }[] }>({ inverseOf: map })
  expect(back({ names: ['a'] })).toStrictEqual({ labels: [{ name: 'a' }] })
})

test('a path through two lists gives one list, or a list of lists if the target is one', () => {
  const map = defineMapper<Issue, { all: Set<string>; each: (number[] | undefined)[] }>({
    fields: { all: 'orders.lines.sku', each: 'orders.lines.sku' },
  })
  expect(map(issue)).toStrictEqual({ all: new Set(['1', '2', '3']), each: [[1, 2], undefined, [3]] })
})

test('a target path builds an element for each value, also in an updater', () => {
  const patch = defineUpdater<{ names?: string[] }, { labels: { name: string }[] }>({
    fields: { 'labels.name': 'names' },
  })
  expect(patch({ labels: [] }, { names: ['a', 'b'] })).toStrictEqual({ labels: [{ name: 'a' }, { name: 'b' }] })
  expect(patch({ labels: [{ name: 'a' }] }, {})).toStrictEqual({ labels: [{ name: 'a' }] })
})

test('a path goes through a class that can be iterated', () => {
  class Bag<Item> {
    constructor(private readonly items: Item[]) {}
    [Symbol.iterator](): IterableIterator<Item> {
      return this.items.values()
    }
  }
  const map = defineMapper<{ tags: Bag<{ name: string }> }, { names: string[] }>({ fields: { names: 'tags.name' } })
  expect(map({ tags: new Bag([{ name: 'news' }]) })).toEqual({ names: ['news'] })
})
