import { present } from '../../types/shapes.js'
import { adopt } from '../apply.js'
import { entryOf } from '../entry.js'
import type { Expr } from '../../emit/code.js'
import { pairKey, type Rule } from '../site.js'

/** Where the mapper's own pair of types occurs again inside itself, its config holds again. */
export const reuseOwnPair: Rule = async (pair) => {
  const { site } = pair
  const { scope, planner } = site
  const { config, source, target, kind } = scope.definition
  const key = pairKey(pair)
  if (site.level !== 'field') return void scope.ownPairs.add(key)
  if (site.objectRules || site.mutesUses || !scope.ownPairs.has(key) || !['object', 'union'].includes(pair.source.kind))
    return undefined
  const hasHooks = config.before.length + config.after.length > 0 || config.when
  if (hasHooks && kind !== 'updater' && key === pairKey({ source: present(source), target: present(target) })) {
    const value: Expr = { kind: 'routine', routine: entryOf(scope, planner).id, args: [pair.value] }
    return adopt({ value, shape: config.when ? target : pair.target }, pair.declared, site)
  }
  if (!scope.objectRules) return undefined
  const again = {
    ...site,
    objectRules: scope.objectRules,
    anchors: [],
    sourcePath: '',
    level: 'part' as const,
    isMember: true,
  }
  return planner.convert({ ...pair, target: pair.declared, site: again })
}
