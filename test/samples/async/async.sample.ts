import { defineAsyncMapper, defineMapper } from 'mapwright'
import { describe, expect, test } from 'vitest'

const tick = (): Promise<void> => new Promise((resolve) => setTimeout(resolve))

/** Its promises settle only once `count` of them are waiting, so awaiting them in turn never ends. */
function meeting(count: number): <T>(value: T) => Promise<T> {
  const waiting: (() => void)[] = []
  return (value) =>
    new Promise((resolve) => {
      if (waiting.push(() => resolve(value)) === count) for (const release of waiting) release()
    })
}

async function unhandledDuring(run: () => Promise<unknown>): Promise<unknown[]> {
  const unhandled: unknown[] = []
  const note = (reason: unknown): void => void unhandled.push(reason)
  process.on('unhandledRejection', note)
  await run()
  await tick().then(tick)
  process.off('unhandledRejection', note)
  return unhandled
}

describe('defineAsyncMapper', () => {
  test('source fields, expressions, converters and defaults may give promises', async () => {
    interface Source {
      count: Promise<number>
      owner: Promise<{ name: string; secret: string } | null>
      id: number
      note?: string
    }
    interface Target {
      count: string
      owner: { name: string } | null
      ownerName?: string
      id: boolean
      note: string
      total: number
    }
    const map = defineAsyncMapper<Source, Target>({
      uses: [async (id: number): Promise<boolean> => id > 0],
      fields: {
        ownerName: 'owner.name',
        note: { default: async () => 'none' },
        total: async (source) => (await source.count) + 1,
      },
    })
    const source = { count: Promise.resolve(2), owner: Promise.resolve({ name: 'Ada', secret: 'x' }), id: 1 }
    expect(await map(source)).toStrictEqual({
      count: '2',
      owner: { name: 'Ada' },
      ownerName: 'Ada',
      id: true,
      note: 'none',
      total: 3,
    })
  })

  test('fields, nested objects, elements and entries are awaited together', async () => {
    const meet = meeting(8)
    type Ids = {
      a: number
      inner: { b: number; c?: number }
      list: number[]
      pair: [number, number]
      byKey: Map<string, number>
    }
    type Texts = {
      a: string
      inner: { b: string; c?: string }
      list: string[]
      pair: [string, string]
      byKey: Record<string, string>
    }
    const map = defineAsyncMapper<Ids, Texts>({ uses: [(id: number): Promise<string> => meet(`#${id}`)] })
    expect(
      await map({ a: 1, inner: { b: 2, c: 3 }, list: [4, 5], pair: [6, 7], byKey: new Map([['k', 8]]) }),
    ).toStrictEqual({
      a: '#1',
      inner: { b: '#2', c: '#3' },
      list: ['#4', '#5'],
      pair: ['#6', '#7'],
      byKey: { k: '#8' },
    })
  })

  test("a constructor's arguments are awaited together", async () => {
    class Point {
      constructor(
        readonly x: number,
        readonly y: number,
      ) {}
    }
    const meet = meeting(2)
    const map = defineAsyncMapper<object, Point>({ fields: { x: () => meet(1), y: () => meet(2) } })
    expect(await map({})).toStrictEqual(new Point(1, 2))
  })

  test('a field with dependsOn waits for the others', async () => {
    const log: string[] = []
    const step = async (name: string): Promise<string> => (await tick(), log.push(name), name)
    const map = defineAsyncMapper<{ a: string; b: string }, { a: string; b: string }>({
      fields: { a: { using: (a: string) => (log.push('start a'), step(a)), dependsOn: ['b'] }, b: { using: step } },
    })
    await map({ a: 'a', b: 'b' })
    expect(log).toEqual(['b', 'start a', 'a'])
  })

  test('a rejection leaves no other one unhandled', async () => {
    const late = (): Promise<number> => tick().then(() => Promise.reject(new Error('late')))
    const map = defineAsyncMapper<
      { a: Promise<number>; n: string; b: Promise<number>; list: Promise<string>[] },
      { a: number; n: number; b: number; list: number[] }
    >()
    const source = () => ({
      a: late(),
      n: 'no number',
      b: Promise.reject(new Error('early')),
      list: [Promise.resolve('x'), late().then(String)],
    })
    expect(await unhandledDuring(() => expect(map(source())).rejects.toThrow())).toEqual([])
  })

  test('a value that throws at once leaves no later promise unhandled', async () => {
    const map = defineAsyncMapper<{ n: string; a: Promise<number> }, { n: number; a: number }>()
    const source = () => ({ n: 'no number', a: tick().then(() => Promise.reject<number>(new Error('late'))) })
    expect(await unhandledDuring(() => expect(map(source())).rejects.toThrow())).toEqual([])
  })

  test('several promised sources of one function are awaited together', async () => {
    const map = defineAsyncMapper<{ a: Promise<number>; b: Promise<number> }, { sum: number }>({
      fields: { sum: { from: ['a', 'b'], using: (a: number, b: number) => a + b } },
    })
    expect(await map({ a: Promise.resolve(1), b: Promise.resolve(2) })).toStrictEqual({ sum: 3 })
    const failing = () => ({ a: tick().then(() => 1), b: Promise.reject<number>(new Error('early')) })
    expect(await unhandledDuring(() => expect(map(failing())).rejects.toThrow('early'))).toEqual([])
  })

  test('hooks and conditions are awaited', async () => {
    const log: string[] = []
    const map = defineAsyncMapper<{ a: string }, { a?: string }>({
      before: async () => void (await tick(), log.push('before')),
      fields: { a: { when: async () => (log.push('when'), false) } },
      after: async (target): Promise<{ a?: string }> => (await tick(), { a: target.a ?? 'replaced' }),
    })
    expect([await map({ a: 'a' }), log]).toEqual([{ a: 'replaced' }, ['before', 'when']])
  })

  test('async and plain mappers are used alike, with the context', async () => {
    const toName = defineAsyncMapper<{ id: number }, { name: string }, string>({
      fields: { name: async ({ id }, prefix) => prefix + id },
    })
    const toFlag = defineMapper<{ on: number }, { on: boolean }>({ fields: { on: ({ on }) => on > 0 } })
    const map = defineAsyncMapper<
      { users: { id: number }[]; flag: { on: number } },
      { users: { name: string }[]; flag: { on: boolean } },
      string
    >({
      uses: [toName, toFlag],
    })
    expect(await map({ users: [{ id: 1 }], flag: { on: 1 } }, '#')).toStrictEqual({
      users: [{ name: '#1' }],
      flag: { on: true },
    })
  })

  test('the source itself may be a promise, and a recursive type may hold promises', async () => {
    interface Lazy {
      name: string
      children: Promise<Lazy[]>
    }
    interface Tree {
      name: string
      children: Tree[]
    }
    const leaf = { name: 'leaf', children: Promise.resolve([]) }
    const map = defineAsyncMapper<Promise<Lazy>, Tree>()
    expect(await map(Promise.resolve({ name: 'root', children: Promise.resolve([leaf]) }))).toStrictEqual({
      name: 'root',
      children: [{ name: 'leaf', children: [] }],
    })
  })

  test('it gives a promise, and rejects instead of throwing, even with nothing to await', async () => {
    const map = defineAsyncMapper<{ n: string }, { n: number }>()
    await expect(map({ n: '1' })).resolves.toStrictEqual({ n: 1 })
    await expect(map({ n: 'x' })).rejects.toMatchObject({ name: 'MappingError', field: 'n' })
  })
})

test('in any mapper, a promise for a promise is mapped when it settles', async () => {
  const map = defineMapper<
    { user: Promise<{ name: string; secret: string }>; n: number },
    { user: Promise<{ name: string }>; n: Promise<string> }
  >()
  const { user, n } = map({ user: Promise.resolve({ name: 'Ada', secret: 'x' }), n: 1 })
  expect([await user, await n]).toStrictEqual([{ name: 'Ada' }, '1'])
})
