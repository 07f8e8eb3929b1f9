import { groupBy, uniqueBy } from '../../support/collections.js'
import type { Expr } from '../../emit/code.js'

export interface Outcome {
  readonly key: Expr
  readonly value: Expr
}

function identityOf(value: Expr): unknown {
  return value.kind === 'constant' ? value.value : value
}

/** The first outcome for a key wins, and keys with one result share a case. */
export function lookup(input: Expr, outcomes: readonly Outcome[], otherwise: Expr): Expr {
  const firsts = uniqueBy(outcomes, ({ key }) => identityOf(key))
  const groups = groupBy(firsts, ({ value }) => identityOf(value))
  const cases = [...groups.values()].map((group) => ({ keys: group.map(({ key }) => key), value: group[0]!.value }))
  return cases.length === 0 ? otherwise : { kind: 'lookup', input, cases, otherwise }
}
