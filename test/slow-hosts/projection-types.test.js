// What the editor and the type checker make of projections.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { MANY_MODELS } from './projections/many-models.js'
import { createShop, PASSED, TYPESCRIPT } from './projections/shop.js'
import { installed } from './support.js'

const ORMS = ['prisma', 'drizzle']
const shop = createShop()
beforeAll(() => {
  shop.write(MANY_MODELS)
  return Promise.all([shop.generateClient(), shop.generateClient('many/schema.prisma')])
}, 120_000)
afterAll(shop.remove)

test.each(['5.9', '7'])(
  'TypeScript %s accepts every kind of call with no cast, and refuses the mistakes',
  async (version) => {
    const files = ['prisma/calls.ts', 'drizzle/calls.ts', 'types-only/nullable.ts']
    expect(await shop.typeCheck(TYPESCRIPT[version], files)).toMatchObject(PASSED)
  },
)

test('so it does with Prisma 6, whose models give the same query', async () => {
  const old = createShop(installed(''))
  onTestFinished(old.remove)
  const schema = readFileSync(join(old.root, 'prisma/schema.prisma'), 'utf8')
  old.write({
    'prisma/schema.prisma': schema
      .replace('"sqlite"', '"sqlite"\nurl = "file:db"')
      .replace('"js"', '"js"\nengineType = "client"'),
  })
  await old.generateClient()
  for (const typescript of Object.values(TYPESCRIPT))
    expect(await old.typeCheck(typescript, ['prisma/calls.ts'])).toMatchObject(PASSED)
  const { orderView } = await old.load('prisma/calls.ts', { cache: false })
  expect(orderView.query.select).toEqual({
    id: true,
    user: { select: { first: true } },
    lines: { select: { quantity: true } },
    _count: { select: { orderTags: true } },
  })
})

test('the config completes columns and relations', () => {
  const ts = createRequire(import.meta.url)(TYPESCRIPT['5.9'])
  const text = `import { defineProjection } from 'mapwright'
import type { Models } from './database.js'
defineProjection<Models['order'], { a: string; b: string }>({ fields: { a: '', b: (order) => order.user. } })`
  shop.write(Object.fromEntries(ORMS.map((orm) => [`${orm}/typing.ts`, text])))
  const files = ORMS.map((orm) => join(shop.root, orm, 'typing.ts'))
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => files,
    getScriptVersion: () => '1',
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file)),
    getCompilationSettings: () => ({
      strict: true,
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.NodeNext,
      types: [],
    }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  for (const file of files) {
    const after = (start) =>
      service.getCompletionsAtPosition(file, text.indexOf(start) + start.length).entries.map(({ name }) => name)
    expect(after("a: '")).toEqual(expect.arrayContaining(['note', 'lines', 'user.first', 'user.boss']))
    expect(after('order.user.').sort()).toEqual([
      'boss',
      'bossId',
      'first',
      'hash',
      'id',
      'last',
      'orders',
      'profile',
      'reports',
      'role',
    ])
  }
})

describe.each(ORMS)('over forty related models of %s', (orm) => {
  test("ten projections take under 400,000 instantiations beyond the ORM's own", async () => {
    const count = async (kind) => {
      const result = await shop.typeCheck(
        TYPESCRIPT['7'],
        [`many/${orm}-${kind}.ts`],
        '--extendedDiagnostics',
        '--singleThreaded',
      )
      expect(result.failed, result.output).toBe(false)
      return Number(/Instantiations:\s+(\d+)/.exec(result.output)[1])
    }
    expect((await count('projected')) - (await count('own'))).toBeLessThan(400_000)
  })

  test('a row that goes to an unknown field is one error, which names that field', async () => {
    const [header] = MANY_MODELS[`many/${orm}-own.ts`].split('export')
    shop.write({
      [`many/${orm}-open.ts`]: `${header}export const view = defineProjection<typeof models.m0, { owner: unknown }>()`,
    })
    const { stdout } = await shop.cli('check', '--json', `many/${orm}-open.ts`)
    expect(JSON.parse(stdout)).toMatchObject([
      { code: 'unknown-reads', message: expect.stringMatching(/^'owner' gets a row/) },
    ])
  })
})
