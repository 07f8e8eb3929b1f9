import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'
import { formData, query } from '../../support/forms.js'
import { mappingErrorOf } from '../../support/mapping-error.js'

interface Address {
  city: string
  zip?: number
}
interface Line {
  sku: string
  count: number
}

const toLines = defineMapper<URLSearchParams, { lines: Line[] }>()

test('dots and brackets both lead into objects and lists', () => {
  const map = defineMapper<FormData, { home: Address; lines: Line[] }>()
  const form = formData('home.city=Graz&home[zip]=8010&lines[0].sku=a&lines.0.count=1&lines[1][sku]=b&lines.1[count]=2')
  expect(map(form)).toStrictEqual({
    home: { city: 'Graz', zip: 8010 },
    lines: [
      { sku: 'a', count: 1 },
      { sku: 'b', count: 2 },
    ],
  })
})

test('an index only orders, however large it is', () => {
  const indexes = ['9'.repeat(400), '4294967295', '10', '009', '2']
  const { lines } = toLines(query(indexes.map((at, n) => `lines[${at}].sku=s&lines[${at}].count=${n}`).join('&')))
  expect(lines.map(({ count }) => count)).toEqual([4, 3, 2, 1, 0])
})

test('a negative or missing index is refused, and a name in its place is no element', () => {
  for (const key of ['lines[-1].sku', 'lines[].sku'])
    expect(mappingErrorOf(() => toLines(query(`${key}=a`))).message).toContain('an index of 0 or more')
  expect(toLines(query('lines.length=9&lines[__proto__].sku=a&lines[1e3].sku=a&lines[0=a'))).toStrictEqual({
    lines: [],
  })
})

test('a list of values takes a repeated key, empty brackets or indexes', () => {
  const map = defineMapper<URLSearchParams, { ids: number[]; tags?: Set<string>; range?: [number, number] }>()
  for (const text of ['ids=1&ids=2', 'ids[]=1&ids[]=2', 'ids[7]=2&ids.3=1', 'ids=1&ids=2&ids.mode=all&tags.mode=any'])
    expect(map(query(text))).toStrictEqual({ ids: [1, 2] })
  expect(map(query('tags[0]=a&range=1&range=5'))).toStrictEqual({ ids: [], tags: new Set('a'), range: [1, 5] })
})

test('an object with no key is absent where it may be, and else lacks its fields', () => {
  const map = defineMapper<URLSearchParams, { home?: Address; work: Address | null; flags: { vip?: boolean } }>()
  expect(map(query('homepage=x&home=y'))).toStrictEqual({ work: null, flags: {} })
  expect(mappingErrorOf(() => map(query('work.zip=1'))).message).toContain("a value for the key 'work.city'")
  expect(mappingErrorOf(() => toLines(query('lines[0].sku=a'))).message).toContain("'lines[].count'")
})

test('lists of lists, records, maps, classes and tagged unions are read too', () => {
  class Money {
    constructor(readonly cents: bigint) {}
  }
  type Payment = { kind: 'card'; last: number } | { kind: 'cash' }
  const map = defineMapper<
    URLSearchParams,
    { grid: number[][]; labels: Record<string, string>; prices: Map<string, Money>; paid: Payment[] }
  >()
  const text = 'grid[0]=1&grid[0]=2&grid[1][0]=3&labels.app.io=x&labels[__proto__]=y&prices[a.b].cents=5'
  expect(map(query(`${text}&paid[0].kind=card&paid[0].last=42&paid[1].kind=cash&paid[1].last=1`))).toStrictEqual({
    grid: [[1, 2], [3]],
    labels: { 'app.io': 'x', ['__proto__']: 'y' },
    prices: new Map([['a.b', new Money(5n)]]),
    paid: [{ kind: 'card', last: 42 }, { kind: 'cash' }],
  })
})

test('a recursive type follows its rules at each level, up to the longest key', () => {
  interface Node {
    name: string
    next?: Node
  }
  const map = defineMapper<URLSearchParams, Node>({ fields: { name: 'n' } })
  expect(map(query('n=a&next.n=b&next[next][n]=c'))).toStrictEqual({
    name: 'a',
    next: { name: 'b', next: { name: 'c' } },
  })
  const deep = query(`n=a&${'next.'.repeat(100_000)}n=z`)
  expect(mappingErrorOf(() => map(deep)).message).toContain('keys of at most 1000 characters')
})

test('rules below a field hold for its nested keys', () => {
  const map = defineMapper<FormData, { home: Address; lines: (Line & { photo?: File })[] }>({
    fields: { 'home.zip': { default: 1 }, lines: 'items', 'lines.sku': 'items.code', 'lines.count': { default: 1 } },
  })
  const result = map(formData('home[city]=Graz&items[0].code=a', { 'items[0].photo': new File(['x'], 'a.png') }))
  expect(result).toMatchObject({ home: { city: 'Graz', zip: 1 }, lines: [{ sku: 'a', count: 1 }] })
  expect(result.lines[0]!.photo!.name).toBe('a.png')
})

test('an object may have some fields from other keys, and any key makes it present', () => {
  const map = defineMapper<URLSearchParams, { home?: { city: string; zip: number } }>({
    fields: { 'home.city': 'town', 'home.zip': { default: 0 } },
  })
  expect(map(query('town=Graz&home.zip=1'))).toStrictEqual({ home: { city: 'Graz', zip: 1 } })
  expect(map(query('town=Graz'))).toStrictEqual({ home: { city: 'Graz', zip: 0 } })
  expect(map(query(''))).toStrictEqual({})
})

test('an object that rules fill takes no other key', () => {
  const map = defineMapper<FormData, { owner?: { id: number; role?: string }; upload?: { file: File } }>({
    fields: { 'owner.id': 'owner.id', 'upload.file': 'photo' },
    report: { 'unmapped-optional-target': 'off' },
  })
  expect(map(formData('owner[id]=1&owner.role=admin'))).toStrictEqual({ owner: { id: 1 } })
  expect(map(formData('', { photo: new File([], 'a') })).upload!.file.name).toBe('a')
})

test('an object that is made from one text still is', () => {
  const toAddress = (city: string): Address => ({ city })
  const map = defineMapper<URLSearchParams, { home: Address; past: Address[]; line: Line; tags: { id: number }[] }>({
    uses: [toAddress],
    fields: { line: { encoding: 'json' }, tags: 'tag', 'tags.id': 'tag' },
  })
  expect(map(query('home=A&past=B&line={"sku":"","count":1}&tag=7'))).toStrictEqual({
    home: { city: 'A' },
    past: [{ city: 'B' }],
    line: { sku: '', count: 1 },
    tags: [{ id: 7 }],
  })
})

test('a mapper of a form gets the nested form', () => {
  const toAddress = defineMapper<FormData, Address>({ fields: { city: 'town' } })
  const map = defineMapper<FormData, { home: Address; past: Address[] }>({ uses: [toAddress] })
  expect(map(formData('home.town=A&past[0].town=B'))).toStrictEqual({ home: { city: 'A' }, past: [{ city: 'B' }] })
})

test('loose names and subclasses hold at each level', () => {
  class ReadonlyParams extends URLSearchParams {}
  const map = defineMapper<ReadonlyParams, { homeTown: { zipCode: number }; tagIds: number[] }>({ naming: 'loose' })
  expect(map(new ReadonlyParams('home_town[Zip Code]=1&tag-ids[]=2'))).toStrictEqual({
    homeTown: { zipCode: 1 },
    tagIds: [2],
  })
})

test('an updater changes only the nested keys that are sent', () => {
  type Order = { home: Address; lines: Line[]; gift: boolean }
  const update = defineUpdater<URLSearchParams, Order>()
  const order = (): Order => ({ home: { city: 'A', zip: 1 }, lines: [{ sku: 'a', count: 1 }], gift: true })
  expect(update(order(), query('home.zip=2'))).toStrictEqual({ ...order(), home: { city: 'A', zip: 2 } })
  expect(update(order(), query('lines[0].sku=b&lines[0].count=2')).lines).toStrictEqual([{ sku: 'b', count: 2 }])
})
