import { type Adapter, type Query, selecting, type Selection } from './selection.js'

function query(selection: Selection): Query {
  const { columns, relations } = selection
  if (relations.size === 0) return { columns: selecting(columns.size > 0 ? columns : [selection.anyColumn()]) }
  return {
    columns: selecting(columns),
    with: Object.fromEntries([...relations].map(([name, related]) => [name, query(related)])),
  }
}

export const DRIZZLE: Adapter = { name: 'drizzle', query }
