import type { Expr } from '../plan/plan.js'

/** Equal for two reads of the same field of a variable. Other expressions have none. */
export function pathOf(value: Expr): string | undefined {
  if (value.kind === 'variable') return String(value.id)
  if (value.kind !== 'read') return undefined
  const above = pathOf(value.object)
  return above && `${above} ${JSON.stringify(value.key)}`
}
