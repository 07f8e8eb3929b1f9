import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, expect, test } from 'vitest'
import { errorsOf, runModule, scratchFolder } from './support/run-module.js'

const folder = scratchFolder({
  'order.ts': `import type { Customer } from './customer'\nexport interface Order { lines: { buyer: Customer }[] }`,
  'customer.ts': `import type { Address } from 'not-installed'\nexport interface Customer { homes: Record<string, Address> }`,
})
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

const IMPORT = `import { defineMapper } from 'mapwright'`
const ODD_TEXT = `const note = 'déjà vu 🚗';`
const STYLES = {
  'a byte-order mark': (lines) => `\uFEFF${lines.join('\n')}`,
  CRLF: (lines) => lines.join('\r\n'),
  'accents and emoji': (lines) => lines.map((line) => `/* é 🚗 */ ${line}`).join('\n'),
  'all of them': (lines) => `\uFEFF${lines.map((line) => `/* é 🚗 */ ${line}`).join('\r\n')}`,
}
const fileFor = (name) => join(folder, `${name.replace(/\W+/g, '-')}.ts`)

test('an import that does not resolve two modules away is reported at the call', async () => {
  const text = `${IMPORT}\nimport type { Order } from './order'\nexport const copy = defineMapper<Order, Order>()`
  const file = fileFor('far import')

  expect(await errorsOf(compiler, file, text)).toMatchObject([
    { code: 'unresolved-type', file, line: 3, column: 21, path: 'lines.buyer.homes' },
  ])
})

test.each([
  ['in the config', `export const map = defineMapper<{}, {}>({ fields: })`, 2],
  ['before the call', `const a = = 1\nexport const map = defineMapper<{}, {}>()`, 2],
  ['after the call', `export const map = defineMapper<{}, {}>()\n\nconst a = )`, 4],
])('a syntax error %s has its line', async (name, code, line) => {
  const [error] = await errorsOf(compiler, fileFor(`syntax ${name}`), `${IMPORT}\n${code}`)

  expect(error).toMatchObject({ code: 'syntax-error', line })
  expect(error.frame).toContain(`> ${line} |`)
})

test.each(Object.keys(STYLES))('a module with %s gives the same mapper', async (style) => {
  const lines = [
    IMPORT,
    `type Car = { größe: number; make: string }`,
    `${ODD_TEXT} export const map = defineMapper<Car, { size: string; label: string }>({`,
    `fields: { size: 'größe', label: (car) => car.make + note } })`,
  ]
  const [plain, odd] = [
    await runModule(compiler, fileFor(`plain for ${style}`), lines.join('\n')),
    await runModule(compiler, fileFor(style), STYLES[style](lines)),
  ]

  expect(odd.exports.map({ größe: 2, make: 'VW ' })).toStrictEqual({ size: '2', label: 'VW déjà vu 🚗' })
  expect(String(odd.exports.map)).toBe(String(plain.exports.map))
})

test.each(Object.keys(STYLES))('an error in a module with %s has its place', async (style) => {
  const text = STYLES[style]([IMPORT, `${ODD_TEXT} export const map = defineMapper<{}, { id: string }>()`])
  const [error] = await errorsOf(compiler, fileFor(`wrong with ${style}`), text)

  expect(error).toMatchObject({
    code: 'unmapped-target',
    line: 2,
    column: text.split('\n')[1].indexOf('defineMapper') + 1,
  })
})
