import { AutoMap, classes } from '@automapper/classes'
import {
  CamelCaseNamingConvention,
  createMap,
  createMapper,
  forMember,
  mapFrom,
  SnakeCaseNamingConvention,
} from '@automapper/core'
import { Expose, plainToInstance, Transform, Type } from 'class-transformer'
import morphismPackage from 'morphism'

export const { createSchema, morphism } = morphismPackage

// Decorators are called here as the compiler would call them. All of this runs once, before the clock starts.

/** A class with `@AutoMap(() => type)` on each field. */
export function autoMapped(types, Class = class {}) {
  for (const [field, type] of Object.entries(types)) AutoMap(() => type)(Class.prototype, field)
  return Class
}

export const newAutomapper = (options) => createMapper({ strategyInitializer: classes(), ...options })
export const SNAKE_TO_CAMEL = {
  namingConventions: { source: new SnakeCaseNamingConvention(), destination: new CamelCaseNamingConvention() },
}

/** Registers a pair, with a `mapFrom` for each entry of `members`, and gives the function that maps it. */
export function automap(mapper, Source, Target, members = {}) {
  const rules = Object.entries(members).map(([field, read]) => forMember((target) => target[field], mapFrom(read)))
  createMap(mapper, Source, Target, ...rules)
  return (source) => mapper.map(source, Source, Target)
}

/** A class with `@Expose()` on each of `fields`, and the given decorators on the others. */
export function exposed(fields, decorated = {}, Class = class {}) {
  for (const field of fields) Expose()(Class.prototype, field)
  for (const [field, decorators] of Object.entries(decorated)) {
    for (const decorate of [decorators].flat()) decorate(Class.prototype, field)
  }
  return Class
}

export const renamed = (name) => Expose({ name })
export const nested = (Class, name) => [Expose({ name }), Type(() => Class)]
export const computed = (read) => [Expose(), Transform(({ obj }) => read(obj))]

/** Only declared fields may come out, as with every other contender. */
const ONLY_DECLARED = { excludeExtraneousValues: true, exposeUnsetFields: false }
export const transformTo = (Class) => (source) => plainToInstance(Class, source, ONLY_DECLARED)

/** A morphism schema that takes each of `fields` from the source field of that name. */
export const sameNames = (fields) => Object.fromEntries(fields.map((field) => [field, field]))

/** A morphism action that maps the object or array at `path` by a schema of its own. */
export function through(path, schema, Class) {
  const map = Class ? morphism(schema, null, Class) : morphism(schema)
  return { path, fn: (value) => map(value) }
}

export const mapValues = (record, change) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]))
export const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)
export const snakeKeys = (record) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [snakeCase(key), value]))
