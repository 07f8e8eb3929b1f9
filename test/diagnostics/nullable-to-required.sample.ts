import { defineMapper } from 'mapwright'

type Address = { city: string }
type Of<Value> = { field: Value }

// error:25 nullable-to-required: Of.field (string) is required, but its source (string | undefined) may be absent. Give it a default:  fields: { field: { default: … } }
export const optional = defineMapper<{ field?: string }, Of<string>>()

// error nullable-to-required: Or throw at run time:  fields: { 'field.city': { onNull: 'throw' } }
export const nested = defineMapper<Of<{ city: string | null }[]>, Of<Address[]>>()

// error nullable-to-required: Each element of Of.field (string) is required, but its source (string | null) may be absent. Drop such elements:  fields: { field: { onNull: 'skip' } }
export const elements = defineMapper<Of<(string | null)[]>, Of<string[]>>()

// error nullable-to-required: Each element of the result (string) is required
export const ownElements = defineMapper<(string | null)[], string[]>()

// error nullable-to-required: Address is required, but its source (Address | null) may be absent. Give it a default:  default: …
export const whole = defineMapper<Address | null, Address>()

type Source = { address: Address | null; tags: string[]; name: string; note: string | null; seen: Date | null }
type Target = { city: string; tag: string; name: string; note: string; seen: Date }

export const rules = defineMapper<Source, Target>({
  fields: {
    // error:5 nullable-to-required: Target.city (string) is required, but its source (string | undefined) may be absent.
    city: 'address.city',
    // error nullable-to-required: Target.tag (string) is required
    tag: (source) => source.tags.at(0),
    // error nullable-to-required: It counts as absent where when gives false.
    name: { when: (name) => name !== '' },
    // error nullable-to-required: onNull: 'skip' does not help, since it cannot be left out.
    note: { onNull: 'skip' },
    // error nullable-to-required: onNull: 'empty' does not help, since that type has no empty value.
    seen: { onNull: 'empty' },
  },
})
