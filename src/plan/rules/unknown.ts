import { fallibleConversion, noConversion } from '../../diagnostics/value-problems.js'
import { listOf } from '../../diagnostics/wording.js'
import { mapInTurn } from '../../support/collections.js'
import type { PrimitiveName, Shape } from '../../types/shape.js'
import { membersOf, primitiveOf, primitiveShape } from '../../types/shapes.js'
import { all, any, binary, call, choice, global, hasType, not } from '../../emit/build.js'
import { describeMember, memberValue } from '../enum-members.js'
import { hasEnumOptions, otherwiseOf } from '../enums/options.js'
import type { Expr } from '../../emit/code.js'
import { bind, fail, type Pair, report, type Rule } from '../site.js'

/** `unknown` becomes a primitive or an enum after a check, and `object` takes any object with its declared fields. */
export const checkUnknown: Rule = async (pair) => {
  const { source, target, site } = pair
  if (target.kind === 'nonPrimitive' && !('primitive' in source) && source.kind !== 'unknown') {
    return site.planner.convert({ ...pair, target: source, site: { ...site, isMember: true } })
  }
  if (source.kind !== 'unknown') return undefined
  if (!membersOf(target).every(isCheckable)) {
    return report(pair, (subject) => noConversion(subject, 'only a primitive or an enum can be checked at run time'))
  }
  if (!site.rule.otherwise) await report(pair, fallibleConversion)
  site.steps.push('checked')
  return bind(site, pair.value, (value) => (hasEnumOptions(pair) ? withEnumOptions : checked)({ ...pair, value }))
}

function isCheckable(member: Shape): boolean {
  return member.kind === 'literal' || (member.kind === 'primitive' && !member.refined)
}

async function checked(pair: Pair, members = membersOf(pair.target)): Promise<Expr> {
  const { value, target, site } = pair
  const tests = await mapInTurn(members, (member) => isValueOf(member, pair))
  const expected = membersOf(target).map((each) => (each.kind === 'literal' ? describeMember(each) : `a ${each.id}`))
  return choice(any(tests), value, (await otherwiseOf(pair)) ?? fail(site, value, listOf(expected, 'or')))
}

async function isValueOf(member: Shape, { value, site }: Pair): Promise<Expr> {
  if (member.kind === 'literal') return binary(value, '===', await memberValue(member, site))
  const isOfType = hasType(value, member.id)
  return member.id === 'number' ? all([isOfType, not(call(global('Number', 'isNaN'), value))]) : isOfType
}

/** Text and numbers go through the options as if they were declared so. Anything else has to fit as it is. */
async function withEnumOptions(pair: Pair): Promise<Expr> {
  const { target, site } = pair
  const members = membersOf(target)
  const primitives = (['number', 'string'] satisfies PrimitiveName[]).filter(
    (name) => members.some((each) => primitiveOf(each) === name) || (name === 'string' && site.rule.values),
  )
  let result = await checked(
    pair,
    members.filter((each) => !primitives.some((name) => name === primitiveOf(each))),
  )
  for (const source of primitives.map(primitiveShape)) {
    const converted = await site.planner.convert({
      ...pair,
      source,
      target: pair.declared,
      site: { ...site, isMember: true },
    })
    result = choice(await isValueOf(source, pair), converted, result)
  }
  return result
}
