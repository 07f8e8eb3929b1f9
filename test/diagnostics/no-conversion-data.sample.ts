import { defineMapper } from 'mapwright'

type Address = { city: string }
type Place = { city: string; zip?: string }
type Of<Value> = { field: Value }

// error:23 no-conversion: Of.field (string) cannot be made from Address. Convert it:  fields: { field: { using: (value: Address): string => … } }
export const toText = defineMapper<Of<Address>, Of<string>>()

// error no-conversion: Of.field (Address) cannot be made from string.
export const fromText = defineMapper<Of<string>, Of<Address>>()

// error no-conversion: Of.field (string[]) cannot be made from string.
export const toList = defineMapper<Of<string>, Of<string[]>>()

// error no-conversion: Address cannot be made from Address[]. Convert it:  uses: [(value: Address[]): Address => …]
export const fromList = defineMapper<Address[], Address>()

// error no-conversion: Each element of Of.field (number) cannot be made from Address.
export const elements = defineMapper<Of<Address[]>, Of<number[]>>()

// error no-conversion: Each key of Of.field (string) cannot be made from Address. Convert it:  fields: { field: { keys: { using: (value: Address): string => … } } }
export const keys = defineMapper<Of<Map<Address, number>>, Of<Record<string, number>>>()

// error no-conversion: Of.field (Map<string, Address>) cannot be made from Address[].
export const toMap = defineMapper<Of<Address[]>, Of<Map<string, Address>>>()

// error no-conversion: cannot be made from [number, number, number]: their lengths differ.
export const tuples = defineMapper<Of<[number, number, number]>, Of<[number, number]>>()

export const fromUnknown = defineMapper<Of<unknown>, Of<Address>>()

// error no-conversion: cannot be made from AsyncIterable<Address> without waiting. Use defineAsyncMapper
export const fromStream = defineMapper<Of<AsyncIterable<Address>>, Of<Address[]>>()

// error no-conversion: control has turned nested off. Allow it here:  fields: { field: { control: { nested: true } } }
export const notNested = defineMapper<Of<Place>, Of<Address>>({ control: { nested: false } })

// error no-conversion: Of.field (number) cannot be made from string: control has turned conversions off.
export const notConverted = defineMapper<Of<string>, Of<number>>({ control: { conversions: false } })

type Open = { id: string; [key: string]: string }

export const besideIndex = defineMapper<Of<Open>, Of<Open>>({
  // error:13 no-conversion: takes string, but for Of.field it would get Open.
  fields: { field: { using: (text: string) => text.trim() } },
})
