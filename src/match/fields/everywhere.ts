// `ignore: ['**.name']`. It travels with the settings, and becomes an ordinary rule in each object that has the field.
import type { Option, SourcePath } from '../../config/config.js'
import { givesValue, isUnder, type PlacedRule, type RuleTree } from '../../config/rule-tree.js'
import { classify } from '../../model/classify.js'
import { holds } from '../../model/holding.js'
import { isInPackage } from '../../support/files.js'
import type { Shape } from '../../types/shape.js'
import type { Pair } from '../pair.js'
import { treeOf } from '../rules.js'

/** Above the tier of any used mapper. */
const OUTERMOST = 1000

/** The rules for an object with these fields. */
export function ignoredIn(names: readonly string[], pair: Pair): RuleTree {
  const entries = pair.rules.settings.ignoreEverywhere?.value ?? []
  return entries.flatMap((entry): PlacedRule[] => {
    const { path: key, rule } = entry
    if (!names.some((name) => isUnder(key, name)) || isOverruled(entry, pair)) return []
    const options = { ignore: { ...rule, value: true } as Option<'ignore'> }
    return [{ key, options, origin: 'mapper', base: pair.position.sourcePath, layer: 0, tier: OUTERMOST }]
  })
}

/** The mapper's own rule for one path wins, as `'author.id': 'authorId'` does over `'**.id'`. A used mapper's does not. */
function isOverruled({ path, rule: ignore }: SourcePath, pair: Pair): boolean {
  const isOfScope = pair.scope.settings.ignoreEverywhere?.value.some(({ rule }) => rule.id === ignore.id)
  return treeOf(pair).some(
    ({ key, origin, options, tier }) =>
      key === path && origin === 'own' && (givesValue(options) || ignore.origin !== 'own') && (tier > 0 || isOfScope),
  )
}

/** Whether a value of this type may hold a field that is ignored everywhere. A library's instance counts as one value. */
export function holdsIgnored(shape: Shape, { rules, matcher: { model } }: Pair): boolean {
  const paths = rules.settings.ignoreEverywhere?.value.map(({ path }) => path)
  if (!paths) return false
  const isOpen = (part: Shape): boolean => {
    const category = classify(part, model) ?? 'data'
    return category === 'instance' ? !isInPackage(part.named?.file ?? '') : category === 'data' || category === 'array'
  }
  const hasOne = (part: Shape): boolean =>
    part.kind === 'object' &&
    isOpen(part) &&
    part.members().properties.some(({ name }) => paths.some((path) => isUnder(path, name)))
  return model.cached(`holds ${shape.id} ${JSON.stringify(paths)}`, () => holds(shape, isOpen, hasOne) ?? true)
}
