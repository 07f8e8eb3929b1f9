/** Both types of a mapper have 27 fields, an address of 7 and lines of 5: 78 properties in all. */
export const PROPERTIES_PER_MAPPER = 78

const PRIMITIVES = [
  ['string', 'text'],
  ['number', 7],
  ['boolean', true],
  ['string | null', null],
]

const fieldsOf = (prefix, count) =>
  Array.from({ length: count }, (_, index) => {
    const [type, value] = PRIMITIVES[index % PRIMITIVES.length]
    return { name: `${prefix}${index}`, type, value }
  })

const OWN = fieldsOf('field', 23)
const ADDRESS = fieldsOf('part', 7)
const LINE = fieldsOf('detail', 5)

const declare = (fields) => fields.map(({ name, type }) => `  ${name}: ${type}`).join('\n')
const valuesOf = (fields) => Object.fromEntries(fields.map(({ name, value }) => [name, value]))
const indices = (count) => [...Array(count).keys()]

export const typesFile = (index) => `src/types/order${index}.ts`
export const mapperFile = (index) => `src/mappers/order${index}.ts`
/** The field that an edit renames. It also makes each mapper's types differ from the others'. */
export const revisedField = (index, revision) => `note${index}r${revision}x`

export function typesModule(index, revision = 0) {
  const side = (suffix, key) => `
export interface Address${index}${suffix} {
${declare(ADDRESS)}
}
export interface Line${index}${suffix} {
${declare(LINE)}
}
export interface Order${index}${suffix} {
  ${key}: number
  ${revisedField(index, revision)}: string
${declare(OWN)}
  address: Address${index}${suffix}
  lines: Line${index}${suffix}[]
}
`
  return side('', 'key') + side('Dto', 'id')
}

export const mapperModule = (index) => `import { defineMapper } from 'mapwright'
import type { Order${index}, Order${index}Dto } from '../types/order${index}'

export const convert${index} = defineMapper<Order${index}, Order${index}Dto>({ fields: { id: 'key' } })
`

/** Ordinary code. Every fifth module has a call with two type arguments, which the plugin has to look into. */
const plainModule = (index) => `import { rename${index % 5 === 0 ? ', checked' : ''} } from '../objects'
import type { Order${index}, Order${index}Dto } from '../types/order${index}'

export function convert${index}(order: Order${index}): Order${index}Dto {
  if (order.lines.some((line) => line.detail1 < 0)) throw new RangeError('Order ${index} has a negative line.')
  const dto = rename(order, 'key', 'id')
  return ${index % 5 === 0 ? `checked<object, Order${index}Dto>(dto)` : `dto as Order${index}Dto`}
}
`

const OBJECTS = `export function rename(object: object, from: string, to: string): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key === from ? to : key, value]))
}

export function checked<From, To extends From>(value: From): To {
  return value as To
}
`

function projectOf(count, moduleAt) {
  const exports = indices(count).map((index) => `export { convert${index} } from './mappers/order${index}'\n`)
  const files = { 'src/index.ts': exports.join('') }
  for (const index of indices(count)) {
    files[typesFile(index)] = typesModule(index)
    files[mapperFile(index)] = moduleAt(index)
  }
  return files
}

export const projectWithMappers = (count) => projectOf(count, mapperModule)
export const projectWithoutMappers = (count) => ({ ...projectOf(count, plainModule), 'src/objects.ts': OBJECTS })

/** An input for the function of one module, and what it must give. */
export function exampleFor(index) {
  const shared = {
    [revisedField(index, 0)]: 'note',
    ...valuesOf(OWN),
    address: valuesOf(ADDRESS),
    lines: [valuesOf(LINE)],
  }
  return { source: { key: index, ...shared }, target: { id: index, ...shared } }
}
