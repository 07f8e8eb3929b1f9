import { mergeSettings } from '../../config/settings.js'
import type { IndexSignature, Members, Shape } from '../../types/shape.js'
import {
  fieldOf,
  known,
  literalShape,
  NUMBER,
  objectShape,
  orUndefined,
  primitiveOf,
  STRING,
  unionOf,
} from '../../types/shapes.js'
import { all, array, call, constant, construct, global, isNullish, lambda, method, not, read } from '../build.js'
import { hasBehaviour } from '../compare.js'
import { offersOf } from '../objects/offers.js'
import type { Expr } from '../plan.js'
import { elementSite, type Pair, type Rule } from '../site.js'
import { planElement } from './lists.js'

interface Entries {
  /** An iterable of pairs. */
  readonly pairs: Expr
  readonly isArray: boolean
  readonly key: Shape
  readonly value: Shape
  /** The keys come as text, though their type is a number. */
  readonly hasTextKeys?: boolean
}

function indexOf({ indexes }: Members): IndexSignature | undefined {
  return indexes.find(({ key }) => key.id === 'string') ?? indexes.find(({ key }) => primitiveOf(key) !== 'symbol')
}

async function recordIndexOf(shape: Shape): Promise<IndexSignature | undefined> {
  const members = shape.kind === 'object' && !shape.classSide && !shape.platform ? await shape.members() : undefined
  return members?.properties.length === 0 ? indexOf(members) : undefined
}

/** Maps and records become each other, and an object's declared fields become the entries of either. */
export const mapEntries: Rule = async (pair) => {
  const { target } = pair
  const index = await recordIndexOf(target)
  if (target.kind !== 'map' && !index) return undefined
  const [key, value] =
    target.kind === 'map' ? await Promise.all([target.key(), target.value()]) : [index!.key, await index!.value()]
  const entries = (await entriesOf(pair, [])) ?? (await fieldsAsEntries(pair, value))
  if (!entries) return undefined
  if (!('pairs' in entries)) return entries
  const converted = await convertEntries(entries, key, value, pair)
  return target.kind === 'map' ? construct(global('Map'), converted) : recordFrom(converted)
}

/** `fromEntries` defines its keys, so `__proto__` stays a plain one. */
function recordFrom(pairs: Expr): Expr {
  return call(global('Object', 'fromEntries'), pairs)
}

async function entriesOf({ value, source, site }: Pair, except: readonly string[]): Promise<Entries | undefined> {
  if (source.kind === 'map')
    return { pairs: value, isArray: false, key: await source.key(), value: await source.value() }
  if (source.kind !== 'object') return undefined
  if (source.platform === 'URLSearchParams' || source.platform === 'Headers')
    return { pairs: value, isArray: false, key: STRING, value: STRING }
  const index = indexOf(await source.members())
  if (!index) return undefined
  const entry = site.planner.variable('entry')
  const [start = '', end = ''] = (index.key.kind === 'primitive' && index.key.affixes) || []
  const tests = [
    ...(start ? [method(read(entry, 0), 'startsWith', constant(start))] : []),
    ...(end ? [method(read(entry, 0), 'endsWith', constant(end))] : []),
    ...(except.length > 0 ? [not(method(array(except.map(constant)), 'includes', read(entry, 0)))] : []),
  ]
  const own = call(global('Object', 'entries'), value)
  const pairs = tests.length > 0 ? method(own, 'filter', lambda([entry], all(tests))) : own
  return {
    pairs,
    isArray: true,
    key: index.key,
    value: await index.value(),
    hasTextKeys: primitiveOf(index.key) === 'number',
  }
}

/** First an object of the declared fields with their values converted, and from that the entries. */
async function fieldsAsEntries(pair: Pair, value: Shape): Promise<Entries | Expr | undefined> {
  const { source, target, site } = pair
  if (source.kind !== 'object' || source.platform || (!source.classSide && (await hasBehaviour(source, site))))
    return undefined
  const optional = new Set((await source.members()).properties.filter((each) => each.optional).map(({ name }) => name))
  const offered = [...(await offersOf(source, site)).values()]
    .filter(({ isMethod }) => !isMethod)
    .map(({ name }) => name)
  const ruled =
    site.objectRules?.placed.filter(({ rule, key }) => !rule.ignore && !key.includes('.')).map(({ key }) => key) ?? []
  const names = [...new Set([...offered, ...ruled])]
  const properties = names.map((name) =>
    fieldOf(name, known(optional.has(name) ? orUndefined(value) : value), optional.has(name)),
  )
  const fields = objectShape(
    `fields of ${source.id} as ${value.id}`,
    target.text,
    known({ properties, indexes: [], signatures: [] }),
  )
  const object = await site.planner.convert({
    ...pair,
    target: fields,
    site: { ...site, isMember: true, rule: { ...site.rule, keys: undefined } },
  })
  if (target.kind !== 'map' && !site.rule.keys) return object
  return {
    pairs: call(global('Object', 'entries'), object),
    isArray: true,
    key: unionOf(names.map(literalShape)),
    value: unionOf([]),
  }
}

async function convertEntries(entries: Entries, key: Shape, value: Shape, pair: Pair): Promise<Expr> {
  const { site, target } = pair
  const inner = elementSite(pair)
  const entry = site.planner.variable('entry')
  const { keys = {} } = site.rule
  site.consumed.add('keys')
  const keySite = {
    ...inner,
    rule: keys,
    settings: mergeSettings(site.scope.settings, keys.settings),
    at: keys.at ?? site.at,
    objectRules: undefined,
    isMember: false,
  }
  const staysText =
    entries.hasTextKeys && target.kind !== 'map' && !site.rule.keys && !(key.kind === 'primitive' && key.refined)
  const givenKey = entries.hasTextKeys ? call(global('Number'), read(entry, 0)) : read(entry, 0)
  // A record's key of any primitive is text at run time.
  const wanted =
    key.id === 'string' && target.kind !== 'map' && entries.key.id === 'number' && !site.rule.keys ? NUMBER : key
  const newKey = staysText
    ? read(entry, 0)
    : await site.planner.convert({
        value: givenKey,
        source: entries.key,
        target: wanted,
        site: { ...keySite, mutesUses: site.mutesUses || entries.key.id === wanted.id },
      })
  const { item, body, skips, isCopy } = await planElement(entries.value, value, inner)
  const kept = site.planner.variable('entry')
  const pairs = skips
    ? method(
        entries.isArray ? entries.pairs : array([], entries.pairs),
        'filter',
        lambda([kept], not(isNullish(read(kept, 1)))),
      )
    : entries.pairs
  if (isCopy && newKey.kind === 'read' && newKey.object === entry) return pairs
  const newValue: Expr = isCopy ? read(entry, 1) : { kind: 'let', variable: item, value: read(entry, 1), body }
  return { kind: 'each', list: pairs, isArray: entries.isArray || skips, item: entry, body: array([newKey, newValue]) }
}

/** For a target with both fields and an index signature: the source's other entries. */
export async function undeclaredEntries(pair: Pair): Promise<Expr | undefined> {
  const { source, target } = pair
  if (target.kind !== 'object' || source.kind !== 'object') return undefined
  const members = await target.members()
  const index = indexOf(members)
  const declared = [...members.properties, ...(await source.members()).properties].map(({ name }) => name)
  const entries = index && (await entriesOf(pair, [...new Set(declared)]))
  const rest = { ...pair, site: { ...pair.site, objectRules: undefined, level: 'field' as const } }
  return entries && recordFrom(await convertEntries(entries, index.key, await index.value(), rest))
}
