// Each gives a function from any value to `{ value }` or `{ issues }`, and loads only its own library.
import { compileFunction } from 'node:vm'
import { outcomeOfArk } from '../outcomes.js'

/** Builds each node once, with the function for its kind. */
function builder(kinds) {
  const built = new Map()
  const build = (node) => built.get(node) ?? built.set(node, kinds[node.kind](node, build)).get(node)
  return build
}

/** Two members share an action, which the libraries' tagged unions refuse. So all get the members from a table. */
function byAction(outline, validatorOf) {
  const table = new Map(Object.entries(outline).map(([action, members]) => [action, members.map(validatorOf)]))
  return (input) => {
    const [first, second] = table.get(input.action)
    const outcome = first(input)
    if (!outcome.issues || !second) return outcome
    const other = second(input)
    return other.issues?.length >= outcome.issues.length ? outcome : other
  }
}

const shapeOf = (fields, build, optional) =>
  Object.fromEntries(
    fields.map(({ name, isOptional, node }) => [name, isOptional ? optional(build(node)) : build(node)]),
  )

export async function zod(outline) {
  const { z } = await import('zod')
  const build = builder({
    primitive: ({ name }) => z[name](),
    oneOf: ({ values }) => z.literal(values),
    nullable: ({ inner }, of) => of(inner).nullable(),
    union: ({ members }, of) => z.union(members.map(of)),
    empty: () => z.tuple([]),
    array: ({ element }, of) => z.array(of(element)),
    record: () => z.record(z.string(), z.unknown()),
    object: ({ fields }, of) => z.object(shapeOf(fields, of, z.optional)),
  })
  return byAction(outline, (member) => build(member)['~standard'].validate)
}

export async function valibot(outline) {
  const v = await import('valibot')
  const build = builder({
    primitive: ({ name }) => v[name](),
    oneOf: ({ values }) => v.picklist(values),
    nullable: ({ inner }, of) => v.nullable(of(inner)),
    union: ({ members }, of) => v.union(members.map(of)),
    empty: () => v.strictTuple([]),
    array: ({ element }, of) => v.array(of(element)),
    record: () => v.record(v.string(), v.unknown()),
    object: ({ fields }, of) => v.object(shapeOf(fields, of, v.optional)),
  })
  return byAction(outline, (member) => build(member)['~standard'].validate)
}

export async function arktype(outline) {
  const { type } = await import('arktype')
  const build = builder({
    primitive: ({ name }) => type(name),
    oneOf: ({ values }) => type.enumerated(...values),
    nullable: ({ inner }, of) => of(inner).or('null'),
    // It refuses a union of objects that overlap and drop keys, so the members are tried in turn.
    union({ members }, of) {
      const types = members.map(of)
      if (members.some(({ kind }) => kind !== 'object')) return type.or(...types)
      return type('object').pipe(
        (value, ctx) => types.find((each) => each.allows(value))?.(value) ?? ctx.error('a member'),
      )
    },
    empty: () => type([]),
    array: ({ element }, of) => of(element).array(),
    record: () => type('Record<string, unknown>'),
    object: ({ fields }, of) => type({ '+': 'delete', ...shapeOf(fields, of, (each) => each.optional()) }),
  })
  return byAction(outline, (member) => {
    const check = build(member)
    return (input) => outcomeOfArk(check(input), type)
  })
}

/** Writes out what a person would: a function for each type, with its tests in line and a path only on failure. */
export function byHand(outline) {
  const functions = []
  const define = (body) => `read${functions.push(`function read${functions.length}(json, issues) { ${body} }`) - 1}`
  const refusal = (what, path = '') => `issues.push({ path: [${path}], message: 'expected ${what}' })`
  const testOf = (node, value) => {
    if (node.kind === 'oneOf') return node.values.map((each) => `${value} === ${JSON.stringify(each)}`).join(' || ')
    if (node.kind === 'nullable')
      return testOf(node.inner, value) && `${value} === null || ${testOf(node.inner, value)}`
    if (node.kind !== 'primitive') return undefined
    if (node.name === 'unknown') return 'true'
    return `typeof ${value} === '${node.name}'${node.name === 'number' ? ` && !Number.isNaN(${value})` : ''}`
  }
  const checkOf = (node, value, key) =>
    testOf(node, value)
      ? `if (!(${testOf(node, value)})) ${refusal('another type', key)}`
      : `const start = issues.length; ${value} = ${build(node)}(${value}, issues)
         for (let at = start; at < issues.length; at++) issues[at].path.unshift(${key})`
  const objectOnly = `if (typeof json !== 'object' || json === null || Array.isArray(json)) return ${refusal('an object')}`
  const build = builder({
    nullable: ({ inner }) => define(`return json === null ? null : ${build(inner)}(json, issues)`),
    union({ members }) {
      const tried = members.map((member) =>
        testOf(member, 'json')
          ? `if (${testOf(member, 'json')}) return json`
          : `{ const own = []; const value = ${build(member)}(json, own); if (own.length === 0) return value }`,
      )
      return define(`${tried.join('\n')}; ${refusal('a member')}`)
    },
    empty: () => define(`return Array.isArray(json) && json.length === 0 ? [] : ${refusal('an empty array')}`),
    array: ({ element }) =>
      define(`if (!Array.isArray(json)) return ${refusal('an array')}
        return json.map((item, index) => { ${checkOf(element, 'item', 'index')}; return item })`),
    record: () => define(`${objectOnly}; return { ...json }`),
    object({ fields }) {
      const named = fields.map((field, index) => ({
        ...field,
        key: JSON.stringify(field.name),
        value: `field${index}`,
      }))
      const checks = named.map(
        ({ key, value, node, isOptional }) =>
          `let ${value} = json[${key}]; ${isOptional ? `if (${value} !== undefined)` : ''} { ${checkOf(node, value, key)} }`,
      )
      const entries = named.flatMap(({ key, value, isOptional }) => (isOptional ? [] : [`${key}: ${value}`]))
      const writes = named.flatMap(({ key, value, isOptional }) =>
        isOptional ? [`if (${value} !== undefined) made[${key}] = ${value}`] : [],
      )
      return define([objectOnly, ...checks, `const made = { ${entries.join()} }`, ...writes, 'return made'].join('\n'))
    },
  })
  for (const member of Object.values(outline).flat()) build(member)
  const readers = compileFunction(
    `${functions.join('\n')}\nreturn { ${functions.map((_, at) => `read${at}`).join()} }`,
  )()
  return byAction(outline, (member) => {
    const read = readers[build(member)]
    return (input) => {
      const issues = []
      const value = read(input, issues)
      return issues.length > 0 ? { issues } : { value }
    }
  })
}
