import { describe, expect, test } from 'vitest'
import { build } from 'esbuild'
import mapwright from 'mapwright/esbuild'
import { createProject, tsconfig } from './project.js'

const OPTIONS = { cache: false, preset: './mapping.ts' }
const module = (text) => `import { defineAsyncMapper, defineMapper, defineUpdater } from 'mapwright'\n${text}`

/** The preset lies outside the files that the tsconfig takes in. */
const projectWith = (preset, files, options) =>
  createProject(
    { 'tsconfig.json': tsconfig({}, { include: ['src'] }), 'mapping.ts': preset, ...files },
    { ...OPTIONS, ...options },
  )

/** The exports of a module, with everything that it imports compiled too. */
async function load({ root }, entry = 'src/map.ts', options = {}) {
  const { outputFiles, warnings } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: 'esm',
    logLevel: 'silent',
    plugins: [mapwright({ ...OPTIONS, ...options })],
  })
  expect(warnings.map(({ text }) => text)).toEqual([])
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`)
}

test('mappers, updaters and async mappers get its options, rules, converters and hooks', async () => {
  const project = projectWith(
    `export class Box<T> { constructor(readonly held: T) {} }
    const open = <T>(box: Box<T>): T => box.held
    export const seen: unknown[] = []
    export default {
      naming: 'loose',
      uses: [(at: Date) => at.getUTCFullYear(), open],
      fields: { id: '_id', secret: { ignore: true }, origin: () => 'api' },
      before: (source: unknown) => void seen.push(source),
    } as const`,
    {
      'src/map.ts': module(`import { Box } from '../mapping'
        export { Box, seen } from '../mapping'
        type Row = { _id: number; made_at: Date; secret: string; size: Box<number> }
        type Dto = { id: number; madeAt: number; secret?: string; origin: string; size: string }
        export const map = defineMapper<Row, Dto>()
        export const later = defineAsyncMapper<Row, Dto>()
        export const patch = defineUpdater<Pick<Row, 'made_at'>, { madeAt: number }>()
        export const plain = defineMapper<{ id: number; other: 1 }, { id: number }>()`),
    },
  )
  const { map, later, patch, plain, Box, seen } = await load(project)
  const row = { _id: 1, made_at: new Date(0), secret: 's', size: new Box(3) }
  expect(map(row)).toStrictEqual({ id: 1, madeAt: 1970, origin: 'api', size: '3' })
  expect(await later(row)).toStrictEqual(map(row))
  expect(patch({ madeAt: 0 }, row)).toStrictEqual({ madeAt: 1970 })
  expect(plain({ id: 2, other: 1 })).toStrictEqual({ id: 2 })
  expect(seen).toHaveLength(5)
})

test('it lies above defaults, and below prototypes, inherited configs and the mapper', async () => {
  const project = projectWith(
    `export default {
      dateFormat: 'yyyy',
      fields: { by: { value: 'preset' } },
      uses: [(flag: boolean): string => 'preset'],
    } as const`,
    {
      'src/map.ts': module(`type Row = { at: Date; flag: boolean }
        type Dto = { at: string; by: string; flag: string }
        const base = defineMapper<Row, Dto>({
          dateFormat: 'MM',
          fields: { by: { value: 'base' } },
          uses: [(flag: boolean): string => 'base'],
        })
        const bare = defineMapper<Row, Dto>()
        export const all = [
          bare,
          defineMapper<Row, Dto>({ prototypes: [base] }),
          defineMapper<Row, Dto>({ extends: [base, bare] }),
          defineMapper<Row, Dto>({ dateFormat: 'dd', fields: { by: { value: 'own' } }, uses: [(flag: boolean): string => 'own'] }),
        ]`),
    },
  )
  const { all } = await load(project, 'src/map.ts', { defaults: { dateFormat: 'HH' } })
  expect(all.map((map) => Object.values(map({ at: new Date('2001-02-03'), flag: true })).join())).toEqual([
    '2001,preset,preset',
    '02,base,base',
    '02,base,base',
    '03,own,own',
  ])
})

test('an inverse turns its paths round, and still has its functions', async () => {
  const project = projectWith(
    `export default {
      fields: { id: '_id', stamp: () => 'new' },
      uses: [(at: Date) => at.getUTCFullYear(), (year: number) => new Date(Date.UTC(year, 0))],
    } as const`,
    {
      'src/map.ts': module(`type Row = { _id: string; at: Date; stamp: string }
        type Dto = { id: string; at: number }
        const toDto = defineMapper<Row, Dto>()
        const explicit = defineMapper<Row, Dto>({ explicit: true, fields: { at: 'at' } })
        const toDtos = defineMapper<{ rows: Row[] }, { rows: Dto[] }>({ uses: [toDto] })
        export const toRow = defineMapper<Dto, Row>({ inverseOf: toDto })
        export const toExplicitRow = defineMapper<Dto, Row>({ inverseOf: explicit })
        export const toRows = defineMapper<{ rows: Dto[] }, { rows: Row[] }>({ inverseOf: toDtos })`),
    },
  )
  const { toRow, toExplicitRow, toRows } = await load(project)
  const [dto, row] = [
    { id: 'a', at: 1970 },
    { _id: 'a', at: new Date(0), stamp: 'new' },
  ]
  expect([toRow(dto), toExplicitRow(dto), toRows({ rows: [dto] })]).toStrictEqual([row, row, { rows: [row] }])
})

test('a module imports it only if it uses a function of it', async () => {
  const project = projectWith(
    `export default { naming: 'loose', uses: [(at: Date) => at.getUTCFullYear()] } as const`,
    {
      'src/map.ts': module('export const map = defineMapper<{ a_b: number }, { aB: number }>()'),
      'src/year.ts': module(
        'export const map = defineMapper<{ projectPreset: Date[] }, { projectPreset: number[] }>()',
      ),
    },
  )
  expect((await project.compile()).code).not.toMatch(/import|mapping/)
  expect(await project.run('src/map.ts', { a_b: 1 })).toEqual({ aB: 1 })
  expect(await project.run('src/year.ts', { projectPreset: [new Date(0)] })).toEqual({ projectPreset: [1970] })
})

test.each([
  ['a constant', 'const preset = { fields: { a: () => 7 } } as const\nexport default preset'],
  ['a renamed export', 'const preset = { fields: { a: () => 7 } } as const\nexport { preset as default }'],
  ['the export of another module', "export { default } from './shared'"],
  ['a config that extends another', "import shared from './shared'\nexport default { extends: [shared] } as const"],
])('its default export may be %s', async (_, preset) => {
  const project = projectWith(preset, {
    'shared.ts': 'export default { fields: { a: () => 7 } } as const',
    'src/map.ts': module('export const map = defineMapper<{ a: number }, { a: number }>()'),
  })
  expect(await project.run()).toEqual({ a: 7 })
})

describe('mappers that the preset lists', () => {
  const TAG = `export type Tag = { tag_name: string; at: Date; parent?: Tag }
    export type TagDto = { label: string; at: number; parent?: TagDto }`
  const TO_TAG = "export const toTag = defineMapper<Tag, TagDto>({ fields: { label: 'tag_name' } })"
  const YEAR = '(at: Date): number => at.getUTCFullYear()'
  const POST = module(`import type { Tag, TagDto } from './types'
    export const map = defineMapper<{ tags: Tag[] }, { tags: TagDto[] }>()`)
  const files = { 'src/types.ts': TAG, 'src/map.ts': POST }
  const imported = (config = TO_TAG) => ({
    ...files,
    'src/tag.ts': module(`import type { Tag, TagDto } from './types'\n${config}`),
  })
  const tag = { tag_name: 'a', at: new Date(0), parent: { tag_name: 'b', at: new Date(0) } }
  const dto = { label: 'a', at: 1970, parent: { label: 'b', at: 1970 } }

  test('may stand in its own module, and extend it too', async () => {
    const preset = module(`import type { Tag, TagDto } from './src/types'
      ${TO_TAG}
      export default { uses: [toTag, ${YEAR}] } as const`)
    expect((await load(projectWith(preset, files))).map({ tags: [tag] })).toEqual({ tags: [dto] })
  })

  test('may stand in a module that it imports, whichever of the two loads first', async () => {
    const project = projectWith(
      `import { toTag } from './src/tag'\nexport default { uses: () => [toTag, ${YEAR}] } as const`,
      imported(),
    )
    expect((await load(project)).map({ tags: [tag] })).toEqual({ tags: [dto] })
    expect((await load(project, 'src/tag.ts')).toTag(tag)).toEqual(dto)
  })

  test('are refused where importing the preset would break its loading, and the fix works', async () => {
    const project = projectWith(
      `import { toTag } from './src/tag'\nexport default { uses: [toTag, ${YEAR}] } as const`,
      imported(),
    )
    expect((await project.failure('src/tag.ts')).message).toMatch(
      /tag\.ts:3.*dependency-cycle: This mapper needs preset\.uses\.1/,
    )
    project.write(imported(TO_TAG.replace('fields', `uses: [${YEAR}], fields`)))
    expect((await load(project)).map({ tags: [tag] })).toEqual({ tags: [dto] })
    expect((await load(project, 'src/tag.ts')).toTag(tag)).toEqual(dto)
  })

  test('may be its prototypes', async () => {
    const preset =
      module(`const base = defineMapper<{ key: number }, { id: string }>({ fields: { id: (row) => '#' + row.key } })
      export default { prototypes: [base] } as const`)
    const project = projectWith(preset, {
      'src/map.ts': module(
        'export const map = defineMapper<{ all: { key: number; a: 1 }[] }, { all: { id: string; a: 1 }[] }>()',
      ),
    })
    expect((await load(project)).map({ all: [{ key: 1, a: 1 }] })).toEqual({ all: [{ id: '#1', a: 1 }] })
  })
})

describe('edits', () => {
  const MAP = {
    'src/map.ts': module('export const map = defineMapper<{ a: number; b: number; c: number }, { a: number }>()'),
  }
  const from = (name) => `export default { fields: { a: '${name}' } } as const`

  test('of the preset and of what it imports are followed, by a running compiler and through the cache', async () => {
    const project = projectWith(from('b'), MAP, { cache: 'cache' })
    expect(await project.run()).toEqual({ a: 2 })
    project.write({ 'mapping.ts': "export { default } from './shared'", 'shared.ts': from('c') })
    expect(await project.run()).toEqual({ a: 3 })
    expect(await project.watched()).toEqual(expect.arrayContaining(['mapping.ts', 'shared.ts']))
    project.write({ 'shared.ts': from('b') })
    project.restart()
    expect(await project.run()).toEqual({ a: 2 })
    project.restart({ cache: 'cache' })
    expect(await project.run()).toEqual({ a: 1 })
  })

  test('mend a missing module, a missing export and a wrong option, each of which is named', async () => {
    const project = projectWith(null, MAP)
    expect(await project.failure()).toMatchObject({
      message: expect.stringMatching(/The preset .*mapping\.ts does not exist/),
      watchFiles: [project.path('mapping.ts')],
    })
    const mistakes = [
      ['export const preset = {}', /mapping\.ts:1:1 config-not-static: .*no default export/],
      ["export default { namng: 'loose' } as const", /mapping\.ts:1:16 unknown-option.*naming/s],
      ["export default { naming: 'loose' }", /mapping\.ts:1:16 config-not-static.*as const/s],
      ['export default {', /mapping\.ts:1:\d+ syntax-error/],
    ]
    for (const [text, message] of mistakes) {
      project.write({ 'mapping.ts': text })
      const failure = await project.failure()
      expect(failure.message).toMatch(message)
      expect(failure.watchFiles).toContain(project.path('mapping.ts'))
    }
    project.write({ 'mapping.ts': from('b') })
    expect(await project.run()).toEqual({ a: 2 })
  })
})

test('its ignore list and references hold where their fields are, also beside a type parameter', async () => {
  const project = projectWith(
    `export default {
      ignore: ['**.createdAt', 'version'],
      fields: { author: { from: 'authorId', reference: 'id' }, label: 'name' },
      ignoreSource: ['token'],
    } as const`,
    {
      'src/map.ts':
        module(`type Post = { createdAt: Date; author: { id: number; name: string }; meta: { createdAt: Date; a: 1 } }
        export const toPost = defineMapper<{ authorId: number; meta: { a: 1 } }, Post>({ ignore: [] })
        export const toLabel = defineMapper<{ label: string; author: string }, { label: string; author: string }>()
        export const toText = defineMapper<number[], string[]>()
        export const pageOf = <S, T>(each: (item: S) => T) => defineMapper<{ all: S[]; one: T }, { all: T[]; one: T }>({ uses: [each] })`),
    },
  )
  const { toPost, toLabel, toText, pageOf } = await load(project)
  expect(toPost({ authorId: 1, meta: { a: 1 } })).toStrictEqual({ author: { id: 1 }, meta: { a: 1 } })
  expect(toLabel({ label: 'a', author: 'b' })).toStrictEqual({ label: 'a', author: 'b' })
  expect(toText([1])).toEqual(['1'])
  expect(pageOf(String)({ all: [1], one: '2' })).toEqual({ all: ['1'], one: '2' })
})
