import { defineAsyncMapper, defineMapper, defineUpdater, type Updater } from 'mapwright'
import { expect, test } from 'vitest'

type Page<Item> = { items: Item[]; first: Item | null; total: bigint; cursor: string }
type PageDto<Item> = { items: Item[]; first?: Item; total: string }
type User = { id: number; name: string; password: string }

const ada: User = { id: 1, name: 'Ada', password: 'secret' }
const page: Page<User> = { items: [ada], first: ada, total: 1n, cursor: 'c' }
const toUserDto = defineMapper<User, { name: string }>()

test('a value of a type parameter is passed on to that parameter', () => {
  const pageOf = <Item>() => defineMapper<Page<Item>, PageDto<Item>>()
  const dto = pageOf<User>()(page)
  expect(dto).toStrictEqual({ items: [ada], first: ada, total: '1' })
  expect(dto.items[0]).toBe(ada)
  expect(dto.items).not.toBe(page.items)
  expect(pageOf<number>()({ items: [0], first: 0, total: 1n, cursor: '' }).first).toBe(0)
})

test('it becomes another parameter through a function in uses', () => {
  const pageOf = <S, T>(each: (item: S) => T) => defineMapper<Page<S>, PageDto<T>>({ uses: [each] })
  expect(pageOf(toUserDto)(page)).toStrictEqual({ items: [{ name: 'Ada' }], first: { name: 'Ada' }, total: '1' })
  expect(pageOf(toUserDto)({ ...page, first: null }).first).toBeUndefined()
})

test('the function gets one argument, and its result may be converted further', () => {
  const listOf = <S, T>(each: (item: S) => T) => defineMapper<S[], T[]>({ uses: [each] })
  const textsOf = <S>(count: (item: S) => number) =>
    defineMapper<Map<string, S>, Record<string, string>>({ uses: [count] })
  expect(listOf<string, number>(parseInt)(['10', '10', '10'])).toEqual([10, 10, 10])
  expect(textsOf((user: User) => user.id)(new Map([['a', ada]]))).toEqual({ a: '1' })
})

test('a generic mapper has rules as any other', () => {
  const pageOf = <S, T>(each: (item: S) => T) =>
    defineMapper<Page<S>, { data: T[]; size: number; next: string; last: S | undefined }>({
      fields: {
        data: { from: 'items', using: each },
        size: 'items.length',
        next: 'cursor',
        last: (source) => source.items.at(-1),
      },
    })
  expect(pageOf(toUserDto)(page)).toStrictEqual({ data: [{ name: 'Ada' }], size: 1, next: 'c', last: ada })
})

test('a value is read through its constraint, and only what the target declares comes out', () => {
  const summaryOf = <Entity extends { id: number }>() => defineMapper<Entity, { id: string }>()
  const keysOf = <Key extends number | null>() => defineMapper<{ key: Key }, { key: string | null }>()
  const idsOf = <Entity extends { id: number }>() => defineMapper<Page<Entity>, PageDto<{ id: number }>>()
  expect(summaryOf<User>()(ada)).toStrictEqual({ id: '1' })
  expect([1, null].map((key) => keysOf()({ key }))).toEqual([{ key: '1' }, { key: null }])
  expect(idsOf<User>()(page)).toStrictEqual({ items: [{ id: 1 }], first: { id: 1 }, total: '1' })
})

test('paths, spread and flatten go through a constraint', () => {
  const viewOf = <Owner extends { id: number; name: string }>() =>
    defineMapper<{ owner: Owner }, { key: number; name: string; ownerId: number }>({
      flatten: true,
      spread: ['owner'],
      fields: { key: 'owner.id' },
    })
  expect(viewOf<User>()({ owner: ada })).toStrictEqual({ key: 1, name: 'Ada', ownerId: 1 })
})

test('a source that is read through its constraint is still of its own type', () => {
  const entryOf = <Entity extends { id: number }>(label: (entity: Entity) => string) =>
    defineMapper<Entity, { key: number; label: string; value: Entity }>({
      fields: { key: 'id', label, value: '.' },
    })
  expect(entryOf((user: User) => user.name)(ada)).toStrictEqual({ key: 1, label: 'Ada', value: ada })
})

test('the rules of a mapper between lists are about the elements', () => {
  const labelsOf = <Entity extends { id: number; name: string }>() =>
    defineMapper<Entity[], { label: string; key: number }[]>({
      fields: { label: (entity) => entity.name.toUpperCase(), key: { from: 'id', using: (id: number) => -id } },
    })
  expect(labelsOf<User>()([ada])).toStrictEqual([{ label: 'ADA', key: -1 }])
})

test('a list of a type parameter is wrapped as a whole', () => {
  const wrap = <S, T>(each: (item: S) => T) =>
    defineMapper<S[], { items: T[]; count: number }>({
      uses: [each],
      fields: { items: '.', count: (all) => all.length },
    })
  expect(wrap(toUserDto)([ada])).toStrictEqual({ items: [{ name: 'Ada' }], count: 1 })
})

test('ignore and reference work beside type parameters', () => {
  const draftOf = <Owner extends { id: number }, Body>() =>
    defineMapper<{ id: number; owner: Owner; body: Body }, { id?: number; owner: User; body: Body }>({
      ignore: ['**.id'],
      fields: { owner: { reference: 'name', from: 'owner.id' } },
    })
  expect(draftOf<User, string>()({ id: 2, owner: ada, body: 'text' })).toStrictEqual({
    owner: { name: '1' },
    body: 'text',
  })
})

test('a narrower parameter, an intersection and a union with primitives are passed on too', () => {
  const widen = <Base, Sub extends Base>() =>
    defineMapper<{ a: Sub; b: Base & { id: number }; c: Base | string }, { a: Base; b: Base; c: Base | string }>()
  expect(widen<object, User>()({ a: ada, b: ada, c: 'none' })).toStrictEqual({ a: ada, b: ada, c: 'none' })
})

test('a generic tree recurs', () => {
  type Tree<Value> = { value: Value; children: Tree<Value>[] }
  const treeOf = <S, T>(each: (item: S) => T) => defineMapper<Tree<S>, Tree<T>>({ uses: [each] })
  expect(treeOf((id: number) => `#${id}`)({ value: 1, children: [{ value: 2, children: [] }] })).toEqual({
    value: '#1',
    children: [{ value: '#2', children: [] }],
  })
})

test('a context may be generic', () => {
  const listOf = <S, T, C extends object>(each: (item: S, context: C) => T) =>
    defineMapper<{ items: S[] }, { items: T[] }, C>({ uses: [each] })
  const scale = listOf((count: number, { by }: { by: number }) => count * by)
  expect(scale({ items: [2] }, { by: 3 })).toEqual({ items: [6] })
})

test('an updater writes a value that was sent, and converts it through uses', () => {
  type Setting<Value> = { value: Value; history: Value[]; note: string }
  const patchOf = <Value>() => defineUpdater<Partial<Setting<Value>>, Setting<Value>>()
  const parsingPatchOf = <Value>(parse: (text: string) => Value) =>
    defineUpdater<{ value?: string }, Setting<Value>>({ uses: [parse] })
  const setting = { value: 1, history: [0], note: 'n' }
  expect(patchOf<number>()(setting, { history: [1] })).toEqual({ value: 1, history: [1], note: 'n' })
  expect(patchOf<number>()(setting, { value: 2 }).value).toBe(2)
  expect(parsingPatchOf(Number)(setting, { value: '3' }).value).toBe(3)
})

test('an updater hands a generic target to an updater that it is given', () => {
  const patchOf = <Patch, Value>(patch: Updater<Patch, Value>) =>
    defineUpdater<{ value?: Patch }, { value: Value }>({ uses: [patch] })
  const held = { value: { ...ada } }
  const before = held.value
  patchOf(defineUpdater<{ name?: string }, User>())(held, { value: { name: 'Eve' } })
  expect(held.value).toBe(before)
  expect(before.name).toBe('Eve')
})

test('an async mapper waits for each result', async () => {
  const pageOf = <S, T>(each: (item: S) => Promise<T>) => defineAsyncMapper<Page<S>, PageDto<T>>({ uses: [each] })
  const dto = await pageOf(async (user: User) => user.name)(page)
  expect(dto).toStrictEqual({ items: ['Ada'], first: 'Ada', total: '1' })
})
