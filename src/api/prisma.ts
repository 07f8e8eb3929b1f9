// Prisma's types, known by their structure. A model's payload lists its columns in `scalars` and its relations in `objects`.
import type { QueryMark } from './query-mark.js'

/** The client itself has a payload too, which is `any`. */
export type PayloadOf<Model> = Model extends { [key: symbol]: { types: { payload: infer Payload } } }
  ? 0 extends 1 & Payload
    ? never
    : Payload
  : never
type ScalarsOf<Payload> = Payload extends { scalars: infer Scalars } ? Scalars : never
type CompositesOf<Payload> = Payload extends { composites: infer Composites } ? Composites : {}
type ObjectsOf<Payload> = Payload extends { objects: infer Objects } ? Objects : never

type Related<Held> = Held extends readonly (infer Each)[]
  ? PrismaRowOf<Each>[]
  : Held extends null
    ? null
    : PrismaRowOf<Held>

/** A document inside a row of MongoDB, which is selected whole as a column is. */
type Composite<Held> = Held extends readonly (infer Each)[]
  ? Composite<Each>[]
  : Held extends null
    ? null
    : ScalarsOf<Held> & { [Key in keyof CompositesOf<Held>]: Composite<CompositesOf<Held>[Key]> }

export type PrismaRowOf<Payload> = Payload extends { name: infer Name } ? PrismaRow<Name, Payload> : never

/** A row with all of its relations. The compiler knows a row by this name. */
export type PrismaRow<_Name, Payload> = {
  [
    Key in keyof ScalarsOf<Payload> | keyof ObjectsOf<Payload> | keyof CompositesOf<Payload>
  ]: Key extends keyof ScalarsOf<Payload>
    ? ScalarsOf<Payload>[Key]
    : Key extends keyof ObjectsOf<Payload>
      ? Related<ObjectsOf<Payload>[Key]>
      : Composite<CompositesOf<Payload>[Key & keyof CompositesOf<Payload>]>
}

/** Prisma hands a selected key that it does not know on to the row's type, so these mark a row as this projection's. */
type Mark<T> = `~${T extends unknown ? keyof T & string : never}` | QueryMark

/** One member for each column and relation, so that another model refuses it. */
type Select<Field extends PropertyKey, T> = Field extends unknown
  ? { [Key in Field | Mark<T>]: Key extends Field ? false : true }
  : never

// An interface would not pass for a record, and Prisma would then take it for no selection.
export type PrismaQuery<Payload, T> = {
  select: Select<keyof ScalarsOf<Payload> | keyof ObjectsOf<Payload>, T>
}

export type PrismaResult<T> = { [Key in Mark<T>]: never }
