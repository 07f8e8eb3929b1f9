import { defineMapper } from 'mapwright'

type Both = { user: { id: string }; account: { id: string } }
type Row = { first_name: string; FirstName: string }
type Person = { firstName: string }
type Keyed = { id: string }

// error:23 ambiguous-source: Keyed.id (string) could come from user.id or account.id in Both. Choose one:  fields: { id: 'user.id' }
export const spread = defineMapper<Both, Keyed>({ spread: ['user', 'account'] })

// error ambiguous-source: Person.firstName (string) could come from first_name or FirstName in Row.
export const loose = defineMapper<Row, Person>({ naming: 'loose' })

// error ambiguous-source: Choose one:  fields: { 'people.firstName': 'people.first_name' }
export const nested = defineMapper<{ people: Row[] }, { people: Person[] }>({ naming: 'loose' })

type Deep = { userHome: { city: string }; user: { homeCity: string } }

// error ambiguous-source: could come from userHome.city or user.homeCity in Deep.
export const flattened = defineMapper<Deep, { userHomeCity: string }>({ flatten: true })

type Flat = { home_city: string; homeCity: string }

// error ambiguous-source: could come from homeCity or home_city in Flat. Choose one:  fields: { 'home.city': 'homeCity' }
export const unflattened = defineMapper<Flat, { home: { city: string } }>({ flatten: true })
