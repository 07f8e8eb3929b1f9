import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import vite from 'mapwright/vite'
import { afterAll, expect, test } from 'vitest'
import { errorsOf, runModule, scratchFolder } from './support/run-module.js'

const folder = scratchFolder({})
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

const IMPORT = `import { defineMapper, defineParser, defineProjection } from 'mapwright'\n`
const run = async (name, code) => (await runModule(compiler, join(folder, `${name}.ts`), IMPORT + code)).exports
const errorOf = async (name, code) => (await errorsOf(compiler, join(folder, `${name}.ts`), IMPORT + code))[0]

test('a mapper that is to write a date and gets text points to parsers', async () => {
  const { map } = await run('text', 'export const map = defineMapper<{ at: Date }, { at: string }>()')

  expect(() => map({ at: '2024-01-05' })).toThrow('at: expected a Date, not text. Read JSON with defineParser.')
})

test('a parser that gets a promise or a response says what to await', async () => {
  const { read } = await run('await', 'export const read = defineParser<{ id: number }>()')

  expect(() => read(Promise.resolve({ id: 1 }))).toThrow('The input is a Promise: await it first.')
  expect(() => read(new Response('{}'))).toThrow('The input is a Response: await its json() first.')
  expect(() => read({})).toThrow(/expected a number\.$/)
})

test('data in the place of the config is sent to the returned function', async () => {
  const { fix } = await errorOf('data', 'export const read = (json: any) => defineParser<{ id: number }>(json)')

  expect(fix).toContain('pass it to the function that this call returns')
})

test.each([
  ['Prisma', './generated/client.js', 'npx prisma generate'],
  ['User', './generated/prisma/client.js', 'npx prisma generate'],
  ['Order', './generated/api.js', 'run the tool first'],
])('a missing %s from %s asks for its generator', async (name, specifier, advice) => {
  const { fix } = await errorOf(name, `import type { ${name} } from '${specifier}'\ndefineMapper<${name}, { id: 1 }>()`)

  expect(fix).toContain(advice)
})

test("a key that is mapped straight to a relation of Prisma's is sent to connect", async () => {
  const { fix } = await errorOf(
    'connect',
    `type Input = { author: { connect?: { id: number }; create?: { name: string } } }
    defineMapper<{ authorId: number }, Input>({ fields: { author: 'authorId' } })`,
  )

  expect(fix).toContain("'author.connect': { from: …, reference: 'id' }")
})

test("Prisma's client is not taken for one of its models", async () => {
  const { message } = await errorOf(
    'client',
    'interface Client { [key: symbol]: { types: { payload: any } } }\ndefineProjection<Client, { id: number }>()',
  )

  expect(message).toBe('Client is no model of Prisma or Drizzle.')
})

test("a bundler's plugin, called as Nest's CLI calls its own, names the right entry", () => {
  expect(() => vite.before({})).toThrow('write "mapwright/nest" in place of "mapwright/vite"')
})
