import { unknownChoice } from '../../diagnostics/config-problems.js'
import { isEnum, literalsOf } from '../../model/tags.js'
import { has, primitiveOf } from '../../types/shapes.js'
import { refuse } from '../faults.js'
import { copy, obeying } from '../nodes.js'
import { isTurnedOff, type Pair, type Strategy } from '../pair.js'
import { isCombination, withCombinations } from './flags.js'
import { fromMembers } from './from-members.js'
import { fromPrimitive } from './from-primitive.js'
import { hasEnumOptions, matchesByName, takesAny } from './options.js'

/** Pairs the members of enums and literal unions with each other, or with text and numbers. */
export const mapEnum: Strategy = (pair) => {
  if (!applies(pair)) return undefined
  const { rename, explicit } = pair.rules.settings
  const custom = rename?.value.custom
  const { renameNames } = pair.matcher.model.conventions
  if (custom !== undefined && !renameNames.includes(custom))
    return refuse(pair, () => unknownChoice('rename.custom', custom, renameNames))
  if (!hasEnumOptions(pair) && isCombination(pair)) return copy(pair, 'primitive')
  const mapping = withCombinations((hasFewValues(pair) ? fromMembers : fromPrimitive)(pair), pair)
  return obeying(mapping, matchesByName(pair) ? undefined : explicit)
}

function hasFewValues({ source }: Pair): boolean {
  return isEnum(source) || source.id === 'boolean'
}

function applies(pair: Pair): boolean {
  const { source, target, rules } = pair
  const isClosed = hasFewValues(pair)
  if (!isClosed && !['string', 'number', 'bigint'].includes(primitiveOf(source) ?? '')) return false
  if (hasEnumOptions(pair) || (isClosed && has(target, 'literal'))) return true
  if (isTurnedOff(pair, 'conversions')) return false
  const hasNames = literalsOf(source).some(({ member }) => member)
  return isClosed ? hasNames && takesAny('string', target) && !rules.own.numberFormat : has(target, 'literal')
}
