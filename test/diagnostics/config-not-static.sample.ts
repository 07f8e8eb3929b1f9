import { defineMapper, type Mapper, type MapperConfig } from 'mapwright'

type A = { a: string; at: Date }
type B = { b: string }

declare const path: string
declare const flag: boolean
declare const key: string
declare const unseen: (source: A) => string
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

// error:65 config-not-static: A function in from must be a plain property chain
export const byCall = defineMapper<A, B>({ fields: { b: { from: (source) => source.a.trim() } } })

// error config-not-static: plain property chain
export const byOtherRoot = defineMapper<A, B>({ fields: { b: { from: (_source) => widened.fields.b } } })

// error config-not-static: plain property chain
export const byIndex = defineMapper<A, B>({ fields: { b: { from: (source) => source[key as 'a'] } } })

// error config-not-static: plain property chain
export const byAsync = defineMapper<A, B>({ fields: { b: { from: async (source) => source.a } } })

// error config-not-static: plain property chain
export const byUnseen = defineMapper<A, B>({ fields: { b: { from: unseen } } })

const computing = { fields: { b: { from: (source: A) => `${source.a}!` } } } as const

// error config-not-static: plain property chain
export const byPreset = defineMapper<A, B>({ extends: [computing] })

const PATH = 'a'
export const byConstant = defineMapper<A, B>({ fields: { b: PATH } })
