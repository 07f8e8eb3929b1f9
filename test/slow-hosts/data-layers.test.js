// Runs the examples of examples/blog, and looks at the stored rows with plain SQL.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { BLOG, loadExample } from './blog.js'

const SETTINGS = { layout: 'wide', comments: true }
const BODY = { title: 'Hello', summary: 'Short', settings: SETTINGS, authorId: 1, tagIds: [1, 2] }
const AUTHORS = [
  [1, 'Ada', 'secret'],
  [2, 'Bob', 'hidden'],
]
const TAGS = [
  [1, 'news'],
  [2, 'tech'],
  [3, 'art'],
]
const NAMES = { hash: '"passwordHash"', author: '"authorId"', links: 'post_tags', post: '"postId"', tag: '"tagId"' }
const TIMESTAMP = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/)

const withHandle = (example, handleOf) => ({
  create: (body) => example.createPost(handleOf(), body),
  show: (id) => example.showPost(handleOf(), id),
  edit: (id, body) => example.editPost(handleOf(), id, body),
})

const LAYERS = {
  async prisma(example) {
    const folder = mkdtempSync(join(tmpdir(), 'mapwright-prisma-'))
    const prisma = await example.openDatabase(join(folder, 'blog.db'))
    return {
      ...withHandle(example, () => prisma),
      names: { links: '_PostToTag', post: 'A', tag: 'B' },
      query: (sql) => prisma.$queryRawUnsafe(sql),
      close: () => prisma.$disconnect().then(() => rmSync(folder, { recursive: true })),
    }
  },
  async drizzle(example) {
    const db = await example.openDatabase()
    const query = async (sql) => (await db.$client.query(sql)).rows
    return { ...withHandle(example, () => db), query, close: () => db.$client.close() }
  },
  async typeorm(example) {
    const source = await example.openDatabase()
    return {
      ...withHandle(example, () => source.manager),
      query: (sql) => source.query(sql),
      close: () => source.destroy(),
    }
  },
  async 'mikro-orm'(example) {
    const orm = await example.openDatabase()
    return {
      ...withHandle(example, () => orm.em.fork()),
      names: { hash: 'password_hash', author: 'author_id', post: 'post_id', tag: 'tag_id' },
      query: (sql) => orm.em.getConnection().execute(sql),
      showUnloaded: async (id) => example.toPostDto(await orm.em.fork().findOneOrFail('Post', id)),
      close: () => orm.close(),
    }
  },
  async sequelize(example) {
    const { sequelize, close } = await example.openDatabase()
    const query = async (sql) => (await sequelize.query(sql))[0]
    return { ...withHandle(example, () => sequelize), show: example.showPost, query, close }
  },
}

beforeAll(() => {
  // With an engine named, Prisma downloads none. Generating a client does not run it.
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' }
  const prisma = join(BLOG, 'node_modules/prisma/build/index.js')
  execFileSync(process.execPath, [prisma, 'generate', '--schema', 'prisma/schema.prisma'], { cwd: BLOG, env })
}, 120_000)

test('the examples pass the type checker', () => {
  const tsc = join(BLOG, '../../node_modules/typescript/bin/tsc')
  const { status, stdout } = spawnSync(process.execPath, [tsc, '-p', BLOG], { encoding: 'utf8' })
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
})

describe.each(Object.keys(LAYERS))('%s', (name) => {
  let example, layer, names
  const rows = async (sql) =>
    (await layer.query(sql)).map((row) =>
      Object.values(row).map((each) => (typeof each === 'bigint' ? Number(each) : each)),
    )

  async function stored(id) {
    const columns = `title, summary, CAST(settings AS TEXT) AS settings, ${names.author}`
    const [[title, summary, settings, authorId]] = await rows(`SELECT ${columns} FROM post WHERE id = ${id}`)
    const links = await rows(`SELECT ${names.tag} FROM ${names.links} WHERE ${names.post} = ${id} ORDER BY 1`)
    return { title, summary, settings: JSON.parse(settings), authorId, tagIds: links.flat() }
  }

  async function expectRelatedRowsUnchanged() {
    expect(await rows(`SELECT id, name, ${names.hash} FROM author ORDER BY id`)).toEqual(AUTHORS)
    expect(await rows('SELECT id, name FROM tag ORDER BY id')).toEqual(TAGS)
  }

  beforeAll(async () => {
    example = await loadExample(name, ['database', 'mappers', 'posts'])
    layer = await LAYERS[name](example)
    names = { ...NAMES, ...layer.names }
    const values = (list) => list.map((row) => `(${row.map((each) => `'${each}'`).join()})`).join()
    await layer.query(`INSERT INTO author (id, name, ${names.hash}) VALUES ${values(AUTHORS)}`)
    await layer.query(`INSERT INTO tag (id, name) VALUES ${values(TAGS)}`)
  }, 240_000)
  afterAll(() => layer?.close())

  test('builds with no warning', () => {
    expect(example.warnings).toEqual([])
  })

  test('creates a post from relation ids, and stores nothing that the request does not declare', async () => {
    const id = await layer.create({ ...BODY, id: 900, settings: { ...SETTINGS, isAdmin: true } })
    expect(id).not.toBe(900)
    expect(await stored(id)).toEqual(BODY)
    await expectRelatedRowsUnchanged()
  })

  test('reads it with its relations and timestamps, and without the secret column', async () => {
    const id = await layer.create({ ...BODY, summary: undefined, tagIds: [2] })
    expect(await layer.show(id)).toStrictEqual({
      id,
      title: 'Hello',
      summary: null,
      settings: SETTINGS,
      createdAt: TIMESTAMP,
      updatedAt: TIMESTAMP,
      author: { id: 1, name: 'Ada' },
      tags: [{ id: 2, name: 'tech' }],
    })
  })

  test('a patch clears a column, moves the post to another author and changes its tags', async () => {
    const id = await layer.create(BODY)
    const patch = { summary: null, authorId: 2, tagIds: [2, 3] }
    await layer.edit(id, patch)
    expect(await stored(id)).toEqual({ ...BODY, ...patch })
    await expectRelatedRowsUnchanged()
  })

  test.each([
    {},
    { title: 'Bye' },
    { tagIds: [] },
    { authorId: 1 },
    { settings: { layout: 'narrow', comments: false } },
  ])('the patch %j changes nothing else', async (patch) => {
    const id = await layer.create(BODY)
    await layer.edit(id, patch)
    expect(await stored(id)).toEqual({ ...BODY, ...patch })
    await expectRelatedRowsUnchanged()
  })

  if (name === 'mikro-orm')
    test("the preset's converters refuse a relation that is not loaded", async () => {
      await expect(layer.showUnloaded(await layer.create(BODY))).rejects.toThrow(/Reference<Author> 1 not initialized/)
    })

  if (name === 'prisma' || name === 'drizzle')
    test('a JSON column that holds something else is refused', async () => {
      const id = await layer.create(BODY)
      await layer.query(`UPDATE post SET settings = '{"layout":"round","comments":true}' WHERE id = ${id}`)
      await expect(layer.show(id)).rejects.toMatchObject({ name: 'MappingError', field: 'layout' })
    })
})
