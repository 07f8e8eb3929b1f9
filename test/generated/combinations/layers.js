// How rules from several places become one set: a map from a dotted target path to its rule.
//
// `isOpen` marks a field whose result the manual does not settle. `isBare` marks an ignored parent that a nearer child
// has brought back.

const OPEN = { isOpen: true, whens: [] }
const isBelow = (path, parent) => path.startsWith(`${parent}.`)
const above = (rules, path) => [...rules].filter(([parent]) => isBelow(path, parent)).map(([, rule]) => rule)
const gives = (rule) => Boolean(rule.from ?? rule.give)
const replaces = (rule) => rule.give ?? rule.using ?? rule.ignore ?? rule.isBare

export const below = (rules, parent) =>
  new Map([...rules].flatMap(([path, rule]) => (isBelow(path, parent) ? [[path.slice(parent.length + 1), rule]] : [])))

/** Whether one of these rules gives a value, and is not itself under an `ignore`. */
export const givesAny = (rules) =>
  [...rules].some(([path, rule]) => gives(rule) && !above(rules, path).some(({ ignore }) => ignore))

/** The part of a rule that keeps a value back, if it has one. */
function guardOf(rule) {
  if (rule.isOpen || rule.isBare) return OPEN
  return rule.ignore || rule.whens.length > 0 ? { ignore: rule.ignore, whens: rule.whens } : undefined
}

/** What a mapper's rules say to its own variants, or with the constants to its own default. */
export function carried(rules, { hasConstants = false } = {}) {
  const partOf = (rule) => (hasConstants && rule.give && !rule.give.isFunction ? rule : guardOf(rule))
  return new Map([...rules].map(([path, rule]) => [path, partOf(rule)]).filter(([, rule]) => rule))
}

/** Two layers of one mapper. */
export function layered(nearer, farther, note) {
  const merged = new Map(nearer)
  const change = (path, added) => merged.set(path, { ...merged.get(path), ...added })
  for (const [path, rule] of farther) {
    const parents = [...nearer].filter(([parent]) => isBelow(path, parent))
    const own = nearer.get(path)
    // What the forward mapper only listed or left unread is no written rule, so its rank against a prototype is unsaid.
    // So is that of an outer mapper's rule, which adds to those of a used mapper.
    const implied = [...parents, [path, own]].find(([, each]) => each?.isImplied || each?.isOuter)
    const cuts = parents.filter(([, parent]) => replaces(parent) || parent.from)
    for (const [parent] of cuts) change(parent, { hasDropped: true })
    if (implied) change(implied[0], OPEN)
    else if (own && rule.isTurned && cuts.length > 0) change(path, OPEN)
    else if (cuts.some(([, parent]) => replaces(parent))) note('layers: a parent drops the rules below')
    else if (own) {
      note('layers: two rules for one key')
      const joins = rule.isTurned && !gives(own) && !own.ignore && !own.isBare
      // It is unsaid whether rules come back when the one that dropped them is replaced.
      if ((joins && rule.isImplied && rule.ignore) || (rule.hasDropped && !replaces(own))) change(path, OPEN)
      else if (rule.hasDropped) change(path, { hasDropped: true })
      else if (joins && !rule.ignore) change(path, { from: rule.from, isImplied: rule.isImplied, isTurned: true })
    } else if (cuts.length > 0) {
      if (guardOf(rule)) merged.set(path, guardOf(rule))
    } else if (rule.ignore && givesAny(below(nearer, path))) {
      note('layers: a child brings back its parent')
      // The same goes for children that the ignoring layer gave a value.
      const isTurned = [...below(nearer, path).values()].some((child) => child.isTurned)
      const isPlain = !rule.isImplied && !isTurned && !givesAny(below(farther, path))
      merged.set(path, isPlain ? { isBare: true, whens: [], hasDropped: rule.hasDropped } : OPEN)
    } else merged.set(path, rule.isBare && below(nearer, path).size > 0 ? OPEN : rule)
  }
  return merged
}

/** Path rules from outside, added to those of the mapper that fills the field. */
export function added(outer, inner) {
  const merged = new Map(inner)
  // It is unsaid whether outer children bring back a withheld parent, or shut one that was brought back.
  for (const [path, { ignore, isImplied, isBare }] of inner) {
    const children = below(outer, path)
    if (ignore && isImplied ? givesAny(children) : isBare && children.size > 0) merged.set(path, OPEN)
  }
  for (const [path, rule] of outer) {
    const own = merged.get(path) ?? { whens: [] }
    const others = [...below(inner, path).values()]
    const isUnsaid = gives(rule)
      ? (rule.whens.length > 0 && own.whens.length > 0) || others.some((other) => !other.ignore)
      : (rule.using && (gives(own) || own.using || others.length > 0)) ||
        (rule.default && (own.give || own.default)) ||
        (rule.isBare && (inner.has(path) || others.length > 0))
    if (rule.ignore || (own.ignore && !own.isOpen && !gives(rule) && !rule.isOpen && !rule.isBare))
      merged.set(path, { ignore: true, whens: [], isImplied: !rule.ignore && own.isImplied })
    else if (isUnsaid || rule.isOpen) merged.set(path, OPEN)
    else if (gives(rule) || !inner.has(path)) merged.set(path, { ...rule, isOuter: !gives(rule) })
    else {
      const written = Object.entries(rule).filter(([, value]) => value !== undefined)
      const mayHideDefault = own.default ? rule.whens.length > 0 : own.whens.length > 0
      merged.set(path, { ...own, ...Object.fromEntries(written), whens: [...rule.whens, ...own.whens], mayHideDefault })
    }
  }
  return merged
}

function turned(node, { listed, turns, isSpread }) {
  const unread = { ignore: true, isImplied: true }
  const entries = turns.flatMap(({ path, form, twin }) => {
    if (form === 'twin') return [[path.join('.'), { from: { sibling: twin } }]]
    if (form === 'ignored') return [[path[0], { ignore: true }]]
    return [
      ['note', { from: { sibling: path[0] } }],
      [path[0], unread],
    ]
  })
  for (const field of listed ? node.fields.filter(({ hasSource, name }) => hasSource || name === 'note') : [])
    entries.push([field.name, listed.includes(field) ? { isImplied: true } : unread])
  // The id in `built` is shadowed by the object's own, so only `own` was read from there.
  if (isSpread) entries.push(['built', { isImplied: true }], ['built.own', { from: { root: 'own' } }])
  return new Map(entries.map(([path, rule]) => [path, { ...rule, whens: [], isTurned: true }]))
}

/** A config with all that it inherits, prototypes aside, since they go by type. */
export function resolved(config, note) {
  const bases = config.extends.map((base) => resolved(base, note))
  const layers = [...bases, config]
  const own = config.rules.map(({ path, when, ...rule }) => [path.join('.'), { ...rule, whens: when ? [when] : [] }])
  const farther = bases.reduce((rules, base) => layered(base.rules, rules, note), new Map())
  const rules = layered(new Map(own), farther, note)
  for (const base of config.extends) note(base.isPreset ? 'extends a preset' : 'extends a mapper')
  if (config.extends.some((base) => base.extends.length > 0)) note('extends in several layers')
  if (config.inverseOf) note('inverseOf')
  // A mapper does not hand over to an inherited variant for its own source.
  const listing = layers.findLast(({ variants }) => variants.length > 0)
  return {
    config,
    rules: config.inverseOf ? layered(rules, turned(config.node, config.inverseOf), note) : rules,
    isSpread: layers.some(({ isSpread }) => isSpread),
    uses: layers.flatMap(({ uses }) => uses),
    prototypes: layers.flatMap(({ prototypes }) => prototypes),
    variants: (listing?.variants ?? []).filter(({ node }) => listing === config || node !== config.node),
  }
}

/** Whether a child may bring back an ignored or withheld parent. That parent may then lack a field that it requires. */
export function bringsBackParent(config) {
  const configsIn = (each) => {
    const parts = [...each.extends, ...each.prototypes, ...each.uses, ...each.variants]
    return [
      each,
      ...[...parts, ...each.rules.map(({ using }) => using)].filter((part) => part?.rules).flatMap(configsIn),
    ]
  }
  const layers = configsIn(config).flatMap((each) => [
    ...each.rules.map((rule) => [rule.path, rule]),
    ...[...(each.inverseOf ? turned(each.node, each.inverseOf) : [])].map(([path, rule]) => [path.split('.'), rule]),
  ])
  const ignored = new Set(layers.flatMap(([path, { ignore }]) => (ignore ? [path.at(-1)] : [])))
  return layers.some(([path, rule]) => gives(rule) && path.slice(0, -1).some((name) => ignored.has(name)))
}
