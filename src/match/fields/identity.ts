// What `cycles: 'preserve'` adds: tables from source objects to their results, kept for one call.
import type { Definition, Usable } from '../../config/config.js'
import { keyOfTree, isUnder } from '../../config/rule-tree.js'
import type { Identity } from '../mapping.js'
import { type Pair, preservesCycles } from '../pair.js'
import { keyOfRules, treeOf } from '../rules.js'
import { pathsOf } from './placing.js'

/**
 * Gives nothing where identity is not kept. Objects that map by name alone share one table per target type. One with
 * rules has its own, since the same source gives something else under other rules.
 */
export function identityOf(pair: Pair): Identity | undefined {
  const { target, position, rules, scope, matcher } = pair
  if (!preservesCycles(pair) || dependsOnParent(pair)) return undefined
  const shared = target.id
  const outer = treeOf(pair).filter(({ tier }) => tier > 0)
  if (position.level === 'field' || position.region.trimmed) {
    const isPlain = !rules.object && rules.settings === scope.settings
    return [isPlain ? shared : `${shared} ${keyOfRules(rules, pair)}`]
  }
  const own = `${shared} of ${scope.definition.id}`
  if (outer.length > 0) return [`${own} ${keyOfTree(outer)}`]
  if (scope === matcher.root) return scope.objectRules ? [own, shared] : [shared]
  // A mapper that `using` names speaks for that field alone.
  return mappersByType(matcher.root.definition).has(scope.definition.id) ? [own, shared] : [own]
}

/** Under `'author.email': { when: (_, post) => post.isOpen }`, one author gives another result for each post. */
function dependsOnParent(pair: Pair): boolean {
  const { sourcePath } = pair.position
  return treeOf(pair).some((rule) => {
    const { compute, when, check, default: fallback } = rule.options
    if (rule.base === sourcePath) return false
    return (
      (compute ?? when ?? check ?? fallback) !== undefined || pathsOf(rule).some((path) => !isUnder(path, sourcePath))
    )
  })
}

/** The ids of the mappers that some `uses` or `variants` lists, in this mapper or in one that it leads to. */
function mappersByType(root: Definition): Set<string> {
  const listed = new Set<string>()
  const reached = new Map([[root.id, root]])
  const reach = (usable: Usable | undefined): string | undefined => {
    const definition = usable?.definition()
    if (definition && !reached.has(definition.id)) reached.set(definition.id, definition)
    return definition?.id
  }
  for (const { config } of reached.values()) {
    const { uses, variants } = config.options
    for (const usable of [...(uses?.value ?? []), ...(variants?.value ?? [])]) listed.add(reach(usable) ?? '')
    for (const { options } of config.fields) reach(options.using?.value)
  }
  return listed
}
