import { defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

function frozen<Value>(value: Value): Value {
  if (typeof value === 'object' && value) Object.values(Object.freeze(value)).forEach(frozen)
  return value
}

interface Todo {
  readonly id: number
  readonly text: string
  readonly isDone: boolean
}
interface State {
  readonly title: string
  readonly note?: string
  readonly due: Date
  readonly owner: { readonly name: string; readonly home: { readonly city: string } }
  readonly tags: ReadonlySet<string>
  readonly todos: readonly Todo[]
}
interface Patch {
  title?: string
  note?: string | null
  due?: string
  owner?: { name?: string; home?: { city?: string } }
  tags?: string[]
  todos?: { id: number; text?: string; isDone?: boolean }[]
}

const state: State = frozen({
  title: 't',
  note: 'n',
  due: new Date(0),
  owner: { name: 'Ada', home: { city: 'Graz' } },
  tags: new Set(['a']),
  todos: [
    { id: 1, text: 'one', isDone: false },
    { id: 2, text: 'two', isDone: false },
  ],
})
const patch = defineUpdater<Patch, State>({ immutable: true, fields: { todos: { mergeBy: 'id' } } })

test('it gives a new object, and shares the branches that do not change', () => {
  const next = patch(state, { note: null, owner: { name: 'Bo' } })
  const { note: _, ...rest } = state
  expect(next).toStrictEqual({ ...rest, owner: { name: 'Bo', home: { city: 'Graz' } } })
  expect([next.owner.home === state.owner.home, next.todos === state.todos]).toStrictEqual([true, true])
})

test('if nothing changes it gives the target itself', () => {
  const same = {
    title: 't',
    due: '1970-01-01',
    owner: { home: { city: 'Graz' } },
    tags: ['a'],
    todos: [{ id: 1 }, { id: 2, text: 'two' }],
  }
  expect(patch(state, {})).toBe(state)
  expect(patch(state, same)).toBe(state)
})

test('mergeBy makes the changed elements anew, and keeps the others wherever they go', () => {
  const { todos } = patch(state, {
    todos: [{ id: 2 }, { id: 1, isDone: true }, { id: 3, text: 'three', isDone: false }],
  })
  expect(todos[0]).toBe(state.todos[1])
  expect(todos.slice(1)).toStrictEqual([
    { id: 1, text: 'one', isDone: true },
    { id: 3, text: 'three', isDone: false },
  ])
})

test('a collection is appended to a copy, also as the whole target', () => {
  const add = defineUpdater<Pick<Patch, 'tags'>, State>({ immutable: true, collections: 'append' })
  expect([add(state, { tags: ['b'] }).tags, state.tags]).toStrictEqual([new Set(['a', 'b']), new Set(['a'])])
  expect(add(state, { tags: ['a'] })).toBe(state)
  const push = defineUpdater<string[], readonly number[]>({ immutable: true, collections: 'append' })
  const replace = defineUpdater<string[], readonly number[]>({ immutable: true })
  const numbers = frozen([1])
  expect([push(numbers, ['2']), replace(numbers, ['2'])]).toStrictEqual([[1, 2], [2]])
  expect(replace(numbers, ['1'])).toBe(numbers)
})

test('an instance is made anew, and only if it changes', () => {
  class Money {
    constructor(
      readonly amount: number,
      readonly currency: string,
    ) {}
  }
  const cart = frozen({ total: new Money(1, 'EUR') })
  const reprice = defineUpdater<{ total?: { amount?: number; currency?: string } }, typeof cart>({ immutable: true })
  expect(reprice(cart, { total: { amount: 2 } })).toStrictEqual({ total: new Money(2, 'EUR') })
  expect(reprice(cart, { total: { amount: 1 } })).toBe(cart)
})

test('an updater in uses and a hook change nothing of the target either', () => {
  type Owner = { name: string; edits: number }
  const rename = defineUpdater<{ name?: string }, Owner>({
    after: (owner) => {
      owner.edits += 1
    },
    fields: { name: { using: (name: string) => name.trim() } },
  })
  const outer = defineUpdater<{ owner?: { name?: string } }, { owner: Owner }>({ immutable: true, uses: [rename] })
  expect(outer(frozen({ owner: { name: 'a', edits: 0 } }), { owner: { name: ' a ' } })).toStrictEqual({
    owner: { name: 'a', edits: 1 },
  })
})

test('a union keeps its member or takes the other', () => {
  type Shape = { readonly kind: 'dot'; readonly r: number } | { readonly kind: 'box'; readonly w: number }
  const reshape = defineUpdater<{ shape?: Shape }, { shape: Shape }>({ immutable: true })
  const dot = frozen({ shape: { kind: 'dot', r: 1 } as Shape })
  expect(reshape(dot, { shape: { kind: 'dot', r: 1 } })).toBe(dot)
  expect(reshape(dot, { shape: { kind: 'box', w: 1 } })).toStrictEqual({ shape: { kind: 'box', w: 1 } })
})

test('an element that moves keeps its own parts, though the one that stood there has equal ones', () => {
  type Row = { id: number; count: number; tags: string[] }
  const move = defineUpdater<{ rows: Row[] }, { rows: Row[] }>({ immutable: true, fields: { rows: { mergeBy: 'id' } } })
  const [first, second] = frozen([1, 2].map((id) => ({ id, count: 0, tags: ['a'] }))) as [Row, Row]
  const { rows } = move({ rows: [first, second] }, { rows: [{ ...second, count: 1 }, { ...first }] })
  expect([rows[0]!.tags === second.tags, rows[1] === first]).toStrictEqual([true, true])
})

test('an instance that is made anew has its collections appended to', () => {
  class Basket {
    constructor(
      readonly owner: string,
      readonly items: readonly string[],
    ) {}
  }
  const add = defineUpdater<{ owner?: string; items?: string[] }, Basket>({ immutable: true, collections: 'append' })
  const basket = frozen(new Basket('Ada', ['tea']))
  expect(add(basket, { items: ['jam'] })).toStrictEqual(new Basket('Ada', ['tea', 'jam']))
  expect(add(basket, { owner: 'Bo' }).items).toBe(basket.items)
})
