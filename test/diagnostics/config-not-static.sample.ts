import { defineMapper, type Mapper, type MapperConfig } from 'mapwright'

type A = { a: string; at: Date }
type B = { b: string }

declare const path: string
declare const flag: boolean
declare const key: string
declare const converters: ((text: string) => string)[]
declare const injected: Mapper<B, A>
const loose: MapperConfig<A, B> = { fields: { b: 'a' } }
const widened = { fields: { b: 'a' } }

// error:57 config-not-static: The rule for b must be known at build time, but its type is string. Write it out here, or declare it as a constant with `as const`.
export const byPath = defineMapper<A, B>({ fields: { b: path } })

// error config-not-static: flatten must be known at build time, but its type is boolean
export const byFlag = defineMapper<A, B>({ flatten: flag, fields: { b: 'a' } })

// error config-not-static: dateFormat must be known
export const byFormat = defineMapper<A, B>({ fields: { b: { from: 'at', dateFormat: `${path}` } } })

// error config-not-static: fields must be known
export const byKey = defineMapper<A, B>({ fields: { [key]: 'a' } })

// error config-not-static: uses must be known
export const byList = defineMapper<A, B>({ uses: converters, fields: { b: 'a' } })

// error config-not-static: the config must be known at build time, but its type is MapperConfig<A, B
export const annotated = defineMapper<A, B>(loose)

// error config-not-static: The rule for b must be known
export const withoutConst = defineMapper<A, B>({ extends: [widened] })

// error config-not-static: inverseOf needs a mapper whose define call is in this project's source.
export const unknownMapper = defineMapper<A, B>({ inverseOf: injected })

const PATH = 'a'
export const byConstant = defineMapper<A, B>({ fields: { b: PATH } })
