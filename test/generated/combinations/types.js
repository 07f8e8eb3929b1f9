// A node describes a source type and a target type at once. Every pair maps with no config, and a field says which rules
// it can take, so that any choice of rules builds, in whatever layers they meet.
//
// An object has a required id under a name of its own, so that a converter fits just one node. Unless it is one type on
// both sides, its source also has `own`, `maybe`, `secret` and `meta`, and its target may have `note` and `built`.

const TEXT = { kind: 'text', source: 'string' }
const NUMBER = { kind: 'text', source: 'number' }
export const COLLECTIONS = ['list', 'map', 'record', 'tuple']

/** What a target path reaches through any collections. */
export const innerOf = (node) => (node.element ? innerOf(node.element) : node)
export const isScalar = (node) => node.kind === 'text' || node.kind === 'tag'
/** The objects that a value of this node can be, subtypes aside. */
export const objectsOf = (node) => innerOf(node).members ?? (isScalar(innerOf(node)) ? [] : [innerOf(node)])
/** A second source field of the same type, for `from`. */
export const twinOf = (field) => `${field.name}Twin`

/** This node's objects and all those below them. */
export function objectsIn(node, found = new Set()) {
  for (const object of objectsOf(node).filter((each) => !found.has(each))) {
    found.add(object)
    for (const field of object.fields) objectsIn(field.node, found)
  }
  return found
}

const fixed = (name, node) => ({ name, node, hasSource: true, isFixed: true })
const sourceless = (name, node) => ({ name, node, isOptional: true, role: 'replaced', weight: 1 })

export function rootOf(random) {
  const finished = []

  function field(name, node, isSame) {
    const isOptional = random.chance(0.8)
    const absence = isOptional ? random.pick([undefined, undefined, 'undefined', 'null']) : undefined
    // A `kept` field always has its source's value, so rules below it can rely on the source's type.
    const role = isScalar(node) ? 'replaced' : random.weighted({ kept: 3, defaulted: 1, replaced: 4 })
    return {
      name,
      node,
      role,
      isOptional,
      hasSource: true,
      absence: isSame ? (isOptional ? 'undefined' : undefined) : absence,
      hasTwin: !isSame && role === 'replaced' && random.chance(0.4),
      // Heavy fields draw rules from several layers, which then meet.
      weight: random.pick([1, 1, 4]) * (isScalar(node) ? 1 : 2),
    }
  }

  function collected(element) {
    const wrap = (inner) => ({ kind: random.pick(COLLECTIONS), element: inner })
    return random.chance(0.55) ? element : random.chance(0.9) ? wrap(element) : wrap(wrap(element))
  }

  function child(depth, isSame) {
    // One type in two places shows a path rule that does not stay in its own.
    const earlier = finished.filter((node) => node.depth <= depth && (node.isSame || !isSame))
    if (earlier.length > 0 && random.chance(0.25)) return random.pick(earlier)
    const node = (random.chance(0.2) ? union : extended)(depth, isSame || random.chance(0.15))
    finished.push(node)
    return node
  }

  function object(depth, isSame) {
    const name = String(random.serial())
    const id = `id${name}`
    const scalar = () => (isSame || random.chance(0.8) ? TEXT : NUMBER)
    const fields = [
      fixed(id, TEXT),
      ...random.times(1, 2, (index) => field('ab'[index], scalar(), isSame)),
      ...random.times(depth > 0 && random.chance(0.7) ? 1 : 0, Math.min(depth, 2), (index) =>
        field('pq'[index], collected(child(depth - 1, isSame)), isSame),
      ),
    ]
    if (!isSame && random.chance(0.5)) fields.push(sourceless('note', TEXT))
    if (!isSame && random.chance(0.2)) {
      const parts = [id, 'own'].map((part) => sourceless(part, TEXT))
      fields.push(sourceless('built', { kind: 'object', name: `${name}Built`, isBuilt: true, fields: parts }))
    }
    return { kind: 'object', name, id, depth, isSame, fields, takesFunction: random.chance(0.5) }
  }

  /** An object that may hold itself, or have a subtype, whose source is a class or an interface. */
  function extended(depth, isSame) {
    const node = object(depth, isSame)
    const form = random.weighted({ plain: 4, recursive: 2, base: !isSame && 3 })
    if (form === 'recursive') {
      const back = collected(node)
      node.isRecursive = true
      node.fields.push({
        ...field('next', back, isSame),
        role: 'kept',
        isOptional: true,
        absence: 'undefined',
        hasTwin: false,
        isBack: true,
      })
    }
    if (form === 'base') {
      const key = `sub${node.name}`
      const fields = [...node.fields, fixed(key, TEXT), field('c', TEXT, false)]
      node.isClass = random.chance(0.6)
      node.sub = { ...node, name: `${node.name}Sub`, base: node, key, fields }
    }
    return node
  }

  function union(depth, isSame) {
    const common = object(depth, isSame)
    const members = ['x', 'y'].map((tag) => ({
      ...common,
      name: `${common.name}${tag}`,
      tag,
      fields: [...common.fields, fixed('kind', { kind: 'tag', tag }), field(tag, TEXT, isSame)],
    }))
    return { kind: 'union', name: common.name, id: common.id, depth, isSame, members }
  }

  return (random.chance(0.12) ? union : extended)(random.pick([1, 1, 2]), false)
}
