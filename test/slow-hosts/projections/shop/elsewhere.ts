// Config in another module than the projections that use it.
import { defineMapper, type MapperConfig } from 'mapwright'

type Person = { first: string; last: string; hash: string }

export const toShout = defineMapper<Person, { shout: string }>({
  fields: { shout: (person) => person.last.toUpperCase() },
})
export const greeting = { fields: { hello: (person) => `Hello, ${person.first}` } } as const satisfies MapperConfig<
  Pick<Person, 'first'>,
  { hello: string }
>
