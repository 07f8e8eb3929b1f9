// ROUNDS=50 SEED=7 npm test -- generated/immutable    is a long run. A round is 20 updaters with 60 patches each.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { inspect, isDeepStrictEqual } from 'node:util'
import { createCompiler } from 'mapwright/compiler'
import { afterAll, test } from 'vitest'
import { runModule, scratchFolder } from '../support/run-module.js'
import { chanceOf } from './chance.js'
import { stateMaker } from './states.js'

const seeds = Array.from({ length: +(process.env.ROUNDS ?? 1) }, (_, round) => +(process.env.SEED ?? 1) * 1000 + round)
const folder = scratchFolder()
const compiler = createCompiler({ cache: false })
afterAll(() => compiler.close())

const isObject = (value) => typeof value === 'object' && value !== null

function clone(value) {
  if (!isObject(value) || value instanceof Date) return structuredClone(value)
  if (Array.isArray(value)) return value.map(clone)
  if (value instanceof Set || value instanceof Map) return new value.constructor([...value].map(clone))
  return Object.setPrototypeOf(Object.fromEntries(Object.entries(value).map(clone)), Object.getPrototypeOf(value))
}

function frozen(value) {
  if (!isObject(value)) return value
  for (const part of value instanceof Set || value instanceof Map ? value.values() : Object.values(value)) frozen(part)
  return Object.freeze(value)
}

/** Elements with an `id` are known by that, and others by their place. */
function partsOf(value) {
  if (value instanceof Map) return value
  return new Map(
    Object.entries(value instanceof Set ? [...value] : value).map(([key, part]) => [part?.id ?? key, part]),
  )
}

/** A list without `mergeBy`, a map, or a record, whose keys are `x` and `y` here. */
const isReplacedWhole = (value) =>
  Array.isArray(value) ? value[0]?.id === undefined : value instanceof Map || 'x' in value || 'y' in value

/** Such an instance is new, and it may have private state, so it equals no old one. */
function holdsReplacedInstance(value, isReplaced) {
  if (!isObject(value)) return false
  if (isReplaced && value.constructor.name.startsWith('State')) return true
  return [...partsOf(value).values()].some((part) => holdsReplacedInstance(part, isReplaced || isReplacedWhole(value)))
}

/** As text, in which the order of a set or a map counts and that of an object's keys does not. */
const inOrder = (value) =>
  JSON.stringify(value, (_, part) => {
    if (part instanceof Set || part instanceof Map) return [...part]
    if (typeof part === 'number') return String(part)
    return isObject(part) && !Array.isArray(part) ? Object.entries(part).sort(([a], [b]) => a.localeCompare(b)) : part
  })

/** The paths at which `next` has a copy of what `old` has. */
function needlessCopies(old, next, path = '', isReplaced = false) {
  if (old === next || !isObject(old) || !isObject(next)) return []
  if (inOrder(old) === inOrder(next) && !holdsReplacedInstance(next, isReplaced)) return [path]
  const before = partsOf(old)
  return [...partsOf(next)].flatMap(([key, part]) =>
    needlessCopies(before.get(key), part, `${path}/${key}`, isReplaced || isReplacedWhole(next)),
  )
}

test.each(seeds)(
  'an immutable updater equals the mutable one, leaves its target alone and shares what did not change (seed %i)',
  async (seed) => {
    const chance = chanceOf(seed)
    const declarations = []
    const states = Array.from({ length: 20 }, stateMaker(chance, declarations))
    const calls = states.map(({ patch, state, mergedLists }) => {
      const fields = mergedLists.map((path) => `'${path}': { mergeBy: 'id' }`)
      const more = chance.pick(['', '', "collections: 'append',"])
      return `defineUpdater<${patch}, ${state}>({ ${more} fields: { ${fields.join(', ')} }`
    })
    const lines = calls.map((call, at) => `export const pair${at} = [${call} }), ${call}, immutable: true })]`)
    const text = ["import { defineUpdater } from 'mapwright'", ...declarations, ...lines].join('\n')
    const { exports } = await runModule(compiler, join(folder, `states${seed}.ts`), text)

    for (const [at, { makeState, makePatch }] of states.entries()) {
      const [mutable, immutable] = exports[`pair${at}`]
      for (let run = 0; run < 60; run++) {
        const target = frozen(makeState(exports))
        const patch = frozen(makePatch(target))
        const before = clone(target)
        const holds = (isTrue, claim, ...shown) =>
          isTrue || assert.fail(`${claim}\n${calls[at]}\n${inspect([target, patch, ...shown], { depth: null })}`)

        const [next, expected] = [immutable(target, patch), mutable(clone(target), patch)]
        holds(isDeepStrictEqual(next, expected), 'It equals the mutable one.', next, expected)
        // Freezing protects no set, map or date.
        holds(isDeepStrictEqual(target, before), 'It leaves the target alone.', before)
        const copies = needlessCopies(target, next)
        holds(copies.length === 0, 'It shares what did not change.', next, copies)
      }
    }
  },
)
