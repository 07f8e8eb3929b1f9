import { type AsyncMapper, defineAsyncMapper, defineMapper, defineUpdater, type Mapper } from 'mapwright'
import { describe, expect, test } from 'vitest'
import byDefault, { directive, hoisted } from './exports'

interface Row {
  id: number
  secret: string
}
interface View {
  id: string
}

const row: Row = { id: 1, secret: 'x' }
const view: View = { id: '1' }

describe('a call is an expression', () => {
  test('that can be called, read from, asserted and compared', () => {
    expect(defineMapper<Row, View>()(row).id).toBe('1')
    expect(defineMapper<Row, View>().call(undefined, row)).toStrictEqual(view)
    expect(defineMapper<Row, View>().length).toBe(1)
    expect((defineMapper<Row, View>() as (source: Row) => unknown)(row)).toStrictEqual(view)
    expect(typeof defineMapper<Row, View>()).toBe('function')
    expect(defineMapper<Row, View>() instanceof Function).toBe(true)
    const checked = defineMapper<Row, View>() satisfies Mapper<Row, View>
    expect(checked(row)).toStrictEqual(view)
  })

  test('that can be an operand, an argument or a default', () => {
    const pick = (given?: Mapper<Row, View>) => given ?? defineMapper<Row, View>()
    const choose = (isFirst: boolean) => (isFirst ? defineMapper<Row, View>() : pick())
    const run = (map = defineMapper<Row, View>()) => map(row)
    expect([choose(true)(row), choose(false)(row), run()]).toStrictEqual([view, view, view])
    expect([row, row].map(defineMapper<Row, View>())).toStrictEqual([view, view])
    expect(`${defineMapper<Row, View>()(row).id}!`).toBe('1!')
  })

  test('that can start a statement after a line with no semicolon', () => {
    const target: View = { id: '' }
    const before = String
    defineUpdater<{ id: number }, View>()(target, row)
    expect([before, target]).toStrictEqual([String, view])
    if (target.id === '') defineUpdater<{ id: number }, View>()(target, { id: 2 })
    expect(target).toStrictEqual(view)
  })

  test('that can be awaited and yielded', async () => {
    function* mappers() {
      yield defineMapper<Row, View>()
    }
    expect([...mappers()][0]!(row)).toStrictEqual(view)
    expect(await defineAsyncMapper<Row, View>()(row)).toStrictEqual(view)
    const map = defineMapper<Row, View>({ fields: { id: { value: await Promise.resolve('late') } } })
    expect(map(row)).toStrictEqual({ id: 'late' })
  })

  test("that can be a class's field, with its `this` and private names", async () => {
    class Service {
      static readonly plain = defineMapper<Row, View>()
      readonly #prefix = '#'
      readonly marked = defineMapper<Row, View>({ fields: { id: (source) => this.#prefix + source.id } })
      readonly later: AsyncMapper<Row, View> = defineAsyncMapper<Row, View>()
      get fresh() {
        return defineMapper<Row, View>()
      }
    }
    const service = new Service()
    expect([Service.plain(row), service.fresh(row), await service.later(row)]).toStrictEqual([view, view, view])
    expect(service.marked(row)).toStrictEqual({ id: '#1' })
  })

  test('that can be a default export, below a directive', () => {
    expect(byDefault({ rows: [row], first: row })).toStrictEqual({ rows: [view], first: view })
    expect(hoisted).toStrictEqual({ rows: [], first: view })
    expect(directive).toBe('kept')
  })

  test('that can stand in the config of another', () => {
    const map = defineMapper<{ a: Row; b: Row }, { a: View; b: View }>({
      fields: {
        a: { using: defineMapper<Row, View>({ fields: { id: (source) => `a${source.id}` } }) },
        b: (source) => defineMapper<Row, View>()(source.b),
      },
    })
    expect(map({ a: row, b: row })).toStrictEqual({ a: { id: 'a1' }, b: view })
  })
})

describe("the config's expressions", () => {
  test('are evaluated once, in the order written', () => {
    const log: string[] = []
    const noted = (text: string): string => (log.push(text), text)
    const map = defineMapper<Row, { a: string; b: string }>({
      fields: { b: { value: noted('b') }, a: { value: noted('a') } },
    })
    expect([map(row), map(row)][1]).toStrictEqual({ a: 'a', b: 'b' })
    expect(log).toEqual(['b', 'a'])
  })

  test('may be methods, choices and functions with patterns', async () => {
    const isLoud = row.id > 0
    const map = defineAsyncMapper<Row, { a: string; b: string; c: number; d: string[] }>({
      fields: {
        async a(source) {
          return source.secret
        },
        b: isLoud ? (source) => source.secret.toUpperCase() : (source) => source.secret,
        c: ({ id }) => id + 1, // A comment in the way.
        d: { from: 'secret', using: (text) => text.split('').map((letter) => letter + letter) },
      },
    })
    expect(await map(row)).toStrictEqual({ a: 'x', b: 'X', c: 2, d: ['xx'] })
  })

  test('keep their types under a source that is a list or may be absent', () => {
    const each = defineMapper<Row[], { id: string }[]>({
      fields: {
        id: (source) =>
          source.secret
            .split('')
            .map((letter) => letter.repeat(2))
            .join(''),
      },
    })
    const maybe = defineMapper<Row | null, View | null>({ fields: { id: (source) => source.id.toFixed(1) } })
    expect([each([row]), maybe(row), maybe(null)]).toStrictEqual([[{ id: 'xx' }], { id: '1.0' }, null])
  })
})
