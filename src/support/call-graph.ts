import { remember } from './collections.js'

/** The routines that each routine calls, by id. */
export type Graph<Id> = ReadonlyMap<Id, readonly Id[]>

/** These routines, and all that lead to one of them. */
export function withCallers<Id>(start: readonly Id[], graph: Graph<Id>): Set<Id> {
  const found = new Set(start)
  if (found.size === 0) return found
  const callers = new Map<Id, Id[]>()
  for (const [caller, callees] of graph)
    for (const callee of callees) remember(callers, callee, (): Id[] => []).push(caller)
  for (const id of found) for (const caller of callers.get(id) ?? []) found.add(caller)
  return found
}

/** Tarjan's strongly connected components. Each routine that can reach itself gets the id of one in its cycle. */
export function cyclesOf<Id>(graph: Graph<Id>): Map<Id, Id> {
  const cycles = new Map<Id, Id>()
  const order = new Map<Id, number>()
  const stack: Id[] = []
  const descend = (id: Id): number => {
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
