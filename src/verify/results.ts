import type { Mapping } from '../match/mapping.js'
import { branchesOf } from '../match/walk.js'

/** The nodes that make the elements of a collection. */
export function elementsOf(node: Mapping): readonly Mapping[] {
  switch (node.kind) {
    case 'list':
      return [node.element.mapping]
    case 'tuple':
      return [...node.head, ...(node.middle ? [node.middle] : []), ...node.tail]
    case 'entries':
      return node.lists.flatMap(({ fields, value }) => (fields ? [fields] : [value.mapping]))
    case 'promise':
      return [node.settled]
    case 'merge':
      return [node.update, node.create]
    default:
      return []
  }
}

/** Visits the nodes of one routine whose values end up in its result. Arguments and tests are not among them. */
export function walkResults(node: Mapping, visit: (node: Mapping) => void): void {
  visit(node)
  const parts = [...branchesOf(node), ...elementsOf(node)]
  if (node.kind === 'pipe') parts.push(node.first)
  if (node.kind === 'object')
    parts.push(...node.fields.flatMap(({ mapping }) => mapping ?? []), ...(node.rest ? [node.rest] : []))
  if (node.kind === 'object' || node.kind === 'mapper')
    parts.push(...[...node.before, ...node.after].flatMap(({ replacement }) => replacement ?? []))
  for (const part of parts) walkResults(part, visit)
}
