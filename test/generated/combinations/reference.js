// What the manual says that a program gives, as an interpreter of its config. It shares no code with the compiler.
//
// `at` says where a value is: the mapper in force (`scope`), whether a function or a constant gave it (`isGiven`), and
// what it lies within, for the count of features. `old` is the object that an updater changes in place.
import { isDeepStrictEqual } from 'node:util'
import { ANYTHING, Either, Itself, NO_KEY } from './expected.js'
import { added, below, carried, givesAny, layered, resolved } from './layers.js'
import { isScalar } from './types.js'
import { mapItems, passes } from './values.js'

const NO_RULE = { whens: [] }
const within = (at, place) => ({ ...at, within: [...at.within, place] })
const memberOf = (node, value) => node.members?.find(({ tag }) => tag === value.kind) ?? node

/** A rule's functions and source paths start at the source of the mapper that has it, however far down they apply. */
function bound(rules, source, { node, kind }) {
  const bind = (part) => part && { ...part, source, id: source?.[node.id], isPatch: kind === 'updater' }
  return new Map(
    [...rules].map(([path, rule]) => [
      path,
      {
        ...rule,
        from: bind(rule.from),
        give: bind(rule.give),
        default: bind(rule.default),
        whens: rule.whens.map(bind),
      },
    ]),
  )
}

function withPrototype(rules, node, source, at) {
  const prototype = at.scope.prototypes.find((each) => each.node === node)
  if (!prototype) return { rules, isSpread: false }
  at.note('prototypes')
  const farther = bound(resolved(prototype, at.note).rules, source, { node, kind: at.scope.config.kind })
  return { rules: layered(rules, farther, at.note), isSpread: prototype.isSpread, hasPrototype: true }
}

function withIgnoresOfPrototype(rules, node, at) {
  const prototype = at.scope.prototypes.find((each) => each.node === node)
  const ignores = prototype ? [...resolved(prototype, at.note).rules].filter(([, { ignore }]) => ignore) : []
  return layered(rules, new Map(ignores), at.note)
}

function variantOf(scope, object, value) {
  return scope.variants.find(({ node }) => node === object || (node === object.sub && node.key in value))
}

function runMapper(config, source, outer, outside, old, isAgain) {
  const scope = resolved(config, outside.note)
  const at = { ...outside, scope }
  const written = [...scope.rules].filter(([path]) => !isAgain || !path.startsWith('next.'))
  const own = withPrototype(bound(written, source, config), config.node, source, at)
  if (source === undefined) {
    const rules = withIgnoresOfPrototype(bound(written, source, config), config.node, at)
    return given(config.default, carried(rules, { hasConstants: true }), within(at, "a mapper's default"))
  }
  const object = memberOf(config.node, source)
  const variant = variantOf(scope, object, source)
  if (variant) return converted(variant, 'variants', source, added(outer, carried(own.rules)), at, old)
  const inside = config.node.members ? within(at, 'a union') : at
  return fieldsOf(object, source, added(outer, own.rules), inside, old, scope.isSpread || own.isSpread)
}

function converted(converter, option, source, rules, at, old) {
  const kind = converter.rules ? (converter.kind === 'updater' ? 'an updater' : 'a mapper') : 'a function'
  const inside = within(at, `${kind} in ${option}`)
  if (!converter.rules) return given(converter, rules, inside)
  const isInPlace = converter.kind === 'updater' && old && (option !== 'variants' || isOfVariant(converter.node, old))
  return runMapper(converter, source, rules, inside, isInPlace ? old : undefined)
}

const isOfVariant = ({ key }, value) => !key || key in value

function given(giver, rules, outside, old) {
  if (isScalar(giver.node)) return giver.isFunction ? `f${giver.serial}:${giver.id}` : `v${giver.serial}`
  const at = { ...within(outside, `a result of ${giver.form} type`), isGiven: true }
  let made = valueOf(giver.node, giver.value, rules, at)
  const isOwn = giver.isFunction && giver.form === 'own'
  if (isOwn && [...rules.values()].every(({ ignore }) => ignore) && isDeepStrictEqual(made, giver.value)) {
    at.note('a clean result')
    made = new Itself(`g${giver.serial}`, made)
  }
  // Only of a function's result of the field's own type, as it is, does the manual say that it replaces the old object.
  return old && (!isOwn || rules.size > 0) ? new Either(made, valueOf(giver.node, giver.value, rules, at, old)) : made
}

function valueOf(node, value, rules, outside, old, using) {
  if (isScalar(node)) return using ? `u${using.serial}:${value}` : String(value)
  const at = node.kind === 'object' ? outside : within(outside, `a ${node.kind}`)
  if (node.element) return mapItems(value, (item) => valueOf(node.element, item, rules, at, undefined, using))
  const object = memberOf(node, value)
  const kept = old?.kind === value.kind ? old : undefined
  if (at.isGiven) return at.isBare ? ANYTHING : fieldsOf(object, value, rules, at, kept)
  const found = {
    using,
    variants: variantOf(at.scope, object, value),
    uses: at.scope.uses.find((each) => each.node === object),
  }
  const option = Object.keys(found).find((key) => found[key])
  const isAgain = object === at.scope.config.node
  const own = withPrototype(rules, option || isAgain ? undefined : object, value, at)
  if (at.isBare && (option || isAgain || object.tag || own.hasPrototype)) return ANYTHING
  if (option) return converted(found[option], option, value, rules, at, kept)
  if (isAgain) return runMapper(at.scope.config, value, rules, within(at, 'a recursion'), kept, true)
  return fieldsOf(object, value, own.rules, at, kept, own.isSpread)
}

function fieldsOf(object, source, rules, at, old, isSpread) {
  const result = { ...old }
  for (const field of object.fields) {
    const value = fieldOf(field, source, rules, at, old, isSpread)
    if (value === NO_KEY) delete result[field.name]
    else result[field.name] = value
  }
  return result
}

function noteRule(rule, at) {
  const give = rule.give && (rule.give.isFunction ? 'compute' : 'value')
  const names = ['ignore', 'from', 'using', 'default'].filter((name) => rule[name])
  for (const name of [...names, give, rule.whens.length > 0 && 'when'].filter(Boolean)) {
    at.note(`${name} in ${at.kind}`)
    for (const place of at.within) at.note(`${name} within ${place}`)
  }
}

function fieldOf(field, source, rules, outside, old, isSpread) {
  const rule = rules.get(field.name) ?? NO_RULE
  const children = below(rules, field.name)
  const before = old?.[field.name]
  const stays = before ?? NO_KEY
  const hasOwnValue = Boolean(rule.from ?? rule.give)
  const at = { ...outside, isBare: rule.isBare || (outside.isBare && !hasOwnValue) }
  noteRule(rule, at)
  if (field.name === at.top.everywhere) {
    at.note('ignored at any depth')
    return stays
  }
  if (rule.isOpen) return ANYTHING
  if (rule.ignore && before) at.note('an ignored field keeps its old value')
  // Any rule names its child, which may bring that back too.
  if (outside.isBare && rule !== NO_RULE && !rule.ignore && !hasOwnValue) return ANYTHING
  if (rule.ignore || (outside.isBare && !hasOwnValue && !givesAny(children))) return stays

  // A path through the source has nothing to read below a default.
  const from = at.isGiven && rule.from?.sibling ? undefined : rule.from
  if (rule.from && !from && (rule.whens.length > 0 || rule.default)) return ANYTHING
  const isFromSpread = isSpread && field.name === 'note' && !hasOwnValue
  if (isFromSpread) at.note('spread')
  const named = isFromSpread ? source.meta.note : field.hasSource || at.isGiven ? source[field.name] : undefined
  const value = from ? (from.root ? from.source[from.root] : source[from.sibling]) : named
  if (rule.give && rule.whens.some(({ on }) => on === 'value')) return ANYTHING
  const isAllowed = rule.whens.every(({ on, salt, id }) => passes({ nothing: 0, value, source: id }[on], salt))

  if (isAllowed && rule.give) {
    const inside = within(at, rule.give.isFunction ? 'a computed value' : 'a constant')
    return given(rule.give, children, inside, before)
  }
  if (isAllowed && value !== undefined && value !== null)
    return valueOf(field.node, value, children, at, before, rule.using)
  if (isAllowed && field.node.isBuilt && (givesAny(children) || rule.isImplied)) {
    const built = givesAny(children) ? builtOf(field.node, children, at, before) : stays
    // The inverse of `spread` makes its object, also when it has no field for it.
    return rule.isImplied && built === NO_KEY ? new Either({}, NO_KEY) : built
  }
  if (at.isBare && isAllowed) return ANYTHING
  const isNull = isAllowed && value === null
  if (old && !isNull) return stays
  if (!rule.default && isNull && at.scope.config === at.top && at.top.keepsNull) {
    at.note('a kept null')
    return null
  }
  if (!rule.default) return NO_KEY
  const fallback = given(
    rule.default,
    withIgnoresOfPrototype(children, field.node, at),
    within(at, 'a default'),
    before,
  )
  // Neither what an updater does with a default in a new object, nor a `when` with another mapper's default, is said.
  const isUnsaid = (rule.default.isPatch && !isNull) || (rule.mayHideDefault && !isAllowed)
  return isUnsaid ? new Either(fallback, NO_KEY) : fallback
}

/** An object that has no source, and that only its rules fill. */
function builtOf(node, rules, at, old) {
  if (at.isGiven) return ANYTHING
  const inside = within(at, 'an object built from paths')
  const made = fieldsOf(node, {}, rules, inside, old)
  const giving = [...rules.values()].filter((rule) => rule.from ?? rule.give)
  const missing = giving.filter(({ from }) => from && from.source[from.root] === undefined)
  if (missing.length === giving.length) return old ?? NO_KEY
  // Whether a constant, or a source that its `when` refuses, is reason enough to make the object is not said.
  const isSure = giving.some((rule) => rule.from && !missing.includes(rule) && rule.whens.length === 0)
  const isPlain = missing.length === 0 && giving.every(({ whens }) => whens.length === 0)
  return isSure || isPlain ? made : new Either(made, old ?? NO_KEY)
}

/** `note` is told each feature that has a say in the result. */
export function interpret({ node, config }, { source, target }, note) {
  const at = { kind: config.kind, top: config, within: [], note }
  if (!node.element) return runMapper(config, source, new Map(), at, target)
  const each = (item) => runMapper(config, item, new Map(), within(at, "the mapper's own collection"))
  if (!node.keyBy) return mapItems(source, each)
  note('keyBy')
  return new Map(source.map((item) => [item[node.keyBy], each(item)]))
}
