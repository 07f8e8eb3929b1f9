import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

interface User {
  first: string
  last: string
  nick: string | null
  scores: number[]
  boss: { id: number; passwordHash: string }
}

const user: User = { first: 'Ann', last: 'Lee', nick: null, scores: [1, 2], boss: { id: 7, passwordHash: 'x' } }

test('an expression gets the source and the context', () => {
  const map = defineMapper<User, { label: string }, { title: string }>({
    fields: { label: (source, { title }) => `${title} ${source.last}` },
  })
  expect(map(user, { title: 'Dr' })).toStrictEqual({ label: 'Dr Lee' })
})

test('using converts one value, or joins several', () => {
  const map = defineMapper<User, { first: string; name: string }, string>({
    fields: {
      first: { from: 'first', using: (first, suffix) => first + suffix },
      name: {
        from: ['first', 'last'],
        using: (first: string, last: string, suffix: string) => `${first} ${last}${suffix}`,
      },
    },
  })
  expect(map(user, '!')).toStrictEqual({ first: 'Ann!', name: 'Ann Lee!' })
})

test('using takes a whole collection if it can, and else each element', () => {
  const map = defineMapper<User, { total: number; doubled: Set<number> }>({
    fields: {
      total: { from: 'scores', using: (scores) => scores.reduce((sum, score) => sum + score, 0) },
      doubled: { from: 'scores', using: (score: number) => score * 2 },
    },
  })
  expect(map(user)).toStrictEqual({ total: 3, doubled: new Set([2, 4]) })
})

test('a function for each element gets no index', () => {
  const map = defineMapper<{ ids: string[] }, { ids: number[] }>({ fields: { ids: { using: parseInt } } })
  expect(map({ ids: ['10', '10', '10'] })).toStrictEqual({ ids: [10, 10, 10] })
})

test('using may be a mapper', () => {
  const toKey = defineMapper<User['boss'], { key: number }>({ fields: { key: 'id' } })
  const map = defineMapper<User, { boss: { key: number } }>({ fields: { boss: { using: toKey } } })
  expect(map(user)).toStrictEqual({ boss: { key: 7 } })
})

test('results and constants pass through the rules for their type', () => {
  const map = defineMapper<
    User,
    { manager: { id: string }; count: string; limit: number; tags: string[]; nick?: string }
  >({
    fields: {
      manager: (source) => source.boss,
      count: (source) => source.scores.length,
      limit: { value: '5' },
      tags: { value: [] },
      nick: (source) => source.nick,
    },
  })
  expect(map(user)).toStrictEqual({ manager: { id: '7' }, count: '2', limit: 5, tags: [] })
  expect(map(user).tags).not.toBe(map(user).tags)
})

test('a result that has the type of the target is taken as it is', () => {
  interface Badge {
    id: number
  }
  const badge: Badge = { id: 1 }
  const map = defineMapper<User, { badge: Badge }>({ fields: { badge: () => badge } })
  expect(map(user).badge).toBe(badge)
})

test('a constant object is rebuilt on every call', () => {
  const map = defineMapper<
    User,
    { meta: { version: number; flags: string[] }; none: null; big: bigint; below: number }
  >({
    fields: {
      meta: { value: { version: 1, flags: ['a'] } },
      none: { value: null },
      big: { value: 1n },
      below: { value: -1 },
    },
  })
  expect(map(user)).toStrictEqual({ meta: { version: 1, flags: ['a'] }, none: null, big: 1n, below: -1 })
  expect(map(user).meta.flags).not.toBe(map(user).meta.flags)
})

test('a function runs once for each call', () => {
  let calls = 0
  const next = (): { id: number; extra: true } | null => ({ id: ++calls, extra: true })
  const map = defineMapper<User, { next?: { id: number } }>({ fields: { next } })
  expect([map(user), map(user)]).toStrictEqual([{ next: { id: 1 } }, { next: { id: 2 } }])
})

test('an ignored field is not written', () => {
  const map = defineMapper<User, { first: string; last: string; id?: number }>({
    fields: { last: { ignore: true }, id: { ignore: true } },
  })
  expect(map(user)).toStrictEqual({ first: 'Ann' })
})

test('dependsOn writes a field after those that it names', () => {
  const order: string[] = []
  const map = defineMapper<User, { a: number; b: number; c: number }>({
    fields: {
      a: { from: 'first', using: () => order.push('a'), dependsOn: ['b'] },
      b: { from: 'first', using: () => order.push('b'), dependsOn: ['c'] },
      c: () => order.push('c'),
    },
  })
  expect(map(user)).toStrictEqual({ c: 1, b: 2, a: 3 })
})
