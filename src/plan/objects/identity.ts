// What `cycles: 'preserve'` adds: tables from source objects to their results, kept for one call.
import { mapTogether } from '../../support/collections.js'
import { binary, declare, helper, method, NOTHING, returns, run, when } from '../../emit/build.js'
import { NO_SOURCE } from '../empty.js'
import type { Expr, Statement } from '../../emit/code.js'
import { preservesCycles } from '../scope.js'
import { type Pair, pairKey, type Site } from '../site.js'
import { RULES_ALONE } from './fields.js'

type Mapped = Pick<Pair, 'value' | 'source' | 'target' | 'site'>

export interface Identity {
  /** Returns the result that this source has already. */
  recall(): Statement[]
  register(result: Expr): Statement[]
  /** Tests whether this source has not yet been written into this target, and notes that it now is. */
  isFirstVisit(target: Expr): Expr
}

/** Gives nothing where identity is not kept. */
export async function identityOf(mapped: Mapped): Promise<Identity | undefined> {
  const { value, source, site } = mapped
  if (!preservesCycles(site) || source === NO_SOURCE || source.id === RULES_ALONE) return undefined
  const keys = await tableKeys(mapped)
  const table = (key: string): Expr => ({
    kind: 'seen',
    table: site.planner.numberOf(site.planner.memo(`table ${key}`, () => ({}))),
  })
  return {
    recall() {
      const known = site.planner.variable('known')
      const lookup = declare(known, method(table(keys[0]!), 'get', value))
      return [lookup, ...when(binary(known, '!==', NOTHING), [returns(known)])]
    },
    register: (result) => keys.map((key) => run(method(table(key), 'set', value, result))),
    isFirstVisit: (target) => helper('isFirstVisit', table(`updated ${keys[0]}`), value, target),
  }
}

/**
 * The first table is read, and all are written. Objects that map by name alone share one table per target type.
 * One with rules has its own, since the same source gives something else under other rules.
 */
async function tableKeys(mapped: Mapped): Promise<string[]> {
  const { target, site } = mapped
  const { planner, scope, objectRules, settings } = site
  const shared = target.id
  const isMappersOwn =
    site.level !== 'field' || (objectRules === scope.objectRules && scope.ownPairs.has(pairKey(mapped)))
  if (!isMappersOwn) {
    const isPlain = !objectRules && settings === scope.settings
    return [isPlain ? shared : [shared, planner.numberOf(objectRules), JSON.stringify(settings)].join()]
  }
  if (scope === planner.root && !scope.objectRules) return [shared]
  const own = `${shared} of ${planner.numberOf(scope)}`
  return (await appliesByType(site)) ? [own, shared] : [own]
}

/** A mapper that `using` names speaks for that field alone. */
async function appliesByType({ planner, scope }: Site): Promise<boolean> {
  const configs = [...planner.scopes.values()].map(({ definition }) => definition.config)
  const listed = configs.flatMap(({ uses, variants = [] }) => [...uses, ...variants])
  const definitions = await mapTogether(listed, (usable) => usable.definition())
  return scope === planner.root || definitions.some((definition) => definition?.id === scope.definition.id)
}
