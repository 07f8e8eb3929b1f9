// Projects that get Temporal and Decimal in other ways than the samples do.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Decimal } from 'decimal.js'
import { createCompiler } from 'mapwright/compiler'
import { Temporal } from 'temporal-polyfill'
import { afterAll, afterEach, expect, test, vi } from 'vitest'
import { runModule, scratchFolder } from '../support/run-module.js'

const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())
afterEach(() => vi.unstubAllGlobals())

const mapperTo = (type, imports = '') =>
  `import { defineMapper } from 'mapwright'\n${imports}\nexport const map = defineMapper<{ a: string }, { a: ${type} }>()\n`

const folder = scratchFolder({
  'native/tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, lib: ['esnext'], module: 'preserve', types: [] },
  }),
  'native/mapper.ts': mapperTo('Temporal.PlainDate'),
  'installed.ts': mapperTo(
    'Temporal.PlainDate',
    "import 'temporal-polyfill/global'\nimport type {} from 'temporal-spec/global'",
  ),
  'orm.ts': mapperTo("Product['price']", "import type { Product } from 'orm-client'"),
  'node_modules/orm-client/package.json': JSON.stringify({ name: 'orm-client', type: 'module', exports: './index.js' }),
  'node_modules/orm-client/index.js': "import { Decimal } from 'decimal.js'\nexport const Orm = { Decimal }",
  // The layout of Prisma's client.
  'node_modules/orm-client/index.d.ts': `
    import * as runtime from './runtime.js'
    export type Product = { price: Orm.Decimal }
    export namespace Orm { export import Decimal = runtime.Decimal }`,
  'node_modules/orm-client/runtime.d.ts': `
    export declare function Decimal(value: Decimal.Value): Decimal
    export declare namespace Decimal { type Value = string | number | Decimal }
    export declare class Decimal {
      constructor(value: Decimal.Value)
      plus(value: Decimal.Value): Decimal
      minus(value: Decimal.Value): Decimal
      times(value: Decimal.Value): Decimal
      toFixed(places?: number): string
    }`,
})

async function mapperIn(name) {
  const file = join(folder, name)
  return (await runModule(compiler, file, readFileSync(file, 'utf8'))).exports.map
}

test("the language's own Temporal is the global one, and its absence is not blamed on the value", async () => {
  const map = await mapperIn('native/mapper.ts')
  vi.stubGlobal('Temporal', Temporal)
  expect(map({ a: '2024-02-29' }).a).toBeInstanceOf(Temporal.PlainDate)
  delete globalThis.Temporal
  expect(() => map({ a: '2024-02-29' })).toThrow(ReferenceError)
})

test('a polyfill that installs the global is used through it', async () => {
  vi.stubGlobal('Temporal', undefined)
  const map = await mapperIn('installed.ts')
  expect(map({ a: '2024-02-29' }).a).toBeInstanceOf(globalThis.Temporal.PlainDate)
})

test("a Decimal class is found in an ORM client's namespace", async () => {
  const map = await mapperIn('orm.ts')
  expect(map({ a: '0.10' }).a).toStrictEqual(new Decimal('0.1'))
})
