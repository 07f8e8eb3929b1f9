import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import mapwright from 'mapwright/esbuild'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { ROOT, scratchFolder } from './support/run-module.js'

const outfile = join(scratchFolder(), 'authors.mjs')
const { warnings } = await build({
  entryPoints: [join(ROOT, 'examples/typeorm/authors.ts')],
  outfile,
  bundle: true,
  format: 'esm',
  packages: 'external',
  plugins: [mapwright({ cache: false })],
})
const { database, editAuthor, showAuthor } = await import(pathToFileURL(outfile).href)

const authors = () => database.query('SELECT name, bio, passwordHash FROM author')
const books = () => database.query('SELECT id, title, date(publishedAt) AS day, authorId FROM book ORDER BY id')

beforeEach(async () => {
  await database.initialize()
  await database.query("INSERT INTO author (name, bio, passwordHash) VALUES ('Ada', 'Writes', 'secret')")
  await database.query(
    "INSERT INTO book (title, publishedAt, authorId) VALUES ('One', '2001-01-01 12:00:00', 1), ('Two', '2002-01-01 12:00:00', 1)",
  )
})
afterEach(() => database.destroy())

test('the DTO has neither the secret column nor the back references', async () => {
  expect(warnings).toEqual([])
  expect(await showAuthor(1)).toStrictEqual({
    id: 1,
    name: 'Ada',
    bio: 'Writes',
    books: [
      { id: 1, title: 'One', publishedAt: '2001-01-01T12:00:00.000Z', authorName: 'Ada' },
      { id: 2, title: 'Two', publishedAt: '2002-01-01T12:00:00.000Z', authorName: 'Ada' },
    ],
  })
})

test('a patch updates, inserts and deletes rows, and writes only what its type declares', async () => {
  const changed = [
    { id: 2, title: 'Second' },
    { title: 'Three', publishedAt: '2003-01-01T12:00:00Z' },
  ]
  await editAuthor(1, { bio: null, passwordHash: 'not declared', books: changed })
  expect(await authors()).toEqual([{ name: 'Ada', bio: null, passwordHash: 'secret' }])
  expect(await books()).toEqual([
    { id: 2, title: 'Second', day: '2002-01-01', authorId: 1 },
    { id: 3, title: 'Three', day: '2003-01-01', authorId: 1 },
  ])
})

test('a patch with a bad value saves nothing', async () => {
  const before = [await authors(), await books()]
  const edited = editAuthor(1, { name: 'Eve', books: [{ id: 1, publishedAt: 'soon' }] })
  await expect(edited).rejects.toMatchObject({ name: 'MappingError', field: 'publishedAt' })
  expect([await authors(), await books()]).toEqual(before)
})
