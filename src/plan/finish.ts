// Works out what only the whole call graph shows: recursion, waiting, and what has to be passed along.
import { remember } from '../support/collections.js'
import { contains, isRepeatable, nodesOf, type PlanNode, waits } from './inspect.js'
import type { Expr, Routine } from './plan.js'
import type { Draft } from './planner.js'

type Call = { -readonly [Key in 'routine' | 'args']: Extract<Expr, { kind: 'routine' }>[Key] }
type Graph = ReadonlyMap<number, readonly number[]>

/** The first draft is the mapper's own, and so is the first routine. */
export function finish(planned: readonly Draft[]): Routine[] {
  const byId = new Map(planned.map((draft) => [draft.id, draft]))
  const callsIn = new Map(planned.map((draft) => [draft.id, nodesOf(draft.body, 'routine') as Call[]]))
  const resolve = (draft: Draft): Draft => {
    const callee = forwardsTo(draft)
    return callee === undefined || callee === draft.id ? draft : byId.get(callee)!
  }
  for (const call of [...callsIn.values()].flat()) call.routine = resolve(byId.get(call.routine)!).id
  const root = resolve(planned[0]!)
  const reached = new Set([root])
  for (const draft of reached) for (const call of callsIn.get(draft.id)!) reached.add(byId.get(call.routine)!)

  const drafts = [...reached]
  const graph: Graph = new Map(drafts.map(({ id }) => [id, callsIn.get(id)!.map(({ routine }) => routine)]))
  const callsTo = new Map<number, Call[]>()
  for (const call of drafts.flatMap(({ id }) => callsIn.get(id)!))
    remember(callsTo, call.routine, (): Call[] => []).push(call)
  const cycles = cyclesOf(graph)
  const counters = depthCounters(drafts, graph, cycles)
  const spread = (test: (draft: Draft) => boolean): Set<number> =>
    withCallers(
      drafts.filter(test).map(({ id }) => id),
      graph,
    )
  const holds = (kind: PlanNode['kind']) => (draft: Draft) => contains(draft.body, (node) => node.kind === kind)
  const [withContext, withSeen, waiting] = [spread(holds('context')), spread(holds('seen')), waitingRoutines(drafts)]

  return drafts
    .toReversed()
    .map((draft): Routine => {
      const { id, hint, blame, body } = draft
      const calls = callsTo.get(id) ?? []
      const [only] = body!
      const isExpression =
        body!.length === 1 &&
        only!.kind === 'return' &&
        !contains(only, (node) => node.kind === 'lookup' && node.cases.length > 3)
      const countsDepthOf = counters.has(id) ? (draft.subject ?? draft.parameters[0]) : undefined
      return {
        id,
        hint,
        blame,
        body: body!,
        parameters: draft === root ? draft.parameters : dropUnused(draft, calls, countsDepthOf),
        isAsync: waiting.has(id),
        usesContext: withContext.has(id),
        usesSeen: withSeen.has(id),
        cycle: cycles.get(id),
        countsDepthOf,
        isInline:
          isExpression && draft !== root && calls.length === 1 && !cycles.has(id) && !repeatsRead(draft, calls[0]!),
      }
    })
    .toReversed()
}

/** Written in place, `order.address` would be read again for each of many fields, which is longer and slower. */
function repeatsRead({ parameters, body }: Draft, { args }: Call): boolean {
  const uses = (id: number): number => nodesOf(body, 'variable').filter((each) => each.id === id).length
  return parameters.some(({ id }, index) => args[index]?.kind === 'read' && uses(id) > 3)
}

function forwardsTo({ body, parameters }: Draft): number | undefined {
  const [only] = body!
  const call = body!.length === 1 && only!.kind === 'return' && only!.value.kind === 'routine' ? only!.value : undefined
  const isSameArguments =
    call?.args.length === parameters.length &&
    call.args.every((arg, index) => arg.kind === 'variable' && arg.id === parameters[index]!.id)
  return isSameArguments ? call.routine : undefined
}

function dropUnused(
  { parameters, body }: Draft,
  calls: readonly Call[],
  kept: Expr | undefined,
): Routine['parameters'] {
  const used = new Set(nodesOf(body, 'variable').map(({ id }) => id))
  const stays = parameters.map(
    (each, index) => each === kept || used.has(each.id) || calls.some(({ args }) => !isRepeatable(args[index]!)),
  )
  for (const call of new Set(calls)) call.args = call.args.filter((_, index) => stays[index])
  return parameters.filter((_, index) => stays[index])
}

function withCallers(start: readonly number[], graph: Graph): Set<number> {
  const found = new Set(start)
  if (found.size === 0) return found
  const callers = new Map<number, number[]>()
  for (const [caller, callees] of graph)
    for (const callee of callees) remember(callers, callee, (): number[] => []).push(caller)
  for (const id of found) for (const caller of callers.get(id) ?? []) found.add(caller)
  return found
}

function waitingRoutines(drafts: readonly Draft[]): Set<number> {
  const waiting = new Set<number>()
  const candidates = drafts.filter(({ sides }) => sides.site.canWait).toReversed()
  for (let size = -1; size < waiting.size;) {
    size = waiting.size
    for (const { id, body } of candidates)
      if (!waiting.has(id) && waits(body, (callee) => waiting.has(callee))) waiting.add(id)
  }
  return waiting
}

/** Tarjan's strongly connected components. Only routines that can reach themselves get a number. */
function cyclesOf(graph: Graph): Map<number, number> {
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

/** Each object is a level. A loop with no object in it counts its own turns. */
function depthCounters(drafts: readonly Draft[], graph: Graph, cycles: ReadonlyMap<number, number>): Set<number> {
  const objects = new Set(drafts.filter(({ id, subject }) => subject && cycles.has(id)).map(({ id }) => id))
  const rest = new Map([...graph].filter(([id]) => cycles.has(id) && !objects.has(id)))
  return new Set([...objects, ...cyclesOf(rest).keys()])
}
