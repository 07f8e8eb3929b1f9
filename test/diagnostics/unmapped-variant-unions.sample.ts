import { defineMapper } from 'mapwright'

type Circle = { kind: 'circle'; radius: number }
type Square = { kind: 'square'; side: number }
type Line = { kind: 'line'; length: number }
type Area = Circle | Square
type Of<Value> = { field: Value }

// error:25 unmapped-variant: Line has no partner in Of.field (Area). Name its mapper:  variants: [defineMapper<Line, …>()]
export const leftOver = defineMapper<Of<Area | Line>, Of<Area>>()

// error unmapped-variant: Or throw at run time:  unknownVariant: 'throw'
export const toOneMember = defineMapper<Area, Circle>()

type Contact = { email?: string } | { phone?: string }
type Channel = { mail?: string } | { mobile?: string }

// error unmapped-variant: The members of Contact cannot be told apart for Channel. Give each member a literal tag
export const lookalikes = defineMapper<Contact, Channel>()

type Named = { name: string }
type Party = { name: string; age?: number } | { name: string; vat?: string }

// error unmapped-variant: Named fits more than one member of Party.
export const twoPartners = defineMapper<Named, Party>()

// error unmapped-target: Of.field (number) has no source in Either. Only some of its members have that field.
export const notCommon = defineMapper<Either, Of<number>>()

type Either = { field: number; id: string } | { id: string }
