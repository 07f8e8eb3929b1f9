import { unfitFunction } from '../../diagnostics/value-problems.js'
import type { Shape } from '../../types/shape.js'
import { isTop, mayBeAbsent, membersOf, present } from '../../types/shapes.js'
import { adopt, applyConverter, callConverter } from '../apply.js'
import { acceptsAbsence, parameterAt } from '../calls.js'
import { recordKeysOf } from '../collections/finite-records.js'
import { bestUses, type Converter, expand, match, type Match, sidesOf } from '../converters.js'
import type { Expr } from '../../emit/code.js'
import { attempt, type Pair, report, type Request, type Rule, type Site } from '../site.js'

export async function usingOf(site: Site): Promise<Converter[]> {
  return site.rule.using ? expand(site.rule.using, site) : []
}

export async function matchUsing(source: Shape, target: Shape, site: Site): Promise<Match | undefined> {
  for (const converter of await usingOf(site)) {
    const found = await match(
      { ...converter, role: converter.role === 'factory' ? 'converter' : converter.role },
      source,
      target,
      site,
    )
    if (found) return found
  }
  return undefined
}

/** The field's own converter takes the whole value if it can, and else each element. */
export const byUsing: Rule = async (pair) => {
  const { source, target, site } = pair
  const [first] = await usingOf(site)
  if (!first || (first.role === 'updater' && !site.isCreating)) return undefined
  const whole = await matchUsing(source, target, site)
  if (whole) return applyConverter(whole, pair, {})
  if (await holdsElements(source, target)) return undefined

  const { takes } = await sidesOf(first)
  const plain = { ...site, rule: { ...site.rule, using: undefined }, objectRules: undefined }
  const isNested = takes.kind === 'object' && source.kind === 'object' && !takes.platform && !source.platform
  const prepared = isNested
    ? undefined
    : await attempt(plain, (trial) => site.planner.convert({ ...pair, target: takes, site: trial }))
  const adapted = prepared && (await matchUsing(takes, target, site))
  if (adapted)
    return adopt(await callConverter(adapted, [{ value: prepared, shape: takes }], target, site), pair.declared, site)
  const parameter = await takes.text()
  return report(pair, (subject) => unfitFunction(subject, first.name, parameter))
}

async function holdsElements(shape: Shape, target: Shape): Promise<boolean> {
  if (shape.kind !== 'object')
    return membersOf(shape).some(({ kind }) => kind === 'list' || kind === 'tuple' || kind === 'map')
  const { properties, indexes, iterates } = await shape.members()
  if (iterates || (await recordKeysOf(shape))) return true
  if (indexes.length === 0) return false
  // Fields beside an index signature are no elements, and the function would never get them.
  const wanted = target.kind === 'object' ? await target.members() : undefined
  return !wanted?.properties.length || properties.length + wanted.indexes.length === 0
}

export async function takesPromise({ source, target, site }: Request): Promise<boolean> {
  const found = await matchUsing(present(source), present(target), site)
  return found !== undefined && !isTop(found.takes) && !found.signature.isGeneric
}

/** A converter that says it accepts `null` or `undefined` gets them. Here the pair's source has its absence. */
export async function convertWithAbsence(pair: Pair): Promise<Expr | undefined> {
  const { source, target, site } = pair
  const inner = present(source)
  if (!mayBeAbsent(source) || !site.planner.types.strictNulls || pair.isResult) return undefined
  const listed = site.rule.using || isRootObject(pair) ? [] : ((await bestUses('converter', inner, target, site)) ?? [])
  const found = site.rule.using ? await matchUsing(inner, target, site) : listed.length === 1 ? listed[0] : undefined
  if (found?.role === 'updater' || !found || !acceptsAbsence(parameterAt(found.signature, 0), source)) return undefined
  return applyConverter(found, pair, site.rule.using ? {} : { mutesUses: true })
}

/** A mapper between objects does its own work. It does not hand itself over to an entry of `uses`. */
export function isRootObject({ target, site }: Pair): boolean {
  const isObject = membersOf(target).some((member) => member.kind === 'object' && !member.platform)
  return (
    isObject &&
    ((site.level === 'whole' && !site.isMember) || (site.level === 'part' && site.objectRules !== undefined))
  )
}
