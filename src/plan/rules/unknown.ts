import { fallibleConversion, noConversion } from '../../diagnostics/value-problems.js'
import { listOf } from '../../diagnostics/wording.js'
import { membersOf, STRING } from '../../types/shapes.js'
import { all, any, binary, call, choice, global, hasType, not } from '../build.js'
import { describeMember, memberValue } from '../enum-members.js'
import type { Expr } from '../plan.js'
import { bind, fail, report, type Rule } from '../site.js'
import { hasEnumOptions } from './enums.js'

/** `unknown` becomes a primitive or an enum after a check, and `object` takes any object with its declared fields. */
export const checkUnknown: Rule = async (pair) => {
  const { source, target, site } = pair
  if (target.kind === 'nonPrimitive' && !('primitive' in source) && source.kind !== 'unknown') {
    return site.planner.convert({ ...pair, target: source, site: { ...site, isMember: true } })
  }
  if (source.kind !== 'unknown') return undefined
  const members = membersOf(target)
  const isCheckable = members.every(
    (member) => member.kind === 'literal' || (member.kind === 'primitive' && !member.refined),
  )
  if (!isCheckable)
    return report(pair, (subject) => noConversion(subject, 'only a primitive or an enum can be checked at run time'))
  if (hasEnumOptions({ ...pair, source: STRING }))
    return site.planner.convert({ ...pair, source: STRING, target: pair.declared, site: { ...site, isMember: true } })
  await report(pair, fallibleConversion)
  site.steps.push('checked')
  return bind(site, pair.value, async (value) => {
    const tests: Expr[] = []
    for (const member of members) {
      if (member.kind === 'literal') tests.push(binary(value, '===', await memberValue(member, site)))
      else
        tests.push(
          all([
            hasType(value, member.id),
            ...(member.id === 'number' ? [not(call(global('Number', 'isNaN'), value))] : []),
          ]),
        )
    }
    const expected = members.map((member) => (member.kind === 'literal' ? describeMember(member) : `a ${member.id}`))
    return choice(any(tests), value, fail(site, value, listOf(expected, 'or')))
  })
}
