import { expect, test } from 'vitest'
import { useBrowser } from './page.js'

const open = useBrowser()

test('a patch is compared by path, and the old value stands beside the new', async () => {
  const { write, replace, expectTexts, expectResult } = await open('blank')
  const target = `{ name: 'Ada', nick: 'A', tags: ['a', 'b', 'c'], home: { street: 'High St', city: 'Bath' },
    work: { street: 'Mill Lane', city: 'York' } }`
  const marks = () => expectTexts('#result :is(.changed, .added, .removed)')
  await write(
    `interface Place { street: string; city: string }
interface User { name: string; nick?: string; age?: number; tags: string[]; home: Place; work: Place }
interface Patch { nick?: string | null; age?: number; tags?: string[]; home?: Partial<Place> }
export const patch = defineUpdater<Patch, User>()`,
    `${target}, { home: { street: '221B Baker Street, Marylebone' } }`,
  )
  await marks().toEqual(["street: '221B Baker Street, Marylebone', // was 'High St'"])
  await replace('Sample input', `${target}, { nick: null, age: 3, tags: ['a', 'c'], home: { city: 'York' } }`)
  await marks().toEqual([
    expect.stringMatching(/^nick: (?:'A', \/\/ removed|undefined, \/\/ was 'A')$/),
    "'b', // removed",
    "city: 'York', // was 'Bath'",
    'age: 3, // added',
  ])
  await replace('Sample input', `${target}, { nick: 'A' }`)
  await expectResult().toMatch('Returned the target')
  await marks().toEqual([])
})

test('an element that moves is not shown as removed or overwritten', async () => {
  const { write, expectTexts } = await open('blank')
  await write(
    `type Line = { id: number; n: number }
export const patch = defineUpdater<{ lines: { id: number; n?: number }[] }, { lines: Line[] }>({ fields: { lines: { mergeBy: 'id' } } })`,
    '{ lines: [{ id: 1, n: 1 }, { id: 2, n: 2 }, { id: 3, n: 3 }] }, { lines: [{ id: 3 }, { id: 2, n: 9 }] }',
  )
  await expectTexts('#result .removed').toEqual(['{ id: 1, n: 1 }, // removed'])
  await expectTexts('#result .changed').toEqual([expect.stringMatching(/\/\/ moved$/), 'n: 9, // was 2'])
})

test('input is checked against the source type, and JSON may hold dates as text', async () => {
  const { write, replace, expectTexts, expectResult } = await open('blank')
  await write(
    `interface Order { id: string & { brand: 'id' }; at: Date; user: { name: string }; lines: { count: number }[] }
export const map = defineMapper<Order, { year: number; keys: string }>({
  fields: { year: (order) => order.at.getUTCFullYear(), keys: (order) => Object.keys(order).join() },
})`,
    '{ "id": "a", "at": "2024-01-05", "user": {}, "lines": [{ "count": 1 }, { "count": "2" }] }',
  )
  await expectResult().toBe('Bad input source.user.name: expected a string source.lines[1].count: expected a number')
  await expectTexts('#input .cm-lintRange-error').toEqual(['{', '"2"'])
  await replace('Sample input', '{ "id": "a", "at": "2024-01-05", "user": { "name": "" }, "lines": [], "more": 1 }')
  await expectResult().toBe("Returned { year: 2024, keys: 'id,at,user,lines,more' }")
  await expectTexts('#input .cm-lintRange-error').toEqual([])
  await replace('Sample input', '{}, {}')
  await expectResult().toBe('Bad input map takes (source), and the sample input has 2 values.')
})

test('each mapper keeps its own input, through a reload too', async () => {
  const { page, replace, expectResult } = await open('inverse')
  const pick = (name) => page.getByRole('combobox', { name: 'Mapper' }).selectOption(name)
  await replace('Sample input', "{ fullName: 'Al', born: '01/01/1970', city: 'Bath' }")
  await expectResult().toMatch("{ name: 'Al'")
  await pick('toForm')
  await expectResult().toMatch("{ fullName: 'Ada Lovelace'")
  await page.reload()
  await expectResult().toMatch("{ fullName: 'Ada Lovelace'")
  await pick('toPerson')
  await expectResult().toMatch("{ name: 'Al'")
})

test('private fields show through their getters, and decorators and namespaces run', async () => {
  const { page, write, expectResult } = await open('blank')
  const moduleWith = (decorator) => `namespace Shop { export enum Size { Small = 's' } }
const seen: unknown[] = []
const note = ${decorator}
class Item {
  #size: Shop.Size
  @note label = ''
  constructor(size: Shop.Size) { this.#size = size }
  get size() { return this.#size }
  get seen() { return seen }
}
export const map = defineMapper<{ size: Shop.Size; label: string }, Item>({ fields: { seen: { ignore: true } } })`
  const input = "{ size: Shop.Size.Small, label: 'a' }"
  await write(moduleWith('(_: undefined, { kind }: ClassFieldDecoratorContext) => void seen.push(kind)'), input)
  await expectResult().toBe("Returned Item { label: 'a', size: 's', seen: ['field'] }")
  await write(moduleWith('(_: object, key: string) => void seen.push(key)'), input)
  await expectResult().toBe("Returned Item { label: 'a', size: 's', seen: ['label'] }")
  expect(await page.innerText('#status')).toBe('No problems')
})

test('a result is not green while newer code runs', async () => {
  const { page, replace, expectResult } = await open('rename')
  await expectResult().toMatch('Returned')
  await replace('Sample input', '(() => { for (;;); })()')
  expect(await page.getAttribute('#outcome', 'data-tone')).toBe('quiet')
  expect(await page.innerText('#outcome-body.stale')).toContain('Morris')
})
