import type { Definition, FieldRule, Given, PathMention, Settings, Usable, ValueRule } from '../config/model.js'
import { severityOf } from '../diagnostics/codes.js'
import type { Finding, Problem, Subject } from '../diagnostics/diagnostic.js'
import type { Span } from '../support/place.js'
import type { Shape } from '../types/shape.js'
import { present } from '../types/shapes.js'
import { constant, helper, NOTHING } from '../emit/build.js'
import { isRepeatable } from '../emit/inspect.js'
import type { Blame, Expr } from '../emit/code.js'
import type { Planner } from './planner.js'

export interface Typed {
  readonly value: Expr
  readonly shape: Shape
}

/** A source object at hand, from which paths that start with `path` are read. */
export interface Anchor extends Typed {
  readonly path: string
}

export interface PlacedRule {
  readonly rule: FieldRule
  /** What is left of the rule's key at this depth. */
  readonly key: string
  /** The path of the anchor that the rule's own paths and functions start from. */
  readonly base: string
}

/** What the config says about one target object, beyond its types. */
export interface ObjectRules {
  readonly placed: readonly PlacedRule[]
  readonly spread?: readonly PathMention[]
  readonly ignoreSource?: readonly PathMention[]
  readonly explicit?: boolean
  readonly whenEach?: Given
  readonly create?: Given
  readonly beforeBuild?: readonly Given[]
}

/** One mapper within a plan: the one being compiled, or one that it uses and holds a copy of. */
export interface Scope {
  readonly definition: Definition
  readonly settings: Settings
  readonly objectRules: ObjectRules | undefined
  /** The pairs that the config's own rules apply to, wherever they occur again. */
  readonly ownPairs: Set<string>
  readonly findings: Finding[]
}

/** Where in a mapper a value stands, and what holds there. */
export interface Site {
  readonly planner: Planner
  readonly scope: Scope
  readonly settings: Settings
  readonly rule: ValueRule
  readonly uses: readonly Usable[]
  readonly objectRules: ObjectRules | undefined
  readonly anchors: readonly Anchor[]
  /** The source path of the value, as the anchors count it. */
  readonly sourcePath: string
  /** The source path at which `sourcePath` starts, in a routine that has no anchors. Only fixes need it. */
  readonly origin?: string
  /** What the rule's functions get as `source`. */
  readonly holder: Typed | undefined
  readonly blame: Blame
  readonly path: readonly string[]
  readonly at: Span
  /** The collections between here and the routine's start, by which recursion is noticed. */
  readonly trail: readonly string[]
  readonly depth: number
  readonly findings: Finding[]
  /** The decisions for the current field, and the options that they drew on. */
  readonly steps: string[]
  readonly consumed: Set<string>
  /** `whole` is the mapper's own value, and `part` an element of it. */
  readonly level: 'whole' | 'part' | 'field'
  readonly canWait: boolean
  readonly mutesUses?: boolean
  readonly mutesVariants?: boolean
  /** A missing value can only be known at run time, so it throws instead of failing the build. */
  readonly throwsOnMissing?: boolean
  /** The source is a declared `any`, taken to have the target's shape. */
  readonly isTrusted?: boolean
  /** An updater is making something that was not there. */
  readonly isCreating?: boolean
  /** The source is one member of a union. */
  readonly isMember?: boolean
  readonly isKey?: boolean
}

export interface Request {
  readonly value: Expr
  readonly source: Shape
  readonly target: Shape
  readonly site: Site
  /** The value comes from a user's function. */
  readonly isResult?: boolean
}

/** A request whose source is present. `target` has no absence, and `declared` is the target as written. */
export interface Pair extends Request {
  readonly declared: Shape
}

/** Gives nothing if it does not apply. */
export type Rule = (pair: Pair) => Promise<Expr | undefined>

type Sides = Pick<Request, 'source' | 'target' | 'site'>

export function pairKey({ source, target }: Pick<Request, 'source' | 'target'>): string {
  return `${source.id}>${target.id}`
}

export async function subjectOf({ source, target, site }: Sides): Promise<Subject> {
  const { target: root } = site.scope.definition
  const [sourceType, targetType] = await Promise.all([source.text(), target.text()])
  const rootType = ['list', 'map'].includes(present(root).kind) ? undefined : nameOf(present(root))
  const label = [rootType ?? (site.path.length > 0 ? 'result' : 'The result'), ...site.path].join('.')
  const part = site.isKey ? 'key' : site.trail.length > 0 ? 'element' : undefined
  return { label, path: site.path.join('.'), sourceType, targetType, part }
}

/** A path of the site's source as a rule has to write it. */
export function fromRoot({ origin }: Site, path: string): string {
  return [origin, path].filter(Boolean).join('.')
}

/** Reports a problem. The result stands in for the value, so that planning goes on and finds the others. */
export async function report(sides: Sides, describe: (subject: Subject) => Problem): Promise<Expr> {
  const { site } = sides
  // Printing types costs a request each, so the code is learnt first from an empty subject.
  const { code } = describe({ label: '', path: '', sourceType: '', targetType: '' })
  const severity = severityOf(code, site.settings.report, site.scope.definition.kind === 'updater')
  if (severity !== 'off') {
    const subject = await subjectOf(sides)
    site.findings.push({ ...describe(subject), severity, subject, at: site.at })
  }
  return NOTHING
}

/** Reports a problem that leaves nothing to plan. */
export async function refuse(sides: Sides, describe: (subject: Subject) => Problem): Promise<undefined> {
  await report(sides, describe)
  return undefined
}

/** Plans something on trial. It counts, with its warnings, only if it gives no error. */
export async function attempt<Result>(site: Site, plan: (site: Site) => Promise<Result>): Promise<Result | undefined> {
  const trial = { ...site, findings: [] as Finding[], steps: [] }
  const result = await plan(trial)
  if (result === undefined || trial.findings.some(({ severity }) => severity === 'error')) return undefined
  site.findings.push(...trial.findings)
  site.steps.push(...trial.steps)
  return result
}

export function blameOf({ blame }: Site): Expr[] {
  return [constant(blame.owner), constant(blame.field)]
}

/** Throws a `MappingError` that says what was expected. */
export function fail(site: Site, value: Expr, expected: string): Expr {
  return helper('fail', value, ...blameOf(site), constant(expected))
}

/** Evaluates `value` once, however often `use` writes it. */
export async function bind(site: Site, value: Expr, use: (bound: Expr) => Expr | Promise<Expr>): Promise<Expr> {
  if (isRepeatable(value)) return use(value)
  const variable = site.planner.variable(site.path.at(-1) ?? 'value')
  const body = await use(variable)
  return body === variable ? value : { kind: 'let', variable, value, body }
}

/** The site of a collection's elements. A default is for the collection itself. */
export function elementSite({ site, ...sides }: Sides): Site {
  const { default: _default, keys: _keys, mergeBy: _mergeBy, ...rule } = site.rule
  const level = site.level === 'field' ? 'field' : 'part'
  return {
    ...site,
    rule,
    level,
    trail: [...site.trail, pairKey(sides)],
    depth: site.depth + 1,
    isMember: false,
    throwsOnMissing: false,
  }
}

export function checksAlways(site: Site): boolean {
  return (site.settings.nullChecks ?? (site.planner.types.strictNulls ? 'types' : 'always')) === 'always'
}

/** A type's name in run-time messages and generated names. */
export function nameOf(shape: Shape): string | undefined {
  const owner = shape.kind === 'literal' ? shape.member?.owner : undefined
  return (owner ?? shape.named ?? shape.viewOf?.named)?.name
}
