import { defineMapper, type Mapper } from 'mapwright'

type A = { a: string }
type B = { b: string }

// error dependency-cycle: extends leads back to a mapper that is still being read.
export const first: Mapper<A, A> = defineMapper<A, A>({ extends: [second] })
// error dependency-cycle: extends leads back
export const second: Mapper<A, A> = defineMapper<A, A>({ extends: [first] })

const toSize = defineMapper<'s' | 'm' | 'l', 'small' | 'big'>({ values: { s: 'small', m: 'big', l: 'big' } })
// error ambiguous-source: big of "big" | "small" could become 'm' or 'l'
export const manyToOne = defineMapper<'small' | 'big', 's' | 'm' | 'l'>({ inverseOf: toSize })

const twice = defineMapper<A, { x: string; y: string }>({ fields: { x: 'a', y: 'a' } })
// error ambiguous-source: A.a (string) could come from x or y
export const twoWaysBack = defineMapper<{ x: string; y: string }, A>({ inverseOf: twice })

const computed = defineMapper<A, B>({ fields: { b: (source) => source.a } })
// error unmapped-target: A.a (string) has no source in B
export const noWayBack = defineMapper<B, A>({ inverseOf: computed })

// error no-conversion: takes A, but for B.b it would get { other: number; }
export const unfit = defineMapper<{ other: number }, B>({ extends: [computed] })

// error no-conversion: A.a (string) cannot be made from Promise<string> without waiting. Use defineAsyncMapper
export const promised = defineMapper<{ a: Promise<string> }, A>()

// error no-conversion: without waiting
export const asyncConverter = defineMapper<A, A>({ fields: { a: async () => 'a' } })

// error no-conversion: without waiting
export const asyncHook = defineMapper<A, A>({ after: async () => {} })

const length = (a: A): number => a.a.length
// error no-conversion: B.b (string) cannot be made from A
export const noChains = defineMapper<{ b: A }, B>({ uses: [length], control: { chains: false } })

// error no-conversion: B.b (string) cannot be made from number
export const noConversions = defineMapper<{ b: number }, B>({ control: { conversions: false } })

// error no-conversion: result.inner (A) cannot be made from A & B
export const noNesting = defineMapper<{ inner: A & B }, { inner: A }>({ control: { nested: false } })

// error unresolved-type: defineMapper needs its source and target as type arguments.
export const untyped = defineMapper()

// error no-conversion: cannot be made from string
export const brandedDate = defineMapper<{ at: string }, { at: Date & { brand: 'past' } }>()
