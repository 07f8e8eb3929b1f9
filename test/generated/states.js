// Random types of state and of its patches. Each has both as text, `makeState`, and `makePatch`, which gets the old value
// and often repeats it. `mergedLists` are the paths of the lists that are merged by `id`.

const leaf = (state, patch, values, toPatch = (value) => value) => ({ state, patch, values, toPatch })
const LEAVES = [
  leaf('string', 'string', ['a', 'b']),
  leaf('number', 'number', [0, 1, NaN]),
  leaf('number', 'string', [0, 1], String),
  leaf('boolean', 'boolean', [true, false]),
  leaf('Date', 'Date', [new Date(0), new Date(1)]),
  leaf('Date', 'string', [new Date(0), new Date(1)], (date) => date.toISOString()),
]

/** Classes are added to `declarations`, and `makeState` gets the module that exports them. */
export function stateMaker({ pick, oneIn, upTo }, declarations) {
  function scalar() {
    const { values, toPatch, ...texts } = pick(LEAVES)
    const makePatch = (old) => toPatch(old == null || oneIn(3) ? pick(values) : structuredClone(old))
    return { ...texts, mergedLists: [], makeState: () => structuredClone(pick(values)), makePatch }
  }

  /** `isWhole` is for a place where there may be nothing to update, so that the patch has to hold every field. */
  function fieldsOf(depth, isWhole) {
    return ['a', 'b', 'c'].slice(pick([0, 0, 1, 2])).map((name) => {
      const absence = pick([undefined, undefined, undefined, 'optional', 'nullable'])
      return { name, absence, type: any(depth - 1, isWhole || absence !== undefined) }
    })
  }

  const declared = ({ name, absence, type }) =>
    `${name}${absence === 'optional' ? '?' : ''}: ${type.state}${absence === 'nullable' ? ' | null' : ''}`

  function objectOf(fields, isWhole) {
    const isLeftOut = ({ absence }) => !isWhole || absence === 'optional'
    const sent = (field) =>
      `${field.name}${isLeftOut(field) ? '?' : ''}: ${field.type.patch}${field.absence ? ' | null' : ''}`
    const entriesOf = (entryOf) => Object.fromEntries(fields.flatMap(entryOf))
    return {
      state: `{ ${fields.map(declared).join('; ')} }`,
      patch: `{ ${fields.map(sent).join('; ')} }`,
      mergedLists: fields.flatMap(({ name, type }) =>
        type.mergedLists.map((path) => (path ? `${name}.${path}` : name)),
      ),
      makeState: (module) =>
        entriesOf(({ name, absence, type }) => {
          if (!absence || !oneIn(3)) return [[name, type.makeState(module)]]
          return absence === 'nullable' ? [[name, null]] : []
        }),
      makePatch: (old) =>
        entriesOf((field) => {
          const { name, absence, type } = field
          if (isLeftOut(field) && oneIn(3)) return []
          return [[name, absence && oneIn(old?.[name] == null ? 2 : 6) ? null : type.makePatch(old?.[name])]]
        }),
    }
  }

  const object = (depth, isWhole) => objectOf(fieldsOf(depth, isWhole), isWhole)

  function instance(depth, isWhole) {
    const fields = ['a', 'b'].map((name) => ({ name, type: any(depth - 1, isWhole) }))
    const plain = objectOf(fields, isWhole)
    const state = `State${declarations.length}`
    const parameters = fields.map((field) => `public ${declared(field)}`)
    declarations.push(`export class ${state} { constructor(${parameters.join(', ')}) {} }`)
    return { ...plain, state, makeState: (module) => new module[state](...Object.values(plain.makeState(module))) }
  }

  function list(depth) {
    const element = any(depth - 1, true, false)
    const isSet = oneIn(3) && element.state === 'string'
    const items = (module) => upTo(2, () => element.makeState(module))
    return {
      state: `${isSet ? 'Set' : 'Array'}<${element.state}>`,
      patch: `Array<${element.patch}>`,
      mergedLists: [],
      makeState: (module) => (isSet ? new Set(items(module)) : items(module)),
      makePatch: (old = []) =>
        [...(old ?? []), ...(oneIn(4) ? [undefined] : [])].slice(+oneIn(5)).map(element.makePatch),
    }
  }

  function dictionary(depth) {
    const value = any(depth - 1, true, false)
    const isMap = oneIn(2)
    const keys = () => ['x', 'y'].filter(() => !oneIn(4))
    const from = (entries) => (isMap ? new Map(entries) : Object.fromEntries(entries))
    return {
      state: `${isMap ? 'Map' : 'Record'}<string, ${value.state}>`,
      patch: `Record<string, ${value.patch}>`,
      mergedLists: [],
      makeState: (module) => from(keys().map((key) => [key, value.makeState(module)])),
      makePatch: (old) =>
        Object.fromEntries(keys().map((key) => [key, value.makePatch(isMap ? old?.get(key) : old?.[key])])),
    }
  }

  const fixed = (name, text, value) => ({
    name,
    type: { state: text, patch: text, mergedLists: [], makeState: () => value, makePatch: () => value },
  })

  function mergedList(depth) {
    const element = objectOf([fixed('id', 'number', 0), ...fieldsOf(depth, true)], true)
    const ids = () => pick([[], [1, 2], [1, 2], [2, 1], [1, 3]])
    return {
      state: `Array<${element.state}>`,
      patch: `Array<${element.patch}>`,
      mergedLists: [''],
      makeState: (module) => ids().map((id) => ({ ...element.makeState(module), id })),
      makePatch: (old) => ids().map((id) => ({ ...element.makePatch(old?.find((each) => each.id === id)), id })),
    }
  }

  function union(depth) {
    const memberOf = (tag) =>
      objectOf([fixed('kind', `'${tag}'`, tag), { name: tag, type: any(depth - 1, true, false) }], true)
    const members = { dot: memberOf('dot'), box: memberOf('box') }
    return {
      state: `${members.dot.state} | ${members.box.state}`,
      patch: `${members.dot.patch} | ${members.box.patch}`,
      mergedLists: [],
      makeState: (module) => pick(Object.values(members)).makeState(module),
      makePatch: (old) => (old && !oneIn(4) ? members[old.kind].makePatch(old) : members.box.makePatch()),
    }
  }

  let isMergeable = true

  /** No rule is written for what lies in a collection or a union, so there is no merged list there. */
  function any(depth, isWhole, mayMerge = isMergeable) {
    const outer = isMergeable
    const kind =
      depth <= 0 || oneIn(4)
        ? scalar
        : pick([object, object, instance, list, dictionary, union, ...(mayMerge ? [mergedList] : [])])
    isMergeable = mayMerge && kind !== mergedList
    const type = kind(depth, isWhole)
    isMergeable = outer
    return type
  }

  return () => object(3, false)
}
