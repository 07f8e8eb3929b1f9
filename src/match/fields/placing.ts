// Rules that have reached a value, and may have nowhere to go.
import { listOptions } from '../../config/option-table.js'
import type { PlacedRule, RuleTree } from '../../config/rule-tree.js'
import { unknownTarget } from '../../diagnostics/field-problems.js'
import { isForm } from '../../model/classify.js'
import { mayHoldFields } from '../../model/dictionaries.js'
import { isDefined } from '../../support/collections.js'
import { joinPath } from '../../support/names.js'
import type { Shape } from '../../types/shape.js'
import { membersOf, present } from '../../types/shapes.js'
import { faultAt } from '../faults.js'
import type { Fault } from '../mapping.js'
import { type Pair, withPosition } from '../pair.js'
import { treeOf } from '../rules.js'

/** A mapper's rule is passed over where its field is missing, so that a smaller view can extend a larger one. */
export function isBinding({ origin, isSoft, isListed }: PlacedRule): boolean {
  return origin !== 'mapper' && !isSoft && !(isListed && origin !== 'own')
}

/** Whether a rule says more than that a name is withheld. */
export function isWritten({ options }: PlacedRule): boolean {
  return listOptions(options).some(({ name }) => name !== 'withheld')
}

/** Reports rules for fields that the target lacks. */
export function strayRules(rules: RuleTree, target: Shape, names: readonly string[], pair: Pair): Fault[] {
  return rules
    .filter(isBinding)
    .map(({ key, at, options }) => {
      const sides = withPosition({ ...pair, source: target, target }, { at: at ?? pair.position.at })
      return faultAt(sides, (subject) =>
        unknownTarget(
          names.length > 0 ? key.split('.')[0]! : key,
          subject.targetType,
          names,
          listOptions(options)[0]?.key ?? key,
        ),
      )
    })
    .filter(isDefined)
}

/** Reports target paths that go on into a text, a date or a collection of them. */
export function pathsIntoValue(rules: RuleTree, target: Shape, pair: Pair): Fault[] {
  if (rules.length === 0 || mayHoldFields(target) || holdsForm(target)) return []
  return strayRules(rules, target, [], pair)
}

/** A form that is written has the keys that the rules give it. */
function holdsForm(target: Shape): boolean {
  return membersOf(target).some((each) => isForm(each.kind === 'list' ? present(each.element()) : each))
}

/** The paths that a rule reads, as the anchors count them. */
export function pathsOf({ options, base }: Pick<PlacedRule, 'options' | 'base'>): string[] {
  return [options.from?.value ?? []].flat().map((path) => (path === '.' ? base : joinPath(base, path)))
}

/** Whether a rule puts the pair's value itself into a field, as `'tags.id': 'tags'` does with each element. */
export function wrapsSource(pair: Pair): boolean {
  return treeOf(pair).some(
    (rule) => typeof rule.options.from?.value === 'string' && pathsOf(rule)[0] === pair.position.sourcePath,
  )
}
