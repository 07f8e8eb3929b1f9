import { defineMapper } from 'mapwright'
import type { Gone } from './support/missing.js'

type Of<Value> = { field: Value }
type Deep = Of<Of<Map<string, [Gone[]]>>>
interface Heir extends Gone {
  name: string
}

// error:22 unresolved-type: Of rests on the type Gone, which does not resolve. Mend its import or its name.
export const whole = defineMapper<Gone, Of<string>>()

// error unresolved-type: Deep.field.field rests on the type Gone
export const deep = defineMapper<Deep, Deep>()

// error unresolved-type: Heir rests on the type Gone
export const base = defineMapper<Heir, Heir>()

// error unresolved-type: Of.field rests on the type Gone
export const mapped = defineMapper<Of<Omit<Gone, 'id'>>, Of<Omit<Gone, 'id'>>>()

// error unresolved-type: Of.field rests on a type that does not resolve.
// oxlint-disable-next-line typescript/no-redundant-type-constituents -- the type is broken on purpose
export const inUnion = defineMapper<Of<Gone | null>, Of<string>>()

// error unresolved-type: Of.field rests on the type Gone
export const toUnknown = defineMapper<Of<Gone>, Of<unknown>>()

// error unresolved-type: Deep.field.field rests on the type Gone
export const shared = defineMapper<Deep, Deep>({ copy: 'share' })

export const onPath = defineMapper<{ gone: Gone }, Of<string>>({
  // error:13 unresolved-type: Of.field rests on the type Gone
  fields: { field: 'gone.name' },
})

// error unresolved-type: defineMapper needs its source and target as type arguments.
export const untyped = defineMapper()

export const neverRead = defineMapper<{ gone: Gone; field: string }, Of<string>>()

type Flat<Type> = { [Key in keyof Type]: Type[Key] }
// error unresolved-type: does not resolve
export const toFlattened = defineMapper<{ extra: 1 }, Flat<Omit<Gone, 'id'> & { extra: 1 }>>()
