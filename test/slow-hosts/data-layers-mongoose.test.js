// MongoDB has no embedded form, so these look at what Mongoose would send.
import { beforeAll, expect, test } from 'vitest'
import { loadExample } from './blog.js'

const [ADA, BOB, NEWS, TECH, ART, POST] = ['a', 'b', 'c', 'd', 'e', 'f'].map((digit) => digit.repeat(24))
const SETTINGS = { layout: 'wide', comments: true }
const BODY = { title: 'Hello', summary: 'Short', settings: SETTINGS, authorId: ADA, tagIds: [NEWS, TECH] }
const ROW = { title: 'Hello', summary: 'Short', settings: SETTINGS, author: ADA, tags: [NEWS, TECH] }

let blog
beforeAll(async () => {
  blog = await loadExample('mongoose', ['models', 'mappers', 'posts'])
}, 240_000)

const asJson = (value) => JSON.parse(JSON.stringify(value))
const loaded = () =>
  blog.Post.hydrate(structuredClone({ ...ROW, _id: POST, createdAt: new Date(0), updatedAt: new Date(0) }))

test('the example builds with no warning', () => {
  expect(blog.warnings).toEqual([])
})

test('a new post holds object ids, and nothing that the request does not declare', async () => {
  const fields = blog.toFields({ ...BODY, _id: POST, settings: { ...SETTINGS, isAdmin: true } })
  expect([fields.author, ...fields.tags].map((id) => id.toHexString())).toEqual([ADA, NEWS, TECH])
  expect(asJson(fields)).toEqual(ROW)
  await new blog.Post(fields).validate()
})

test('a populated post is read without the secret field', () => {
  const post = loaded()
  post.author = blog.Author.hydrate({ _id: ADA, name: 'Ada', passwordHash: 'secret' })
  post.tags = [blog.Tag.hydrate({ _id: NEWS, name: 'news' })]
  post.summary = undefined
  expect(blog.toPostDto(post)).toStrictEqual({
    id: POST,
    title: 'Hello',
    summary: null,
    settings: SETTINGS,
    createdAt: '1970-01-01T00:00:00.000Z',
    updatedAt: '1970-01-01T00:00:00.000Z',
    author: { id: ADA, name: 'Ada' },
    tags: [{ id: NEWS, name: 'news' }],
  })
})

test.each([
  [{}, {}],
  [{ summary: null, authorId: BOB, tagIds: [TECH, ART] }, { $set: { summary: null, author: BOB, tags: [TECH, ART] } }],
  [{ tagIds: [] }, { $set: { tags: [] } }],
  [{ settings: { layout: 'narrow', comments: false } }, { $set: { settings: { layout: 'narrow', comments: false } } }],
])('Mongoose notices the patch %j, and nothing else', (patch, changes) => {
  const { $inc: _version, ...noticed } = asJson(blog.patchPost(loaded(), patch).$getChanges())
  expect(noticed).toEqual(changes)
})

test('an id that is none is refused before anything is written', () => {
  const post = loaded()
  expect(() => blog.patchPost(post, { title: 'Bye', authorId: 'nobody' })).toThrow(
    expect.objectContaining({ name: 'MappingError' }),
  )
  expect(post.$getChanges()).toEqual({})
})
