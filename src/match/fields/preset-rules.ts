import { isRuleOfPreset } from '../../config/project-preset.js'
import type { RuleTree } from '../../config/rule-tree.js'
import type { Pair } from '../pair.js'
import { onlyRestrictions } from '../rules.js'
import { findPath, isFound } from './paths.js'

/**
 * A rule of the project's preset whose source is missing is about other mappers. So its conversion, such as `using`, is
 * not applied to a field that matches by name. What it keeps out stays out.
 */
export function withoutSourceless(rules: RuleTree, pair: Pair): RuleTree {
  if (!rules.some(isRuleOfPreset)) return rules
  return rules.flatMap((rule) => {
    const paths = isRuleOfPreset(rule) && rule.key === '' ? [rule.options.from?.value ?? []].flat() : []
    const isThere = (written: string): boolean =>
      isFound(findPath({ base: rule.base, written, goesThroughLists: true }, pair))
    return paths.every(isThere) ? [rule] : onlyRestrictions(rule)
  })
}
