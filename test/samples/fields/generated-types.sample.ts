// Types as code generators write them.
import { Decimal } from 'decimal.js'
import { defineMapper } from 'mapwright'
import { expect, test } from 'vitest'

type Maybe<T> = T | null

test('a database row with relations, under paths, formats and defaults at once', () => {
  type Post = { id: number; publishedAt: Date | null } & { _count: { likes: number } }
  type Row = { id: bigint; role: 'USER' | 'ADMIN'; balance: Decimal | null } & { posts: Post[] }
  interface View {
    id: string
    role: 'user' | 'admin'
    balance?: string
    posts: { year: string; likes: number }[]
  }
  const toView = defineMapper<Row, View>({
    rename: { case: 'lower' },
    fields: {
      balance: { numberFormat: '0.00' },
      'posts.likes': 'posts._count.likes',
      'posts.year': { from: 'posts.publishedAt', dateFormat: 'yyyy', default: 'draft' },
    },
  })
  const posts = [null, new Date(0)].map((publishedAt, id) => ({ id, publishedAt, _count: { likes: id } }))

  expect(toView({ id: 1n, role: 'ADMIN', balance: new Decimal('1.5'), posts })).toStrictEqual({
    id: '1',
    role: 'admin',
    balance: '1.50',
    posts: [
      { year: 'draft', likes: 0 },
      { year: '1970', likes: 1 },
    ],
  })
  expect(toView({ id: 1n, role: 'USER', balance: null, posts: [] })).toStrictEqual({ id: '1', role: 'user', posts: [] })
})

test('a GraphQL result with nullable lists becomes a tagged union', () => {
  type Hit = { __typename: 'User'; id: string; name: string } | { __typename: 'Post'; id: string; title: string }
  type Found = { kind: 'user'; id: number; name: string } | { kind: 'post'; id: number; title: string }
  const toFound = defineMapper<{ search?: Maybe<Maybe<Hit>[]> }, { search: Found[] }>({
    fields: {
      search: { default: [], onNull: 'skip' },
      'search.kind': { from: 'search.__typename', rename: { case: 'lower' } },
    },
  })

  expect(toFound({ search: [null, { __typename: 'Post', id: '2', title: 'Hi' }] })).toStrictEqual({
    search: [{ kind: 'post', id: 2, title: 'Hi' }],
  })
  expect(toFound({})).toStrictEqual({ search: [] })
})

test('a tag that every member may leave out comes before their keys', () => {
  type Hit = { __typename?: 'User'; name: string } | { __typename?: 'Post'; title: string } | { __typename?: 'Other' }
  const copy = defineMapper<Hit, Hit>()
  const post = { __typename: 'Post', title: 'Hi', name: 'undeclared' } as const

  expect(copy(post)).toStrictEqual({ __typename: 'Post', title: 'Hi' })
  expect(copy({ name: 'Ada' })).toStrictEqual({ name: 'Ada' })
  expect(copy({})).toStrictEqual({})
})

test('an expandable field is an id, an object or a deleted one', () => {
  type Customer = { id: string; deleted?: void; email: string | null }
  type Charge = { customer: string | Customer | { id: string; deleted: true } | null }
  const copy = defineMapper<Charge, Charge>()
  const deleted = { id: '1', deleted: true, email: 'undeclared' } as const

  expect(copy({ customer: '1' })).toStrictEqual({ customer: '1' })
  expect(copy({ customer: { id: '1', email: null } })).toStrictEqual({ customer: { id: '1', email: null } })
  expect(copy({ customer: deleted })).toStrictEqual({ customer: { id: '1', deleted: true } })
})
