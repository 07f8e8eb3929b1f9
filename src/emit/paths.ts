import type { PlanNode } from './inspect.js'
import type { Expr } from './code.js'

/** Equal for two reads of the same field of a variable. Other expressions have none. */
export function pathOf(value: Expr): string | undefined {
  if (value.kind === 'variable') return String(value.id)
  if (value.kind !== 'read') return undefined
  const above = pathOf(value.object)
  return above && `${above} ${JSON.stringify(value.key)}`
}

/** A copy of some nodes, with `by` in place of each one that matches. */
export function replaced<Root>(root: Root, matches: (node: PlanNode) => boolean, by: Expr): Root {
  if (typeof root !== 'object' || root === null) return root
  if (Array.isArray(root)) return root.map((item: unknown) => replaced(item, matches, by)) as Root
  if (matches(root as object as PlanNode)) return by as Root
  return Object.fromEntries(Object.entries(root).map(([key, child]) => [key, replaced(child, matches, by)])) as Root
}
