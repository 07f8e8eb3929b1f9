import { isInPackage } from '../support/files.js'
import type { ListShape, MapShape, ObjectShape, Shape } from '../types/shape.js'
import { known } from '../support/lazy.js'
import { membersOf, primitiveOf, unionOf } from '../types/shapes.js'
import { isObjectId } from './libraries/bson.js'
import { isTimestamp } from './libraries/protobuf.js'
import type { Model } from './model.js'

/**
 * What an object type is to a mapper.
 * - `data`: fields and nothing else. It is rebuilt.
 * - `instance`: a class, or a type with methods. It has fields to map, and is passed on where its type stays.
 * - `array`: an interface or a class that extends an array.
 * - `platform`, `function`, `opaque`: values that are never rebuilt field by field.
 */
export type Category = 'data' | 'instance' | 'array' | 'platform' | 'function' | 'opaque'

export function classify(shape: Shape, model: Model): Category | undefined {
  if (shape.kind !== 'object') return undefined
  if (shape.platform) return 'platform'
  if (shape.isFrameworkValue || model.conventions.isOpaque(shape)) return 'opaque'
  const { signatures, isConstructor, iterates, properties } = shape.members()
  if (signatures.length > 0 || isConstructor) return 'function'
  if (iterates?.container === 'array') return 'array'
  return classOf(shape) || properties.some(({ role }) => role === 'method') ? 'instance' : 'data'
}

/** Whether it is mapped field by field. */
export function isRecordLike(shape: Shape, model: Model): boolean {
  const category = classify(shape, model)
  return category === 'data' || category === 'instance'
}

/** Whether a value is more than its fields, so that a copy of them would not do. */
export function hasBehaviour(shape: Shape, model: Model): boolean {
  if (shape.kind === 'list') return shape.container === 'typed'
  if (shape.kind !== 'object') return shape.kind === 'promise'
  const category = classify(shape, model)
  return category === 'array' ? shape.classSide !== undefined : category !== 'data'
}

/** The class that every value of the type is an instance of, also behind an intersection or a mapped type. */
export function classOf(shape: Shape): ObjectShape | undefined {
  if (shape.kind !== 'object' || shape.platform) return undefined
  if (shape.classSide) return shape.instance ?? shape
  return shape.members().viewedClass?.() as ObjectShape | undefined
}

/** A class that no package declares, whatever it extends. */
export function isUsersClass(shape: ObjectShape): boolean {
  return shape.classSide !== undefined && !isInPackage((shape.instance ?? shape).named?.file ?? '')
}

/** The platform's class that it is, or that it extends. */
export function platformOf(shape: Shape): string | undefined {
  return shape.kind === 'object' ? (shape.platform ?? shape.members().platformBase?.()) : undefined
}

export function isForm(shape: Shape): boolean {
  return ['URLSearchParams', 'FormData', 'Headers'].includes(platformOf(shape) ?? '')
}

/** decimal.js and the classes modelled on it are known by their methods, since packages such as Prisma bundle a copy. */
const DECIMAL_METHODS = ['toFixed', 'plus', 'minus', 'times']
const DATE_METHODS = ['getTime', 'getUTCMilliseconds', 'toISOString']

/**
 * The kind of scalar whose values all fit the shape: a primitive's name, a platform class's, `Decimal`, `ObjectId` or
 * `Timestamp`. A brand or an enum has none, being narrower than what a conversion gives.
 */
export function targetKindOf(shape: Shape): string | undefined {
  if (shape.kind === 'primitive') return shape.refined ? undefined : shape.primitive
  if (shape.kind !== 'object' || shape.refined) return undefined
  return shape.platform ?? (shape.named && hasAll(shape, DECIMAL_METHODS) ? 'Decimal' : libraryKindOf(shape))
}

/** The kind of scalar that all values of the shape are. A subclass of `Date`, a brand of it and `Readonly<Date>` are dates. */
export function sourceKindOf(shape: Shape): string | undefined {
  if (shape.kind !== 'object') return primitiveOf(shape)
  if (shape.platform) return shape.platform
  if (hasAll(shape, DECIMAL_METHODS)) return 'Decimal'
  if (hasAll(shape, DATE_METHODS)) return 'Date'
  return platformOf(shape) === 'URL' ? 'URL' : libraryKindOf(shape)
}

/** The class of binary data that it is, if `encoding` applies to it. */
export function bytesKindOf(shape: Shape): string | undefined {
  const name = shape.kind === 'list' && shape.container === 'typed' ? shape.named!.name : undefined
  if (name === 'Uint8Array' || name === 'Buffer') return name
  return shape.kind === 'object' && shape.platform === 'ArrayBuffer' ? shape.platform : undefined
}

function libraryKindOf(shape: Shape): string | undefined {
  return isObjectId(shape) ? 'ObjectId' : isTimestamp(shape) ? 'Timestamp' : undefined
}

function hasAll(shape: ObjectShape, names: readonly string[]): boolean {
  const { properties } = shape.members()
  return names.every((wanted) => properties.some(({ name }) => name === wanted))
}

/** A list, or a tuple or an object that can be iterated, seen as one. */
export function asList(shape: Shape): ListShape | undefined {
  if (shape.kind === 'list') return shape
  if (shape.kind === 'object') return shape.members().iterates
  if (shape.kind !== 'tuple') return undefined
  const element = known(unionOf(shape.elements().map((each) => each.shape)))
  return { ...shape, kind: 'list', container: 'array', element }
}

/** A map, or a subclass of `Map` seen as one. */
export function asMap(shape: Shape): MapShape | undefined {
  if (shape.kind === 'map') return shape
  const entry = platformOf(shape) === 'Map' ? asList(shape)?.element() : undefined
  const [key, value] = entry?.kind === 'tuple' ? entry.elements() : []
  return (
    key && value && { kind: 'map', id: shape.id, text: shape.text, key: known(key.shape), value: known(value.shape) }
  )
}

export function isAsyncList({ container }: ListShape): boolean {
  return container === 'asyncIterable' || container === 'asyncIterator' || container === 'stream'
}

/** An object type that is an index signature and nothing else. */
export function isDictionary(shape: Shape): boolean {
  const members = shape.kind === 'object' ? shape.members() : undefined
  return members !== undefined && members.indexes.length > 0 && members.properties.length === 0
}

export function isCollection(shape: Shape): boolean {
  const members = membersOf(shape)
  const isOne = ({ kind }: Shape): boolean => kind === 'list' || kind === 'map' || kind === 'tuple'
  return members.length > 0 && (members.every(isOne) || isDictionary(shape))
}

/** An array, a set, a map or a record: something that can be emptied and filled again. */
export function canFill(shape: Shape): boolean {
  if (shape.kind !== 'list') return shape.kind === 'map' || isDictionary(shape)
  return !shape.isReadonly && (shape.container === 'array' || shape.container === 'set')
}
