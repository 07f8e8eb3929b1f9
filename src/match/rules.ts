// How rules pass from a value to its parts, and from one mapper into another.
import { type Config, impliedOption, type Option, type Options } from '../config/config.js'
import { keyOfOptions, reaching, toOptions } from '../config/option-table.js'
import {
  isUnder,
  keyOfTree,
  overruledIn,
  type PlacedRule,
  plant,
  restrictionsIn,
  type RuleTree,
} from '../config/rule-tree.js'
import { isCollection } from '../model/classify.js'
import { readableMembers } from '../model/readable-members.js'
import { joinPath } from '../support/names.js'
import type { Shape } from '../types/shape.js'
import { membersOf, present } from '../types/shapes.js'
import type { Annotations, Mapping, Restriction } from './mapping.js'
import { inputOf, sidesOf } from './nodes.js'
import { type ObjectRules, type Pair, pairKey, type Rules, type Sides, withRules } from './pair.js'

export function objectRules(tree: RuleTree, options: Options = {}): ObjectRules | undefined {
  return tree.length > 0 || Object.values(options).some(Boolean) ? { tree, options } : undefined
}

/** `explicit` is the one in force, which may come from the project's defaults. */
export function objectRulesOf({ fields, options }: Config, explicit: Options['explicit']): ObjectRules | undefined {
  return objectRules(plant(fields, ''), {
    ...reaching(options, 'object'),
    explicit: explicit?.value ? explicit : undefined,
  })
}

export function treeOf({ rules }: Pair): RuleTree {
  return rules.object?.tree ?? []
}

/** A mapper's own rules for the source at `base`, with those of an outer mapper over them. */
export function layOver(
  outer: RuleTree,
  inner: ObjectRules | undefined,
  base: string,
  isRepeated: boolean,
): ObjectRules | undefined {
  const marks = isRepeated && inner?.tree.some(({ key }) => key.includes('.'))
  if (outer.length === 0 && base === '' && !marks) return inner
  const own = (inner?.tree ?? []).map((rule) => ({ ...rule, base, isRepeated: marks || undefined }))
  const { ignoreSource, whenEach, ...options } = inner?.options ?? {}
  const paths = ignoreSource?.value.map(({ path, rule }) => ({ path: joinPath(base, path), rule }))
  // A path into a recursion, as 'next.name', is the mapper's own word on that place, so its `using` is the only one.
  const raised = outer.map((rule) => ({
    ...rule,
    tier: rule.tier + 1,
    replacesConversion: isRepeated && own.some(({ options: each }) => each === rule.options),
  }))
  return objectRules([...own, ...raised], {
    ...options,
    whenEach: whenEach && { ...whenEach, base },
    ignoreSource: paths && { ...ignoreSource!, value: paths },
  })
}

export function restrictionsOf(tree: RuleTree): Restriction[] {
  return tree.flatMap(({ key, options }) => restrictionsIn(options).map((rule) => ({ rule, key })))
}

export function imposing<Node extends Annotations>(node: Node, tree: RuleTree): Node {
  const imposes = restrictionsOf(tree)
  return imposes.length > 0 ? { ...node, imposes: [...(node.imposes ?? []), ...imposes] } : node
}

/** Matches a branch without the rules that nearer ones have replaced, and notes that those end there. */
export function withoutOverruled(pair: Pair, match: (pair: Pair) => Mapping): Mapping {
  const overruled = overruledIn(treeOf(pair))
  if (overruled.length === 0) return match(pair)
  const left = treeOf(pair).filter((rule) => !overruled.includes(rule))
  const lifts = restrictionsOf(overruled).map(({ rule }) => rule)
  return { kind: 'take', ...sidesOf(pair), value: inputOf(pair), mapping: match(withTree(pair, left)), lifts }
}

/** The rule with only these options, or no rule if there are none. */
export function reducedTo(rule: PlacedRule, options: readonly (Option | undefined)[]): PlacedRule[] {
  const kept = options.filter((option) => option !== undefined)
  return kept.length > 0 ? [{ ...rule, options: toOptions(kept) }] : []
}

export function onlyRestrictions(rule: PlacedRule): PlacedRule[] {
  return reducedTo(rule, restrictionsIn(rule.options))
}

export function softIgnores(tree: RuleTree): RuleTree {
  const overruled = overruledIn(tree)
  return tree.flatMap((rule) =>
    overruled.includes(rule) ? [] : reducedTo({ ...rule, isSoft: true }, [rule.options.ignore]),
  )
}

export function lenient(tree: RuleTree): RuleTree {
  return tree.map((rule) => ({ ...rule, isLenient: true }))
}

/** The rules that can hold in a `default`, which stands in for a source that cannot be read. */
export function rulesForDefault(pair: Pair, isAbsent: (path: string) => boolean): RuleTree {
  const { level, sourcePath } = pair.position
  return lenient(treeOf(pair)).flatMap((rule) => {
    const { from, ignore, when, value } = rule.options
    if (level !== 'field' && rule.base === sourcePath) return reducedTo(rule, [ignore, when, value])
    const paths = [from?.value ?? []].flat().map((path) => (path === '.' ? rule.base : joinPath(rule.base, path)))
    if (!paths.some(isAbsent)) return [rule]
    // `{ from: 'user.card', using: mask }` for 'user.card' means the same without its `from`.
    const isSameName = paths.length === 1 && paths[0] === joinPath(sourcePath, rule.key)
    return isSameName ? [{ ...rule, options: { ...rule.options, from: undefined } }] : onlyRestrictions(rule)
  })
}

/** Drops the rules that are about other members of the union. One about no member stays, to be reported. */
export function forMember(tree: RuleTree, member: Shape, union: Shape, { matcher }: Pair): RuleTree {
  const hasField = (shape: Shape, key: string): boolean =>
    [...readableMembers(shape, matcher.model).keys()].some((name) => isUnder(key, name))
  const isAbout = (shape: Shape, key: string): boolean =>
    membersOf(shape)
      .flatMap((each) => (each.kind === 'list' ? [each, ...membersOf(each.element())] : [each]))
      .some((each) => hasField(each, key))
  return tree.filter(({ key }) => isAbout(member, key) || !isAbout(union, key))
}

export function withTree(pair: Pair, tree: RuleTree): Pair {
  const { object } = pair.rules
  return tree.length === treeOf(pair).length && tree.every((rule, index) => rule === object!.tree[index])
    ? pair
    : withRules(pair, { object: { tree, options: object?.options ?? {} } })
}

export function withRulesOfMember(pair: Pair, member: Shape, union = pair.target): Pair {
  return withTree(pair, forMember(treeOf(pair), member, union, pair))
}

/** The pair of a collection's elements. A default is for the collection itself. */
export function elementPair(pair: Pair, { source, target }: Sides): Pair {
  const { position, rules } = pair
  return {
    ...pair,
    source,
    target,
    declared: target,
    input: {},
    update: undefined,
    rules: { ...rules, own: reaching(rules.own, 'elements', 'near', 'deep'), conditions: undefined },
    position: {
      ...position,
      level: position.level === 'field' ? 'field' : 'part',
      collections: [...position.collections, pairKey(pair)],
      depth: position.depth + 1,
    },
  }
}

/** The settings inside an object. Some options of a field end at its value, and give way to the mapper's again. */
export function settingsInside({ rules: { own, settings }, scope }: Pair): Options {
  const ended = Object.keys(reaching(own, 'near')) as (keyof Options)[]
  if (ended.length === 0) return settings
  const restored = { ...settings, ...Object.fromEntries(ended.map((name) => [name, scope.settings[name]])) }
  return keyOfOptions(restored) === keyOfOptions(scope.settings) ? scope.settings : restored
}

export function onNullOf(
  target: Shape,
  { rules: { own, settings } }: Pair,
): Option<'onNull' | 'onNullCollection'> | undefined {
  if (!settings.onNullCollection || !isCollection(present(target))) return settings.onNull
  return own.onNullCollection ?? own.onNull ?? settings.onNullCollection
}

/** With some diagnostics turned off. */
export function withoutReports(pair: Pair, ...codes: (keyof Option<'report'>['value'])[]): Pair {
  const { settings } = pair.rules
  const report = { ...settings.report?.value, ...Object.fromEntries(codes.map((code) => [code, 'off'])) }
  return withRules(pair, { settings: { ...settings, report: impliedOption('report', report) } })
}

export function withControl(pair: Pair, changes: Option<'control'>['value']): Pair {
  const { settings } = pair.rules
  const control = impliedOption('control', { ...settings.control?.value, ...changes })
  return withRules(pair, { settings: { ...settings, control } })
}

/** Equal for rules under which a pair of objects maps alike. */
export function keyOfRules({ settings, object, uses, skipsUses, expected }: Rules, { scope }: Pair): string {
  const { options } = scope.definition.config
  const paths = object?.options.ignoreSource?.value.map(({ path }) => path)
  return [
    settings === scope.settings ? '' : keyOfOptions(settings),
    object ? `${keyOfTree(object.tree)} ${keyOfOptions(object.options)} ${JSON.stringify(paths)}` : '',
    skipsUses ? 'no uses' : uses === options.uses?.value ? '' : uses.map(({ rule, name }) => rule.id + name).join(),
    expected?.join(),
  ].join('|')
}
