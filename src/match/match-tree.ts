import { CALL, type Definition } from '../config/config.js'
import { mapTogether } from '../support/collections.js'
import { load } from '../support/lazy.js'
import type { MappingTree, Node, Of, Routine } from './mapping.js'
import { type Environment, exceed, TreeMatcher } from './matcher.js'
import { prefetch } from './prefetch.js'
import { hasErrors, walk } from './walk.js'

const DEFAULT_MAX_DEPTH = 1000
const MOST_PAIRS = 10_000

/**
 * Matches a mapper level by level. A pair's depth is then its shortest path, and a level's types are fetched together.
 * This is the one place that waits: a routine that misses a type is matched again when that has arrived.
 */
export async function matchTree(
  definition: Definition,
  environment: Environment,
  uncopyable = new Set<string>(),
): Promise<MappingTree> {
  const matcher = new TreeMatcher(definition, environment, uncopyable)
  const routines = new Map<string, Routine>()
  const copied = new Map<string, Definition>()
  const entry = await load(() => matcher.entry())
  const reached = new Set([entry.key])
  let callsLater = false
  for (let level = [entry]; level.length > 0;) {
    const matched = await mapTogether(level, async (node) => {
      await prefetch(node)
      return load(() => matcher.routineOf(node))
    })
    const next: Of<'routine'>[] = []
    for (const routine of matched) {
      routines.set(routine.key, routine)
      walk(routine.body, (node: Node) => {
        if (!('kind' in node)) return
        if (node.kind === 'call') callsLater ||= node.callee.steps.includes(CALL)
        if (node.kind === 'routine' && reached.size < reached.add(node.key).size) next.push(node)
      })
    }
    for (const { scope } of next.map((node) => matcher.pairOf(node))) copied.set(scope.definition.id, scope.definition)
    if (reached.size > MOST_PAIRS)
      await load(() => exceed('takes this mapper over 10,000 pairs of types', matcher.pairOf(next.at(-1)!)))
    level = next
  }

  // A used mapper that cannot be copied, say for a class that its module keeps private, is called instead.
  const isCallable = (id: string): boolean => id !== definition.id && !copied.get(id)!.isInverse && !uncopyable.has(id)
  const failed = [...routines.values()]
    .filter(({ scope, body }) => isCallable(scope) && hasErrors(body))
    .map(({ scope }) => scope)
  if (failed.length > 0) return matchTree(definition, environment, new Set([...uncopyable, ...failed]))
  return {
    kind: definition.kind,
    hasContext: definition.context !== undefined,
    routines,
    maxDepth: matcher.root.settings.maxDepth?.value ?? DEFAULT_MAX_DEPTH,
    recursUnseen: callsLater || callsItself(definition),
  }
}

function callsItself({ name, config }: Definition): boolean {
  const functions = config.fields.map(({ options }) => options.compute?.value ?? options.using?.value.expression)
  const isMentioned = (text: string): boolean => text.split(/(?<!this)\.[\w$]+|[^\w$]+/).includes(name ?? ' ')
  return functions.some((expression) => isMentioned(expression?.written ?? ''))
}
