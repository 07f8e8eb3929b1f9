import { defineAsyncMapper, defineMapper, defineUpdater, isMappingError } from 'mapwright'
import { describe, expect, test } from 'vitest'

describe('temporaries', () => {
  class Box {
    readonly #value: number | null
    constructor(value: number | null) {
      this.#value = value
    }
    getValue(): number | null {
      return this.#value
    }
  }

  test('are not shared between branches that wait together', async () => {
    const slow = async (value: number): Promise<string> => {
      for (let turn = value; turn < 5; turn++) await Promise.resolve()
      return `#${value}`
    }
    type View = { value: string | null }
    const map = defineAsyncMapper<{ a: Box; b: Box; rest: Box[] }, { a: View; b: View; rest: View[] }>({ uses: [slow] })
    expect(await map({ a: new Box(1), b: new Box(2), rest: [new Box(3), new Box(null), new Box(4)] })).toStrictEqual({
      a: { value: '#1' },
      b: { value: '#2' },
      rest: [{ value: '#3' }, { value: null }, { value: '#4' }],
    })
  })

  test('are not shared between the turns of a loop', () => {
    const map = defineMapper<Map<string, Box[] | null>, Record<string, Iterable<{ value: number | null }> | null>>()
    const result = map(new Map(Object.entries({ a: [new Box(1)], b: [new Box(2)], c: null })))
    expect([[...result.a!], [...result.b!], result.c]).toStrictEqual([[{ value: 1 }], [{ value: 2 }], null])
  })
})

describe('loops', () => {
  test('keep the order in which fields are converted', () => {
    const log: number[] = []
    const noted = (value: number): string => String(log.push(value))
    type Source = { a: number; b: Set<number>; c: { d: number; e: Record<string, number> }; f: number }
    type Target = { a: string; b: string[]; c: { d: string; e: Map<string, string> }; f: string }
    defineMapper<Source, Target>({ uses: [noted] })({ a: 1, b: new Set([2, 3]), c: { d: 4, e: { x: 5 } }, f: 6 })
    expect(log).toEqual([1, 2, 3, 4, 5, 6])
  })

  test('keep `__proto__` a plain key, and take no inherited or symbol key', () => {
    const source = Object.create({ inherited: { a: 0 } }, { [Symbol('secret')]: { value: 1, enumerable: true } })
    Object.defineProperty(source, '__proto__', { value: { a: 1 }, enumerable: true })
    const copy = defineMapper<Record<string, { a: number }>, Record<string, { a: number }>>()(source)
    expect(Reflect.ownKeys(copy)).toEqual(['__proto__'])
    expect(Object.getPrototypeOf(copy)).toBe(Object.prototype)
  })

  test('nest, and run only where the source is present', () => {
    type Source = { table: Record<string, Record<string, number>> | null }
    const map = defineMapper<Source, { table: Map<string, Record<string, string>> | null }>()
    expect(map({ table: { a: { b: 1, c: 2 } } })).toStrictEqual({ table: new Map([['a', { b: '1', c: '2' }]]) })
    expect(map({ table: null })).toStrictEqual({ table: null })
  })
})

test('a field that is tested and then used is read once', () => {
  let reads = 0
  const patch = new Proxy({ name: 'new' }, { get: (target) => (reads++, target.name) })
  const update = defineUpdater<{ name?: string }, { name: string }>()
  expect([update({ name: 'old' }, patch), reads]).toStrictEqual([{ name: 'new' }, 1])
})

test('a long enum maps every member, and nothing else', () => {
  type Code = `${'a' | 'b' | 'c' | 'd' | 'e'}${1 | 2 | 3 | 4}`
  const map = defineMapper<Code, Uppercase<Code> | null>({
    rename: { case: 'upper' },
    values: { a1: null },
    rejects: ['e4'],
  })
  expect((['a1', 'a2', 'e3'] as const).map(map)).toEqual([null, 'A2', 'E3'])
  for (const text of ['e4', 'constructor', 'A2'])
    expect(() => map(text as Code)).toThrow(expect.toSatisfy(isMappingError))
})
