// Prisma's types, known by their structure. A model's payload lists its columns in `scalars` and its relations in `objects`.

export type PayloadOf<Model> = Model extends { [key: symbol]: { types: { payload: infer Payload } } } ? Payload : never
type ScalarsOf<Payload> = Payload extends { scalars: infer Scalars } ? Scalars : never
type ObjectsOf<Payload> = Payload extends { objects: infer Objects } ? Objects : never

type Related<Held> = Held extends readonly (infer Each)[]
  ? PrismaRow<Each>[]
  : Held extends null
    ? null
    : PrismaRow<Held>

/** A row with all of its relations. The compiler knows a row by this name. */
export type PrismaRow<Payload> = {
  [Key in keyof ScalarsOf<Payload> | keyof ObjectsOf<Payload>]: Key extends keyof ScalarsOf<Payload>
    ? ScalarsOf<Payload>[Key]
    : Related<ObjectsOf<Payload>[Key & keyof ObjectsOf<Payload>]>
}

/** Prisma hands a selected key that it does not know on to the row's type, so these mark a row as this projection's. */
type Mark<T> = `~${T extends unknown ? keyof T & string : never}` | '~'

/** One member for each column, so that another model refuses it. */
type Select<Columns, T> = {
  [Column in keyof Columns]-?: { [Key in Column | Mark<T>]: Key extends Column ? false : true }
}[keyof Columns]

export interface PrismaQuery<Payload, T> {
  select: Select<ScalarsOf<Payload>, T>
}

export type PrismaResult<T> = { [Key in Mark<T>]: never }
