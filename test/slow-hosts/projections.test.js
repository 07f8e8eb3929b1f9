// Runs projections on real Prisma with SQLite, and on real Drizzle with PGlite.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { columnsOf, loadEverything, RELATIONS, STATEMENTS } from './projections/data.js'
import { randomViews } from './projections/random-views.js'
import { createShop, keyOf, moduleOf, PASSED, TYPESCRIPT } from './projections/shop.js'
import { UNKNOWN_READS, VIEWS } from './projections/views.js'

const ALL = [...VIEWS, ...randomViews(Number(process.env.ROUNDS ?? 60), Number(process.env.SEED ?? 1))]
const CONTEXT = { mark: '*' }
const databases = {}
const shop = createShop()
beforeAll(() => shop.generateClient(), 120_000)
afterAll(async () => {
  for (const { close } of Object.values(databases)) await close()
  shop.remove()
})

/** The paths in a text such as `id user(first #orders)`. */
function pathsIn(selects) {
  const above = []
  const paths = [...selects.matchAll(/([#\w]+)(\(?)|\)/g)].flatMap(([, name, opens]) => {
    if (name && !opens) return [[...above, name].join('.')]
    if (name) above.push(name)
    else above.pop()
    return []
  })
  // Rows that are loaded are not counted too.
  const isLoaded = (path) => path.includes('#') && paths.some((other) => other.startsWith(`${path.replace('#', '')}.`))
  return [...new Set(paths)].filter((path) => !isLoaded(path))
}

const below = (name, paths) => paths.map((path) => `${name}.${path}`)

const ORDER = { id: 1, buyer: 'Bob', lines: [{ quantity: 2 }, { quantity: 5 }], count: 2 }
const USER = { name: '*Bob', boss: 'Lovelace' }

const ORMS = {
  prisma: {
    accepted: {
      orders: Array(10).fill(ORDER),
      user: USER,
      extended: { fullName: 'Bob Stone', count: 2, boss: { fullName: 'Ada Lovelace' } },
    },
    expected: (paths) => paths,
    pathsOf: ({ select: { _count, ...select } }) => [
      ...Object.keys(_count?.select ?? {}).map((name) => `#${name}`),
      ...Object.entries(select).flatMap(([name, each]) =>
        each === true ? name : below(name, ORMS.prisma.pathsOf(each)),
      ),
    ],
  },
  drizzle: {
    accepted: { orders: Array(6).fill(ORDER), user: USER },
    // It has no counts, and loads a key of each row.
    expected: (paths) =>
      paths.map((path) => path.replace('#orderTags', 'orderTags.orderId').replace(/#(\w+)/, '$1.id')),
    pathsOf: (query) => [
      ...Object.keys(query.columns),
      ...Object.entries(query.with ?? {}).flatMap(([name, each]) => below(name, ORMS.drizzle.pathsOf(each))),
    ],
  },
}

/** The columns that no ORM needs for a join. */
const CONTENT = Object.keys(RELATIONS)
  .flatMap((model) => Object.keys(columnsOf(model)))
  .filter((name) => !/^id$|Id$|^code$/.test(name))

describe.each(Object.keys(ORMS))('%s', (orm) => {
  const log = []
  let views, database, everything
  beforeAll(async () => {
    shop.write({ [`${orm}/views.ts`]: moduleOf(ALL, true) })
    const built = await shop.load(`${orm}/views.ts`, { cache: false })
    views = built.views
    everything = loadEverything(built.money)
    database = databases[orm] = await built.open(STATEMENTS, (sql) => log.push(sql), join(shop.root, 'shop.db'))
  }, 240_000)

  test.for(ALL.map((view, index) => [view[0], view, index]))(
    'the query fetches just what is read, and gives what whole rows give: %s',
    async ([, [, model, target, config, selects], index]) => {
      const [view, mapWhole] = views[index]
      const paths = ORMS[orm].expected(pathsIn(selects))
      expect(new Set(ORMS[orm].pathsOf(view.query)), `${target} ${config}`).toEqual(new Set(paths))
      log.length = 0
      const rows = await database.models[keyOf(model)].findMany({ ...view.query })
      expect(rows.map((row) => view.map(row, CONTEXT))).toStrictEqual(
        everything[model].map((row) => mapWhole(row, CONTEXT)),
      )
      // Drizzle gives each relation's JSON the name `data`.
      const sql = log.join(' ').replaceAll(/as "data"|"\w+_\w+"\."data"/g, '')
      const named = CONTENT.filter((name) => new RegExp(`["\`]${name}["\`]`).test(sql))
      expect(log).not.toEqual([])
      expect(named.filter((name) => !paths.some((path) => path.split('.').at(-1) === name))).toEqual([])
    },
  )

  test('every kind of call gives the same result', async () => {
    const { accepted } = await shop.load(`${orm}/calls.ts`, { cache: false })
    expect(await accepted(database.client)).toStrictEqual(ORMS[orm].accepted)
  })

  describe('what cannot be known', () => {
    let lineOf, found
    beforeAll(async () => {
      const text = moduleOf(UNKNOWN_READS, false)
      shop.write({ [`${orm}/unknown.ts`]: text })
      lineOf = (index) => text.split('\n').indexOf('export const views = [') + index + 2
      found = JSON.parse((await shop.cli('check', '--json', `${orm}/unknown.ts`)).stdout)
    }, 240_000)

    test.for(UNKNOWN_READS.map(([name], index) => [name, index]))('%s is unknown-reads', ([, index]) => {
      const codes = found.filter(({ line }) => line === lineOf(index)).map(({ code }) => code)
      expect(new Set(codes)).toEqual(new Set(['unknown-reads']))
    })

    test('a function of a field comes with a suggestion', () => {
      const index = UNKNOWN_READS.findIndex(([name]) => name === 'a row that is passed on')
      const [{ suggestions }] = found.filter(({ line }) => line === lineOf(index))
      expect(suggestions[0].edits.map(({ text }) => text).join('')).toContain('ignore')
    })
  })
})

describe('the tools', () => {
  const HEADER = `import { defineProjection } from 'mapwright'\nimport type { Models } from './database.js'\n`

  test.each(Object.keys(ORMS))('messages name the models of %s', async (orm) => {
    shop.write({
      [`${orm}/wrong.ts`]: `${HEADER}defineProjection<Models['user'], { age: number; boss: Date; orders: boolean }>()`,
    })
    const { output } = await shop.cli('check', `${orm}/wrong.ts`)
    for (const name of [/\bUser\b/, /Order\[\]/]) expect(output).toMatch(name)
    expect(output).not.toMatch(/Row|Payload/)
  })

  test('what is not one model is an error that names both ORMs', async () => {
    const models = ['any', 'Models', "Models['order' | 'user']", '{ id: number }', 'M']
    const calls = models.map((model) => `defineProjection<${model}, { id: number }>()`)
    shop.write({
      'prisma/no-model.ts': `${HEADER}export const views = <M extends Models['order']>() => [${calls.join()}]`,
    })
    const found = JSON.parse((await shop.cli('check', '--json', 'prisma/no-model.ts')).stdout)
    expect(found.map(({ message }) => message)).toEqual(
      models.map((model) => `${model} is no model of Prisma or Drizzle.`),
    )
  })

  test('explain shows the query', async () => {
    const { stdout } = await shop.cli('explain', 'prisma/calls.ts', 'orderView')
    expect(stdout).toContain('OrderDto from Order')
    expect(stdout).toContain('user: { select: { first: true } }')
  })

  test('generate writes modules that pass the type checker, and have the same queries and results', async () => {
    const files = Object.keys(ORMS).flatMap((orm) => [`${orm}/calls.ts`, `${orm}/typed.ts`])
    // The names are among those of the package's own types, which the output declares.
    const typed = `${moduleOf(VIEWS, false)}export type Brand = 1\nexport type Option = 2\nexport class Select {}`
    shop.write({ 'prisma/typed.ts': typed, 'drizzle/typed.ts': typed })
    shop.configure(files)
    expect((await shop.cli('generate', '--out', 'out')).failed).toBe(false)
    expect(
      await shop.typeCheck(
        TYPESCRIPT['7'],
        files.map((file) => `out/${file}`),
      ),
    ).toMatchObject(PASSED)
    for (const orm of Object.keys(ORMS)) {
      const { accepted } = await shop.load(`out/${orm}/calls.ts`)
      expect(await accepted(databases[orm].client)).toStrictEqual(ORMS[orm].accepted)
    }
  })

  test('after a schema change and prisma generate, the next build has the new query', async () => {
    shop.write({
      'prisma/tag.ts': `${HEADER}export const { query } = defineProjection<Models['tag'], { name: string; colour?: string }>()`,
    })
    shop.configure(['prisma/tag.ts'])
    expect((await shop.load('prisma/tag.ts', {})).query).toEqual({ select: { name: true } })
    const schema = readFileSync(join(shop.root, 'prisma/schema.prisma'), 'utf8')
    shop.write({ 'prisma/schema.prisma': schema.replace('model Tag {', 'model Tag {\n  colour String') })
    await shop.generateClient()
    expect((await shop.load('prisma/tag.ts', {})).query).toEqual({ select: { name: true, colour: true } })
  })
})
