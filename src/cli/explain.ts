import { resolve } from 'node:path'
import type { CallOutcome } from '../compiler/compile-calls.js'
import { codeOfCall } from '../rewrite/rewrite.js'
import { describeFully, type FieldNote, type PairNote } from '../compiler/describe.js'
import { groupBy, uniqueBy } from '../support/collections.js'
import { isFile, readText, toPosix } from '../support/files.js'
import { isError } from './check.js'
import type { Project } from './project.js'
import { Exit, shown, stderr, stdout, UsageError } from './terminal.js'

export interface ExplainOptions {
  readonly path: string
  readonly name: string | undefined
  readonly showsHelpers: boolean
}

export async function explain(project: Project, { path, name, showsHelpers }: ExplainOptions): Promise<Exit> {
  const file = toPosix(resolve(path))
  if (!isFile(file)) throw new UsageError(`${path} is not a file.`)
  const { mappers = [], diagnostics = [] } = (await project.compile(file, { isTyped: false })) ?? {}
  if (mappers.length + diagnostics.length === 0)
    throw new UsageError(`${path} has no mapper, or include and exclude pass it over.`)
  const chosen = mappers.filter(({ call }) => name === undefined || call.name === name)
  if (chosen.length === 0 && mappers.length > 0) {
    const names = [...new Set(mappers.flatMap(({ call }) => call.name ?? []))]
    throw new UsageError(`${path} has no mapper named ${name}. It has: ${names.join(', ') || 'only unnamed ones'}.`)
  }
  const text = readText(file)!
  for (const mapper of chosen) stdout.line(`${await describeMapper(mapper, file, text, showsHelpers)}\n`)
  const isElsewhere = (at: number): boolean =>
    mappers.length > 0 && !chosen.some(({ call }) => at >= call.start && at < call.end)
  const relevant = diagnostics.filter(({ start }) => name === undefined || !isElsewhere(start))
  stderr.diagnostics(relevant)
  return relevant.some(isError) ? Exit.failed : Exit.clean
}

async function describeMapper(
  { call, tree, plan, keptSlots }: CallOutcome,
  file: string,
  text: string,
  showsHelpers: boolean,
): Promise<string> {
  const { bold, dim } = stdout.colors
  const [source, target = source] = call.typeArguments.map(({ start, end }) =>
    text.slice(start, end).replace(/\s+/g, ' '),
  )
  const line = text.slice(0, call.start).split('\n').length
  const heading = `${bold(call.name ?? 'unnamed mapper')}: ${source} → ${target} ${dim(`(${shown(file)}:${line})`)}`
  const tables = uniqueBy((await describeFully(tree)).map(describePair), (table) => table)
  const { code, helpers } = plan ? codeOfCall(file, text, { call, plan, keptSlots }) : {}
  const rest = showsHelpers ? helpers : helpers && dim('// Add --helpers to see the helper functions.')
  return [heading, ...tables, code, rest].filter(Boolean).join('\n\n')
}

function describePair({ source, target, path, fields, dropped, otherReads }: PairNote): string {
  const { bold, dim, yellow } = stdout.colors
  const sourceOf = ({ sources }: FieldNote): string => (sources.length > 0 ? `← ${sources.join(', ')}` : '')
  const targetWidth = Math.max(...fields.map((field) => field.target.length))
  const sourceWidth = Math.max(...fields.map((field) => sourceOf(field).length))
  const rows = fields.map((field) => {
    const how = field.status === 'mapped' ? dim(field.steps.join(', ') || 'copied') : yellow(field.status)
    return `    ${field.target.padEnd(targetWidth)}  ${sourceOf(field).padEnd(sourceWidth)}  ${how}`
  })
  const heading = `  ${bold(target)}${source && ` from ${source}`}${path && dim(` (at ${path})`)}`
  const readers = groupBy(
    otherReads,
    ({ isCertain, by }) => `${isCertain ? 'read' : 'may be read'} by ${by.join(', ')}`,
  )
  const notes = [...readers].map(([words, group]) => `${words}: ${group.map((each) => each.path).join(', ')}`)
  if (dropped.length > 0) notes.push(`not read: ${dropped.join(', ')}`)
  return [heading, ...rows, ...notes.map((note) => dim(`    ${note}`))].join('\n')
}
