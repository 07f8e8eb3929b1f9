import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

interface Comment {
  text: string
  createdAt?: string
  replies: Comment[]
}
interface Post {
  id?: number
  createdAt?: string
  author: { name: string; email?: string; createdAt?: string }
  comments: Map<string, Comment>
}

const createdAt = 'then'
const comment = (): Comment => ({ text: 'a', createdAt, replies: [{ text: 'b', createdAt, replies: [] }] })
const BARE = { text: 'a', replies: [{ text: 'b', replies: [] }] }
const post = (): Post => ({
  id: 1,
  createdAt,
  author: { name: 'Ada', email: 'a@x', createdAt },
  comments: new Map([['k', comment()]]),
})

test('the list takes fields, paths, and a field at any depth', () => {
  const map = defineMapper<Post, Post>({ ignore: ['id', 'author.email', '**.createdAt'] })
  expect(map(post())).toStrictEqual({ author: { name: 'Ada' }, comments: new Map([['k', BARE]]) })
})

test('a field at any depth stays out of used mappers, results, defaults and shared values', () => {
  const upper = defineMapper<Comment, Comment>({ fields: { text: (each) => each.text.toUpperCase() } })
  type Target = {
    used: Comment
    computed: Comment[]
    fallback: { inner: { createdAt?: string } }
    shared: Post['author']
  }
  const map = defineMapper<{ used: Comment; fallback?: Target['fallback']; shared: Post['author'] }, Target>({
    ignore: ['**.createdAt'],
    copy: 'share',
    fields: {
      used: { using: upper },
      computed: (source): Comment[] => [source.used],
      fallback: { default: { inner: { createdAt } } },
    },
  })
  expect(map({ used: comment(), shared: post().author })).toStrictEqual({
    used: { text: 'A', replies: [{ text: 'B', replies: [] }] },
    computed: [BARE],
    fallback: { inner: {} },
    shared: { name: 'Ada', email: 'a@x' },
  })
})

test('an instance that holds the field is made anew without it', () => {
  class Account {
    name = ''
    hash?: string
  }
  const account = Object.assign(new Account(), { name: 'Ada', hash: 'h' })
  const mapped = defineMapper<{ account: Account }, { account: Account }>({ ignore: ['**.hash'] })({ account })
  expect([mapped.account.name, mapped.account.hash, account.hash]).toStrictEqual(['Ada', undefined, 'h'])
})

test('an updater writes none of them', () => {
  const patch = defineUpdater<Pick<Post, 'id' | 'author'>, Post>({ ignore: ['id', '**.createdAt'] })
  const patched = patch(post(), { id: 2, author: { name: 'Bo', createdAt: 'now' } })
  expect([patched.id, patched.author]).toStrictEqual([1, { name: 'Bo', email: 'a@x', createdAt }])
})

test("a preset's entries need not match, and the mapper's own rule for one path wins", () => {
  const stamps = { ignore: ['version', 'id', '**.createdAt', '**.deletedAt'] } as const
  const map = defineMapper<Post, Omit<Post, 'comments'>>({
    extends: [stamps],
    fields: { 'author.createdAt': 'createdAt' },
  })
  expect(map(post())).toStrictEqual({ author: { name: 'Ada', email: 'a@x', createdAt } })
})
