import { type Adapter, type Query, selecting, type Selection } from './selection.js'

function query(selection: Selection): Query {
  const relations = [...selection.relations]
  const loaded = relations.flatMap(([name, related]) => (related.isLoaded ? [[name, query(related)] as const] : []))
  const counted = relations.flatMap(([name, related]) => (related.isLoaded ? [] : [name]))
  const columns = selection.columns.size + relations.length > 0 ? selection.columns : [selection.anyColumn()]
  const count = counted.length > 0 && { _count: { select: selecting(counted) } }
  return { select: { ...selecting(columns), ...Object.fromEntries(loaded), ...count } }
}

function counts(selection: Selection): Query | undefined {
  const entries = [...selection.relations].flatMap(([name, related]) => {
    const below = related.isLoaded ? counts(related) : true
    return below ? [[name, below] as const] : []
  })
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

export const PRISMA: Adapter = { name: 'prisma', query, counts }
