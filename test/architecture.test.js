import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import ts from 'typescript-6'
import { expect, test } from 'vitest'

const src = join(import.meta.dirname, '../src')

/** A folder may import those in the rows below its own. */
const LAYERS = [
  ['cli'],
  ['hosts'],
  ['compiler'],
  ['rewrite', 'suggestions'],
  ['lower', 'verify', 'projections'],
  ['emit'],
  ['match'],
  ['project'],
  ['model'],
  ['config'],
  ['types', 'analyze'],
  ['formats'],
  ['diagnostics'],
  ['runtime', 'support'],
  ['api'],
]
const SOLE_USERS = {
  '@swc/core': ['analyze'],
  typescript: ['project', 'types'],
  'magic-string': ['rewrite'],
  unplugin: ['hosts'],
}

const rowOf = (folder) => LAYERS.findIndex((row) => row.includes(folder))
const imports = readdirSync(src, { recursive: true })
  .filter((name) => /\.[cm]?ts$/.test(name))
  .flatMap((name) =>
    ts.preProcessFile(readFileSync(join(src, name), 'utf8'), true, true).importedFiles.map(({ fileName }) => ({
      name,
      folder: name.split(/[\\/]/)[0],
      specifier: fileName,
      reaches: fileName.startsWith('.')
        ? relative(src, join(src, dirname(name), fileName)).split(/[\\/]/)[0]
        : undefined,
    })),
  )

test('imports between folders point one way', () => {
  const upward = imports.filter(
    ({ folder, reaches }) => reaches && reaches !== folder && !(rowOf(folder) >= 0 && rowOf(reaches) > rowOf(folder)),
  )
  expect(imports.length).toBeGreaterThan(100)
  expect(upward).toEqual([])
})

test.each(Object.entries(SOLE_USERS))('%s is imported by %s alone', (library, owners) => {
  const users = imports.filter(({ specifier }) => specifier === library || specifier.startsWith(`${library}/`))
  expect([...new Set(users.map(({ folder }) => folder))].sort((a, b) => a.localeCompare(b))).toEqual(owners)
})

test('the root entry and the helpers import nothing from outside their folders', () => {
  expect(imports.filter(({ folder, reaches }) => ['api', 'runtime'].includes(folder) && reaches !== folder)).toEqual([])
})
