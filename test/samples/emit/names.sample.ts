import { defineAsyncMapper, defineMapper, isMappingError } from 'mapwright'
import { describe, expect, test } from 'vitest'

describe("the user's names", () => {
  test('may hide the globals that generated code uses', async () => {
    type Source = { tags: Set<number>; byName: Record<string, number>; note: string | null; late: Promise<number>[] }
    type Target = { tags: Set<string>; byName: Map<string, string>; note: string | undefined; late: number[] }
    const source: Source = { tags: new Set([1]), byName: { a: 1 }, note: null, late: [Promise.resolve(2)] }
    const expected = { tags: new Set(['1']), byName: new Map([['a', '1']]), note: undefined, late: [2] }
    // oxlint-disable-next-line no-shadow-restricted-names
    const make = (Map: 0, Set: 0, Object: 0, Array: 0, String: 0, Number: 0, Promise: 0, undefined: 0) => {
      expect([Map, Set, Object, Array, String, Number, Promise, undefined]).toHaveLength(8)
      return defineAsyncMapper<Source, Target>()
    }
    expect(await make(0, 0, 0, 0, 0, 0, 0, 0)(source)).toStrictEqual(expected)
  })

  test('may be those of helpers and of hidden parameters', () => {
    const fail = 'own'
    const parseNumber = (text: string): number => text.length
    const context = (text: string): string => text + fail
    interface Tree {
      depth: string
      seen: string
      error: string
      children: Tree[]
    }
    interface Copy {
      depth: number
      seen: number
      error: string
      children: Copy[]
    }
    const map = defineMapper<Tree, Copy>({ fields: { seen: { using: parseNumber }, error: { using: context } } })
    const leaf = { depth: '7', seen: 'abc', error: '!', children: [] }
    const copy = { depth: 7, seen: 3, error: '!own', children: [] }
    expect(map({ ...leaf, children: [leaf] })).toStrictEqual({ ...copy, children: [copy] })
    expect(() => map({ ...leaf, depth: 'x' })).toThrow(expect.toSatisfy(isMappingError))
  })

  test('may name the type through `typeof`, or a class as its own variable would be', () => {
    const source = { id: 1 }
    class item {
      id = ''
    }
    const map = defineMapper<{ item: (typeof source)[] }, { item: item[] }>()
    expect(defineMapper<typeof source, { id: string }>()(source)).toStrictEqual({ id: '1' })
    expect(map({ item: [source] }).item[0]).toStrictEqual(Object.assign(new item(), { id: '1' }))
  })

  test('may be reserved words', () => {
    type Words<Value> = { class?: Value; await?: Value; eval?: Value; arguments?: Value; let?: Value; yield?: Value }
    const map = defineMapper<Words<number>, Words<string>>()
    expect(map({ class: 1, await: 2, arguments: 3 })).toStrictEqual({ class: '1', await: '2', arguments: '3' })
  })
})

describe("the user's text stays data", () => {
  test('in keys', () => {
    type Odd<Value> = { 'a-b': Value; "it's": Value; '"\\': Value; '${x}`': Value; '*/ </script>\u2028': Value }
    type Keys<Value> = Odd<Value> & { 0?: Value; ''?: Value }
    const fill = <Value>(value: Value): Keys<Value> => ({
      'a-b': value,
      "it's": value,
      '"\\': value,
      '${x}`': value,
      '*/ </script>\u2028': value,
      0: value,
      '': value,
    })
    expect(defineMapper<Keys<string>, Keys<number>>()(fill('1'))).toStrictEqual(fill(1))
  })

  test('in constants and members', () => {
    const map = defineMapper<{ kind: 'a\'"\n' | '$&' }, { kind: 1 | -2; note: string; least: number }>({
      fields: { kind: { values: { 'a\'"\n': 1, '$&': -2 } }, note: { value: '\'"\\\n$1${}' }, least: { value: -0 } },
    })
    expect(map({ kind: 'a\'"\n' })).toStrictEqual({ kind: 1, note: '\'"\\\n$1${}', least: -0 })
    expect(map({ kind: '$&' }).kind).toBe(-2)
  })
})
