import type { CallSyntax, EntrySyntax } from '../analyze/syntax.js'
import { repeatedKey } from '../diagnostics/config-problems.js'
import type { Finding } from '../diagnostics/diagnostic.js'

/** JavaScript keeps the last of two equal keys, and says nothing of the first. */
export function repeatedKeys({ slots }: CallSyntax, text: string): Finding[] {
  const keyOf = (entry: EntrySyntax): string | undefined =>
    entry.kind === 'named'
      ? entry.key
      : entry.kind === 'computed'
        ? text.slice(entry.at.start, entry.at.end)
        : undefined
  return slots.flatMap((slot) => {
    const entries = slot.kind === 'object' ? slot.entries : []
    const lastByKey = new Map(entries.map((entry) => [keyOf(entry), entry]))
    return entries.flatMap((entry): Finding[] => {
      const key = keyOf(entry)
      const last = lastByKey.get(key)!
      if (key === undefined || last === entry) return []
      const canJoin =
        entry.value.kind !== 'function' && entry.value.kind !== 'literal' && entry.value.kind !== 'expression'
      return [{ ...repeatedKey(key, canJoin && entry.value.kind === last.value.kind), severity: 'warn', at: entry.at }]
    })
  })
}
