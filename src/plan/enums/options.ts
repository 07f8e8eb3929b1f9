// What `values`, `otherwise`, `rejects` and `explicit` say about a pair.
import type { Literal } from '../../analyze/syntax.js'
import { ambiguousValue, unknownMember } from '../../diagnostics/value-problems.js'
import { keyOf } from '../../diagnostics/wording.js'
import type { Shape } from '../../types/shape.js'
import { constantShape, mayBeAbsent, membersOf } from '../../types/shapes.js'
import { constant } from '../../emit/build.js'
import { describeMember, describeValue, findMember, literalsOf, matchName, memberValue } from '../enum-members.js'
import type { Expr } from '../../emit/code.js'
import { fail, type Pair, report } from '../site.js'

export function hasEnumOptions({ source, target, site, value }: Pair): boolean {
  const { values, otherwise, rejects } = site.rule
  const hasMembers = [source, target].some((shape) => literalsOf(shape).some((each) => each.primitive !== 'boolean'))
  const isRenamed = site.settings.rename !== undefined && hasMembers && value.kind !== 'constant'
  const meansAbsent = literalsOf(source).some((member) => matchName(member, site) === null)
  return (values ?? otherwise ?? rejects) !== undefined || isRenamed || (meansAbsent && source.id !== target.id)
}

/** Whether every value of the primitive fits the target. */
export function takesAny(primitive: string, target: Shape): boolean {
  return membersOf(target).some(({ id }) => id === primitive)
}

export function matchesByName({ site }: Pair): boolean {
  return !site.settings.explicit || (site.level === 'field' && !site.rule.values && !site.rule.otherwise)
}

export function rejection({ site, value }: Pair): Expr {
  return fail(site, value, 'a value that is not rejected')
}

/** A member that stands for no value takes the absence that the target allows. */
export function absenceIn({ declared, site }: Pair, absent: null | undefined): Promise<Expr> {
  const request = { value: constant(absent), source: constantShape(absent), target: declared }
  return site.planner.convert({ ...request, site: { ...site, rule: {} } })
}

export async function otherwiseOf(pair: Pair): Promise<Expr | undefined> {
  const { otherwise } = pair.site.rule
  return otherwise && targetValue(otherwise.value, false, pair)
}

/** What `values` says for one key. Several entries come from turning a many-to-one entry round. */
export async function listedValue(matches: (key: string) => boolean, pair: Pair): Promise<Expr | undefined> {
  const [entry, ...rivals] = pair.site.rule.values?.filter(({ from }) => matches(from)) ?? []
  if (!entry) return undefined
  if (rivals.length === 0) return targetValue(entry.to, entry.inverted ?? false, pair)
  const partners = [entry, ...rivals].map(({ to }) => {
    const member = findMember(literalsOf(pair.target), to, true)
    return member ? describeMember(member) : describeValue(to)
  })
  return report(pair, (subject) => ambiguousValue(subject, keyOf(entry.from), partners))
}

/** A value that the config wrote for the target. One that was a key is text, whatever the target's type. */
async function targetValue(written: Literal, wasKey: boolean, pair: Pair): Promise<Expr> {
  const { target, site } = pair
  const takesAbsence = mayBeAbsent(pair.declared) || site.settings.onNull !== undefined
  if ((written === null || written === undefined) && takesAbsence) return absenceIn(pair, written)
  const members = literalsOf(target)
  const member = findMember(members, written, wasKey)
  if (member) return memberValue(member, site)
  if (wasKey && takesAny('number', target) && !takesAny('string', target)) return constant(Number(written))
  if (takesAny(typeof written, target)) return constant(written)
  return report(pair, (subject) =>
    unknownMember(describeValue(written), subject.targetType, members.map(describeMember)),
  )
}
