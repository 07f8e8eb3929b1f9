import fc from 'fast-check'
import { absenceOf, enumValue, TAG } from './pairs.js'

const date = fc.date({ noInvalidDate: true, min: new Date('0001-01-01'), max: new Date('9999-12-31') })
const number = fc.oneof(
  fc.integer(),
  fc.integer().map((cents) => cents / 100),
)
const SCALARS = { string: fc.string(), number, boolean: fc.boolean(), bigint: fc.bigInt(), Date: date }
const key = fc.oneof(fc.string({ maxLength: 2 }), fc.constantFrom('__proto__', 'constructor'))

function scalarOf([from, to]) {
  if (from !== 'string' || to === 'string') return SCALARS[from]
  const valid = SCALARS[to].map((value) => (value instanceof Date ? value.toISOString() : String(value)))
  return fc.oneof({ weight: 30, arbitrary: valid }, fc.constantFrom('', '12abc', 'yes'))
}

function slotOf(slot) {
  const absent = absenceOf(slot, 0).map((kind) => fc.constant(kind === 'null' ? null : undefined))
  return fc.oneof({ weight: 4, arbitrary: valuesOf(slot.pair) }, ...absent)
}

/** Every object carries a field that no type declares. */
function objectOf({ fields }, fixed = []) {
  const entries = fields.map((field) =>
    fc
      .tuple(slotOf(field), fc.boolean())
      .map(([value, isLeftOut]) =>
        value === undefined && field.isOptionalFrom && isLeftOut ? [] : [[field.name, value]],
      ),
  )
  return fc
    .tuple(...entries)
    .map((found) => Object.fromEntries([['passwordHash', 'secret'], ...fixed, ...found.flat()]))
}

/** Values of a pair's source type. */
export function valuesOf(node) {
  switch (node.kind) {
    case 'scalar':
      return scalarOf(node.types)
    case 'enum':
      return fc.constantFrom(...node.members.map((_, index) => enumValue(node, index, 0)))
    case 'list':
      return fc
        .array(slotOf(node.element), { maxLength: 3 })
        .map((items) => (node.containers[0] === 'Set' ? new Set(items) : items))
    case 'entries':
      return fc
        .array(fc.tuple(key, slotOf(node.element)), { maxLength: 3 })
        .map((pairs) => (node.containers[0] === 'Map' ? new Map(pairs) : Object.fromEntries(pairs)))
    case 'tuple':
      return fc.tuple(...node.elements.map(slotOf))
    case 'union':
      return fc.oneof(...node.members.map((member, index) => objectOf(member, [[TAG, `m${index}`]])))
    default:
      return objectOf(node)
  }
}
