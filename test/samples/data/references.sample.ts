import { defineAsyncMapper, defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

class Author {
  id!: number
  name!: string
}
class Tag {
  id!: number
  label!: string
}
class Post {
  id!: number
  title!: string
  author!: Author
  editor?: Author | null
  tags!: Tag[]
}
interface CreatePost {
  title: string
  authorId: number
  editorId?: string | null
  tagIds: number[]
}

const authorOf = (id: number, name?: string): Author => Object.assign(new Author(), name ? { id, name } : { id })
const tagOf = (id: number, label?: string): Tag => Object.assign(new Tag(), label ? { id, label } : { id })
const loaded = (): Post =>
  Object.assign(new Post(), { id: 1, title: 't', author: authorOf(1, 'Ada'), tags: [tagOf(1, 'a'), tagOf(2, 'b')] })

const toPost = defineMapper<CreatePost, Post>({
  ignore: ['id'],
  fields: {
    author: { from: 'authorId', reference: 'id' },
    editor: { from: 'editorId', reference: 'id' },
    tags: { from: 'tagIds', reference: 'id' },
  },
})
const patchPost = defineUpdater<Partial<CreatePost>, Post>({ extends: [toPost] })

test('a key becomes an instance that holds only that key, and so does each element', () => {
  const post = toPost({ title: 't', authorId: 7, editorId: '8', tagIds: [1, 2] })
  expect(post.author).toStrictEqual(authorOf(7))
  expect(post.editor).toStrictEqual(authorOf(8))
  expect(post.tags).toStrictEqual([tagOf(1), tagOf(2)])
  expect(toPost({ title: 't', authorId: 7, editorId: null, tagIds: [] }).editor).toBe(null)
})

test('an object gives nothing but its key, also one of the same class', async () => {
  const map = defineAsyncMapper<
    Pick<Post, 'author' | 'tags'>,
    { author: Author; tags: Set<{ id: string; label?: string }> }
  >({
    fields: { author: { reference: 'id' }, tags: { reference: 'id' } },
  })
  expect(await map(loaded())).toStrictEqual({ author: authorOf(1), tags: new Set([{ id: '1' }, { id: '2' }]) })
})

test('an updater keeps a related object whose key is equal', () => {
  const post = loaded()
  const { author, tags } = post
  patchPost(post, { authorId: 1, tagIds: [2, 3] })
  expect(post.author).toBe(author)
  expect(post.tags[0]).toBe(tags[1])
  expect(post.tags).toStrictEqual([tagOf(2, 'b'), tagOf(3)])
})

test('an updater replaces any other, and never writes into one', () => {
  const post = loaded()
  const { author } = post
  patchPost(post, { authorId: 2, editorId: '5' })
  expect([author, post.author, post.editor]).toStrictEqual([authorOf(1, 'Ada'), authorOf(2), authorOf(5)])
  expect(patchPost(post, { editorId: null }).editor).toBe(null)
  expect(post.tags).toHaveLength(2)
})

test('an updater takes a relation that is not loaded', () => {
  const post = patchPost(new Post(), { authorId: 2, tagIds: [1] })
  expect([post.author, post.tags]).toStrictEqual([authorOf(2), [tagOf(1)]])
})

test('keys that are dates compare by their time', () => {
  type Shift = { day: { date: Date; note?: string } }
  const patch = defineUpdater<{ date?: string }, Shift>({ fields: { day: { from: 'date', reference: 'date' } } })
  const day = { date: new Date('2024-01-05'), note: 'n' }
  expect(patch({ day }, { date: '2024-01-05' }).day).toBe(day)
  expect(patch({ day }, { date: '2024-01-06' }).day).toStrictEqual({ date: new Date('2024-01-06') })
})

test('the inverse gives the key', () => {
  const back = defineMapper<Post, CreatePost>({ inverseOf: toPost })
  expect(back(Object.assign(loaded(), { editor: authorOf(3, 'Bo') }))).toStrictEqual({
    title: 't',
    authorId: 1,
    editorId: '3',
    tagIds: [1, 2],
  })
})

type Unique = { id: number; label?: string } | { id?: number; label: string }
interface Input {
  author?: { connect?: Unique; disconnect?: boolean }
  tags?: { connect?: Unique | Unique[]; set?: Unique | Unique[] }
}

test('an input that takes one key or several gets what the source has', () => {
  type Ids = { authorId?: number; tagIds?: number[] }
  const byPath = defineMapper<Ids, Input>({
    partial: true,
    fields: { 'author.connect.id': 'authorId', 'tags.connect.id': 'tagIds' },
  })
  const byKey = defineMapper<Ids, Input>({
    partial: true,
    fields: {
      'author.connect': { from: 'authorId', reference: 'id' },
      'tags.connect': { from: 'tagIds', reference: 'id' },
    },
  })
  for (const map of [byPath, byKey]) {
    expect(map({ authorId: 1, tagIds: [2, 3] })).toStrictEqual({
      author: { connect: { id: 1 } },
      tags: { connect: [{ id: 2 }, { id: 3 }] },
    })
    expect(map({})).toStrictEqual({})
  }
})
