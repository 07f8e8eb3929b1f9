import { isDefined, mapInTurn } from '../../support/collections.js'
import type { IndexSignature, ObjectShape, Shape } from '../../types/shape.js'
import {
  fieldOf,
  isTop,
  known,
  literalShape,
  NEVER,
  objectShape,
  orUndefined,
  primitiveOf,
  unionOf,
} from '../../types/shapes.js'
import { array, call, construct, global, method } from '../../emit/build.js'
import { convertEntries, entriesOf, indexedEntries, mainIndexOf, ownEntries } from '../collections/entries.js'
import { recordKeysOf } from '../collections/finite-records.js'
import { mapRuledKeys } from '../collections/ruled-keys.js'
import { noteCollectionChange } from '../collections/steps.js'
import { hasBehaviour } from '../compare.js'
import { offersOf } from '../objects/offers.js'
import type { Expr } from '../../emit/code.js'
import { bind, type Pair, type Rule } from '../site.js'

/** Maps and records become each other, and an object's declared fields become the entries of either. */
export const mapEntries: Rule = async (pair) => {
  const { source, target, site } = pair
  const types = await entryTypesOf(target)
  if (!types) return undefined
  const [key, value] = types
  let entries = await entriesOf(pair)
  const ruled = entries && (await mapRuledKeys(pair, entries.value, value))
  if (ruled) return ruled
  if (entries && (await hasFieldsBesideIndex(pair))) return fieldsAndEntries(pair, key, value)
  if (!entries) {
    const fields = await convertFields(pair, value)
    if (!fields || (target.kind !== 'map' && key.id === 'string' && !site.rule.keys)) return fields?.object
    const keys = await recordKeysOf(source)
    const isUniform = keys && primitiveOf(keys) !== undefined
    entries = ownEntries(fields.object, isUniform ? keys : unionOf(fields.names.map(literalShape)), NEVER)
  }
  noteCollectionChange(pair)
  const converted = await convertEntries(entries, key, value, pair)
  return target.kind === 'map' ? construct(global('Map'), converted) : recordFrom(converted)
}

/** An index signature for numbers, for a pattern or of `unknown` says nothing about what is declared beside it. */
async function hasFieldsBesideIndex({ source, site }: Pair): Promise<boolean> {
  if (source.kind !== 'object' || source.platform) return false
  const members = await source.members()
  const hasFields = members.properties.some(({ role }) => role !== 'method')
  const main = mainIndexOf(members)!
  if (members.iterates) return false
  if (main.key.id !== 'string') return hasFields || members.indexes.length > 1
  return hasFields && isTop(await main.value()) && !site.rule.using && !(await hasBehaviour(source, site))
}

async function fieldsAndEntries(pair: Pair, key: Shape, value: Shape): Promise<Expr> {
  const { target, site } = pair
  const source = pair.source as ObjectShape
  const members = await source.members()
  const declared = objectShape(`fields of ${source.id}`, source.text, known({ ...members, indexes: [] }))
  return bind(site, pair.value, async (object) => {
    const main = mainIndexOf(members)!
    const except = members.properties.map(({ name }) => name)
    const indexes =
      main.key.id === 'string' ? [main] : members.indexes.filter((index) => primitiveOf(index.key) !== 'symbol')
    const rest = await mapInTurn(indexes, async (index) =>
      convertEntries(await indexedEntries(object, index, except, site, true), key, value, pair),
    )
    const fields = await site.planner.convert({ ...pair, value: object, source: declared })
    const first = target.kind === 'map' ? array([], fields) : call(global('Object', 'entries'), fields)
    const all = method(array([first, ...rest]), 'flat')
    return target.kind === 'map' ? construct(global('Map'), all) : recordFrom(all)
  })
}

/** The types of key and value of a map, or of an object that is one index signature and nothing else. */
export async function entryTypesOf(shape: Shape): Promise<[key: Shape, value: Shape] | undefined> {
  if (shape.kind === 'map') return Promise.all([shape.key(), shape.value()])
  if (shape.kind !== 'object' || shape.classSide || shape.platform) return undefined
  const members = await shape.members()
  const index = members.properties.length === 0 ? mainIndexOf(members) : undefined
  const isAlone = index && (index.key.id === 'string' || members.indexes.length === 1)
  return isAlone ? [index.key, await index.value()] : undefined
}

/** `fromEntries` defines its keys, so `__proto__` stays a plain one. */
function recordFrom(pairs: Expr): Expr {
  return call(global('Object', 'fromEntries'), pairs)
}

/** An object of the source's declared fields, each converted to `value`. */
async function convertFields(pair: Pair, value: Shape): Promise<{ object: Expr; names: string[] } | undefined> {
  const { source, target, site } = pair
  if (source.kind !== 'object' || source.platform || (!source.classSide && (await hasBehaviour(source, site))))
    return undefined
  const optional = new Set((await source.members()).properties.filter((each) => each.optional).map(({ name }) => name))
  const offered = [...(await offersOf(source, site)).values()].filter(({ isMethod }) => !isMethod)
  const ruled = site.objectRules?.placed.filter(({ rule, key }) => !rule.ignore && !key.includes('.')) ?? []
  const names = [...new Set([...offered.map(({ name }) => name), ...ruled.map(({ key }) => key)])]
  const skips = site.settings.onNull === 'skip'
  const properties = names.map((name) =>
    skips || optional.has(name) ? fieldOf(name, known(orUndefined(value)), true) : fieldOf(name, known(value), false),
  )
  const id = `fields of ${source.id} as ${value.id} ${skips} ${JSON.stringify(ruled.map(({ key }) => key))}`
  const fields = objectShape(id, target.text, known({ properties, indexes: [], signatures: [] }))
  const inner = { ...site, isMember: true, rule: { ...site.rule, keys: undefined } }
  return { object: await site.planner.convert({ ...pair, target: fields, site: inner }), names }
}

/** For a target with both fields and index signatures: the source's entries that neither side names. */
export async function undeclaredEntries(pair: Pair): Promise<Expr | undefined> {
  const { value, source, target, site } = pair
  if (target.kind !== 'object' || source.kind !== 'object' || site.objectRules?.explicit) return undefined
  const to = await target.members()
  if (to.indexes.length === 0) return undefined
  const from = await source.members()
  const declared = [...new Set([...to.properties, ...from.properties].map(({ name }) => name))]
  const rest = { ...pair, site: { ...site, objectRules: undefined, level: 'field' as const } }
  const entriesFor = async (wanted: IndexSignature): Promise<Expr | undefined> => {
    const offered = from.indexes.find(({ key }) => key.id === wanted.key.id) ?? mainIndexOf(from)
    if (!offered) return undefined
    const isPattern = wanted.key.kind === 'primitive' && wanted.key.affixes && offered.key.id === 'string'
    const entries = await indexedEntries(value, isPattern ? { ...offered, key: wanted.key } : offered, declared, site)
    return convertEntries(entries, wanted.key, await wanted.value(), rest)
  }
  const main = mainIndexOf(to)
  const wanted = main?.key.id === 'string' ? [main] : to.indexes.filter(({ key }) => primitiveOf(key) !== 'symbol')
  const [first, ...more] = (await mapInTurn(wanted, entriesFor)).filter(isDefined)
  return first && recordFrom(more.length > 0 ? method(first, 'concat', ...more) : first)
}
