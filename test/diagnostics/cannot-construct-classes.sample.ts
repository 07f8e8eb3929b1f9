import { defineMapper, defineUpdater } from 'mapwright'
import type { Holder, Stamped, TypeOnly } from './support/hidden-classes.js'

type Named = { name: string }

abstract class Animal {
  name!: string
}
// error:25 cannot-construct: Animal cannot be made: Animal is abstract. Say how to make it:  create: (source) => …
export const toAnimal = defineMapper<Named, Animal>()
// error cannot-construct: result.pet cannot be made: Animal is abstract. Say how to make it:  uses: [(source: Named): Animal => …]
export const patchPet = defineUpdater<{ pet: Named }, { pet?: Animal }>()

class Token {
  private constructor(readonly name: string) {}
}
// error cannot-construct: Token has no public constructor
export const toToken = defineMapper<Named, Token>()
// error:60 cannot-construct: Token is not what create gives, which is string
export const toText = defineMapper<Named, Token>({ create: ({ name }) => name })

interface Greeter {
  greet(): string
}
// error cannot-construct: Greeter is no class, and has the method greet
export const toGreeter = defineMapper<Named, Greeter>()

class Plain {
  name!: string
}
// error cannot-construct: has no builder with the methods that builder names
export const toPlain = defineMapper<Named, Plain>({ builder: { create: 'start', build: 'finish' } })

// error cannot-construct: Holder.inner needs Inner at run time, but no module exports it as a value. Export it:  export class Inner
export const toHolder = defineMapper<{ inner: Named }, Holder>()
// error cannot-construct: needs TypeOnly at run time
export const toTypeOnly = defineMapper<Named, TypeOnly>()
// error cannot-construct: Stamped needs Stamped at run time
export const toStamped = defineMapper<{ name: string; at: number }, Stamped>()
