import { unknownChoice } from '../../diagnostics/config-problems.js'
import { has, primitiveOf } from '../../types/shapes.js'
import { isEnum, literalsOf } from '../enum-members.js'
import { fromMembers } from '../enums/from-members.js'
import { fromPrimitive } from '../enums/from-primitive.js'
import { hasEnumOptions, takesAny } from '../enums/options.js'
import { mayBeUndefined } from '../../emit/inspect.js'
import { outlineValue } from '../outline.js'
import type { Expr } from '../../emit/code.js'
import { bind, type Pair, report, type Rule } from '../site.js'

const MOST_INLINE_CASES = 3

/** Pairs the members of enums and literal unions with each other, or with text and numbers. */
export const mapEnum: Rule = async (pair) => {
  const { site } = pair
  if (!applies(pair)) return undefined
  for (const name of ['values', 'otherwise', 'rejects']) site.consumed.add(name)
  const custom = site.settings.rename?.custom
  const { renameNames } = site.planner.conventions
  if (custom !== undefined && !renameNames.includes(custom)) {
    return report(pair, () => unknownChoice('rename.custom', custom, renameNames))
  }

  const planned = await planEnum(pair)
  const lookup = planned.kind === 'let' ? planned.body : planned
  if (lookup.kind !== 'lookup' || lookup.cases.length <= MOST_INLINE_CASES) return planned
  // Its problems are reported already.
  const planQuietly = (inner: Pair): Promise<Expr> =>
    planEnum({ ...inner, site: { ...inner.site, findings: [], steps: [] } })
  return { ...outlineValue(pair, 'enum', planQuietly), mayBeUndefined: mayBeUndefined(lookup) }
}

function hasFewValues({ source }: Pair): boolean {
  return isEnum(source) || source.id === 'boolean'
}

function applies(pair: Pair): boolean {
  const { source, target, site } = pair
  const isClosed = hasFewValues(pair)
  if (!isClosed && !['string', 'number', 'bigint'].includes(primitiveOf(source) ?? '')) return false
  if (hasEnumOptions(pair) || (isClosed && has(target, 'literal'))) return true
  if (site.settings.control?.conversions === false) return false
  const hasNames = literalsOf(source).some(({ member }) => member)
  const isFormatted = site.rule.settings?.numberFormat !== undefined
  return isClosed ? hasNames && takesAny('string', target) && !isFormatted : has(target, 'literal')
}

function planEnum(pair: Pair): Promise<Expr> {
  return bind(pair.site, pair.value, (value) => (hasFewValues(pair) ? fromMembers : fromPrimitive)({ ...pair, value }))
}
