import { defineMapper, defineUpdater } from 'mapwright'
import mongoose, { type HydratedDocument, type InferSchemaType, Schema, Types } from 'mongoose'
import { describe, expect, test } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

interface Comment {
  text: string
  votes?: number
}
interface Post {
  title: string
  summary?: string
  author: Types.ObjectId
  tags: string[]
  seo: { slug: string; note?: string }
  settings: { theme: string; size?: number }
  counts: Map<string, number>
  labels: Record<string, string>
  comments: Types.DocumentArray<Comment>
}
type PostDocument = HydratedDocument<Post>

// A model needs no connection to track changes.
const Posts = new mongoose.Mongoose().model<Post>(
  'Post',
  new Schema<Post>({
    title: String,
    summary: String,
    author: Schema.Types.ObjectId,
    tags: [String],
    seo: { slug: String, note: String },
    settings: Schema.Types.Mixed,
    counts: { type: Map, of: Number },
    labels: Schema.Types.Mixed,
    comments: [new Schema<Comment>({ text: String, votes: Number })],
  }),
)

const [A, B] = ['a'.repeat(24), 'b'.repeat(24)]
const stored = (): PostDocument =>
  Posts.hydrate({
    _id: A,
    title: 'Old',
    summary: 'Short',
    author: A,
    tags: ['x', 'y'],
    seo: { slug: 'old', note: 'n' },
    settings: { theme: 'dark', size: 1 },
    counts: { views: 1 },
    labels: { a: 'b' },
    comments: [
      { _id: A, text: 'first', votes: 1 },
      { _id: B, text: 'second', votes: 2 },
    ],
  })
const changesOf = (post: PostDocument) => {
  const { $set, $unset, $push } = post.$getChanges()
  const asData = (_: string, value: unknown) => (value instanceof Map ? Object.fromEntries(value) : value)
  return JSON.parse(JSON.stringify({ $set, $unset, $push }, asData))
}

interface Patch {
  title?: string
  summary?: string | null
  author?: string
  tags?: string[]
  seo?: { slug?: string; note?: string | null }
  settings?: { theme?: string; size?: number | null }
  counts?: Record<string, number>
  labels?: Record<string, string>
  comments?: { text: string; votes?: number }[]
}

describe('an updater of a document', () => {
  const patch = defineUpdater<Patch, PostDocument>()
  const refill = defineUpdater<Patch, PostDocument>({ collections: 'refill' })

  test('changes nothing for a patch that says nothing new', () => {
    expect(changesOf(patch(stored(), { title: 'Old', settings: { theme: 'dark' }, seo: {} }))).toEqual({})
  })

  test('sets and clears fields, also in a nested path', () => {
    const post = patch(stored(), { author: B, summary: null, seo: { slug: 'new', note: null } })
    expect(changesOf(post)).toEqual({ $set: { author: B, 'seo.slug': 'new' }, $unset: { summary: 1, 'seo.note': 1 } })
    expect(changesOf(patch(post, { seo: { note: 'again' } })).$set['seo.note']).toBe('again')
  })

  test('tells Mongoose of a change inside a Mixed value', () => {
    expect(changesOf(patch(stored(), { settings: { size: null } }))).toEqual({ $set: { settings: { theme: 'dark' } } })
  })

  test.each([
    ['replaces', patch],
    ['refills', refill],
  ])('empties the collections that it %s', (_, update) => {
    const empty = { tags: [], counts: {}, labels: {}, comments: [] }
    expect(changesOf(update(stored(), empty))).toEqual({ $set: empty })
  })

  test.each([
    ['replaces', patch],
    ['refills', refill],
  ])('writes the collections that it %s', (_, update) => {
    const sent = { tags: ['z'], counts: { likes: 2 }, labels: { c: 'd' }, comments: [{ text: 'only' }] }
    const post = update(stored(), sent)
    expect(changesOf(post)).toEqual({ $set: { ...sent, comments: [{ text: 'only', _id: expect.any(String) }] } })
    expect(post.comments[0]!.ownerDocument()).toBe(post)
  })

  test('appends to an array', () => {
    const append = defineUpdater<{ tags: string[] }, PostDocument>({ collections: 'append' })
    const { $set, $push } = changesOf(append(stored(), { tags: ['z'] }))
    expect($set?.tags ?? ['x', 'y', ...$push.tags.$each]).toEqual(['x', 'y', 'z'])
  })

  test('merges subdocuments by their id', () => {
    const merge = defineUpdater<{ comments: { _id?: string; text: string }[] }, PostDocument>({
      fields: { comments: { mergeBy: '_id' } },
    })
    expect(changesOf(merge(stored(), { comments: [{ _id: B, text: 'edited' }, { text: 'third' }] })).$set).toEqual({
      comments: [
        { _id: B, text: 'edited', votes: 2 },
        { _id: expect.any(String), text: 'third' },
      ],
    })
    const same = [
      { _id: A, text: 'first' },
      { _id: B, text: 'edited' },
    ]
    expect(JSON.stringify(changesOf(merge(stored(), { comments: same })).$set)).toContain('edited')
  })

  test('leaves the document alone if an id is malformed', () => {
    const post = stored()
    expect(mappingErrorOf(() => patch(post, { title: 'New', author: 'nope' })).field).toBe('author')
    expect(changesOf(post)).toEqual({})
  })
})

describe('a mapper', () => {
  const schema = new Schema({
    name: { type: String, required: true },
    lines: [{ sku: { type: String, required: true } }],
  })
  const Orders = new mongoose.Mongoose().model('Order', schema)
  type Request = { name: string; lines: { sku: number }[] }

  test('gives a plain array for a DocumentArray, which the model takes', () => {
    const data = defineMapper<Request, InferSchemaType<typeof schema>>()({ name: 'a', lines: [{ sku: 1 }] })
    expect(data).toEqual({ name: 'a', lines: [{ sku: '1' }] })
    expect(new Orders(data).lines[0]!._id).toBeInstanceOf(Types.ObjectId)
  })

  test('fills a document that create makes, and asks for nothing that Mongoose adds', () => {
    const toOrder = defineMapper<Request, InstanceType<typeof Orders>>({ create: () => new Orders() })
    expect(toOrder({ name: 'a', lines: [{ sku: 1 }] }).toObject()).toMatchObject({ name: 'a', lines: [{ sku: '1' }] })
  })

  test('reads a document into plain data', () => {
    type Dto = { id: string; author: string; comments: { _id: string; text: string }[] }
    expect(defineMapper<PostDocument, Dto>({ fields: { id: '_id' } })(stored())).toStrictEqual({
      id: A,
      author: A,
      comments: [
        { _id: A, text: 'first' },
        { _id: B, text: 'second' },
      ],
    })
  })
})
