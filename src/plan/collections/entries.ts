import { mergeSettings } from '../../config/settings.js'
import type { IndexSignature, Members, Shape } from '../../types/shape.js'
import { primitiveOf, STRING } from '../../types/shapes.js'
import { all, array, binary, call, constant, global, isNullish, lambda, method, not, read } from '../../emit/build.js'
import type { Expr } from '../../emit/code.js'
import { planElement } from '../rules/lists.js'
import { elementSite, type Pair, type Site } from '../site.js'

export interface Entries {
  /** An iterable of pairs. */
  readonly pairs: Expr
  readonly isArray: boolean
  readonly key: Shape
  readonly value: Shape
  /** The keys come as text, though their type is a number. */
  readonly hasTextKeys?: boolean
}

export function mainIndexOf({ indexes }: Members): IndexSignature | undefined {
  return indexes.find(({ key }) => key.id === 'string') ?? indexes.find(({ key }) => primitiveOf(key) !== 'symbol')
}

/** The entries of a map, a record, a form or a list of pairs. */
export async function entriesOf({ value: pairs, source, site }: Pair): Promise<Entries | undefined> {
  if (source.kind === 'map') return { pairs, isArray: false, key: await source.key(), value: await source.value() }
  if (source.kind === 'list' && ['array', 'set', 'iterable', 'iterator'].includes(source.container)) {
    const element = await source.element()
    const parts = element.kind === 'tuple' ? await element.elements() : []
    if (parts.length !== 2 || parts.some(({ arity }) => arity !== 'required')) return undefined
    return { pairs, isArray: source.container === 'array', key: parts[0]!.shape, value: parts[1]!.shape }
  }
  if (source.kind !== 'object') return undefined
  if (source.platform === 'URLSearchParams' || source.platform === 'Headers')
    return { pairs, isArray: false, key: STRING, value: STRING }
  const index = mainIndexOf(await source.members())
  return index && indexedEntries(pairs, index, [], site)
}

export function ownEntries(object: Expr, key: Shape, value: Shape): Entries {
  const pairs = call(global('Object', 'entries'), object)
  return { pairs, isArray: true, key, value, hasTextKeys: primitiveOf(key) === 'number' }
}

/** The entries that an index signature declares, less those named in `except`. Among others, it has to pick its own keys. */
export async function indexedEntries(
  object: Expr,
  index: IndexSignature,
  except: readonly string[],
  site: Site,
  isAmongOthers = false,
): Promise<Entries> {
  const entries = ownEntries(object, index.key, await index.value())
  const entry = site.planner.variable('entry')
  const [start = '', end = ''] = (index.key.kind === 'primitive' && index.key.affixes) || []
  const tests = [
    ...(entries.hasTextKeys && isAmongOthers
      ? [binary(call(global('String'), call(global('Number'), read(entry, 0))), '===', read(entry, 0))]
      : []),
    ...(start ? [method(read(entry, 0), 'startsWith', constant(start))] : []),
    ...(end ? [method(read(entry, 0), 'endsWith', constant(end))] : []),
    ...(except.length > 0 ? [not(method(array(except.map(constant)), 'includes', read(entry, 0)))] : []),
  ]
  return tests.length > 0
    ? { ...entries, pairs: method(entries.pairs, 'filter', lambda([entry], all(tests))) }
    : entries
}

/** The site of a map's keys, where the options under `keys` hold. */
export function keySite(pair: Pair): Site {
  const { site } = pair
  const { keys = {} } = site.rule
  site.consumed.add('keys')
  const settings = mergeSettings(site.scope.settings, keys.settings)
  return { ...elementSite(pair), rule: keys, settings, at: keys.at ?? site.at, objectRules: undefined, isKey: true }
}

/** An iterable of pairs with the target's types of key and value. */
export async function convertEntries(entries: Entries, key: Shape, value: Shape, pair: Pair): Promise<Expr> {
  const { planner } = pair.site
  const entry = planner.variable('entry')
  const oldKey = read(entry, 0)
  const newKey = await convertKey(oldKey, entries, key, pair)
  const { item, body, skips, isCopy } = await planElement(entries.value, value, elementSite(pair))
  const kept = planner.variable('entry')
  const list = skips
    ? method(
        entries.isArray ? entries.pairs : array([], entries.pairs),
        'filter',
        lambda([kept], not(isNullish(read(kept, 1)))),
      )
    : entries.pairs
  if (isCopy && newKey === oldKey) return list
  const newValue: Expr = isCopy ? read(entry, 1) : { kind: 'let', variable: item, value: read(entry, 1), body }
  return { kind: 'each', list, isArray: entries.isArray || skips, item: entry, body: array([newKey, newValue]) }
}

async function convertKey(key: Expr, entries: Entries, target: Shape, pair: Pair): Promise<Expr> {
  const { site } = pair
  // A record turns its numbers into text by itself.
  const isAsGood = entries.key.id === 'number' && ['string', 'number'].includes(target.id)
  if (isAsGood && pair.target.kind !== 'map' && !site.rule.keys) return key
  return site.planner.convert({
    value: entries.hasTextKeys ? call(global('Number'), key) : key,
    source: entries.key,
    target,
    site: { ...keySite(pair), mutesUses: site.mutesUses || entries.key.id === target.id },
  })
}
