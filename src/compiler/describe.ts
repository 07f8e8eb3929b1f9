// A mapping tree in words, for `explain`, the debug log and the playground's diagram.
import type { Option } from '../config/config.js'
import type { Field, Mapping, MappingTree, Node, ObjectMapping, Value } from '../match/mapping.js'
import { isMapping, partsOf } from '../match/walk.js'
import { uniqueBy } from '../support/collections.js'
import type { Container } from '../types/shape.js'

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
  /** The source fields that nothing reads. */
  readonly dropped: readonly string[]
  readonly fields: readonly FieldNote[]
}

export function describeTree(tree: MappingTree | undefined): PairNote[] {
  const bodies = [...(tree?.routines.values() ?? [])].map(({ body }) => body)
  const notes = bodies.flatMap((body) => (body.kind === 'object' ? [describeObject(body, tree!)] : []))
  return uniqueBy(notes, (note) => JSON.stringify(note))
}

function describeObject(object: ObjectMapping, tree: MappingTree): PairNote {
  const { sourceName, targetName, path, sourceFields, unread, fields } = object
  const shown = fields.filter(({ member, status }) => status !== 'unmapped' || member.need !== 'spare')
  return {
    source: sourceName,
    target: targetName,
    path,
    sourceFields,
    dropped: unread,
    fields: shown.map((field) => describeField(field, tree)),
  }
}

function describeField({ member, status, mapping, sources, mentions, rules }: Field, tree: MappingTree): FieldNote {
  const isConstant = rules?.some(({ name }) => name === 'value')
  const steps = mapping && status === 'mapped' ? stepsOf(mapping, tree, new Set()) : []
  if (mentions) steps[0] = 'expression'
  if (isConstant && mapping?.kind === 'take' && 'name' in mapping.value) steps.unshift(`constant ${mapping.value.name}`)
  const paths = status === 'ignored' ? [] : (mentions ?? sources)
  return { target: member.name, sources: paths.map((path) => path || '.'), steps: [...new Set(steps)], status }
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
