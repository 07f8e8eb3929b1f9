// A program as TypeScript: the body of a function that gives the mapper, the objects that its functions return, and
// each subclass by the key that it adds.
import { isScalar, objectsIn, twinOf } from './types.js'

const DEFINES = { mapper: 'defineMapper', updater: 'defineUpdater', async: 'defineAsyncMapper' }
const CONTAINERS = {
  list: (item) => `Array<${item}>`,
  map: (item) => `Map<string, ${item}>`,
  record: (item) => `Record<string, ${item}>`,
  tuple: (item) => `[${item}, ${item}]`,
}

export const HEADER = `import { defineAsyncMapper, defineMapper, defineUpdater } from 'mapwright'
declare function passes(value: unknown, salt: number): boolean`

/** `side` is `S` or `T`. */
function typeText(node, side, added = '') {
  if (node.kind === 'tag') return `'${node.tag}'`
  if (node.kind === 'text') return side === 'S' ? node.source : 'string'
  if (node.element)
    return CONTAINERS[node.keyBy && side === 'T' ? 'map' : node.kind](typeText(node.element, side, added))
  if (node.members) return node.members.map((member) => typeText(member, side, added)).join(' | ')
  return `${node.isSame ? 'T' : side}${node.name}${added}`
}

function declaration(object, side) {
  const fields = object.fields.filter((field) => !object.base?.fields.includes(field))
  const members = fields.flatMap((field) => {
    const type = typeText(field.node, side)
    if (side === 'T') return `${field.name}${field.isOptional ? '?' : ''}: ${type}`
    const rest = { undefined: `?: ${type}`, null: `: ${type} | null` }[field.absence ?? ''] ?? `: ${type}`
    return field.hasSource ? [field.name, ...(field.hasTwin ? [twinOf(field)] : [])].map((name) => name + rest) : []
  })
  if (side === 'S' && !object.base)
    members.push('own: string', 'maybe?: string', 'secret: string', `meta: { note: string; ${object.id}: string }`)
  const base = object.base ? ` extends ${typeText(object.base, side)}` : ''
  if (side === 'S' && object.isClass)
    return `class ${typeText(object, side)}${base} { ${members.map((member) => `declare ${member}`).join('; ')} }`
  return `interface ${typeText(object, side)}${base} { ${members.join('; ')} }`
}

function literal(value) {
  if (typeof value !== 'object') return `'${value}'`
  if (value instanceof Map) return `new Map(${literal([...value])})`
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`
  return braces(Object.entries(value).map(([key, item]) => `${key}: ${literal(item)}`))
}

const braces = (parts) => `{ ${parts.filter(Boolean).join(', ')} }`

function forwardText(node, { listed, turns, isSpread }) {
  const fields = turns.map(({ path, form, twin }) => {
    const key = path.join('.')
    if (form === 'twin') return `'${[...path.slice(0, -1), twin].join('.')}': '${key}', '${key}': { ignore: true }`
    return form === 'renamed' ? `${key}: 'note'` : `${key}: { from: '${key}', ignore: true }`
  })
  const options = braces([
    // It never runs, so it need not be complete.
    "onNull: 'throw', report: { 'unmapped-target': 'off' }",
    listed && 'explicit: true',
    isSpread && "spread: ['built']",
    `fields: ${braces(listed?.map(({ name }) => `${name}: '${name}'`) ?? fields)}`,
  ])
  return `defineMapper<${typeText(node, 'T')}, ${typeText(node, 'S')}>(${options})`
}

export function programText(program) {
  const lines = [...objectsIn(program.node)]
    .flatMap((object) => (object.sub ? [object, object.sub] : [object]))
    .flatMap((object) =>
      (object.isSame || object.isBuilt ? ['T'] : ['S', 'T']).map((side) => declaration(object, side)),
    )
  const given = []
  const declare = (name, text) => {
    lines.push(`const ${name} = ${text}`)
    return name
  }
  const arrow = ({ isAsync }, parameter, type, body) =>
    isAsync ? `async (${parameter}): Promise<${type}> => ${body}` : `(${parameter}): ${type} => ${body}`

  function objectGiver(giver, parameter = '') {
    if (giver.form === 'literal') return literal(giver.value)
    const type = typeText(giver.node, 'T', giver.form === 'wider' ? ' & { undeclared?: string }' : '')
    const name = `g${giver.serial}`
    given.push(name)
    declare(`${name}: ${type}`, `${literal(giver.value)} as any`)
    return giver.isFunction ? arrow(giver, parameter, type, name) : name
  }

  function giverText(giver, { node }) {
    if (!isScalar(giver.node)) return objectGiver(giver)
    if (!giver.isFunction) return `'v${giver.serial}'`
    return arrow(giver, `source: ${typeText(node, 'S')}`, 'string', `'f${giver.serial}:' + source.${node.id}`)
  }

  function converterText(converter) {
    if (converter.rules) return configName(converter)
    if (!isScalar(converter.node)) return objectGiver(converter, `_: ${typeText(converter.node, 'S')}`)
    return arrow(converter, 'text: string | number', 'string', `'u${converter.serial}:' + text`)
  }

  function conditionText({ on, salt }, { node }) {
    if (on === 'nothing') return `() => passes(0, ${salt})`
    if (on === 'value') return `(value: any) => passes(value, ${salt})`
    return `(_: any, source: ${typeText(node, 'S')}) => passes(source.${node.id}, ${salt})`
  }

  function ruleText(rule, owner) {
    if (rule.give?.isFunction) return giverText(rule.give, owner)
    const from = rule.from && (rule.from.root ?? [...rule.path.slice(0, -1), rule.from.sibling].join('.'))
    return braces([
      rule.ignore && 'ignore: true',
      from && `from: '${from}'`,
      rule.give && `value: ${giverText(rule.give, owner)}`,
      rule.using && `using: ${converterText(rule.using)}`,
      rule.when && `when: ${conditionText(rule.when, owner)}`,
      rule.default && `default: ${giverText(rule.default, owner)}`,
    ])
  }

  function configName(config, node = config.node, name = `m${config.serial}`) {
    const list = (key) =>
      config[key].length > 0 && `${key}: [${config[key].map((each) => converterText(each)).join(', ')}]`
    const listed = config.rules.filter(({ ignore }) => ignore && (config.listsIgnores ?? config.serial % 2 === 0))
    const ignored = [
      ...listed.map(({ path }) => path.join('.')),
      ...(config.everywhere ? [`**.${config.everywhere}`] : []),
    ]
    const fields = config.rules
      .filter((rule) => !listed.includes(rule))
      .map((rule) => `'${rule.path.join('.')}': ${ruleText(rule, config)}`)
    const options = braces([
      ...['extends', 'prototypes', 'uses', 'variants'].map(list),
      config.inverseOf && `inverseOf: ${declare(`${name}Forward`, forwardText(node, config.inverseOf))}`,
      ignored.length > 0 && `ignore: ${literal(ignored)}`,
      config.keepsNull && "onNull: 'keep', nullChecks: 'optional'",
      config.isPartial && 'partial: true',
      config.isSpread && "spread: ['meta']",
      node.keyBy && `keyBy: '${node.keyBy}'`,
      config.default && `default: ${objectGiver(config.default)}`,
      fields.length > 0 && `fields: ${braces(fields)}`,
    ])
    if (config.isPreset) return declare(name, `${options} as const`)
    const source = `${typeText(node, 'S')}${config.default ? ' | undefined' : ''}`
    return declare(name, `${DEFINES[config.kind]}<${source}, ${typeText(node, 'T')}>(${options})`)
  }

  configName(program.config, program.node, 'map')
  const subclasses = [...objectsIn(program.node)]
    .filter(({ isClass }) => isClass)
    .map(({ sub }) => `${sub.key}: ${typeText(sub, 'S')}`)
  return [...lines, `return { map, given: ${braces(given)}, subclasses: ${braces(subclasses)} }`].join('\n')
}
