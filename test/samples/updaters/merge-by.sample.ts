import { defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

class Line {
  id?: number
  sku!: string
  count = 1
}
type LinePatch = { id?: string; sku?: string; count?: number }
type Order = { lines: Line[] }

const line = (id: number | undefined, sku: string, count = 1) => Object.assign(new Line(), { id, sku, count })
const order = (): Order => ({ lines: [line(1, 'a'), line(2, 'b'), line(3, 'c')] })
const merge = defineUpdater<{ lines?: LinePatch[] }, Order>({ fields: { lines: { mergeBy: 'id' } } })

test('matching elements stay, new ones are added, missing ones go, in the order of the source', () => {
  const target = order()
  const [a, , c] = target.lines
  merge(target, { lines: [{ id: '3', count: 5 }, { sku: 'd' }, { id: '1' }, { id: '9', sku: 'e' }] })
  expect(target.lines).toEqual([line(3, 'c', 5), line(undefined, 'd'), line(1, 'a'), line(9, 'e')])
  expect(target.lines[0]).toBe(c)
  expect(target.lines[1]).toBeInstanceOf(Line)
  expect(target.lines[2]).toBe(a)
})

test('a repeated key or a new element that lacks a field throws, and no element has changed', () => {
  const target = order()
  mappingErrorOf(() => merge(target, { lines: [{ id: '1', count: 9 }, { id: '1' }] }))
  expect(mappingErrorOf(() => merge(target, { lines: [{ id: '1', count: 9 }, {}] })).field).toBe('sku')
  expect(target).toStrictEqual(order())
})

test('each key is read once, however long the lists are', () => {
  let reads = 0
  class Counted {
    count = 0
    constructor(private readonly _id: number) {}
    get id() {
      reads++
      return this._id
    }
  }
  const update = defineUpdater<{ id: number; count: number }[], Counted[]>({
    mergeBy: 'id',
  })
  const ids = Array.from({ length: 2000 }, (_, id) => id)
  update(
    ids.map((id) => new Counted(id)),
    ids.toReversed().map((id) => ({ id, count: 1 })),
  )
  expect(reads).toBe(ids.length)
})

test('a readonly key matches, and is passed to new elements', () => {
  class Tag {
    constructor(
      readonly id: number,
      public label: string,
    ) {}
  }
  const update = defineUpdater<{ tags: { id: number; label: string }[] }, { tags: Set<Tag> }>({
    fields: { tags: { mergeBy: 'id' } },
  })
  const kept = new Tag(1, 'old')
  const { tags } = update({ tags: new Set([kept]) }, { tags: [1, 2].map((id) => ({ id, label: 'new' })) })
  expect(tags).toStrictEqual(new Set([new Tag(1, 'new'), new Tag(2, 'new')]))
  expect(tags.has(kept)).toBe(true)
})

test('instances of the same class are merged, not swapped', () => {
  const update = defineUpdater<Order, Order>({ fields: { lines: { mergeBy: 'id', collections: 'refill' } } })
  const target = order()
  const { lines } = target
  const [first] = lines
  update(target, { lines: [line(1, 'z')] })
  expect(target.lines).toBe(lines)
  expect(lines[0]).toBe(first)
  expect(lines).toEqual([line(1, 'z')])
})

test('the key follows the rules of the elements’ updater, even if it is never written', () => {
  type Row = { lineId?: number; code: string }
  const patchLine = defineUpdater<Row, Line>({ fields: { id: { from: 'lineId', ignore: true }, sku: 'code' } })
  const update = defineUpdater<{ lines: Row[] }, Order>({ fields: { lines: { mergeBy: 'id', using: patchLine } } })
  const { lines } = update(order(), { lines: [2, 9].map((lineId) => ({ lineId, code: 'x' })) })
  expect(lines).toEqual([line(2, 'x'), line(undefined, 'x')])
})

test('keys that are objects match by their contents', () => {
  class Id {
    #text: string
    constructor(text: string) {
      this.#text = text
    }
    toString() {
      return this.#text
    }
  }
  type Entry = { id: Id; at: Date; hits?: number }
  const entry = (text: string, hits?: number): Entry => ({ id: new Id(text), at: new Date(text), hits })
  const byId = defineUpdater<Entry[], Entry[]>({ mergeBy: 'id' })
  const byDate = defineUpdater<Entry[], Entry[]>({ mergeBy: 'at' })
  for (const update of [byId, byDate]) {
    const merged = update([entry('2020', 1), entry('2021', 2)], [entry('2021'), entry('2020')])
    expect(merged.map(({ hits }) => hits)).toEqual([2, 1])
  }
})

test('a tree merges at every depth', () => {
  type Tree = { id: number; name: string; children: Tree[] }
  type TreePatch = { id: number; name?: string; children?: TreePatch[] }
  const update = defineUpdater<TreePatch, Tree>({ fields: { children: { mergeBy: 'id' } } })
  const leaf: Tree = { id: 3, name: 'leaf', children: [] }
  const tree: Tree = { id: 1, name: 'root', children: [{ id: 2, name: 'branch', children: [leaf] }] }
  update(tree, { id: 1, children: [{ id: 2, children: [{ id: 3, name: 'renamed' }] }] })
  expect(tree.children[0]!.children[0]).toBe(leaf)
  expect(leaf.name).toBe('renamed')
})

test('a converter makes the new elements, and matching ones are still updated in place', () => {
  const newLine = ({ sku = 'unknown' }: LinePatch) => line(0, sku)
  type Patch = { lines: LinePatch[] }
  const byType = defineUpdater<Patch, Order>({ uses: [newLine], fields: { lines: { mergeBy: 'id' } } })
  const byName = defineUpdater<Patch, Order>({ fields: { lines: { mergeBy: 'id', using: newLine } } })
  for (const update of [byType, byName]) {
    const { lines } = update(order(), { lines: [{ id: '2', count: 7 }, {}] })
    expect(lines).toEqual([line(2, 'b', 7), line(0, 'unknown')])
  }
})

test('a getter-only collection is merged through its adder', () => {
  class Cart {
    #lines = order().lines
    get lines(): readonly Line[] {
      return this.#lines
    }
    addLine(added: Line) {
      this.#lines.push(added)
    }
  }
  const update = defineUpdater<{ lines: LinePatch[] }, Cart>({
    collections: 'adder',
    fields: { lines: { mergeBy: 'id' } },
  })
  expect(update(new Cart(), { lines: [{ id: '2' }, { sku: 'd' }] }).lines).toEqual([line(2, 'b'), line(undefined, 'd')])
})
