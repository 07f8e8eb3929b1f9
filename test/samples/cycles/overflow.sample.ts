import { defineMapper, type Mapper } from 'mapwright'
import { expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

type Link = { size: number; next: Link | null }

const endless = (size: number): number => endless(size + 1) + size
const overflowing = defineMapper<Link, Link>({ fields: { size: (link) => endless(link.size) } })

test("a stack overflow in the user's function arrives as it is", () => {
  const shared = { id: 1 }
  const extras = {
    twice: [shared, { shared }],
    wide: Array.from({ length: 50_000 }, () => ({})),
    get broken(): never {
      throw new Error('not loaded')
    },
  }
  const links = [
    { size: 1, next: null },
    { size: 1, next: { size: 2, next: null }, extras },
  ]
  for (const link of links) expect(() => overflowing(link)).toThrow(RangeError)
})

test('a cycle through a set or a map is blamed on the data', () => {
  type Group = { members: Set<Group> | Map<string, Group> }
  type Sized = { size: number }
  const measure: Mapper<Group, Sized> = defineMapper<Group, Sized>({
    fields: { size: (group): number => [...group.members.values()].map((member) => measure(member)).length },
  })
  const [set, map] = [new Set<Group>(), new Map<string, Group>()]
  set.add({ members: set })
  map.set('self', { members: map })
  for (const members of [set, map]) expect(mappingErrorOf(() => measure({ members })).message).toContain('cycles')
})
