import type { FieldNote, MapperInfo, PairNote } from '../../protocol.ts'

const WHOLE_SOURCE = '.'
/** What the planner calls a source type that has no name. An object built from rules alone has none at all. */
const UNNAMED = 'source'

export interface SourceRow {
  readonly path: string
  readonly label: string
  /** It is a path into the field above. */
  readonly isNested: boolean
  readonly isDropped: boolean
}

export interface TargetRow {
  readonly name: string
  readonly sources: readonly string[]
  readonly status: FieldNote['status']
  /** What stands on its line, or for a field without one, in its box. */
  readonly label: string
  readonly tone: 'plain' | 'converted' | 'warn' | 'error'
}

export interface Link {
  /** Indexes of rows. */
  readonly from: number
  readonly to: number
}

export interface Layout {
  readonly sourceName: string
  readonly sources: readonly SourceRow[]
  readonly targets: readonly TargetRow[]
  readonly links: readonly Link[]
}

/** Puts each field of a pair in a row, and finds the rows that each mapping joins. */
export function layOut(pair: PairNote, mapper: MapperInfo): Layout {
  const sources = sourceRows(pair)
  const links = pair.fields.flatMap((field, to) =>
    [...new Set(field.sources)].map((path) => ({ from: sources.findIndex((row) => row.path === path), to })),
  )
  const targets = pair.fields.map((field) => targetRow(field, pair, mapper))
  return { sourceName: sourceNameOf(pair, mapper.pairs), sources, targets, links }
}

function pathOf({ path }: PairNote, field: string): string {
  return path ? `${path}.${field}` : field
}

/** A nested type with no name is called after the field that holds it. */
function sourceNameOf({ source, path }: PairNote, pairs: readonly PairNote[]): string {
  if (source !== '' && source !== UNNAMED) return source
  for (const outer of pairs) {
    const field = outer.fields.find(({ target }) => path !== outer.path && pathOf(outer, target) === path)
    if (!field) continue
    const outerName = sourceNameOf(outer, pairs)
    return source === UNNAMED && field.sources[0] ? `${outerName}.${field.sources[0]}` : outerName
  }
  return UNNAMED
}

function targetRow({ target, sources, status, steps }: FieldNote, pair: PairNote, mapper: MapperInfo): TargetRow {
  const row = { name: target, sources, status }
  const fault = mapper.faults.find(({ path }) => path === pathOf(pair, target))
  if (fault) return { ...row, label: status === 'mapped' ? fault.code : status, tone: fault.severity }
  if (status === 'unmapped' && mapper.kind === 'updater') return { ...row, label: 'left alone', tone: 'plain' }
  if (status !== 'mapped') return { ...row, label: status, tone: 'plain' }
  return { ...row, label: steps.join(', ') || 'copy', tone: steps.length > 0 ? 'converted' : 'plain' }
}

function sourceRows({ sourceFields, fields, dropped }: PairNote): SourceRow[] {
  const unplaced = new Set(fields.flatMap(({ sources }) => sources).filter((path) => !sourceFields.includes(path)))
  const rows: SourceRow[] = []
  for (const field of sourceFields) {
    rows.push({ path: field, label: field, isNested: false, isDropped: dropped.includes(field) })
    for (const path of unplaced) {
      if (!path.startsWith(`${field}.`)) continue
      unplaced.delete(path)
      rows.push({ path, label: path.slice(field.length), isNested: true, isDropped: false })
    }
  }
  for (const path of unplaced)
    rows.push({ path, label: path === WHOLE_SOURCE ? '(whole source)' : path, isNested: false, isDropped: false })
  return rows
}

/** Outer pairs first, and each only once. */
export function inReadingOrder(pairs: readonly PairNote[]): PairNote[] {
  const depthOf = ({ path }: PairNote): number => (path === '' ? 0 : path.split('.').length)
  const distinct = new Map(pairs.map((pair) => [JSON.stringify(pair), pair]))
  return [...distinct.values()].sort((a, b) => depthOf(a) - depthOf(b))
}
