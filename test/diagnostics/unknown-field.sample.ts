import { defineMapper } from 'mapwright'

type Address = { city: string }
type Pet = { kind: 'cat'; lives: number } | { kind: 'dog' }
type User = { name: string; address: Address; homes: Address[]; pet: Pet }
type Seven = Record<'a' | 'b' | 'c' | 'd' | 'e' | 'g', string> & { f: string[] }

export const sourcePaths = defineMapper<User, Seven>({
  fields: {
    // error:5 unknown-field: User has no field 'nmae'. Did you mean 'name'?
    a: 'nmae',
    // error:5 unknown-field: Address has no field 'cty', which the path 'address.cty' reads. Did you mean 'city'?
    b: 'address.cty',
    // error unknown-field: User has no field 'surname_text'. Use 'name', 'address', 'homes' or 'pet'.
    c: 'surname_text',
    // error unknown-field: Write 'homes.0.city'.
    d: 'homes[0].city',
    // error unknown-field: Write 'address.city'.
    e: 'address?.city',
    f: 'homes.city',
    // error unknown-field: Pet has no common field 'lives', which the path 'pet.lives' reads. Only some of its members
    g: 'pet.lives',
  },
})

export const targetPaths = defineMapper<User, User>({
  fields: {
    // error:5 unknown-field: User has no field 'nam' that can be written. Did you mean 'name'?
    nam: 'name',
    // error:5 unknown-field: Address has no field 'town' that can be written. Use 'city'.
    'address.town': 'name',
    // error unknown-field: string has no field 'first' that can be written.
    'name.first': 'name',
  },
})

export const lists = defineMapper<User, { name: string }>({
  // error:11 unknown-field: User has no field 'adress'. Did you mean 'address'?
  spread: ['adress'],
  // error:17 unknown-field: User has no field 'home'. Did you mean 'homes'?
  ignoreSource: ['home'],
})

type Values = { grid: string[][]; pair: [string, number]; labels: Map<string, string>; extra: unknown }

// A rule that cannot be kept is never passed over, least of all an ignore.
export const intoValues = defineMapper<Values, Values>({
  fields: {
    // error unknown-field: string[][] has no field 'cell' that can be written.
    'grid.cell': { value: 'x' },
    // error unknown-field: [string, number] has no field '0' that can be written.
    'pair.0': { value: 'x' },
    // error unknown-field: Map<string, string> has no field 'secret' that can be written.
    'labels.secret': { ignore: true },
    // error unknown-field: unknown has no field 'secret' that can be written.
    'extra.secret': { ignore: true },
  },
})

// error unknown-field: number[] has no field 'id' that can be written.
export const ofOwnValue = defineMapper<string[], number[]>({ fields: { id: { ignore: true } } })

export const belowUnknown = defineMapper<Record<string, unknown>, Record<string, unknown>>({
  // error unknown-field: has no field 'user.secret' that can be written.
  fields: { 'user.secret': { ignore: true } },
})
