import { remember } from '../support/collections.js'

/** The routines that each routine calls, by id. */
export type Graph = ReadonlyMap<number, readonly number[]>

/** These routines, and all that lead to one of them. */
export function withCallers(start: readonly number[], graph: Graph): Set<number> {
  const found = new Set(start)
  if (found.size === 0) return found
  const callers = new Map<number, number[]>()
  for (const [caller, callees] of graph)
    for (const callee of callees) remember(callers, callee, (): number[] => []).push(caller)
  for (const id of found) for (const caller of callers.get(id) ?? []) found.add(caller)
  return found
}

/** Tarjan's strongly connected components. Only routines that can reach themselves get a number. */
export function cyclesOf(graph: Graph): Map<number, number> {
  const cycles = new Map<number, number>()
  const order = new Map<number, number>()
  const stack: number[] = []
  const descend = (id: number): number => {
    const own = order.size
    order.set(id, own)
    const position = stack.push(id) - 1
    let lowest = own
    for (const callee of graph.get(id)!)
      if (graph.has(callee)) lowest = Math.min(lowest, order.get(callee) ?? descend(callee))
    if (lowest < own) return lowest
    const members = stack.splice(position)
    for (const member of members) order.set(member, Infinity)
    if (members.length > 1 || graph.get(id)!.includes(id)) for (const member of members) cycles.set(member, id)
    return Infinity
  }
  for (const id of graph.keys()) if (!order.has(id)) descend(id)
  return cycles
}
