import { uniqueBy } from '../support/collections.js'
import { known, type Lazy, mapAll } from '../support/lazy.js'
import type { BareShape, Container, ListShape, LiteralShape, LiteralValue, Members, ObjectShape } from './shape.js'
import type { PrimitiveName, PrimitiveShape, Property, Shape, Signature } from './shape.js'

const bare = (kind: BareShape['kind'], text: string = kind): BareShape => ({ kind, id: kind, text: known(text) })

export function primitiveShape(primitive: PrimitiveName): PrimitiveShape {
  return { kind: 'primitive', id: primitive, primitive, refined: false, text: known(primitive) }
}

export const ANY = bare('any')
export const UNKNOWN = bare('unknown')
export const NEVER = bare('never')
export const NULL = bare('null')
export const UNDEFINED = bare('undefined')
export const NON_PRIMITIVE = bare('nonPrimitive', 'object')
export const STRING = primitiveShape('string')
export const NUMBER = primitiveShape('number')
export const BOOLEAN = primitiveShape('boolean')
export const BIGINT = primitiveShape('bigint')

export function literalShape(value: LiteralValue): LiteralShape {
  const text = typeof value === 'string' ? JSON.stringify(value) : `${value}${typeof value === 'bigint' ? 'n' : ''}`
  return { kind: 'literal', id: `=${text}`, primitive: typeof value as PrimitiveName, value, text: known(text) }
}

export function constantShape(value: LiteralValue | null | undefined): Shape {
  return value === null ? NULL : value === undefined ? UNDEFINED : literalShape(value)
}

export function listShape(element: Shape, container: Container = 'array'): ListShape {
  const text = (): string => `Array<${element.text()}>`
  return { kind: 'list', id: `${container}<${element.id}>`, container, element: known(element), text }
}

/** An entry of a map. */
export function entryShape(key: Shape, value: Shape): Shape {
  const elements = known([key, value].map((shape) => ({ shape, arity: 'required' as const })))
  return { kind: 'tuple', id: `[${key.id},${value.id}]`, elements, text: () => `[${key.text()}, ${value.text()}]` }
}

export function objectShape(id: string, text: Lazy<string>, members: Lazy<Members>): ObjectShape {
  return { kind: 'object', id, text, members, typeArguments: known([]) }
}

export function fieldOf(name: string, shape: Lazy<Shape>, optional: boolean): Property {
  return { name, shape, optional, role: 'field', hasInitializer: false, isReadonly: known(false) }
}

export function membersOf(shape: Shape): readonly Shape[] {
  return shape.kind === 'union' ? shape.members : shape.kind === 'never' ? [] : [shape]
}

/** The id depends on the members alone, so a narrowed union equals the declared one. */
export function unionOf(shapes: readonly Shape[], declared?: Pick<Shape, 'text' | 'handle' | 'named'>): Shape {
  let members = uniqueBy(shapes.flatMap(membersOf), (member) => member.id)
  const top = members.find((member) => member.kind === 'any' || member.kind === 'unknown')
  if (top) return top
  if (members.some(({ id }) => id === '=true') && members.some(({ id }) => id === '=false')) {
    members = uniqueBy(members.map(widenBoolean), (member) => member.id)
  }
  if (members.length <= 1) return members[0] ?? NEVER
  const ids = members.map((member) => member.id).sort()
  return { kind: 'union', id: `(${ids.join('|')})`, members, text: () => unionText(members), ...declared }
}

function widenBoolean(shape: Shape): Shape {
  return shape.kind === 'literal' && shape.primitive === 'boolean' ? BOOLEAN : shape
}

function unionText(members: readonly Shape[]): string {
  const shown = uniqueBy(members, (member) => (member.kind === 'literal' && member.member?.owner.name) || member)
  const texts = mapAll(shown.slice(0, 6), (member) =>
    member.kind === 'literal' && member.member ? member.member.owner.name : member.text(),
  )
  return [...texts, ...(shown.length > texts.length ? ['…'] : [])].join(' | ')
}

export function isAbsent(shape: Shape): boolean {
  return shape.kind === 'null' || shape.kind === 'undefined'
}

export function isTop(shape: Shape): boolean {
  return shape.kind === 'any' || shape.kind === 'unknown'
}

export function has(shape: Shape, kind: Shape['kind']): boolean {
  return shape.kind === kind || (shape.kind === 'union' && shape.members.some((member) => member.kind === kind))
}

export function allows(shape: Shape, absence: 'null' | 'undefined'): boolean {
  return isTop(shape) || has(shape, absence)
}

export function mayBeAbsent(shape: Shape): boolean {
  return allows(shape, 'null') || allows(shape, 'undefined')
}

export function without(shape: Shape, ...kinds: Shape['kind'][]): Shape {
  if (!kinds.some((kind) => has(shape, kind))) return shape
  const rest = unionOf(membersOf(shape).filter((member) => !kinds.includes(member.kind)))
  return rest.kind === 'union' && shape.named ? { ...rest, named: shape.named } : rest
}

export function present(shape: Shape): Shape {
  return without(shape, 'null', 'undefined')
}

export function orUndefined(shape: Shape): Shape {
  return allows(shape, 'undefined') ? shape : unionOf([shape, UNDEFINED])
}

/** The primitive that every value of the shape has, if there is one. */
export function primitiveOf(shape: Shape): PrimitiveName | undefined {
  const names = new Set(membersOf(shape).map((member) => ('primitive' in member ? member.primitive : undefined)))
  return names.size === 1 ? [...names][0] : undefined
}

export function propertyOf(shape: Shape, name: string): Property | undefined {
  return shape.kind === 'object' ? shape.members().properties.find((each) => each.name === name) : undefined
}

export function signaturesOf(shape: Shape): Signature[] {
  return shape.kind === 'object' ? mapAll(shape.members().signatures, (read) => read()) : []
}

/** An object type that has these fields and nothing else. */
export function recordOfFields(id: string, text: Lazy<string>, properties: readonly Property[]): ObjectShape {
  return objectShape(id, text, known({ properties, indexes: [], signatures: [] }))
}

/** Whether both are the same class or interface, whatever their type arguments. */
export function isSameDeclaration(a: Shape, b: Shape): boolean {
  return a.named !== undefined && a.named.name === b.named?.name && a.named.file === b.named.file
}

/** The types that a type is written with. An object's fields are not among them. */
export function innerShapes(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case 'union':
      return shape.members
    case 'list':
      return [shape.element()]
    case 'tuple':
      return shape.elements().map((element) => element.shape)
    case 'promise':
      return [shape.value()]
    case 'map':
      return mapAll([shape.key, shape.value], (read) => read())
    case 'object':
      return shape.typeArguments()
    default:
      return []
  }
}

const DEEPEST_MENTION = 4

/** Whether a type parameter may stand somewhere in it. */
export function mayBeGeneric(shape: Shape, depth = 0): boolean {
  if (shape.kind === 'generic' || depth > DEEPEST_MENTION || (shape.kind === 'object' && !shape.named)) return true
  return mapAll(innerShapes(shape), (each) => mayBeGeneric(each, depth + 1)).includes(true)
}

/** A type's name in run-time messages and generated names. */
export function nameOf(shape: Shape): string | undefined {
  const owner = shape.kind === 'literal' ? shape.member?.owner : undefined
  return (owner ?? shape.named ?? shape.viewOf?.named)?.name
}
