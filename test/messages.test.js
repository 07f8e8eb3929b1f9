import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { createDiagnoser } from './support/suggestions.js'

const diagnose = createDiagnoser()
const FILE = join(import.meta.dirname, 'diagnostics/report.sample.ts')

/** The diagnostics of some code that stands in the folder of the samples. */
const check = (code) => diagnose(`import { defineMapper } from 'mapwright'\n${code}`, FILE)
const titlesOf = ({ suggestions }) => suggestions.map(({ title }) => title)

describe('a missing field', () => {
  test.each([
    ['a foreign key for a primary key', '{ authorId: string }', '{ id: string }'],
    [
      "a related object's key for a primary key",
      '{ title: string; author: { id: string } }',
      '{ title: string; id: string }',
    ],
    ['a primary key for a foreign key', '{ id: string }', '{ authorId: string }'],
    ['one foreign key for another', '{ editorId: string }', '{ authorId: string }'],
    ['a key for a name', '{ authorId: string }', '{ authorName: string }'],
    ['its opposite', '{ updatedAt: Date }', '{ createdAt: Date }'],
    ['a source whose type does not convert', '{ seats: { row: number }[] }', '{ seatCount: number }'],
    ['an object that lacks its fields', '{ homeAddress: { city: string } }', '{ address: { zip: string } }'],
  ])('is never offered %s', async (_, source, target) => {
    const [diagnostic] = await check(`defineMapper<${source}, ${target}>()`)
    expect(titlesOf(diagnostic)).toEqual([expect.stringMatching(/^Leave it out/)])
    expect(diagnostic.fix).toContain('(source) => …')
  })

  test('is offered the likeliest source whose type converts', async () => {
    const [diagnostic] = await check(
      'defineMapper<{ seatCounts: Date[]; numberOfSeats: number }, { seatCount: number }>()',
    )
    expect(titlesOf(diagnostic)[0]).toBe("Map it: fields: { seatCount: 'numberOfSeats' }")
  })

  test('is first offered an option that fills the others too', async () => {
    const [loose, , spread] = await check(`defineMapper<{ a_b: 1; c_d: 1 }, { aB: 1; cD: 1 }>()
      defineMapper<{ inner: { a: 1; b: 1 } }, { a: 1; b: 1 }>()`)
    expect(titlesOf(loose)[0]).toContain("naming: 'loose'")
    expect(titlesOf(spread)[0]).toContain("spread: ['inner']")
  })
})

test.each(['{ name: string }', '{ name: string } | null', "{ kind: 'x' } | { kind: 'y' }"])(
  'throwing is not offered for %s, since no value would map',
  async (source) => {
    const found = await check(
      `defineMapper<${source}, { kind: 'a'; name: string } | { kind: 'b'; name: string } | null>()`,
    )
    expect(found).not.toEqual([])
    for (const { fix } of found) expect(fix).not.toContain('unknownVariant')
  },
)

test('many members with no partner are one error', async () => {
  const events = Array.from({ length: 20 }, (_, index) => `{ type: 'e${index}' }`).join(' | ')
  const found = await check(`defineMapper<${events}, { type: 'e0' }>()`)
  expect(found.map(({ message }) => message)).toEqual([expect.stringContaining('and 16 more have no partner')])
  expect(titlesOf(found[0])).toEqual(["Throw at run time: unknownVariant: 'throw'"])
})

describe('a type in a message', () => {
  const fields = Array.from({ length: 40 }, (_, index) => `field${index}: string`).join('; ')
  const declarations = `declare const shapes: { order: { address: { ${fields} }; lines: { ${fields}; sku: 1 }[] } }
    type Order = (typeof shapes)['order']`

  test('has the alias that the checker has lost', async () => {
    const [missing, unfit] = await check(`${declarations}
      type Address = Order['address']
      type View = { view: { total: number; address: number } }['view']
      defineMapper<Order, View>()`)
    expect(missing.message).toBe('View.total (number) has no source in Order.')
    expect(unfit.message).toBe('View.address (number) cannot be made from Address.')
  })

  test('is named by the way to it, if it is long and has no alias', async () => {
    const [{ message, fix }] = await check(`${declarations}\ndefineMapper<Order, { address: number }>()`)
    expect(message).toBe("result.address (number) cannot be made from Order['address'].")
    expect(fix).toContain("(value: Order['address']): number => …")
  })

  test('is as the call writes it', async () => {
    const [{ message }] = await check("type Args = { data: { a: 1 } | { b: 1 } }\ndefineMapper<number, Args['data']>()")
    expect(message).toBe("The result (Args['data']) cannot be made from number.")
  })

  test('is cut short, but never in a fix', async () => {
    const [{ message, fix }] = await check(`defineMapper<{ address: { ${fields} } }, { address: number }>()`)
    expect(message).toMatch(/from \{ field0: string; .{0,50}… \}\.$/)
    expect(fix).not.toContain('field0')
  })
})

describe('unresolved-type', () => {
  test.each(['Broken', 'MaybeBroken'])('names the import that fails for %s in another module', async (name) => {
    const [{ message }] = await check(`import type { ${name} } from './support/broken-import.js'
      defineMapper<${name}, { owner: { name: string } }>()`)
    expect(message).toMatch(/The import of '@app\/models' in \S*support\/broken-import\.ts is not found/)
  })

  test('names an export that is missing', async () => {
    const [{ message }] = await check(
      "import type { Gone } from './support/hidden-classes.js'\ndefineMapper<Gone, { a: 1 }>()",
    )
    expect(message).toContain("imports Gone from './support/hidden-classes.js', which does not export it.")
  })

  test('blames no import for a name that was never declared', async () => {
    const [{ message }] = await check(
      "import type { Other } from './none.js'\ndefineMapper<Usr, { a: 1; b?: Other }>()",
    )
    expect(message).toBe('The result rests on the type Usr, which does not resolve.')
  })

  test.each(['(user) => user.nmae', 'nameOf'])("passes on the checker's words for the function %s", async (rule) => {
    const [{ message }] = await check(`type User = { name: string }
      const nameOf = (user: User) => user.nmae
      defineMapper<User, { label: string }>({ fields: { label: ${rule} } })`)
    expect(message).toContain("TypeScript says: Property 'nmae' does not exist on type 'User'.")
  })
})

test.each([
  ['dateFormat', "defineMapper<{ at: string }, { at: Date }>({ dateFormat: 'yyyyMd' })"],
  ['builder', "class Plain { a = 1 }\ndefineMapper<{ a: 1 }, Plain>({ builder: { create: 'start' } })"],
])('a problem with %s lies on that option', async (name, code) => {
  const [{ frame, start, end }] = await check(code)
  expect(frame).toContain(name)
  expect(`import { defineMapper } from 'mapwright'\n${code}`.slice(start, end)).toBe(name)
})

test.each([
  ['YYYY-mm-DD', 'yyyy-MM-dd'],
  ['DD.mm.YYYY HH:mm', 'dd.MM.yyyy HH:mm'],
  ['YYYY-MM-DD mm', 'yyyy-MM-dd mm'],
])('the pattern %s is mended to %s', async (written, meant) => {
  const [diagnostic] = await check(`defineMapper<Date, string>({ dateFormat: '${written}' })`)
  expect(diagnostic.fix).toContain(`'${meant}'`)
})

test('a misspelt ignore at any depth is corrected, and not removed', async () => {
  const [diagnostic] = await check(
    `defineMapper<{ o: { x: 1; password: string } }, { o: { x: 1; password?: string } }>({ ignore: ['**.pasword'] })`,
  )
  expect(titlesOf(diagnostic)).toEqual(["Change 'pasword' to 'password'"])
})

test('the first way out of a conflict with ignore keeps the field out', async () => {
  const [diagnostic] = await check(
    `defineMapper<{ secret: string }, { secret?: string }>({ fields: { secret: { ignore: true, default: 'x' } } })`,
  )
  expect(titlesOf(diagnostic)[0]).toBe('Remove default')
})
