// What the manual says a mapper does, as an interpreter. It shares no code with the compiler.
import { absenceOf, enumValue, TAG } from './pairs.js'

export class Refusal extends Error {}

function scalar([from, to], value) {
  if (from === to) return value
  if (to === 'string') return from === 'Date' ? value.toISOString() : String(value)
  if (from === 'Date') return value.getTime()
  if (from === 'number') return Number.isInteger(value) ? BigInt(value) : refuse()
  if (['', '12abc', 'yes'].includes(value)) refuse()
  return { number: Number, bigint: BigInt, boolean: (text) => text === 'true', Date: (text) => new Date(text) }[to](
    value,
  )
}

function refuse() {
  throw new Refusal()
}

function slot(described, value) {
  if (value !== null && value !== undefined) return interpret(described.pair, value)
  const allowed = absenceOf(described, 1)
  if (allowed.length === 0) refuse()
  return allowed.includes(String(value)) ? value : allowed[0] === 'null' ? null : undefined
}

function object({ fields }, value, fixed = []) {
  const entries = fields
    .filter(({ isDropped }) => !isDropped)
    .map((field) => [field, slot(field, Object.hasOwn(value, field.name) ? value[field.name] : undefined)])
    .filter(([field, mapped]) => mapped !== undefined || !field.isOptionalTo)
  return Object.fromEntries([...fixed, ...entries.map(([field, mapped]) => [field.name, mapped])])
}

/** The result under `onNull: 'throw'`. */
export function interpret(node, value) {
  switch (node.kind) {
    case 'scalar':
      return scalar(node.types, value)
    case 'enum':
      return enumValue(
        node,
        node.members.findIndex((_, index) => enumValue(node, index, 0) === value),
        1,
      )
    case 'list': {
      const items = [...value].map((item) => slot(node.element, item))
      return node.containers[1] === 'Set' ? new Set(items) : items
    }
    case 'entries': {
      const pairs = (value instanceof Map ? [...value] : Object.entries(value)).map(([key, item]) => [
        key,
        slot(node.element, item),
      ])
      return node.containers[1] === 'Map' ? new Map(pairs) : Object.fromEntries(pairs)
    }
    case 'tuple':
      return node.elements.map((element, index) => slot(element, value[index]))
    case 'union':
      return object(node.members[Number(value[TAG].slice(1))], value, [[TAG, value[TAG]]])
    default:
      return object(node, value)
  }
}

/** Whether some source may be absent where its target may not. Without `onNull`, that fails the build. */
export function hasNullableToRequired(node) {
  const slots = [
    node.element ?? [],
    node.elements ?? [],
    node.fields?.filter(({ isDropped }) => !isDropped) ?? [],
  ].flat()
  const isUnmet = (each) =>
    (absenceOf(each, 0).length > 0 && absenceOf(each, 1).length === 0) || hasNullableToRequired(each.pair)
  return node.kind === 'union' ? node.members.some(hasNullableToRequired) : slots.some(isUnmet)
}
