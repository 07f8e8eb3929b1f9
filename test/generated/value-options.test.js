// Each option that converts one value, in each place, by each route and in each kind of function.
import { join } from 'node:path'
import { createCompiler } from 'mapwright/compiler'
import { transform } from 'esbuild'
import { compileFunction } from 'node:vm'
import { expect, test } from 'vitest'
import { scratchFolder } from '../support/run-module.js'
import { randomOf } from './combinations/random.js'

const option = (written, types, values) => ({ written, types, values })
const OPTIONS = [
  option("reference: 'id'", ['number', '{ id: number; name?: string }'], [7, { id: 7 }]),
  option("reference: 'id'", ['string[]', '{ id: number; name?: string }[]'], [['7'], [{ id: 7 }]]),
  option("epoch: 'seconds'", ['number', 'Date'], [60, new Date(60_000)]),
  option("encoding: 'hex'", ['string', 'Uint8Array'], ['0aff', new Uint8Array([10, 255])]),
  option("encoding: 'base64url'", ['Uint8Array', 'string'], [new Uint8Array([251, 255]), '-_8']),
  option("encoding: 'json'", ['string', '{ at: Date }'], ['{"at":"1970-01-01T00:00:00.000Z"}', { at: new Date(0) }]),
  option("keyBy: 'id'", ['{ id: string }[]', 'Record<string, { id: string }>'], [[{ id: 'k' }], { k: { id: 'k' } }]),
  option(
    "rename: { case: 'constant' }",
    ["'notPlanned' | 'done'", "'NOT_PLANNED' | 'DONE'"],
    ['notPlanned', 'NOT_PLANNED'],
  ),
]
/** Where the object with that field stands. */
const PLACES = [
  { type: (inner) => inner, value: (inner) => inner },
  { type: (inner) => `${inner} | null`, value: (inner) => inner },
  { type: (inner) => `${inner}[]`, value: (inner) => [inner] },
  { type: (inner) => `Map<string, ${inner}>`, value: (inner) => new Map([['k', inner]]) },
  { type: (inner) => `${inner} | string`, value: (inner) => inner },
]
const ROUTES = [
  (written) => `fields: { 'p.v': { ${written} } }`,
  (written) => `extends: [{ fields: { 'p.v': { ${written} } } } as const]`,
  (written) => `uses: [defineMapper<S, T>({ fields: { v: { ${written} } } })]`,
  (written) => `fields: { p: { using: defineMapper<S, T>({ fields: { v: { ${written} } } }) } }`,
]
const KINDS = [
  (types, config) => `defineMapper<${types.join()}>({ ${config} })`,
  (types, config) => `defineAsyncMapper<${types.join()}>({ ${config} })`,
  (types, config) => `defineParser<${types.join()}>({ ${config} })`,
  ...['false', 'true'].map(
    (immutable) => (types, config) =>
      `(source: any) => defineUpdater<${types[0]}, Partial<${types[1]}>>({ immutable: ${immutable}, ${config} })({}, source)`,
  ),
]

test('each option converts its value, and its inverse converts it back', async () => {
  const random = randomOf(1)
  const trials = OPTIONS.flatMap((each) =>
    KINDS.flatMap((kind) =>
      random.times(2, 2, () => {
        const route = random.pick(ROUTES)
        // `using` takes the whole value, so it would get the text too.
        return { ...each, kind, route, place: random.pick(route === ROUTES[3] ? PLACES.slice(0, -1) : PLACES) }
      }),
    ),
  )
  const texts = trials.map(({ written, types, kind, route, place }) => {
    const sides = ['S', 'T'].map((side) => `{ p: ${place.type(side)} }`)
    const config = `ignore: ['**.hash'], ${route(written)}`
    return `() => {
      type S = { v: ${types[0]}; hash?: string }
      type T = { v: ${types[1]}; hash?: string }
      const forward = defineMapper<${sides.join()}>({ ${config} })
      return [${kind(sides, config)}, defineMapper<${sides.toReversed().join()}>({ inverseOf: forward })]
    }`
  })
  const module = `import { defineAsyncMapper, defineMapper, defineParser, defineUpdater } from 'mapwright'
    export const all = [${texts.join(',\n')}]`
  const compiler = createCompiler({ cache: false })
  const compiled = await compiler
    .transform(module, join(scratchFolder({ 'all.ts': '' }), 'all.ts'))
    .finally(() => compiler.close())
  expect(compiled.warnings.map(({ message }) => message)).toEqual([])
  const loaded = {}
  compileFunction((await transform(compiled.code, { loader: 'ts', format: 'cjs' })).code, ['module'])(loaded)

  for (const [index, { values, place }] of trials.entries()) {
    const [map, back] = loaded.exports.all[index]()
    const [source, target] = values.map((v) => ({ p: place.value({ v }) }))
    expect(await map({ p: place.value({ v: values[0], hash: 'h', extra: 1 }) }), texts[index]).toStrictEqual(target)
    expect(back(target), texts[index]).toStrictEqual(source)
  }
})
