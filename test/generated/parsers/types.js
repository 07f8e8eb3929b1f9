// Random pairs of types for a parser. A type has its `source` and `target` text, the zod `schema` that does the parser's
// work, and `make`, which gives an input and may damage its parts. `rules` are the paths of the target's fields.
import { z } from 'zod'
import { CONVERTED, PLAIN } from './leaves.js'

const NAMES = [
  ['id', 'id'],
  ['first_name', 'firstName'],
  ['is-on', 'isOn'],
  ['length', 'length'],
  ['issues', 'issues'],
  ['value', 'value'],
]
const isPlainObject = (value) => Object.prototype.toString.call(value) === '[object Object]'

/** With `converts`, the target differs from the source. Named types are added to `declarations`. */
export function typeMaker(chance, declarations, converts) {
  const { pick, oneIn, below, upTo } = chance
  const texts = (write) => ({ source: write('source'), target: write('target') })
  let count = 0
  const newName = () => `${converts ? 'Converted' : 'Plain'}${count++}`

  function leaf() {
    const { values, ...type } = pick(converts && oneIn(2) ? CONVERTED : PLAIN)
    return { ...type, make: () => pick(values) }
  }

  function nullable(inner) {
    const make = (part) => (oneIn(4) ? null : inner.make(part))
    return { ...inner, ...texts((side) => `${inner[side]} | null`), schema: inner.schema.nullable(), make }
  }

  function slot(depth) {
    return oneIn(5) ? nullable(any(depth)) : any(depth)
  }

  function fieldsOf(depth) {
    const start = below(NAMES.length)
    return Array.from({ length: 1 + below(3) }, (_, index) => {
      const [from, to] = NAMES[(start + index) % NAMES.length]
      return { source: from, target: converts ? to : from, isOptional: oneIn(4), type: slot(depth - 1) }
    })
  }

  function objectOf(fields) {
    const membersOf = (side) =>
      fields.map((field) => `'${field[side]}'${field.isOptional ? '?' : ''}: ${field.type[side]}`).join('; ')
    const schemaOf = ({ type, isOptional }) => (isOptional ? type.schema.optional() : type.schema)
    // zod keeps an optional key that holds `undefined`.
    const rename = (value) =>
      Object.fromEntries(
        fields.flatMap(({ source, target }) => (value[source] === undefined ? [] : [[target, value[source]]])),
      )
    return {
      ...texts((side) => `{ ${membersOf(side)} }`),
      schema: z.object(Object.fromEntries(fields.map((field) => [field.source, schemaOf(field)]))).transform(rename),
      rules: fields.flatMap(({ target, type }) => [target, ...(type.rules ?? []).map((path) => `${target}.${path}`)]),
      make(part) {
        const given = fields.filter(({ isOptional }) => !isOptional || oneIn(2))
        const entries = given.map((field) => [
          field.source,
          part({ ...field.type, schema: schemaOf(field) }, field.source),
        ])
        return Object.fromEntries([['secret', 1], ...entries.filter(([, value]) => value !== undefined || oneIn(2))])
      },
    }
  }

  const object = (depth) => objectOf(fieldsOf(depth))

  /** Its constructor tells the test what it gets. */
  function instance(depth) {
    const fields = fieldsOf(depth).map((field) => ({ ...field, isOptional: false }))
    if (!converts) return objectOf(fields)
    const name = newName()
    const parameters = fields.map(({ target, type }) => `readonly ${target}: ${type.target}`)
    declarations.push(`class ${name} { constructor(${parameters.join(', ')}) { note(this) } }`)
    return { ...objectOf(fields), target: name }
  }

  function array(depth, element = slot(depth - 1)) {
    const make = (part) => upTo(3, (index) => part(element, index))
    return {
      ...texts((side) => `Array<${element[side]}>`),
      schema: z.array(element.schema),
      rules: element.rules,
      make,
    }
  }

  function set(depth) {
    const element = slot(depth - 1)
    const list = array(depth, element)
    const asSet = (items) => (new Set(items).size === items.length && oneIn(2) ? new Set(items) : items)
    return {
      ...texts((side) => `Set<${element[side]}>`),
      schema: z.union([z.set(element.schema), list.schema.transform((items) => new Set(items))]),
      make: (part) => asSet(list.make(part)),
    }
  }

  function tuple(depth) {
    const head = [slot(depth - 1), ...upTo(1, () => slot(depth - 1))]
    const rest = oneIn(3) ? leaf() : undefined
    const schemas = head.map(({ schema }) => schema)
    return {
      ...texts(
        (side) => `[${[...head.map((each) => each[side]), ...(rest ? [`...Array<${rest[side]}>`] : [])].join()}]`,
      ),
      schema: rest ? z.tuple(schemas, rest.schema) : z.tuple(schemas),
      make: (part) => [...head, ...upTo(rest ? 2 : 0, () => rest)].map(part),
    }
  }

  function record(depth, value = slot(depth - 1)) {
    const make = (part) => Object.fromEntries(upTo(2, (index) => [`k${index}`, part(value, `k${index}`)]))
    return { ...texts((side) => `Record<string, ${value[side]}>`), schema: z.record(z.string(), value.schema), make }
  }

  function map(depth) {
    const value = slot(depth - 1)
    const plain = record(depth, value)
    const toMap = (entries) => new Map(Object.entries(entries))
    const fromPlain = z.custom(isPlainObject).pipe(plain.schema).transform(toMap)
    return {
      ...texts((side) => `Map<string, ${value[side]}>`),
      schema: z.union([z.map(z.string(), value.schema), fromPlain]),
      make: (part) => (oneIn(2) ? plain.make(part) : toMap(plain.make(part))),
    }
  }

  function unionOf(members, make) {
    const schema = z.union(members.map((each) => each.schema))
    return { ...texts((side) => members.map((each) => each[side]).join(' | ')), schema, make }
  }

  const marker = (name, text, schema, value) => ({
    source: name,
    target: name,
    type: { source: text, target: text, schema, make: () => value, isKept: name === 'kind' },
  })

  function tagged(depth) {
    const members = ['a', 'b', 'c']
      .slice(below(2))
      .map((tag) => objectOf([marker('kind', `'${tag}'`, z.literal(tag), tag), ...fieldsOf(depth)]))
    return unionOf(members, (part) => pick(members).make(part))
  }

  /** Each member has a field of its own, so at most one fits. Its issues may be another member's. */
  function untagged(depth) {
    const members = ['left', 'right'].map((name) =>
      objectOf([marker(name, 'string', z.string(), name), ...fieldsOf(depth)]),
    )
    return { ...unionOf(members, (part) => pick(members).make(part)), isWhole: true }
  }

  function mixed(depth) {
    const members = [{ ...PLAIN[2], make: () => false }, array(depth), object(depth)]
    return unionOf(members, (part) => pick(members).make(part))
  }

  function recursive(depth) {
    const name = newName()
    const self = { ...texts((side) => (converts ? name + side : name)), schema: z.lazy(() => whole.schema) }
    self.make = (part) => whole.make(part)
    const fewChildren = { ...array(0, self), make: (part) => upTo(1, (index) => part(self, index)) }
    const link = oneIn(2) ? { isOptional: true, type: self } : { type: fewChildren }
    const whole = objectOf([...fieldsOf(depth), { source: 'next', target: 'next', ...link }])
    for (const side of converts ? ['source', 'target'] : ['source'])
      declarations.push(`type ${self[side]} = ${whole[side]}`)
    return self
  }

  const KINDS = [object, object, instance, array, array, set, tuple, record, map, tagged, untagged, mixed, recursive]

  function any(depth) {
    return depth <= 0 || oneIn(3) ? leaf() : pick(KINDS)(depth)
  }

  return () => (oneIn(3) ? pick(KINDS)(3) : object(3))
}
