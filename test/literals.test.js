import { join } from 'node:path'
import { runInThisContext } from 'node:vm'
import { afterAll, expect, test } from 'vitest'
import { createCompiler } from '../dist/compiler/index.js'
import { runModule, scratchFolder } from './support/run-module.js'

const folder = scratchFolder()
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

const IMPORT = "import { defineMapper } from 'mapwright'\n"
const run = async (name, text) => (await runModule(compiler, join(folder, name), IMPORT + text)).exports.result

const ESCAPES = String.raw`D:\\u2024 \\\\u2024 \\ud83d \ud83d \u{dc00}x \ud83d\ude00 \u{1F600} \x41\0\b\f\n\r\t\v \q\'\"\😀`
const TEXTS = [...ESCAPES.split(' '), 'a\\\nb', 'a\\\r\nb'].flatMap((text) => [`'${text}'`, `\`${text}\``])
const NUMBERS = '1e21 1e999 -1e999 1e-999 0xFFFFFFFFFFFFFFFFFF 0b11 0o17 1_000 -0 -(0) .5 5. 9007199254740993'.split(
  ' ',
)
const BIGINTS = '0n -10n 0xFFn 1_000n 9007199254740993n'.split(' ')

test.each([
  ['string', [...TEXTS, '`a\r\nb`']],
  ['number', NUMBERS],
  ['bigint', BIGINTS],
])('a %s in a config has the value that JavaScript gives it', async (type, literals) => {
  const calls = literals.map((each) => `defineMapper<{}, { a: ${type} }>({ fields: { a: { value: ${each} } } })({}).a`)
  const result = await run(`${type}.ts`, `export const result = [${calls.join(',\n')}]`)
  expect(result).toEqual(literals.map((each) => runInThisContext(each)))
})

test('so has a key, and a path', async () => {
  const keys = [String.raw`'D:\\u2024'`, String.raw`\u0061`, '1e21', '1e999', '0x10', '1_000', '10n']
  const names = keys.map((key) => Object.keys(runInThisContext(`({ ${key}: 0 })`))[0])
  const target = `{ ${names.map((name) => `${JSON.stringify(name)}: number`).join('; ')} }`
  const path = String.raw`'C:\\users'`
  const fields = keys.map((key) => `${key}: ${path}`).join(', ')
  const call = `defineMapper<{ ${path}: number }, ${target}>({ fields: { ${fields} } })({ ${path}: 1 })`
  expect(await run('keys.ts', `export const result = ${call}`)).toEqual(
    Object.fromEntries(names.map((name) => [name, 1])),
  )
})
