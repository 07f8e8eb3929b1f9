import { defineMapper, defineUpdater, isMappingError } from 'mapwright'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'

type Shop = { readonly tags: Set<string>; readonly prices: Map<string, number> }
type Patch = { tags: string[]; prices: Record<string, number> }

const refill = defineUpdater<Patch, Shop>()
const append = defineUpdater<Patch, Shop>({ collections: 'append' })
const patch = { tags: ['new'], prices: { tea: 3 } }
const contentsOf = ({ tags, prices }: Shop) => [[...tags], Object.fromEntries(prices)]

/** Has the collection's methods, but is no instance of its class. */
function standInFor<Collection extends object>(inner: Collection): Collection {
  return new Proxy({} as Collection, { get: (_, key) => (inner as any)[key]?.bind(inner) })
}

test.each<[string, () => Shop]>([
  ['another realm', () => runInNewContext('({ tags: new Set(["old"]), prices: new Map([["rum", 9]]) })')],
  ['a library', () => ({ tags: standInFor(new Set(['old'])), prices: standInFor(new Map([['rum', 9]])) })],
])('the sets and maps of %s are filled in place', (_, makeShop) => {
  expect(contentsOf(refill(makeShop(), patch))).toEqual([['new'], { tea: 3 }])
  expect(contentsOf(append(makeShop(), patch))).toEqual([['old', 'new'], { rum: 9, tea: 3 }])
})

test('an observable record sees each write, and keys may be named like methods', () => {
  const written: PropertyKey[] = []
  const counts = new Proxy<Record<string, number>>(
    { clear: 1 },
    { set: (held, key, value) => written.push(key) > 0 && Reflect.set(held, key, value) },
  )
  defineUpdater<{ counts: Record<string, number> }, { counts: Record<string, number> }>({
    collections: 'refill',
  })({ counts }, { counts: { add: 2, set: 3 } })
  expect([written, { ...counts }]).toEqual([['add', 'set'], { add: 2, set: 3 }])
})

test('a DataView of another realm is cloned', () => {
  const view: DataView = runInNewContext('new DataView(new Uint8Array([1, 2, 3]).buffer, 1)')
  const copy = defineMapper<{ view: DataView }, { view: DataView }>({ copy: 'deep' })({ view }).view
  view.setUint8(0, 9)
  expect([copy.byteLength, copy.getUint8(0)]).toEqual([2, 2])
})

test('a MappingError of another realm is one, and data with its name is not', () => {
  expect(isMappingError(runInNewContext('Object.assign(new Error(), { name: "MappingError" })'))).toBe(true)
  expect([{ name: 'MappingError' }, null].map(isMappingError)).toEqual([false, false])
})
