import { defineMapper } from 'mapwright'

interface Named {
  name: string
}
interface Aged {
  age: number
}

const short = (date: Date): string => date.toDateString()
const long = (date: Date): string => date.toString()
const byName = (named: Named): string => named.name
const byAge = (aged: Aged): string => String(aged.age)

// error:21 ambiguous-converter: short and long fit result.at (Date to string) equally well. Choose one:  fields: { at: { using: short } }
export const same = defineMapper<{ at: Date }, { at: string }>({ uses: [short, long] })

// error ambiguous-converter: byName and byAge fit result.who
export const unrelated = defineMapper<{ who: Named & Aged }, { who: string }>({ uses: [byName, byAge] })

export const settled = defineMapper<{ at: Date }, { at: string }>({
  // warn unused-rule: short in uses has no effect
  // warn unused-rule: long in uses has no effect
  uses: [short, long],
  fields: { at: { using: long } },
})

const length = (named: Named): number => named.name.length
const isEmpty = (named: Named): boolean => named.name === ''

// error ambiguous-converter: length and isEmpty fit result.who
export const chains = defineMapper<{ who: Named }, { who: string }>({ uses: [length, isEmpty] })

export const listAndElement = defineMapper<{ rows: { id: string }[] }, { rows: { id: string }[] }>({
  // error ambiguous-converter: uses its parameter both as the list and as one of its elements
  fields: { rows: { from: 'rows', using: (row) => row.filter(() => row.id) } },
})
