// Programs as data. A config is one define call or preset, and a giver is a function or constant of the user's.
import { COLLECTIONS, innerOf, isScalar, objectsIn, objectsOf, rootOf, twinOf } from './types.js'
import { OLD, sourceOf, targetOf } from './values.js'

const INPUTS = 6

/**
 * The target paths below a node. At an `isSourced` one the value always comes from the source, so a converter for its
 * type fits. At an `isFollowed` one, the source path of the same names leads to the object that is being mapped.
 */
function placesOf(node, above = { path: [], isSourced: true, isFollowed: true }) {
  const objects = objectsOf(node)
  const fields = [...new Set(objects.flatMap((object) => object.fields))].filter(({ isFixed }) => !isFixed)
  const isMapped = above.path.length === 0 || !objects.some(({ takesFunction }) => takesFunction)
  return fields.flatMap((field) => {
    const place = {
      field,
      objects,
      path: [...above.path, field.name],
      isSourced: above.isSourced && isMapped,
      isFollowed: above.isFollowed && isMapped && objects.length === 1,
    }
    if (place.path.length === 3) return [place]
    const isSourced = place.isSourced && field.role === 'kept'
    const isFollowed = place.isFollowed && field.role !== 'replaced'
    return [place, ...placesOf(field.node, { path: place.path, isSourced, isFollowed })]
  })
}

export function programOf(random) {
  const node = rootOf(random)
  const kind = random.weighted({ mapper: 2, updater: 2, async: 1 })
  const isPlainRoot = kind !== 'updater' && !node.isRecursive
  const root = random.weighted({ plain: 6, defaulted: isPlainRoot && 2, collected: isPlainRoot && !node.members })
  // A converter from a type to itself would fit a function's result too, so a program has one or the other.
  const givesObjects = root === 'defaulted' || random.chance(0.85)
  const isConvertible = (object) => !object.isBuilt && !(object.isSame && givesObjects)
  const isAsync = (owner) => owner.kind === 'async' && random.chance(0.6)

  function giver(of, owner, isFunction) {
    const base = { node: of, serial: random.serial(), isFunction, isAsync: isFunction && isAsync(owner) }
    if (isScalar(of)) return base
    const isFlat = of.kind === 'object' && of.fields.every((field) => isScalar(field.node))
    const form = random.weighted({ own: 4, wider: 2, literal: isFlat && !isFunction && 4 })
    return { ...base, form, value: targetOf(random, of, { prefix: 'g', dirt: random.pick([0, 0, 0.4, 1]) }) }
  }

  function converter(object, owner, kinds) {
    if (object.takesFunction && givesObjects && kinds.includes('function') && random.chance(0.7)) {
      const made = giver(object, owner, true)
      // A variant's result has the type that its function declares, so it cannot be too wide.
      return kinds.includes('variant') ? { ...made, form: 'own' } : made
    }
    const inner = kinds.includes('mapper') && random.chance(0.4) ? 'mapper' : owner.kind
    return config(object, inner, { level: owner.level + 1 })
  }

  function condition(field) {
    // A mapper's `default` has no source to give to a condition.
    const on = random.weighted({ nothing: 1, value: Boolean(field.hasSource) && 4, source: root !== 'defaulted' && 2 })
    return { on, salt: random.between(0, 2) }
  }

  function rule({ field, path, isSourced, isFollowed }, owner) {
    const isText = isScalar(field.node)
    const canGive = field.role === 'replaced' && (isText || givesObjects)
    const canDefault = field.role !== 'kept' && field.hasSource && (isText || givesObjects)
    const canWhen = field.isOptional && field.role !== 'defaulted'
    const inner = innerOf(field.node)
    const canConvert = isSourced && inner.kind === 'object' && isConvertible(inner) && !field.isBack && owner.level < 2
    const form = random.weighted({
      ignore: field.isOptional && (isText ? 5 : 2),
      when: canWhen && Boolean(field.hasSource || !isText) && 4,
      default: Boolean(canDefault) && (field.absence ? 3 : 1),
      value: canGive && 2,
      compute: canGive && (isText ? 1 : 3),
      root: isText && 2,
      twin: Boolean(field.hasTwin) && isFollowed && 4,
      using: isText ? Boolean(field.hasSource) : canConvert && 8,
    })
    if (!form) return undefined
    const made = { path }
    if (form === 'ignore') made.ignore = true
    if (form === 'value' || form === 'compute') made.give = giver(field.node, owner, form === 'compute')
    if (form === 'twin') made.from = { sibling: twinOf(field) }
    if (form === 'root') {
      const names = owner.node.isSame ? [owner.node.id] : ['own', field.isOptional ? 'maybe' : owner.node.id]
      made.from = { root: random.pick(names) }
    }
    if (form === 'using')
      made.using = isText ? giver(field.node, owner, true) : converter(inner, owner, ['function', 'mapper'])
    const isOpenToMore = !made.ignore && !made.give
    if (form === 'when' || (isOpenToMore && canWhen && random.chance(0.2))) made.when = condition(field)
    if (form === 'default' || (isOpenToMore && canDefault && random.chance(0.15)))
      made.default = giver(field.node, owner, random.chance(0.5))
    return made
  }

  function rules(owner, { isPrototype }) {
    const places = placesOf(owner.node).filter(({ path }) => !isPrototype || !path.slice(0, -1).includes('next'))
    const weighted = places.flatMap((place) => Array(place.field.weight).fill(place))
    const chosen = new Set(random.times(1, owner.level === 0 ? 3 : 2, () => random.pick(weighted)))
    const made = []
    for (const place of chosen) {
      const parent = rule(place, owner)
      if (parent) made.push(parent)
      const below = places.filter(({ path }) => path.join().startsWith(`${place.path.join()},`))
      // A rule that fills a parent matters most together with one for a child.
      const isFilled = parent?.give ?? parent?.default ?? parent?.using
      if (below.length > 0)
        for (const child of random.times(isFilled ? 1 : 0, isFilled ? 2 : 1, () => random.pick(below)))
          chosen.add(child)
    }
    return made
  }

  /** Chance alone would seldom send a path into the object that a converter fills. */
  function aimAt(object, owner) {
    const isFree = ({ path }) => !owner.rules.some((other) => other.path.join() === path.join())
    const places = placesOf(owner.node).filter((place) => place.objects.includes(object) && isFree(place))
    const made = places.length > 0 && random.chance(0.6) && rule(random.pick(places), owner)
    if (made) owner.rules.push(made)
  }

  /** The forward mapper, as what it does with each field. */
  function forward(object) {
    const own = object.fields.filter(({ hasSource }) => hasSource)
    if (random.chance(0.3)) return { listed: own.filter((field) => !field.isOptional || random.chance(0.6)), turns: [] }
    const has = (name) => object.fields.some((field) => field.name === name)
    const turns = placesOf(object).flatMap(({ field, path, isFollowed }) => {
      if (!isFollowed || !field.hasSource || path.includes('next') || random.chance(0.5)) return []
      if (field.hasTwin && isScalar(field.node)) return [{ path, form: 'twin', twin: twinOf(field) }]
      if (path.length > 1 || !field.isOptional) return []
      return [{ path, form: field.name === 'a' && has('note') ? 'renamed' : 'ignored' }]
    })
    return { turns, isSpread: has('built') && random.chance(0.7) }
  }

  /** `taken` is shared by the layers of one mapper, where two converters for one type would be a tie. */
  function config(of, ownKind, { level, taken = new Set(), layer = 0, canList = true, isPreset, isPrototype }) {
    const made = { kind: ownKind, node: of, serial: random.serial(), level, isPreset }
    Object.assign(made, { rules: rules(made, { isPrototype }), uses: [], variants: [], extends: [], prototypes: [] })
    const own = objectsOf(of)
    if (of.fields?.some(({ name }) => name === 'note') && random.chance(0.3)) made.isSpread = true
    if (isPrototype) return made
    const isTop = level === 0 && layer === 0
    const share = isTop ? 1 : level < 2 ? 0.25 : 0
    const take = (key) => !taken.has(key) && taken.add(key)
    const objects = [...objectsIn(of)].filter(isConvertible)
    // The nearest list of variants replaces the others.
    const listsVariants = canList && !taken.has('variants') && random.chance(0.75 * share)
    for (const object of objects) {
      const isOwn = own.includes(object)
      // Below the mapper's own value, only `extends` between classes makes a type a variant of another.
      const hasVariant = object.tag ?? (object.sub && (isOwn || object.isClass))
      const canVary = hasVariant && !(isOwn && level === 0 && root === 'collected')
      if (listsVariants && canVary && random.chance(0.7) && take(object)) {
        taken.add('variants')
        const kinds = ownKind === 'updater' ? [] : ['function', 'mapper', 'variant']
        made.variants.push(converter(object.sub ?? object, made, kinds))
        aimAt(object, made)
      } else if (!isOwn && random.chance(0.45 * share) && take(object)) {
        made.uses.push(converter(object, made, ['function', 'mapper']))
        aimAt(object, made)
      }
    }
    const plain = objects.filter(({ sub, tag }) => !sub && !tag)
    if (plain.length > 0 && random.chance(0.3 * share) && take('prototypes'))
      made.prototypes.push(config(random.pick(plain), 'mapper', { level: 2, isPrototype: true }))
    if (layer < 2 && random.chance(0.5 * share)) {
      made.extends = random.times(1, 2, () => {
        const isPreset = random.chance(0.5)
        const baseKind = isPreset || random.chance(0.6) ? ownKind : 'mapper'
        // An updater's variants have to be updaters, which a mapper cannot list.
        const lists = canList && (ownKind !== 'updater' || baseKind === 'updater')
        return config(of, baseKind, { level, taken, layer: layer + 1, canList: lists, isPreset })
      })
    }
    const canTurn = layer === 0 && plain.includes(of) && !of.isSame && !of.base && (!isTop || root === 'plain')
    if (canTurn && random.chance(0.4 * share)) made.inverseOf = forward(of)
    return made
  }

  const top = config(node, kind, { level: 0 })
  if (root === 'defaulted') top.default = giver(node, top, random.chance(0.5))
  const whole = root === 'collected' ? { kind: random.pick(COLLECTIONS), element: node } : node
  if (whole !== node && ['list', 'tuple'].includes(whole.kind) && top.serial % 2 === 0) whole.keyBy = node.id
  const inputs = Array.from({ length: INPUTS }, (_, index) => {
    const source = top.default && index === 0 ? undefined : sourceOf(random, whole)
    if (kind !== 'updater') return { source }
    return { source, target: targetOf(random, node, { prefix: OLD, hasSubtypes: true, levels: 2 }, source) }
  })
  const name = random.pick(['a', 'b', 'note'])
  // The mapper's own rule for one path would win over it.
  const isFree = top.rules.every(({ path }) => path.at(-1) !== name)
  if (isFree && random.chance(0.2)) top.everywhere = name
  Object.assign(top, {
    keepsNull: random.chance(0.15),
    isPartial: random.chance(0.15),
    listsIgnores: random.chance(0.5),
  })
  return { node: whole, config: top, inputs }
}
