// No two texts in a program's values are alike, so a result shows where each came from.
import { twinOf } from './types.js'

export const CANARY = 'CANARY'
/** Starts each text that an updater's target holds beforehand. */
export const OLD = 'old'

function collectionOf(random, kind, make) {
  const items = kind === 'tuple' ? [make(), make()] : random.chance(0.1) ? [] : random.times(1, 2, make)
  if (kind === 'list' || kind === 'tuple') return items
  const entries = items.map((item, index) => [`k${index}`, item])
  return kind === 'map' ? new Map(entries) : Object.fromEntries(entries)
}

export function sourceOf(random, node, levels = 2) {
  const text = () => `s${random.serial()}`
  if (node.kind === 'tag') return node.tag
  if (node.kind === 'text') return node.source === 'number' ? random.serial() : text()
  if (node.element) return collectionOf(random, node.kind, () => sourceOf(random, node.element, levels))
  const object = node.members ? random.pick(node.members) : node.sub && random.chance(0.6) ? node.sub : node
  const value = {}
  for (const field of object.fields.filter(({ hasSource, isBack }) => hasSource && (!isBack || levels > 0))) {
    for (const name of field.hasTwin ? [field.name, twinOf(field)] : [field.name]) {
      if (!field.absence || random.chance(0.7))
        value[name] = sourceOf(random, field.node, field.isBack ? levels - 1 : Math.min(levels, 1))
      else if (field.absence === 'null') value[name] = null
    }
  }
  if (!object.isSame) {
    Object.assign(value, { own: text(), secret: CANARY, meta: { note: text(), [object.id]: CANARY } })
    if (random.chance(0.6)) value.maybe = text()
  }
  return { ...value, undeclared: CANARY }
}

/** `dirt` is the share of objects with an undeclared field. `like` is a source whose member or subtype it has. */
export function targetOf(random, node, { prefix, dirt = 0, hasSubtypes = false, levels = 1 }, like) {
  const below = (inner, left = levels) => targetOf(random, inner, { prefix, dirt, hasSubtypes, levels: left })
  if (node.kind === 'tag') return node.tag
  if (node.kind === 'text') return `${prefix}${random.serial()}`
  if (node.element) return collectionOf(random, node.kind, () => below(node.element))
  const isSub = node.sub && hasSubtypes && (like ? node.sub.key in like : random.chance(0.5))
  const member = node.members && (node.members.find(({ tag }) => tag === like?.kind) ?? random.pick(node.members))
  const entries = (member ?? (isSub ? node.sub : node)).fields
    .filter(({ isOptional, isBack }) => !isOptional || ((!isBack || levels > 0) && random.chance(0.8)))
    .map((field) => [field.name, below(field.node, field.isBack ? levels - 1 : levels)])
  return Object.fromEntries(random.chance(dirt) ? [...entries, ['undeclared', CANARY]] : entries)
}

export const itemsOf = (value) => (value instanceof Map ? [...value.values()] : Object.values(value))
export const leavesOf = (value) => (typeof value === 'object' && value ? itemsOf(value).flatMap(leavesOf) : [value])

/** A copy of a source, in which each object with a subclass's key is an instance of it. */
export function withInstances(value, subclasses) {
  if (typeof value !== 'object' || value === null) return value
  const copy = mapItems(value, (item) => withInstances(item, subclasses))
  const key = Object.keys(subclasses).find((name) => name in copy)
  return key ? Object.assign(new subclasses[key](), copy) : copy
}

export function mapItems(collection, each) {
  if (Array.isArray(collection)) return collection.map(each)
  if (collection instanceof Map) return new Map([...collection].map(([key, item]) => [key, each(item)]))
  return Object.fromEntries(Object.entries(collection).map(([key, item]) => [key, each(item)]))
}

/** What a `when` asks. An object is judged by its id, which comes first and which no rule changes. */
export function passes(value, salt) {
  const [leaf] = leavesOf(value)
  return leaf === null || leaf === undefined || (Number(String(leaf).replace(/\D/g, '')) + salt) % 3 > 0
}
