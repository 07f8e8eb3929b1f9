import { join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { afterAll, expect, test } from 'vitest'
import { createCompiler } from '../dist/compiler/index.js'
import { scratchFolder } from './support/run-module.js'

const folder = scratchFolder({ 'entity.ts': "export class Entity { id = '' }" })
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

const IMPORT = "import { defineMapper, isMappingError } from 'mapwright'\n"
const compile = (name, text) => compiler.transform(text, join(folder, name))

function positionOf(text, piece) {
  const lines = text.slice(0, text.indexOf(piece)).split('\n')
  return { line: lines.length, column: lines.at(-1).length }
}

test("the user's expressions and statements map back to their own places", async () => {
  const text = `${IMPORT}// é😀\r\nexport const map = defineMapper<{ n: string }, { n: number; a: string; b: number }>({
    fields: { a: (source) => source.n.trim(),
      b(source) { return source.n.length } },
  })
  console.log(map)`
  const { code, map } = await compile('places.ts', text)
  for (const piece of ['trim()', 'length }', 'console.log'])
    expect(originalPositionFor(new TraceMap(map), positionOf(code, piece))).toMatchObject(positionOf(text, piece))
})

test('a shebang and directives stay first', async () => {
  const head = "#!/usr/bin/env node\n'use client'\n"
  const text = `${head}${IMPORT}export const map = defineMapper<{ id: string }, import('./entity').Entity>()`
  expect((await compile('directive.ts', text)).code).toMatch(new RegExp(`^${head}\\s*import \\{ Entity`))
})

test('a CommonJS module gets no import statement', async () => {
  const text = `import mw = require('mapwright')\nexport = mw.defineMapper<{ id: string }, import('./entity').Entity>()`
  const { code } = await compile('common.cts', text)
  expect(code).toContain("const EntityModule = require('./entity')")
  expect(code).not.toMatch(/^import (?!mw =)/m)
})

test('helpers keep their own names', async () => {
  const text = `${IMPORT}type List = { id: number }[]
    import { defineUpdater } from 'mapwright'
    export const update = defineUpdater<List, List>({ mergeBy: 'id' })
    export const isBad = (error: unknown) => isMappingError(error)`
  const { code } = await compile('helpers.ts', text)
  expect(code).toMatch(/function isMappingError\(/)
  expect(code).not.toMatch(/\$\d/)
})

test('a mapper holds its expressions only if another can inherit them', async () => {
  const call = 'defineMapper<{ a: 1 }, { b: number }>({ fields: { b: (source) => source.a } })'
  const holdsParts = async (rest) => (await compile('parts.ts', IMPORT + rest)).code.includes('$parts')
  expect(await holdsParts(`const map = ${call}\nexport const all = [map({ a: 1 }), [].map(map)]`)).toBe(false)
  expect(await holdsParts(`export const map = ${call}`)).toBe(true)
  expect(await holdsParts(`const map = ${call}\nexport { map }`)).toBe(true)
})

test('the mappers of a module share a routine', async () => {
  const { code } = await compile(
    'shared.ts',
    `${IMPORT}interface Point { x: number; y?: number }
    export const a = defineMapper<{ from: Point }, { from: Point }>()
    export const b = defineMapper<{ to: Point }, { to: Point }>()`,
  )
  expect(code.match(/\.x\b/g)).toHaveLength(1)
})
