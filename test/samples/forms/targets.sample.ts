import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'
import { query, textOf } from '../../support/forms.js'
import { mappingErrorOf } from '../../support/mapping-error.js'

enum Size {
  Small,
  Large,
}
interface Order {
  id: bigint
  gift: boolean
  size: Size
  due: Date
  note?: string
  coupon: string | null
  tags: Set<string>
  home: { city: string }
  lines: { sku: string; counts: number[] }[]
}

const order: Order = {
  id: 7n,
  gift: false,
  size: Size.Large,
  due: new Date('2024-01-05'),
  coupon: null,
  tags: new Set('ab'),
  home: { city: 'Graz' },
  lines: [{ sku: 'x', counts: [1, 2] }],
}

test('each declared field is written as text, and an absent one is left out', () => {
  const write = defineMapper<Order, URLSearchParams>({ dateFormat: 'yyyy-MM-dd' })
  const entity = { ...order, secret: 's', home: { city: 'Graz', secret: 's' } }
  expect(textOf(write(entity))).toBe(
    'id=7&gift=false&size=Large&due=2024-01-05&tags=a&tags=b&home.city=Graz&lines[0].sku=x&lines[0].counts=1&lines[0].counts=2',
  )
  expect(defineMapper<URLSearchParams, Order>({ inverseOf: write })(write(order))).toStrictEqual(order)
})

test('form data takes files', () => {
  const write = defineMapper<{ title: string; cover?: Blob; pages: { scan: File }[] }, FormData>()
  const form = write({ title: 'a', cover: new Blob(['x']), pages: [{ scan: new File(['y'], 'p.png') }] })
  expect(textOf(form)).toBe('title=a&cover=blob&pages[0].scan=p.png')
})

test('headers are written with names that they can have, and read back', () => {
  type Meta = { requestId: number; accept: string[]; hops: { by: string }[] }
  const read = defineMapper<Headers, Meta>({ fields: { requestId: 'X-Request-Id' } })
  const write = defineMapper<Meta, Headers>({ inverseOf: read })
  const meta = { requestId: 1, accept: ['a', 'b'], hops: [{ by: 'c' }] }
  expect(textOf(write(meta))).toBe('accept=a, b&hops.0.by=c&x-request-id=1')
  expect(read(write(meta))).toStrictEqual(meta)
  expect(mappingErrorOf(() => write({ ...meta, accept: ['a\nb'] })).message).toContain('a header can have')
})

test('a rule moves a field to another key, or adds, converts or ignores one', () => {
  type Search = { text: string; page?: number; token: string; ids: number[]; owner: { id: number; name: string } }
  const write = defineMapper<Search, URLSearchParams>({
    fields: {
      q: 'text',
      page: { default: 1 },
      token: { ignore: true },
      ids: { using: (ids: number[]) => ids.join() },
      'filter[owner]': 'owner.id',
      v: { value: 2 },
      long: (search) => ({ text: search.text.length > 3 }),
    },
  })
  expect(textOf(write({ text: 'tea', token: 't', ids: [1, 2], owner: { id: 3, name: 'Ann' } }))).toBe(
    'q=tea&page=1&ids=1,2&owner.name=Ann&filter[owner]=3&v=2&long.text=false',
  )
})

test('an inverse writes the keys that the first mapper reads', () => {
  type Search = {
    text: string
    city: string
    size: number
    seen?: string
    range: { min: number }
    lines: { sku: string }[]
  }
  const read = defineMapper<URLSearchParams, Search>({
    fields: {
      text: 'q',
      city: 'home.city',
      size: (params) => params.getAll('q').length,
      seen: { ignore: true },
      'range.min': 'from',
      lines: 'items',
      'lines.sku': 'items.code',
    },
  })
  const write = defineMapper<Search, URLSearchParams>({ inverseOf: read })
  const text = 'q=tea&home.city=Graz&from=1&items[0].code=a'
  expect(textOf(write({ ...read(query(text)), seen: 'x' }))).toBe(text)
})

test('converters, JSON and empty values apply', () => {
  type Money = { cents: number }
  const writeMoney = (money: Money): string => (money.cents / 100).toFixed(2)
  const write = defineMapper<{ prices: Money[]; filter: { a: number }; age: number | null }, URLSearchParams>({
    uses: [writeMoney],
    onNull: 'empty',
    fields: { filter: { encoding: 'json' } },
  })
  expect(textOf(write({ prices: [{ cents: 5 }], filter: { a: 1 }, age: null }))).toBe('prices=0.05&filter={"a":1}&age=')
})

test('unions, records, maps and recursive types are written', () => {
  interface Tree {
    value: number | Date | { kind: 'a'; a: string } | { kind: 'b' }
    kids: Tree[]
    secret?: string
  }
  const write = defineMapper<Tree, URLSearchParams>({ ignore: ['secret'] })
  expect(textOf(write({ value: 1, kids: [{ value: { kind: 'a', a: 'x' }, kids: [], secret: 's' }] }))).toBe(
    'value=1&kids[0].value.kind=a&kids[0].value.a=x',
  )
  expect(textOf(defineMapper<Record<string, unknown>, URLSearchParams>()({ a: 1, b: ['x'], c: null }))).toBe('a=1&b=x')
  expect(textOf(defineMapper<Map<string, number[]>, FormData>()(new Map([['a', [1, 2]]])))).toBe('a=1&a=2')
  const hide = defineMapper<Record<string, string>, Headers>({ ignore: ['cookie'] })
  expect(textOf(hide({ cookie: 'c', host: 'h' }))).toBe('host=h')
})

test('a form can be a field of the target', () => {
  const map = defineMapper<{ body: { a: number }; headers?: { etag: string } }, { body: FormData; headers?: Headers }>()
  const { body, headers } = map({ body: { a: 1 }, headers: { etag: 'e' } })
  expect([textOf(body), textOf(headers!)]).toEqual(['a=1', 'etag=e'])
})

test('a field with a dot in its name is written beside the field that it starts with', () => {
  type Sorting = { sort: string; 'sort.dir': string }
  const written = defineMapper<Sorting, URLSearchParams>()({ sort: 'name', 'sort.dir': 'asc' })
  expect(textOf(written)).toBe('sort=name&sort.dir=asc')
  expect(defineMapper<URLSearchParams, Sorting>()(written)).toStrictEqual({ sort: 'name', 'sort.dir': 'asc' })
})
