import { fallibleConversion, lossyConversion, promiseInSyncMapper } from '../../diagnostics/value-problems.js'
import type { HelperName } from '../../runtime/index.js'
import type { Container, ListShape, Property, Shape } from '../../types/shape.js'
import { known, listShape, mayBeAbsent, objectShape, present, unionOf } from '../../types/shapes.js'
import { onNullOf } from '../absence.js'
import {
  array,
  awaited,
  call,
  constant,
  construct,
  global,
  helper,
  isNullish,
  lambda,
  method,
  not,
} from '../../emit/build.js'
import { noteCollectionChange } from '../collections/steps.js'
import { decapitalize } from '../conventions.js'
import type { Expr, Variable } from '../../emit/code.js'
import { bind, blameOf, elementSite, nameOf, type Pair, report, type Rule, type Site } from '../site.js'

const LAZY_HELPERS: Partial<Record<Container, HelperName>> = {
  iterable: 'lazyIterable',
  iterator: 'lazyIterator',
  asyncIterable: 'lazyAsyncIterable',
  asyncIterator: 'lazyAsyncIterator',
  stream: 'lazyStream',
}

/** A tuple, or an object that can be iterated, seen as a list. */
export async function asList(shape: Shape): Promise<ListShape | undefined> {
  if (shape.kind === 'list') return shape
  if (shape.kind === 'object') return (await shape.members()).iterates
  if (shape.kind !== 'tuple') return undefined
  return {
    ...shape,
    kind: 'list',
    container: 'array',
    element: known(unionOf((await shape.elements()).map((each) => each.shape))),
  }
}

export async function elementOf(shape: Shape): Promise<Shape | undefined> {
  return (await asList(shape))?.element()
}

export function isAsyncList({ container }: ListShape): boolean {
  return container === 'asyncIterable' || container === 'asyncIterator' || container === 'stream'
}

/** One element's conversion. With `onNull: 'skip'`, absent elements are taken out first. */
export async function planElement(
  source: Shape,
  target: Shape,
  site: Site,
): Promise<{ item: Variable; body: Expr; skips: boolean; isCopy: boolean }> {
  const item = site.planner.variable(decapitalize(nameOf(present(source)) ?? 'item'))
  const skips = mayBeAbsent(source) && (await onNullOf(target, site)) === 'skip'
  const body = await site.planner.convert({ value: item, source: skips ? present(source) : source, target, site })
  return { item, body, skips, isCopy: body.kind === 'variable' && body.id === item.id }
}

/** A map is a list of pairs to a target that holds tuples. */
async function asPairs({ source, target }: Pair): Promise<ListShape | undefined> {
  if (source.kind !== 'map' || (await elementOf(target))?.kind !== 'tuple') return undefined
  const [key, value] = await Promise.all([source.key(), source.value()])
  const elements = known([key, value].map((shape) => ({ shape, arity: 'required' as const })))
  const text = async (): Promise<string> => `[${await key.text()}, ${await value.text()}]`
  return listShape({ kind: 'tuple', id: `entry of ${source.id}`, elements, text }, 'iterable')
}

/** The fields that an interface adds to the array that it extends. */
async function addedFields(shape: Shape): Promise<Property[]> {
  const members = shape.kind === 'object' && !shape.platform ? await shape.members() : undefined
  if (members?.iterates?.container !== 'array') return []
  return members.properties.filter(({ name, role }) => role !== 'method' && !(name in Array.prototype))
}

export const mapList: Rule = async (pair) => {
  const { source, target, site } = pair
  const wanted = target.kind === 'object' && !target.classSide ? await addedFields(target) : []
  if (wanted.length === 0 || !(await asList(source))) return mapElements(pair)
  const view = (shape: Shape, properties: Property[]): Shape =>
    objectShape(`added to ${shape.id}`, shape.text, known({ properties, indexes: [], signatures: [] }))
  const sides = { source: view(source, await addedFields(source)), target: view(target, wanted) }
  return bind(site, pair.value, async (value) => {
    const inner = { ...site, rule: {}, objectRules: undefined, isMember: true }
    const fields = await site.planner.convert({ ...sides, value, site: inner })
    return call(global('Object', 'assign'), (await mapElements({ ...pair, value }))!, fields)
  })
}

const mapElements: Rule = async (pair) => {
  const { target, site } = pair
  const from = (await asList(pair.source)) ?? (await asPairs(pair))
  const to =
    target.kind === 'list' ? target : target.kind === 'object' && !target.classSide ? await asList(target) : undefined
  if (!from || !to || (target.kind === 'object' && to.container !== 'array')) return undefined
  const lazily = LAZY_HELPERS[to.container]
  const mustCollect = isAsyncList(from) && !isAsyncList(to)
  if (mustCollect && !site.canWait) return report(pair, promiseInSyncMapper)
  noteCollectionChange(pair)
  const canWait = lazily ? site.canWait && isAsyncList(to) : site.canWait
  const { item, body, skips, isCopy } = await planElement(await from.element(), await to.element(), {
    ...elementSite(pair),
    canWait,
  })
  const source = mustCollect ? awaited(helper('collect', pair.value)) : pair.value
  if (lazily) return helper(lazily, source, lambda([item], body), ...(skips ? [constant(true)] : []))

  const isArray = from.container === 'array' || mustCollect
  const kept = site.planner.variable('item')
  const list = skips
    ? method(isArray ? source : array([], source), 'filter', lambda([kept], not(isNullish(kept))))
    : source
  const mapped: Expr = isCopy ? list : { kind: 'each', list, isArray: isArray || skips, item, body }
  if (to.container === 'set') return construct(global('Set'), mapped)
  if (to.container === 'typed') return typedArray(mapped, to, from, pair)
  return isCopy && !skips && !mustCollect ? array([], mapped) : mapped
}

/** An integer array would wrap a number that does not fit, so that throws instead. */
async function typedArray(numbers: Expr, { named }: ListShape, from: ListShape, pair: Pair): Promise<Expr> {
  const { name } = named!
  const fromName = from.container === 'typed' ? from.named!.name : undefined
  const isBytes = (each: string | undefined): boolean =>
    ['Buffer', 'Uint8Array', 'Uint8ClampedArray'].includes(each ?? '')
  const isExact = numbers === pair.value && (name === fromName || (isBytes(name) && isBytes(fromName)))
  if (/^Float(?:16|32)/.test(name) && !isExact) await report(pair, lossyConversion)
  if (name.startsWith('Float') || isExact) return call(global(name, 'from'), numbers)
  await report(pair, fallibleConversion)
  const checked = helper('fitted', global(name === 'Buffer' ? 'Uint8Array' : name), numbers, ...blameOf(pair.site))
  return name === 'Buffer' ? call(global('Buffer', 'from'), checked) : checked
}
