import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, expect, test } from 'vitest'
import { runModule, scratchFolder } from './support/run-module.js'

const folder = scratchFolder()
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

const IMPORT = "import { defineMapper, defineUpdater } from 'mapwright'\n"
const USER = 'interface User { name: string; bio: string | null; home: { city: string } }\n'

async function codeOf(name, text) {
  const { code } = await compiler.transform(IMPORT + USER + text, join(folder, name))
  return code.replace(/\s+/g, ' ')
}

test('a flat updater is one guarded assignment for each field', async () => {
  const code = await codeOf('flat.ts', "export const update = defineUpdater<Partial<Omit<User, 'home'>>, User>()")
  expect(code).toContain(
    '{ const name = patch.name; const bio = patch.bio; if (name !== undefined) user.name = name; if (bio !== undefined) user.bio = bio; return user; }',
  )
})

test('a mapper with no recursive type counts no depth and keeps no table', async () => {
  const code = await codeOf('plain.ts', 'export const copy = defineMapper<User, User>()')
  expect(code).toContain('city: user.home.city')
  expect(code).not.toMatch(/depth|seen|Map\b|try/)
})

test('a densely related model is mapped and patched', async () => {
  const size = 30
  const relationsOf = (prefix, index, mark) =>
    [1, 7, 11].map((step) => `to${step}${mark}: ${prefix}${(index + step) % size}`).join('; ')
  const types = Array.from({ length: size }, (_, index) => [
    `class Entity${index} { count!: number; ${relationsOf('Entity', index, '?')} }`,
    `interface Row${index} { count: string; ${relationsOf('Row', index, '?')} }`,
  ])
  const text = `${IMPORT}${types.flat().join('\n')}
    export const toEntity = defineMapper<Row0, Entity0>({ cycles: 'preserve' })
    export const update = defineUpdater<Row0, Entity0>({ cycles: 'preserve' })`
  const { toEntity, update } = (await runModule(compiler, join(folder, 'dense.ts'), text)).exports
  const graphOf = (count) => {
    const rows = Array.from({ length: size }, () => ({ count }))
    for (const [index, row] of rows.entries())
      for (const step of [1, 7, 11]) row[`to${step}`] = rows[(index + step) % size]
    return rows[0]
  }
  const ringOf = (first) => Array.from({ length: size }).reduce((ring) => [...ring, ring.at(-1).to1], [first])

  const ring = ringOf(toEntity(graphOf('1')))
  expect(ring.at(-1)).toBe(ring[0])
  update(ring[0], graphOf('2'))
  expect(ring.map(({ count }) => count)).toEqual(ring.map(() => 2))
})
