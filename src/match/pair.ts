// What a strategy is given: two types, and apart from each other the services, the position and the rules.
import type { Literal } from '../analyze/syntax.js'
import type { Definition, FieldRule, Option, Options, Usable } from '../config/config.js'
import type { RuleTree } from '../config/rule-tree.js'
import type { Model } from '../model/model.js'
import type { Span } from '../support/place.js'
import type { ProbeSite } from '../types/probes.js'
import type { Shape } from '../types/shape.js'
import type { Blame, Conversion, Mapping, Mode, Routine, Value } from './mapping.js'

/** The services of matching. They hold no state that a match could see. */
export interface Matcher {
  readonly model: Model
  /** The call that is being compiled. */
  readonly call: ProbeSite
  /** The part of it that a diagnostic points at, if no rule is to blame. */
  readonly at: Span
  readonly root: Scope
  /** The used mappers that have to be called, since a copy of them cannot be made here. */
  readonly uncopyable: ReadonlySet<string>
  /** Matches a pair. Strategies recur through this, so that they need not import the list that names them. */
  readonly match: (pair: Pair) => Mapping
  scopeOf(definition: Definition): Scope
  /** Gives a node for a routine, whose body is matched later and once for each key. */
  defer(pair: Pair, outline: Outline): Mapping
  /** The rules that keep the inverse of this mapper from writing what the mapper did not read. */
  withheldBy(forward: Definition): readonly FieldRule[]
  /** What a conversion would say that it expected, if it refuses this constant. */
  refusalOf(conversion: Conversion, value: Literal): string | undefined
}

export interface Outline extends Omit<Routine, 'body' | 'scope' | 'mode' | 'isImmutable'> {
  readonly mode: Mode
  readonly label?: string
  readonly body: () => Mapping
}

/** One mapper within a tree: the one being compiled, or one that it uses and holds a copy of. */
export interface Scope {
  readonly definition: Definition
  /** Its settings over the project's defaults. */
  readonly settings: Options
  readonly objectRules: ObjectRules | undefined
}

/** A source object at hand, from which paths that start with `path` are read. */
export interface Anchor {
  readonly path: string
  readonly shape: Shape
}

export interface Sides {
  readonly source: Shape
  readonly target: Shape
}

/** Where in a mapper a value stands. */
export interface Position {
  readonly path: readonly string[]
  /** `whole` is the mapper's own value, and `part` an element of it. */
  readonly level: 'whole' | 'part' | 'field'
  readonly depth: number
  readonly at: Span
  readonly blame: Blame
  readonly anchors: readonly Anchor[]
  /** The source path of the value, as the anchors count it. */
  readonly sourcePath: string
  /** The source path at which `sourcePath` starts, in a routine that has no anchors. Only fixes need it. */
  readonly origin: string
  /** What a `default` that is a function gets as its source. */
  readonly holder: Value | undefined
  /** The collections between here and the routine's start, by which recursion is noticed. */
  readonly collections: readonly string[]
  readonly isKey: boolean
  /** The mapper's own pairs of types. Its rules hold again wherever one of them recurs. */
  readonly ownPairs: readonly Sides[]
  readonly canWait: boolean
  readonly region: Region
}

/** What holds for a value and for everything inside it. */
export interface Region {
  /** The source is a declared `any`, taken to have the target's shape. */
  readonly isTrusted?: boolean
  /** The value lies inside one that is `unknown`, so it has to be just what its target declares. */
  readonly isChecked?: boolean
  /** A `check` of the user's will see the value, so a brand in it needs no other proof. */
  readonly acceptsBrands?: boolean
  /** The value comes from a parser's input, whose checks cannot confirm a brand. */
  readonly isParsed?: boolean
  /** The target is `any` or `unknown`, and takes the source's shape. */
  readonly isUntyped?: boolean
  /** The value was given by a function, a default or a constant. */
  readonly isProduced?: boolean
  /** Such a value has the target's type already, and only loses what is undeclared or ignored. These types lead here. */
  readonly trimmed?: readonly string[]
  /** The value is a field that a class adds to a collection. The mapper's rules are for the elements. */
  readonly takesNoRules?: boolean
  /** An updater makes this only where the target has nothing to update. */
  readonly isFallback?: boolean
}

/** What the config says about one target object, beyond its types. */
export interface ObjectRules {
  readonly tree: RuleTree
  /** `spread`, `create` and the other options whose reach is the object, and `explicit`. */
  readonly options: Options
}

/** The rules that hold for one value. */
export interface Rules {
  /** What is written for this very value. */
  readonly own: Options
  /** The settings in force, the value's own included. */
  readonly settings: Options
  readonly conditions?: readonly Option<'when'>[]
  readonly object: ObjectRules | undefined
  readonly uses: readonly Usable[]
  /** Fields that a patch has reason to hold though they are not written, such as a merge key. */
  readonly expected?: readonly string[]
  /** The value has been through a converter, so none applies to it or inside it. */
  readonly skipsUses?: boolean
  /** The value's variant has been chosen. */
  readonly skipsVariants?: boolean
}

/** What is known about a value, beyond its type. */
export interface Input {
  readonly constant?: { readonly value: Literal }
  /** It comes from a user's function. A `clean` result is known to hold nothing undeclared. */
  readonly result?: 'clean' | 'unchecked'
  /** It has been tested for absence. */
  readonly isPresent?: boolean
  /** Its type is one member of a union, or a view, and the rules were written for the whole. */
  readonly isMember?: boolean
  /** It is an optional field, which may hold `null` though its type does not say so. */
  readonly mayBeNull?: boolean
  /** Whether it exists shows only at run time, so a missing one throws instead of failing the build. */
  readonly isLookedUp?: boolean
  /** The key that was looked up, if the field has another name. */
  readonly key?: string
  /** It comes from a form, in which a checkbox that is not ticked has no key. */
  readonly isSubmitted?: boolean
}

/** The place in an updater's target that the value goes to. */
export interface UpdateTarget {
  /** The type of what is there. Missing if it cannot be read. */
  readonly current: Shape | undefined
  /** The type that is declared for the place, without its absence. */
  readonly declared: Shape
  /** An updater's own target cannot be replaced. Inside another updater, it can be by one of another variant. */
  readonly replacing: 'allowed' | 'variant' | 'never'
  /** It is an instance that cannot be assigned, so a mapper for it has to write into it. */
  readonly isNested?: boolean
  /** `mergeBy` has matched it with its source, so the two stand for the same thing. */
  readonly isMatched?: boolean
  /** It lies in an object that is made anew, so nothing may be changed in place. */
  readonly isRenewal?: boolean
  /** The source may also be something that is no object, so it is a whole value and no patch. */
  readonly isWhole?: boolean
  /** The field has a decorator, so it may be a column, which only `null` clears. */
  readonly isDecorated?: boolean
  /** Absences that leave the target alone have been dealt with. */
  readonly isSent?: boolean
}

export interface Pair extends Sides {
  /** A strategy gets both types without their absence. This is the target as it was declared. */
  readonly declared: Shape
  readonly matcher: Matcher
  readonly scope: Scope
  readonly position: Position
  readonly rules: Rules
  readonly input: Input
  readonly update: UpdateTarget | undefined
}

/** Gives nothing if it does not apply. */
export type Strategy = (pair: Pair) => Mapping | undefined

export function withRules(pair: Pair, rules: Partial<Rules>): Pair {
  return { ...pair, rules: { ...pair.rules, ...rules } }
}

export function withPosition(pair: Pair, position: Partial<Position>): Pair {
  return { ...pair, position: { ...pair.position, ...position } }
}

export function inRegion(pair: Pair, region: Region): Pair {
  return withPosition(pair, { region: { ...pair.position.region, ...region } })
}

export function withOwn(pair: Pair, own: Options): Pair {
  return withRules(pair, { own: { ...pair.rules.own, ...own } })
}

/** The same value, now known to be present and to have these types. */
export function narrowed(pair: Pair, sides: Partial<Sides> = {}): Pair {
  return { ...pair, ...sides, input: { ...pair.input, isPresent: true, isMember: true } }
}

export function pairKey({ source, target }: Sides): string {
  return `${source.id}>${target.id}`
}

export function isInUpdater({ scope }: Pair): boolean {
  return scope.definition.kind === 'updater'
}

export function isInParser({ matcher }: Pair): boolean {
  return matcher.root.definition.kind === 'parser'
}

export function checksAlways({ rules, matcher }: Pair): boolean {
  const checks = rules.settings.nullChecks?.value
  return checks === 'always' || (checks !== 'types' && !matcher.model.types.strictNulls)
}

export function isImmutable(pair: Pair): boolean {
  return pair.rules.settings.immutable?.value === true && isInUpdater(pair)
}

export function preservesCycles({ matcher, scope }: Pair): boolean {
  // A parser reads its input as a tree.
  if (matcher.root.definition.kind === 'parser') return false
  return scope.settings.cycles?.value === 'preserve' || matcher.root.settings.cycles?.value === 'preserve'
}

export function isTurnedOff({ rules }: Pair, control: keyof Option<'control'>['value']): boolean {
  return rules.settings.control?.value[control] === false
}
