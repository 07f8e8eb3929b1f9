// Works out what only the whole call graph shows: recursion, waiting, and what has to be passed along.
import { groupBy } from '../support/collections.js'
import { cyclesOf, type Graph, withCallers } from '../support/call-graph.js'
import type { Expr, Routine } from '../emit/code.js'
import { contains, isRepeatable, nodesOf, type PlanNode, waits } from '../emit/inspect.js'
import type { Draft } from './program.js'

/** A call's node, which is changed in place. */
type Call = { -readonly [Key in 'routine' | 'args']: Extract<Expr, { kind: 'routine' }>[Key] }

/** The first draft is the mapper's own, and so is the first routine. */
export function finish(planned: readonly Draft[], isParser = false): Routine[] {
  const callsIn = reachedDrafts(planned)
  const drafts = [...callsIn.keys()]
  const graph: Graph<number> = new Map([...callsIn].map(([{ id }, calls]) => [id, calls.map(({ routine }) => routine)]))
  const callsTo = groupBy([...callsIn.values()].flat(), ({ routine }) => routine)
  const cycles = cyclesOf(graph)
  const counters = depthCounters(drafts, graph, cycles)
  const [withContext, withSeen] = [routinesNeeding('context', drafts, graph), routinesNeeding('seen', drafts, graph)]
  const waiting = waitingRoutines(drafts)

  const toRoutine = (draft: Draft): Routine => {
    const { id, hint, blame, resultType } = draft
    const isRoot = draft === drafts[0]
    const calls = callsTo.get(id) ?? []
    const countsDepthOf = counters.has(id) ? (draft.subject ?? draft.parameters[0]) : undefined
    return {
      id,
      hint,
      blame,
      resultType,
      body: draft.body,
      isInline: !isRoot && !cycles.has(id) && calls.length === 1 && fitsInline(draft, calls[0]!),
      parameters: isRoot ? draft.parameters : dropUnused(draft, calls, countsDepthOf),
      isAsync: waiting.has(id),
      usesContext: withContext.has(id) || (isParser && cycles.size > 0),
      usesSeen: withSeen.has(id),
      cycle: cycles.get(id),
      countsDepthOf,
    }
  }
  // Callees go first: an argument that one drops may leave a parameter of its caller unused.
  return drafts.toReversed().map(toRoutine).toReversed()
}

/** The drafts that are called, each with its calls. One that only hands its parameters on gives way to its callee. */
function reachedDrafts(planned: readonly Draft[]): Map<Draft, Call[]> {
  const byId = new Map(planned.map((draft) => [draft.id, draft]))
  const callees = new Map(planned.map((draft) => [draft.id, byId.get(forwardsTo(draft) ?? draft.id)!]))
  const reached = new Map<Draft, Call[]>()
  const reach = (draft: Draft): number => {
    if (!reached.has(draft)) reached.set(draft, nodesOf(draft.body, 'routine'))
    return draft.id
  }
  reach(callees.get(planned[0]!.id)!)
  for (const calls of reached.values()) for (const call of calls) call.routine = reach(callees.get(call.routine)!)
  return reached
}

function routinesNeeding(kind: PlanNode['kind'], drafts: readonly Draft[], graph: Graph<number>): Set<number> {
  const holders = drafts.filter(({ body }) => contains(body, (node) => node.kind === kind)).map(({ id }) => id)
  return withCallers(holders, graph)
}

/** One expression, and no long `switch`. */
function fitsInline(draft: Draft, call: Call): boolean {
  const [only, ...more] = draft.body
  const isExpression = only?.kind === 'return' && more.length === 0
  return (
    isExpression &&
    !contains(only, (node) => node.kind === 'lookup' && node.cases.length > 3) &&
    !repeatsRead(draft, call)
  )
}

/** Written in place, `order.address` would be read again for each of many fields, which is longer and slower. */
function repeatsRead({ parameters, body }: Draft, { args }: Call): boolean {
  const uses = (id: number): number => nodesOf(body, 'variable').filter((each) => each.id === id).length
  return parameters.some(({ id }, index) => args[index]?.kind === 'read' && uses(id) > 3)
}

function forwardsTo({ body, parameters }: Draft): number | undefined {
  const [only] = body
  const call = body.length === 1 && only!.kind === 'return' && only!.value.kind === 'routine' ? only!.value : undefined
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
    (each, index) => each === kept || used.has(each.id) || calls.some(({ args }) => !hasNoEffect(args[index]!)),
  )
  for (const call of new Set(calls)) call.args = call.args.filter((_, index) => stays[index])
  return parameters.filter((_, index) => stays[index])
}

/** An empty object stands in for an absent source, and is often never read. */
function hasNoEffect(value: Expr): boolean {
  return isRepeatable(value) || (value.kind === 'object' && value.entries.length === 0 && !value.rest)
}

function waitingRoutines(drafts: readonly Draft[]): Set<number> {
  const waiting = new Set<number>()
  const candidates = drafts.filter(({ canWait }) => canWait).toReversed()
  for (let size = -1; size < waiting.size;) {
    size = waiting.size
    for (const { id, body } of candidates)
      if (!waiting.has(id) && waits(body, (callee) => waiting.has(callee))) waiting.add(id)
  }
  return waiting
}

/** The routines that count as a level of depth: those for objects, and in a cycle with no object in it, all. */
function depthCounters(
  drafts: readonly Draft[],
  graph: Graph<number>,
  cycles: ReadonlyMap<number, number>,
): Set<number> {
  const objects = new Set(drafts.filter(({ id, subject }) => subject && cycles.has(id)).map(({ id }) => id))
  const rest = new Map([...graph].filter(([id]) => cycles.has(id) && !objects.has(id)))
  return new Set([...objects, ...cyclesOf(rest).keys()])
}
