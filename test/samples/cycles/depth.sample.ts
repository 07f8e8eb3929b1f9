import { defineAsyncMapper, defineMapper, type Mapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

interface Link {
  next?: Link
}

function chainOf(length: number): Link {
  let link: Link = {}
  for (let made = 1; made < length; made++) link = { next: link }
  return link
}

const copy = defineMapper<Link, Link>()

test('data may be 1,000 levels deep, and no deeper', () => {
  expect(JSON.stringify(copy(chainOf(1000)))).toBe(JSON.stringify(chainOf(1000)))
  expect(mappingErrorOf(() => copy(chainOf(1001))).message).toContain('cycles')
})

test('maxDepth moves the limit, and each call counts afresh', () => {
  const shallow = defineMapper<Link, Link>({ maxDepth: 3 })
  mappingErrorOf(() => shallow(chainOf(4)))
  expect([chainOf(3), chainOf(3), chainOf(3), chainOf(3)].map(shallow)).toHaveLength(4)
})

test('a limit beyond the stack still gives a MappingError', () => {
  const unbounded = defineMapper<Link, Link>({ maxDepth: 10_000_000 })
  expect(mappingErrorOf(() => unbounded(chainOf(200_000))).message).toContain('cycles')
})

test('a cycle through arrays or records alone throws', () => {
  type Json = string | Json[] | { [key: string]: Json }
  const copyJson = defineMapper<Json, Json>()
  const list: Json[] = []
  const record: { [key: string]: Json } = {}
  list.push(list)
  record.self = record
  for (const cyclic of [list, record]) expect(mappingErrorOf(() => copyJson(cyclic)).message).toContain('cycles')
})

type Hen = { egg?: Egg }
type Egg = { hen?: Hen }
const copyHen: Mapper<Hen, Hen> = defineMapper<Hen, Hen>({ uses: () => [copyEgg], maxDepth: 3 })
const copyEgg: Mapper<Egg, Egg> = defineMapper<Egg, Egg>({ uses: () => [copyHen] })

test('the depth crosses uses', () => {
  expect(copyHen({ egg: { hen: {} } })).toEqual({ egg: { hen: {} } })
  mappingErrorOf(() => copyHen({ egg: { hen: { egg: {} } } }))
})

test('an async mapper stops at a cycle that branches', async () => {
  type Tree = { children: Promise<Tree[]> }
  type TreeDto = { children: TreeDto[] }
  const children: Tree[] = []
  const tree = { children: Promise.resolve(children) }
  children.push(tree, tree)
  await expect(defineAsyncMapper<Tree, TreeDto>()(tree)).rejects.toMatchObject({ name: 'MappingError' })
})

test('a cycle through a function of the config throws', () => {
  const byHand: Mapper<Link, Link> = defineMapper<Link, Link>({
    fields: { next: (link) => link.next && byHand(link.next) },
  })
  const link: Link = {}
  link.next = link
  expect(mappingErrorOf(() => byHand(link)).message).toContain('cycles')
})
