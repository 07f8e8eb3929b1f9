// A mapping tree in words, for `explain`, the debug log and the playground's diagram.
import type { Option } from '../config/config.js'
import type { Field, Mapping, MappingTree, Node, ObjectMapping, Value } from '../match/mapping.js'
import { INPUT_CHECK } from '../match/parser.js'
import { isMapping, partsOf } from '../match/walk.js'
import { uniqueBy } from '../support/collections.js'
import type { Container } from '../types/shape.js'
import { loadParameterTypes } from './function-reads.js'
import { isFieldAt, SourceUses, type Use } from './source-uses.js'

export interface FieldNote {
  readonly target: string
  /** Paths in the source. */
  readonly sources: readonly string[]
  /** The decisions, in order. Empty for a plain copy. */
  readonly steps: readonly string[]
  readonly status: 'mapped' | 'ignored' | 'unmapped'
}

/** How one pair of objects maps. */
export interface PairNote {
  readonly source: string
  readonly target: string
  /** Where the pair first occurs in the mapper's target. */
  readonly path: string
  readonly sourceFields: readonly string[]
  /** The source fields that nothing reads, and that no function could read. */
  readonly dropped: readonly string[]
  readonly otherReads: readonly ReadNote[]
  readonly fields: readonly FieldNote[]
}

/** A source field that is the source of none of the pair's fields, and yet is not dropped. */
export interface ReadNote {
  readonly path: string
  /** Without it, a function gets the object, and the tree does not know what it does with it. */
  readonly isCertain: boolean
  /** The functions, or the other fields, that read it. */
  readonly by: readonly string[]
}

/** As `describeTree`, but it first fetches the types that tell what a function can read. */
export async function describeFully(tree: MappingTree | undefined): Promise<PairNote[]> {
  await loadParameterTypes(tree)
  return describeTree(tree)
}

export function describeTree(tree: MappingTree | undefined): PairNote[] {
  if (!tree) return []
  const routines = [...tree.routines.values()]
  // A parser that only checks has no second step to show.
  const onlyChecks = tree.kind === 'parser' && routines[0]?.body.kind !== 'pipe'
  const shown = routines.filter(({ scope }) => onlyChecks || !scope.startsWith(INPUT_CHECK))
  const uses = new SourceUses(tree)
  const notes = shown.flatMap(({ body }) => (body.kind === 'object' ? [describeObject(body, tree, uses.of(body))] : []))
  return uniqueBy(notes, (note) => JSON.stringify(note))
}

function describeObject(object: ObjectMapping, tree: MappingTree, allUses: readonly Use[]): PairNote {
  const { sourceName, targetName, path, sourceFields } = object
  // A function that calls a method of the object may read any field through that.
  const uses = allUses.map((use) => {
    const callsMethod = use.by !== undefined && !sourceFields.some((each) => reads(use, each))
    return callsMethod ? { ...use, keys: [], escapes: true } : use
  })
  const shown = object.fields.filter(({ member, status }) => status !== 'unmapped' || member.need !== 'spare')
  const fields = shown.map((field) => describeField(field, tree, sourcesOf(field, sourceFields, uses)))
  const sources = fields.flatMap((field) => field.sources)
  const left = sourceFields.filter(
    (each) => !sources.some((source) => source === each || source.startsWith(`${each}.`)),
  )
  const otherReads = left.flatMap((each) => describeRead(each, uses) ?? [])
  // An object that is built from the whole source has a pair of its own, which says what it reads.
  const isHandedOn = (each: string): boolean =>
    shown.some(({ mentions, sources }) => !mentions && sources.some((from) => !from || each.startsWith(`${from}.`)))
  const dropped = left.filter((each) => !isHandedOn(each) && !otherReads.some((note) => note.path === each))
  return { source: sourceName, target: targetName, path, sourceFields, dropped, otherReads, fields }
}

function reads({ keys: [key] }: Use, path: string): boolean {
  return key !== undefined && isFieldAt(path, key)
}

function takesWhole({ keys, escapes }: Use): boolean {
  return keys.length === 0 && escapes
}

function describeRead(path: string, uses: readonly Use[]): ReadNote | undefined {
  const possible = uses.filter((use) => reads(use, path) || takesWhole(use))
  const certain = possible.filter((use) => use.isCertain && (use.by === undefined || !takesWhole(use)))
  const readers = certain.length > 0 ? certain : possible
  const by = [...new Set(readers.map(({ by, field }) => by ?? (field ? `field ${field.member.name}` : 'a test')))]
  return by.length > 0 ? { path, isCertain: certain.length > 0, by } : undefined
}

/** For a function: the fields that it reads, and the whole source if it may read others. */
function sourcesOf(field: Field, sourceFields: readonly string[], uses: readonly Use[]): string[] {
  if (field.status === 'ignored') return []
  if (!field.mentions) return field.sources.map((path) => path || '.')
  const own = uses.filter((use) => use.field === field)
  return [...sourceFields.filter((path) => own.some((use) => reads(use, path))), ...(own.some(takesWhole) ? ['.'] : [])]
}

function describeField(field: Field, tree: MappingTree, sources: readonly string[]): FieldNote {
  const { member, status, mapping, mentions, rules } = field
  const isConstant = rules?.some(({ name }) => name === 'value')
  const steps = mapping && status === 'mapped' ? stepsOf(mapping, tree, new Set()) : []
  if (mentions) steps[0] = 'expression'
  if (isConstant && mapping?.kind === 'take' && 'name' in mapping.value) steps.unshift(`constant ${mapping.value.name}`)
  return { target: member.name, sources, steps: [...new Set(steps)], status }
}

function stepsOf(node: Node, tree: MappingTree, entered: Set<string>): string[] {
  const below = (): string[] => partsOf(node).flatMap((part) => (part ? stepsOf(part, tree, entered) : []))
  const fallback = node.rules?.find(({ name }) => name === 'default') as Option<'default'> | undefined
  if (fallback) return [`default ${fallback.value.name}`]
  if (node.rules?.some((rule) => (rule as Option).value === 'empty')) return ['empty if absent']
  if (!('kind' in node)) return below()
  if (!isMapping(node)) return stepsOfValue(node, below, (value) => stepsOf(value, tree, entered))
  if (node.kind === 'routine' && node.label === undefined && entered.size < entered.add(node.key).size) {
    const { body } = tree.routines.get(node.key)!
    return body.kind === 'mapper' ? [] : stepsOf(body, tree, entered)
  }
  const label = labelOf(node)
  return node.kind === 'trim' || node.kind === 'merge' ? [label!] : [...(label ? [label] : []), ...below()]
}

function stepsOfValue(value: Value, below: () => string[], stepsOfOther: (value: Value) => string[]): string[] {
  if (value.kind === 'call') return [...below(), value.name]
  if (value.kind === 'await') return [...below(), 'await']
  if (value.kind === 'filter') return [...stepsOfOther(value.value), `when ${stepsOfOther(value.condition)[0]}`]
  return below()
}

const CONTAINER_NAMES: Partial<Record<Container, string>> = {
  set: 'Set',
  asyncIterable: 'async iterable',
  asyncIterator: 'async iterator',
}

function labelOf(node: Mapping): string | undefined {
  const change = (from: string, to: string): string | undefined => (from === to ? undefined : `${from} to ${to}`)
  const kindOf = (shape: Mapping['source']): string => {
    if (shape.kind !== 'list') return shape.kind === 'map' ? 'Map' : shape.kind
    return shape.container === 'typed' ? shape.named!.name : (CONTAINER_NAMES[shape.container] ?? shape.container)
  }
  switch (node.kind) {
    case 'convert':
      return `${node.conversion.from} to ${node.conversion.to}`
    case 'list':
    case 'tuple':
    case 'entries':
      return change(kindOf(node.source), kindOf(node.target))
    case 'first':
      return 'first that fits'
    case 'clone':
      return 'cloned'
    case 'trim':
      return 'trimmed if it holds more'
    case 'merge':
      return `merged by ${node.key}`
    case 'choose':
    case 'switch':
    case 'routine':
      return node.label
    default:
      return undefined
  }
}
