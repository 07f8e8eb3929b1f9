import type { Given } from '../config/model.js'
import { nullableToRequired } from '../diagnostics/value-problems.js'
import type { Shape } from '../types/shape.js'
import { allows, constantShape, isTop, membersOf, present, signaturesOf } from '../types/shapes.js'
import { adopt } from './apply.js'
import { binary, choice, constant, isConstant, isNullish } from './build.js'
import { callGiven, valueOf } from './calls.js'
import { emptyOf } from './empty.js'
import { fallbackMember } from './enum-members.js'
import type { Expr } from './plan.js'
import { convertWithAbsence } from './rules/using.js'
import { bind, checksAlways, fail, type Pair, report, type Request, type Site } from './site.js'

type Absence = 'null' | 'undefined'

const ABSENCES: readonly Absence[] = ['null', 'undefined']
const VALUES = { null: null, undefined } as const

export function isCollection(shape: Shape): boolean {
  const members = membersOf(present(shape))
  return members.length > 0 && members.every(({ kind }) => kind === 'list' || kind === 'map' || kind === 'tuple')
}

export async function onNullOf(
  target: Shape,
  { settings, rule }: Site,
): Promise<'empty' | 'throw' | 'skip' | undefined> {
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
  const pairOf = (value: Expr): Pair => ({
    ...request,
    value,
    source: present(source),
    target: present(target),
    declared: target,
  })
  const declared = ABSENCES.filter((kind) => allows(source, kind))
  const isFixed = request.value.kind === 'constant' || site.isMember
  const guarded = checksAlways(site) && !isFixed ? ABSENCES : declared
  if (guarded.length === 0) return convertPresent(pairOf(request.value))

  const policy = await policyFor(request)
  const byConverter = policy ? undefined : await convertWithAbsence({ ...pairOf(request.value), source })
  if (byConverter) return byConverter
  const outcomes: Expr[] = []
  let refusal: Expr | undefined
  for (const kind of guarded) {
    const outcome = policy ?? ownAbsence(kind, declared.includes(kind), request)
    outcomes.push(outcome ?? (refusal ??= await report(request, nullableToRequired)))
  }
  const [first, second = first] = outcomes as [Expr, Expr?]
  const passes = guarded.every((kind, index) => isConstant(outcomes[index]!, VALUES[kind]))
  const isUniform = JSON.stringify(first, replaceBigInt) === JSON.stringify(second, replaceBigInt)
  const mayBeUndefined = guarded.includes('undefined')

  let copy: Expr | undefined
  const planned = await bind(site, request.value, async (value) => {
    const otherwise = present(source).kind === 'never' ? undefined : await convertPresent(pairOf(value))
    if (otherwise === value && passes) copy = { ...request.value, mayBeUndefined }
    else if (otherwise === value && isUniform) copy = binary(request.value, '??', first)
    const absent = isUniform
      ? first
      : passes
        ? { ...value, mayBeUndefined }
        : choice(binary(value, '===', constant(null)), first, second)
    return otherwise ? choice(isNullish(value), absent, otherwise) : absent
  })
  return copy ?? planned
}

function replaceBigInt(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? `${value}n` : value
}

/** What the config says that an absent source gives. */
async function policyFor({ target, site }: Request): Promise<Expr | undefined> {
  const plain = { ...site, rule: { ...site.rule, default: undefined, using: undefined }, objectRules: undefined }
  if (site.rule.default) {
    site.steps.push(`default ${site.rule.default.name}`)
    return convertGiven(site.rule.default, target, { ...plain, level: 'field', steps: [] })
  }
  const onNull = await onNullOf(target, site)
  const empty = onNull === 'empty' ? await emptyOf(present(target), site) : undefined
  if (empty) site.steps.push('empty if absent')
  return empty ?? (await fallbackMember(present(target), site))
}

/** A constant, or the result of a function of the source, as a value of the target's type. */
export async function convertGiven(given: Given, target: Shape, site: Site): Promise<Expr> {
  const shape = given.constant ? constantShape(given.constant.value) : await given.shape()
  const isCalled =
    site.holder && (await signaturesOf(shape)).length > 0 && (await signaturesOf(present(target))).length === 0
  if (isCalled) return adopt(await callGiven(given, [site.holder!], present(target), site), target, site)
  // A constant that is a target value already is not renamed or looked up again.
  const isReady = 'primitive' in shape && (await site.planner.types.isAssignable(shape, target))
  if (isReady) site.consumed.add('*')
  return isReady ? valueOf(given) : site.planner.convert({ value: valueOf(given), source: shape, target, site })
}

function ownAbsence(kind: Absence, isDeclared: boolean, { source, target, site }: Request): Expr | undefined {
  const other = kind === 'null' ? 'undefined' : 'null'
  if (allows(target, kind)) return constant(VALUES[kind])
  if (allows(target, other)) return constant(VALUES[isDeclared && site.planner.types.strictNulls ? other : kind])
  const throws =
    site.settings.onNull === 'throw' || (site.settings.onNullCollection === 'throw' && isCollection(target))
  const isUnknowable =
    isTop(source) || (kind === 'undefined' && isDeclared && (site.throwsOnMissing || site.isCreating))
  if (throws || isUnknowable) return fail(site, constant(VALUES[kind]), 'a value')
  return isDeclared && site.planner.types.strictNulls ? undefined : constant(VALUES[kind])
}
