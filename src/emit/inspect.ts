import type { Ref } from '../config/config.js'
import type { ValueReference } from '../types/shape.js'
import type { Plan, Expr, Statement } from './code.js'

export type PlanNode = Expr | Statement

/** Visits nodes from the top down, and goes below one unless the visitor says `false`. */
export function visit(root: unknown, visitor: (node: PlanNode) => boolean | void): void {
  if (typeof root !== 'object' || root === null) return
  if (Array.isArray(root)) {
    for (const item of root) visit(item, visitor)
    return
  }
  if ('kind' in root) {
    const node = root as PlanNode
    if (visitor(node) === false || node.kind === 'variable' || node.kind === 'named' || node.kind === 'ref') return
    if (node.kind === 'read') return visit(node.object, visitor)
    if (node.kind === 'object') {
      for (const { value } of node.entries) visit(value, visitor)
      return visit(node.rest, visitor)
    }
  }
  for (const key in root) {
    const child = (root as Record<string, unknown>)[key]
    if (typeof child === 'object') visit(child, visitor)
  }
}

export function nodesOf<Kind extends PlanNode['kind']>(root: unknown, kind: Kind): (PlanNode & { kind: Kind })[] {
  const found: PlanNode[] = []
  visit(root, (node) => {
    if (node.kind === kind) found.push(node)
  })
  return found as (PlanNode & { kind: Kind })[]
}

export function contains(root: unknown, test: (node: PlanNode) => boolean): boolean {
  let found = false
  visit(root, (node) => !(found ||= test(node)))
  return found
}

/** Whether it waits in the function that it stands in. A lambda's waiting is its own. */
export function waits(root: unknown, isAsync: (routine: number) => boolean): boolean {
  let found = false
  visit(root, (node) => {
    found ||= (node.kind === 'unary' && node.operator === 'await') || (node.kind === 'routine' && isAsync(node.routine))
    return !found && node.kind !== 'lambda'
  })
  return found
}

/** Cheap and free of effects, so it can be written twice. */
export function isRepeatable(value: Expr, reads = 2): boolean {
  if (value.kind === 'read')
    return reads > 0 && !value.isComputed && !value.isOptional && isRepeatable(value.object, reads - 1)
  return value.kind === 'variable' || value.kind === 'constant' || value.kind === 'context' || value.kind === 'ref'
}

/** Runs no code but the language's own operators, so it cannot throw a `MappingError`. */
export function isInfallible(root: unknown): boolean {
  const runsCode = (node: PlanNode): boolean =>
    node.kind === 'read'
      ? node.isComputed === true
      : ['call', 'construct', 'helper', 'routine', 'each'].includes(node.kind)
  return !contains(root, runsCode)
}

export function mayBeUndefined(value: Expr): boolean {
  if (value.mayBeUndefined) return true
  switch (value.kind) {
    case 'constant':
      return value.value === undefined
    case 'choice':
      return mayBeUndefined(value.yes) || mayBeUndefined(value.no)
    case 'let':
      return mayBeUndefined(value.body)
    case 'binary':
      return value.operator === '??' && mayBeUndefined(value.right)
    case 'lookup':
      return mayBeUndefined(value.otherwise) || value.cases.some((each) => mayBeUndefined(each.value))
    default:
      return false
  }
}

/** The values of the project's preset that the code uses. */
export function importedBy({ routines }: Plan): Ref[] {
  return nodesOf(routines, 'ref').flatMap(({ ref }) => (ref.imported ? [ref] : []))
}

/** What the code takes from outside its config: classes, enums and the project's preset. */
export function referencesOf(plan: Plan): ValueReference[] {
  const named = nodesOf(plan.routines, 'named').map(({ reference }) => reference)
  return [...named, ...importedBy(plan).map(({ imported }) => imported!)]
}
