import type { Decimal } from 'decimal.js'
import { defineMapper } from 'mapwright'
import type { Temporal } from 'temporal-polyfill'

// error no-conversion: result.id (Id) cannot be made from string
defineMapper<{ id: string }, { id: Id }>()
// error no-conversion: cannot be made from number
defineMapper<{ id: number }, { id: Id }>()
type Id = string & { readonly brand: 'Id' }

// error no-conversion: cannot be made from number
defineMapper<{ on: number }, { on: boolean }>()
// error no-conversion: cannot be made from string
defineMapper<{ n: string }, { n: number }>({ control: { conversions: false } })
// error no-conversion: cannot be made from PlainTime
defineMapper<{ at: Temporal.PlainTime }, { at: Date }>()
// error no-conversion: cannot be made from PlainDate
defineMapper<{ at: Temporal.PlainDate }, { at: Temporal.PlainTime }>()

// error no-conversion: cannot be made from 'auto': expected a decimal number.
defineMapper<{ size: '10' | 'auto' }, { size: number }>()

defineMapper<{ limit?: string }, { day: Date; limit: number; home: URL; price: Decimal; id: bigint }>({
  fields: {
    // error no-conversion: cannot be made from '31-02-2014': expected a date in the format 'dd-MM-yyyy'.
    day: { value: '31-02-2014', dateFormat: 'dd-MM-yyyy', timeZone: 'Europe/Berlin' },
    // error no-conversion: cannot be made from 'many'
    limit: { default: 'many' },
    // error no-conversion: expected an absolute URL
    home: { value: '/home' },
    // error no-conversion: cannot be made from '1,5'
    price: { value: '1,5' },
    // error no-conversion: cannot be made from 1.5
    id: { value: 1.5 },
  },
})
