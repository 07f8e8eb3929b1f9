import type { Config, Hook, Option, Options, Rule } from '../../config/config.js'
import { invertConfig } from '../../config/inverse.js'
import { asInherited, hooksNotIn, mergeConfigs, mergeOptions } from '../../config/merge.js'
import { listOptions, reaching, toOptions } from '../../config/option-table.js'
import { isOfPreset, isRuleOfPreset } from '../../config/project-preset.js'
import { plant, type RuleTree, type PlacedRule } from '../../config/rule-tree.js'
import { isAsSpecific } from '../../model/compare.js'
import { mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { present } from '../../types/shapes.js'
import { type Pair, withRules } from '../pair.js'
import { treeOf, reducedTo, withTree, softIgnores } from '../rules.js'

export interface Prototyped {
  readonly pair: Pair
  /** The prototypes' own rules for fields. */
  readonly tree: RuleTree
  readonly before: readonly Hook[]
  readonly after: readonly Hook[]
  readonly rules: readonly Rule[]
}

/** The pair, with the config of the prototypes that fit it as the farthest layer. */
export function withPrototypes(pair: Pair): Prototyped {
  const { source, target, scope, rules, position, matcher } = pair
  const { options } = scope.definition.config
  if (position.region.trimmed) return withIgnoresOfOwnType(pair)
  const fits = (a: Shape, b: Shape): boolean =>
    isAsSpecific(source, present(a), matcher.model) && isAsSpecific(target, present(b), matcher.model)
  const fitting = (options.prototypes?.value ?? []).flatMap(({ definition, rule }) => {
    const isForward = fits(definition.source, definition.target)
    if (!isForward && !fits(definition.target, definition.source)) return []
    // Each inversion makes new rules, and routines are known by their rules.
    const config = matcher.model.cached(
      `prototype ${matcher.at.start} ${scope.definition.id} ${rule.id} ${isForward}`,
      (): Config => {
        const turned = isForward ? definition.config : invertConfig(definition, matcher.at)
        const withheld = isForward ? [] : matcher.withheldBy(definition)
        return asInherited({ ...turned, fields: [...withheld, ...turned.fields] }, 'mapper')
      },
    )
    return [{ config, rule }]
  })
  if (fitting.length === 0) return { pair, tree: [], before: [], after: [], rules: [] }

  const merged = fitting.map(({ config }) => config).reduce(mergeConfigs)
  const above = merged.fields.reduce((highest, { layer }) => Math.max(highest, layer + 1), 0)
  const tree = plant(merged.fields, position.sourcePath).map((rule) => ({ ...rule, layer: rule.layer - above }))
  const { whenEach, ...inherited } = reaching(merged.options, 'object')
  // The project's preset lies below the prototypes.
  const isOwn = (option: Option | undefined): boolean => option !== undefined && !isOfPreset(option, scope.definition)
  const explicit = isOwn(options.explicit) ? undefined : merged.options.explicit
  const farther = { ...inherited, explicit, whenEach: whenEach && { ...whenEach, base: position.sourcePath } }
  const isOpen = ({ name }: Rule): boolean => !isOwn(options[name]) && rules.settings[name]?.key === undefined
  const settings = toOptions(listOptions(reaching(merged.options, 'near', 'deep')).filter(isOpen))
  const added = merged.options.uses?.value.map((usable) => ({ ...usable, rank: usable.rank + 2 })) ?? []
  const ownHooks = (name: 'before' | 'after'): Hook[] =>
    hooksNotIn(merged.options[name]?.value ?? [], position.level === 'whole' ? (options[name]?.value ?? []) : [])
  const nearer = toOptions(
    listOptions(rules.object?.options ?? {}).filter((each) => isOwn(each) || !(farther as Options)[each.name]),
  )
  return {
    pair: withRules(pair, {
      object: { tree: [...tree, ...treeOf(pair)], options: mergeOptions(farther, nearer) },
      settings: mergeOptions(rules.settings, settings),
      uses: added.length > 0 ? [...(options.uses?.value ?? []), ...added] : (options.uses?.value ?? []),
    }),
    tree,
    before: ownHooks('before'),
    after: ownHooks('after'),
    rules: fitting.map(({ rule }) => rule),
  }
}

/** What the prototypes of a pair keep out of its object, they also keep out of the default that stands in for it. */
export function withIgnoresOfPrototypes(pair: Pair): Pair {
  if (!pair.scope.definition.config.options.prototypes) return pair
  const { tree } = withPrototypes({ ...pair, source: present(pair.source), target: present(pair.target) })
  const isReplaced = ({ key }: PlacedRule): boolean =>
    treeOf(pair).some((own) => own.tier === 0 && own.key === key && !isRuleOfPreset(own))
  const ignores = tree.flatMap((rule) => (isReplaced(rule) ? [] : reducedTo(rule, [rule.options.ignore])))
  return withTree(pair, [...ignores, ...treeOf(pair)])
}

/**
 * A function's result is not mapped again. But what a mapper from `User` to `User` in `uses` or `prototypes` ignores is
 * kept out of each `User` in it.
 */
function withIgnoresOfOwnType(pair: Pair): Prototyped {
  const { target, scope, position } = pair
  const { uses, prototypes } = scope.definition.config.options
  const mappers = [
    ...mapAll(uses?.value ?? [], ({ definition, rule }) => ({ definition: definition(), rule })),
    ...(prototypes?.value ?? []),
  ].filter(({ definition }) => definition?.source.id === target.id && definition.target.id === target.id)
  const ignores = mappers.flatMap(({ definition }) =>
    softIgnores(plant(definition!.config.fields, position.sourcePath)),
  )
  const rules = ignores.length > 0 ? mappers.map(({ rule }) => rule) : []
  return { pair: withTree(pair, [...ignores, ...treeOf(pair)]), tree: [], before: [], after: [], rules }
}
