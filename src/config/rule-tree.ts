// The rules of `fields` form a tree by their keys. It is unfolded one level at a time, against the target's field
// names, because a name may have a dot in it.
import { groupBy } from '../support/collections.js'
import type { Span } from '../support/place.js'
import type { FieldRule, Option, Options, Rule } from './config.js'
import { mergeOptions } from './merge.js'
import { keyOfOptions, listOptions, toOptions } from './option-table.js'

/** A rule on its way down to the field that it is about. */
export interface PlacedRule extends FieldRule {
  /** What is left of the key at this depth. */
  readonly key: string
  /** The path of the source object that its paths start from and that its functions get. */
  readonly base: string
  /** Rules of several mappers meet at a used mapper or a variant. Those of the outer one have the higher tier. */
  readonly tier: number
  /** It was taken up again where the mapper's own types recur. */
  readonly isRepeated?: boolean
  /** Its conversion takes the place of a lower tier's, which it would otherwise follow. */
  readonly replacesConversion?: boolean
  /** It has brought back a parent that is kept out, whose objects hold nothing but what such rules name. */
  readonly isExclusive?: boolean
  /** It is laid over a value that is in the target's terms already, so options that do not fit that are left out. */
  readonly isLenient?: boolean
  /** An `ignore` that is laid over a function's result, where it leaves instances and required fields as they are. */
  readonly isSoft?: boolean
}

export type RuleTree = readonly PlacedRule[]

/** What holds for one field, once the layers are settled. */
export interface RuleNode {
  readonly options: Options
  readonly at?: Span
  /** Whether a rule has this very key. */
  readonly isNamed: boolean
  /** Every `when`, the innermost first. */
  readonly conditions: readonly Option<'when'>[]
  /** An outer mapper's conversion, which follows that of the mapper that it uses. */
  readonly afterwards?: Options
  readonly below: RuleTree
  /** The rules that nearer ones have replaced. */
  readonly overruled: readonly Rule[]
}

export const NO_RULES: RuleNode = { options: {}, isNamed: false, conditions: [], below: [], overruled: [] }

export function plant(fields: readonly FieldRule[], base: string): RuleTree {
  return fields.map((rule) => ({ ...rule, base, tier: 0 }))
}

export function isUnder(key: string, name: string): boolean {
  return key.startsWith(name) && (key.length === name.length || key[name.length] === '.')
}

/** Gives each rule to the longest name that its key starts with. */
export function split(
  tree: RuleTree,
  names: readonly string[],
): { byName: Map<string, PlacedRule[]>; strays: RuleTree } {
  const known = new Set(tree.length > 0 ? names : [])
  const byName = new Map<string, PlacedRule[]>()
  const strays = tree.filter((rule) => {
    let name = rule.key
    while (!known.has(name) && name.includes('.')) name = name.slice(0, name.lastIndexOf('.'))
    if (!known.has(name)) return true
    byName.set(name, [...(byName.get(name) ?? []), { ...rule, key: rule.key.slice(name.length + 1) }])
    return false
  })
  return { byName, strays }
}

export function givesValue({ from, compute, value }: Options): boolean {
  return (from ?? compute ?? value) !== undefined
}

/** The `ignore` and `when` among some options: the rules that keep a value out. */
export function restrictionsIn({ ignore, when }: Options): Option[] {
  return [ignore, when].filter((option) => option !== undefined)
}

function byNearness(a: PlacedRule, b: PlacedRule): number {
  return a.tier - b.tier || a.layer - b.layer
}

/** Settles the rules that `split` gave to one field. */
export function settle(rules: RuleTree): RuleNode {
  const named = rules.filter(({ key }) => key === '').sort(byNearness)
  const overruled: Rule[] = []
  const drop = (options: Options): void => void overruled.push(...listOptions(options))
  let below = rules.filter(({ key }) => key !== '')
  let [options, conditions]: [Options, Option<'when'>[]] = [{}, []]
  let afterwards: Options | undefined
  let ignoring: PlacedRule | undefined
  for (const [index, rule] of named.entries()) {
    const own = toOptions(listOptions(rule.options).map((option) => ({ ...option, base: rule.base })))
    const isOnlyWithheld = listOptions(own).every(({ name }) => name === 'withheld')
    const isReplaced = named[index + 1]?.tier === rule.tier && !isOnlyWithheld
    if (isReplaced) {
      drop(own)
      continue
    }
    if (own.ignore ?? givesValue(own)) {
      drop(options)
      overruled.push(...conditions)
      ;[options, conditions, afterwards] = [own, [], undefined]
    } else if (!converts(own) || !(converts(options) || options.compute || options.value))
      options = mergeOptions(options, own)
    else if (rule.replacesConversion) {
      const { compute: _compute, value: _value, using: _using, ...others } = options
      ;[options, afterwards] = [mergeOptions(others, own), undefined]
    } else afterwards = own
    if (own.when) conditions.push(own.when)
    if (own.ignore) ignoring = rule
    else if (givesValue(own)) ignoring = undefined
    below = below.flatMap((child) => {
      const kept = byNearness(child, rule) < 0 ? survivorOf(child, { ...rule, options: own }) : child
      if (kept !== child) drop({ ...child.options, ...(kept && { ignore: undefined, when: undefined }) })
      return kept ?? []
    })
  }
  const isPartlyIgnored =
    ignoring &&
    givers(below).some((rule) => rule.tier === ignoring.tier && rule.layer > ignoring.layer && !rule.options.isInverted)
  if (isPartlyIgnored) drop(options)
  const isNamed = named.some((rule) => !rule.options.withheld && asksForField(rule)) && !isPartlyIgnored
  const nearest = named.findLast((rule) => !rule.options.withheld)
  return {
    options: isPartlyIgnored ? { withheld: options.withheld } : options,
    at: nearest?.at,
    isNamed,
    conditions,
    afterwards,
    below: isPartlyIgnored ? exclusive(below) : isNamed && named.some(isExclusive) ? inclusive(below) : below,
    overruled,
  }
}

/** The rules that shape a value: no `ignore`, none that an `ignore` holds against, and none that is replaced. */
export function inForce(tree: RuleTree): RuleTree {
  const hides = (other: PlacedRule, rule: PlacedRule): boolean => {
    const { ignore } = other.options
    if (rule.key !== other.key)
      return !!ignore && isUnder(rule.key, other.key) && (other.tier !== rule.tier || other.layer >= rule.layer)
    if (byNearness(rule, other) < 0) return !!ignore || givesValue(other.options)
    return !!ignore && (other === rule || (other.tier < rule.tier && !givesValue(rule.options)))
  }
  const rivals = groupBy(tree, ({ key }) => key.split('.', 1)[0])
  return tree.filter((rule) => !rivals.get(rule.key.split('.', 1)[0])!.some((other) => hides(other, rule)))
}

export function givers(tree: RuleTree): RuleTree {
  return inForce(tree).filter(({ options }) => givesValue(options))
}

/** An outer mapper's `when` or format adds to a used mapper's rules. It does not bring out a field that one leaves out. */
export function asksForField({ tier, options }: PlacedRule): boolean {
  return tier === 0 || givesValue(options) || options.ignore !== undefined
}

export function isExclusive(rule: PlacedRule): boolean {
  return rule.isExclusive === true
}

/** The rules below a parent that only its children's rules have brought back. */
export function exclusive(tree: RuleTree): RuleTree {
  const naming = new Set(givers(tree))
  return tree.map((rule) => (naming.has(rule) ? { ...rule, isExclusive: true } : rule))
}

function inclusive(tree: RuleTree): RuleTree {
  return tree.map((rule) => ({ ...rule, isExclusive: false }))
}

function converts({ using, values, otherwise, rejects }: Options): boolean {
  return (using ?? values ?? otherwise ?? rejects) !== undefined
}

/**
 * What is left of a farther rule below this parent. What was kept out stays out if the parent only names another source,
 * or if it is the rule of an outer mapper, which adds to a used one.
 */
function survivorOf(child: PlacedRule, { options, tier }: PlacedRule): PlacedRule | undefined {
  const isFilled = (options.compute ?? options.value ?? options.using?.value.expression) !== undefined
  const isReplaced = isFilled || options.ignore !== undefined
  if (isReplaced && tier === child.tier) return undefined
  if (!isReplaced && (!options.from || options.isInverted)) return child
  const kept = restrictionsIn(child.options)
  return kept.length > 0 ? { ...child, options: toOptions(kept) } : undefined
}

/** The rules that a nearer parent replaces. For a branch that takes only some of the rules, and so may not get that parent. */
export function overruledIn(tree: RuleTree): RuleTree {
  return tree.filter((child) =>
    tree.some(
      (parent) =>
        child.key.startsWith(`${parent.key}.`) &&
        byNearness(child, parent) < 0 &&
        !parent.options.ignore &&
        !survivorOf(child, parent),
    ),
  )
}

/** The nearest rule for exactly this key. */
export function optionsAt(tree: RuleTree | undefined, key: string): Options {
  return tree?.some((rule) => rule.key === key) ? settle(split(tree, [key]).byName.get(key)!).options : {}
}

/** Equal for trees that hold the same rules in the same places. */
export function keyOfTree(tree: RuleTree): string {
  return tree
    .map(({ key, base, tier, options, isRepeated, isLenient, isSoft, isExclusive: isOnly }) =>
      JSON.stringify([key, base, tier, keyOfOptions(options), isRepeated, isLenient, isSoft, isOnly]),
    )
    .join()
}
