import type { FieldNote, MapperInfo, PairNote } from '../../protocol.ts'

const WHOLE_SOURCE = '.'
/** What the planner calls a source type that has no name. An object built from rules alone has none at all. */
const UNNAMED = 'source'

export interface Source {
  readonly name: string
  /** What becomes of a field that has no wire. */
  readonly mark?: 'dropped' | 'read' | 'may be read'
  readonly readers?: string
}

export interface Target {
  readonly name: string
  readonly status: FieldNote['status']
  /** What stands on its wire, or for a field without one, in its box. */
  readonly label: string
  readonly tone: 'plain' | 'converted' | 'warn' | 'error'
}

/** A target field with its sources, or a source field that has no target. */
export interface Row {
  readonly sources: readonly Source[]
  readonly target?: Target
  /** The row in words. */
  readonly description: string
}

export interface Layout {
  readonly sourceName: string
  readonly targetName: string
  readonly rows: readonly Row[]
}

/** Each target has its sources beside it, so no wires cross. A source with two targets stands in two rows. */
export function layOut(pair: PairNote, mapper: MapperInfo): Layout {
  const sourceName = sourceNameOf(pair, mapper.pairs)
  const targetName = pair.target || 'result'
  const inFull = (path: string): string => {
    if (path === WHOLE_SOURCE) return sourceName
    return path.startsWith(`${sourceName}.`) ? path : `${sourceName}.${path}`
  }
  const wired = pair.fields.map((field): Row => {
    const paths = [...new Set(field.sources)]
    const target = targetOf(field, pair, mapper)
    const from = paths.map(inFull).join(', ')
    const sources = paths.map((path) => ({ name: path === WHOLE_SOURCE ? '(whole source)' : path }))
    return { sources, target, description: `${from && `${from} → `}${targetName}.${target.name}: ${target.label}` }
  })
  const unwired = unwiredSources(pair).map((source) => {
    const fate = [source.mark, source.readers].filter(Boolean).join(' ')
    return { sources: [source], description: `${inFull(source.name)}: ${fate}` }
  })
  return { sourceName, targetName, rows: [...wired, ...unwired] }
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

function targetOf({ target, status, steps }: FieldNote, pair: PairNote, mapper: MapperInfo): Target {
  const row = { name: target, status }
  const fault = mapper.faults.find(({ path }) => path === pathOf(pair, target))
  if (fault) return { ...row, label: status === 'mapped' ? fault.code : status, tone: fault.severity }
  if (status === 'unmapped' && mapper.kind === 'updater') return { ...row, label: 'left alone', tone: 'plain' }
  if (status !== 'mapped') return { ...row, label: status, tone: 'plain' }
  return { ...row, label: steps.join(', ') || 'copy', tone: steps.length > 0 ? 'converted' : 'plain' }
}

function unwiredSources({ otherReads, dropped }: PairNote): Source[] {
  const read = otherReads.map(({ path, isCertain, by }): Source => {
    return { name: path, mark: isCertain ? 'read' : 'may be read', readers: `by ${by.join(', ')}` }
  })
  return [...read, ...dropped.map((name): Source => ({ name, mark: 'dropped' }))]
}

/** Outer pairs first, and each only once. */
export function inReadingOrder(pairs: readonly PairNote[]): PairNote[] {
  const depthOf = ({ path }: PairNote): number => (path === '' ? 0 : path.split('.').length)
  const distinct = new Map(pairs.map((pair) => [JSON.stringify(pair), pair]))
  return [...distinct.values()].sort((a, b) => depthOf(a) - depthOf(b))
}
