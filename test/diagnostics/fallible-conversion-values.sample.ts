import { defineMapper } from 'mapwright'

const strict = { report: { 'fallible-conversion': 'warn' } } as const

// warn fallible-conversion: result.count throws for a string that is no valid number
// warn fallible-conversion: result.at
// warn fallible-conversion: result.home
// warn fallible-conversion: result.id
defineMapper<
  { count: string; at: string; home: string; id: bigint },
  { count: number; at: Date; home: URL; id: number }
>({ extends: [strict], dateFormat: 'yyyy' })

// Writing text, and reading text that is known at build time, cannot fail for a valid value.
defineMapper<{ count: number; at: Date; size: '1' | '2' }, { count: string; at: string; size: number; limit: number }>({
  extends: [strict],
  fields: { limit: { value: '5' } },
})
