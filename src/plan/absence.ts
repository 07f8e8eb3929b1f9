import type { Given, Settings } from '../config/model.js'
import { nullableElement, nullableToRequired } from '../diagnostics/value-problems.js'
import type { Shape } from '../types/shape.js'
import { allows, constantShape, isTop, membersOf, present, signaturesOf } from '../types/shapes.js'
import { adopt } from './apply.js'
import { binary, choice, constant, isConstant, isNullish, NOTHING } from '../emit/build.js'
import { callGiven, valueOf } from './calls.js'
import { emptyOf } from './empty.js'
import { fallbackMember } from './enum-members.js'
import type { Expr } from '../emit/code.js'
import { convertWithAbsence } from './rules/using.js'
import { bind, checksAlways, fail, type Pair, report, type Request, type Site } from './site.js'

type Absence = 'null' | 'undefined'

const ABSENCES: readonly Absence[] = ['null', 'undefined']
const VALUES = { null: null, undefined } as const

export function isCollection(shape: Shape): boolean {
  const members = membersOf(present(shape))
  return members.length > 0 && members.every(({ kind }) => kind === 'list' || kind === 'map' || kind === 'tuple')
}

type OnNull = Settings['onNull']

export async function onNullOf(target: Shape, { settings, rule }: Site): Promise<OnNull> {
  if (!settings.onNullCollection) return settings.onNull
  const inner = present(target)
  const members = inner.kind === 'object' ? await inner.members() : undefined
  const isRecord = members !== undefined && members.indexes.length > 0 && members.properties.length === 0
  const own = rule.settings?.onNullCollection ?? rule.settings?.onNull
  return isRecord || isCollection(target) ? (own ?? settings.onNullCollection) : settings.onNull
}

/** Deals with `null` and `undefined`, and leaves the rest of the source to `convertPresent`. */
export async function guardAbsence(request: Request, convertPresent: (pair: Pair) => Promise<Expr>): Promise<Expr> {
  const { source, target, site } = request
  const pair: Pair = { ...request, source: present(source), target: present(target), declared: target }
  const isFixed = request.value.kind === 'constant' || site.isMember
  const guarded = ABSENCES.filter((kind) => allows(source, kind) || (checksAlways(site) && !isFixed))
  if (guarded.length === 0) return convertPresent(pair)

  const policy = await policyFor(request)
  const byConverter = policy ? undefined : await convertWithAbsence({ ...pair, source })
  if (byConverter) return byConverter
  const outcomes = policy ? guarded.map(() => policy) : await ownAbsences(guarded, request)
  const [first, second = first] = outcomes as [Expr, Expr?]
  const passes = guarded.every((kind, index) => isConstant(outcomes[index]!, VALUES[kind]))
  const isUniform = first === second || (first.kind === 'constant' && isConstant(second, first.value))
  const mayBeUndefined = guarded.includes('undefined')
  const whenAbsent = (value: Expr): Expr => {
    if (isUniform) return first
    return passes ? { ...value, mayBeUndefined } : choice(binary(value, '===', constant(null)), first, second)
  }

  let copy: Expr | undefined
  const planned = await bind(site, request.value, async (value) => {
    if (pair.source.kind === 'never') return whenAbsent(value)
    const converted = await convertPresent({ ...pair, value })
    if (converted === value && passes) copy = { ...request.value, mayBeUndefined }
    else if (converted === value && isUniform) copy = binary(request.value, '??', first)
    return choice(isNullish(value), whenAbsent(value), converted)
  })
  return copy ?? planned
}

/** What the config says that an absent source gives. */
async function policyFor({ target, site }: Request): Promise<Expr | undefined> {
  const plain = { ...site, rule: { ...site.rule, default: undefined, using: undefined }, objectRules: undefined }
  if (site.rule.default) {
    site.steps.push(`default ${site.rule.default.name}`)
    return convertGiven(site.rule.default, target, { ...plain, level: 'field', steps: [] })
  }
  const onNull = await onNullOf(target, site)
  if (onNull === 'skip' && allows(target, 'undefined')) return NOTHING
  const empty = onNull === 'empty' ? await emptyOf(present(target), site) : undefined
  if (empty) site.steps.push('empty if absent')
  return empty ?? (await fallbackMember(present(target), site))
}

/** A constant, or the result of a function of the source, as a value of the target's type. */
export async function convertGiven(given: Given, target: Shape, site: Site): Promise<Expr> {
  const declared = await given.shape()
  // The type of an enum's member says more than its value.
  const isMember = declared.kind === 'literal' && declared.member !== undefined
  const shape = given.constant && !isMember ? constantShape(given.constant.value) : declared
  const isCalled =
    site.holder && (await signaturesOf(shape)).length > 0 && (await signaturesOf(present(target))).length === 0
  if (isCalled) return adopt(await callGiven(given, [site.holder!], present(target), site), target, site)
  // A constant that is a target value already is not renamed or looked up again.
  const isReady = 'primitive' in shape && (await site.planner.types.isAssignable(shape, target))
  if (isReady) site.consumed.add('*')
  if (isReady) return valueOf(given)
  // A value that is written out leaves an optional field out on purpose.
  const severities = { ...site.settings.report, 'unmapped-optional-target': 'off' as const }
  const settings = 'primitive' in shape ? site.settings : { ...site.settings, report: severities }
  return site.planner.convert({ value: valueOf(given), source: shape, target, site: { ...site, settings } })
}

/** What each kind of absence gives when the config says nothing. */
async function ownAbsences(kinds: readonly Absence[], request: Request): Promise<Expr[]> {
  const { target, site } = request
  const onNull = await onNullOf(target, site)
  const throws = site.settings.onNull === 'throw' || onNull === 'throw'
  const outcomes = kinds.map((kind) => ownAbsence(kind, throws, request))
  if (outcomes.includes(undefined)) {
    const hasWhen = 'when' in site.rule && site.rule.when !== undefined
    await report(request, (subject) =>
      site.trail.length > 0 ? nullableElement(subject, onNull) : nullableToRequired(subject, onNull, hasWhen),
    )
  }
  return outcomes.map((outcome) => outcome ?? NOTHING)
}

function ownAbsence(kind: Absence, throws: boolean, { source, target, site }: Request): Expr | undefined {
  const other = kind === 'null' ? 'undefined' : 'null'
  // An absence that the types do not foresee passes unchanged.
  const isForeseen = allows(source, kind) && site.planner.types.strictNulls
  if (allows(target, kind)) return constant(VALUES[kind])
  if (allows(target, other)) return constant(VALUES[isForeseen ? other : kind])
  const isMissing = kind === 'undefined' && allows(source, kind) && (site.throwsOnMissing || site.isCreating)
  if (throws || isMissing || isTop(source)) return fail(site, constant(VALUES[kind]), 'a value')
  return isForeseen ? undefined : constant(VALUES[kind])
}
