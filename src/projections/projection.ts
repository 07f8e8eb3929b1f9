// From a mapping tree to the query for what it reads.
import type { Finding } from '../diagnostics/diagnostic.js'
import type { MappingTree } from '../match/mapping.js'
import { uniqueBy } from '../support/collections.js'
import type { Span } from '../support/place.js'
import type { Shape } from '../types/shape.js'
import { DRIZZLE } from './drizzle.js'
import { PRISMA } from './prisma.js'
import { Reads } from './reads.js'
import { type Adapter, type Query, Selection } from './selection.js'

const ADAPTERS: readonly Adapter[] = [PRISMA, DRIZZLE]

export interface Projected {
  readonly query: Query
  readonly counts: Query | undefined
  readonly findings: readonly Finding[]
}

/** Gives nothing unless the type is the row of one model. */
export function adapterOf(row: Shape): Adapter | undefined {
  return ADAPTERS.find(({ name }) => row.kind === 'object' && name === row.rowOf)
}

export function project(tree: MappingTree, row: Shape, call: Span): Projected {
  const adapter = adapterOf(row)!
  const selection = new Selection(row, false)
  const problems = uniqueBy(new Reads(tree, selection).problems, ({ message }) => message)
  return {
    query: adapter.query(selection),
    counts: adapter.counts?.(selection),
    findings: problems.map((problem) => ({ ...problem, at: problem.at ?? call, severity: 'error' })),
  }
}
