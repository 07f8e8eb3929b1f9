// What becomes of a value that the user's code gives: a function's result, a default or a constant.
import { type ConfigExpression, impliedOption, type Options } from '../../config/config.js'
import { inForce } from '../../config/rule-tree.js'
import { isOwnType } from '../../model/compare.js'
import type { Shape } from '../../types/shape.js'
import { constantShape, isAbsent, membersOf, present, signaturesOf } from '../../types/shapes.js'
import { holdsIgnored } from '../fields/everywhere.js'
import type { Mapping, Value } from '../mapping.js'
import { copy, ifSound, obeying, sidesOf, take } from '../nodes.js'
import { type Input, type Pair, type Strategy, withOwn, withPosition, withRules } from '../pair.js'
import { objectRules, treeOf, withoutReports } from '../rules.js'
import { someNode } from '../walk.js'
import { callExpression, settleAny } from './calls.js'

/** The pair for a value of this type that the user's code has given. */
export function producedPair(pair: Pair, source: Shape, input: Input): Pair {
  const { position, scope } = pair
  const hasIgnores = scope.objectRules?.tree.some(({ options }) => options.ignore)
  const region = { isFallback: position.region.isFallback, isProduced: hasIgnores && input.result !== 'clean' }
  // Blank text that the user's own code gives is meant.
  const { settings } = pair.rules
  const ruled = settings.blank ? withRules(pair, { settings: { ...settings, blank: undefined } }) : pair
  return { ...withPosition(ruled, { region }), source, input }
}

/** What is known about the result of a function, if its type leaves room for anything undeclared. */
export function resultOf(expression: ConfigExpression | undefined, shape: Shape): Input {
  const isPlain = (member: Shape): boolean =>
    'primitive' in member || isAbsent(member) || (member.kind === 'object' && member.platform !== undefined)
  return { result: membersOf(shape).every(isPlain) || expression?.givesCleanResult() ? 'clean' : 'unchecked' }
}

/** Maps the result of a call to the pair's declared target. `expression` is the function. */
export function adopt(call: Value, pair: Pair, expression?: ConfigExpression): Mapping {
  const value = pair.declared.kind === 'promise' && call.shape.kind !== 'any' ? call : settleAny(call, pair)
  return take(pair, value, matchResult(value.shape, resultOf(expression, value.shape), pair))
}

export function matchResult(source: Shape, input: Input, pair: Pair): Mapping {
  const inner = producedPair(withOwn(pair, { using: undefined }), source, input)
  return pair.matcher.match({ ...inner, target: pair.declared })
}

/** A constant as a value of the pair's target. Given a `holder`, a function is called with that. */
export function matchGiven(expression: ConfigExpression, outer: Pair, holder?: Value): Mapping {
  const pair = { ...outer, declared: outer.target, update: undefined }
  const { target, matcher } = pair
  const { constant, name, ref } = expression
  const declared = expression.shape()
  // The type of an enum's member says more than its value.
  const isMember = declared.kind === 'literal' && declared.member !== undefined
  const shape = constant && !isMember ? constantShape(constant.value) : declared
  if (holder && signaturesOf(shape).length > 0 && signaturesOf(present(target)).length === 0)
    return adopt(callExpression(expression, [holder], { ...pair, target: present(target) }), pair, expression)
  const value: Value = constant
    ? { kind: 'constant', value: constant.value, name, shape }
    : { kind: 'expression', name, ref, shape }
  const inner = producedPair(pair, shape, { constant })
  // A constant that is a target value already is not renamed or looked up again.
  if ('primitive' in shape && matcher.model.types.isAssignable(shape, target))
    return take(pair, value, copy(inner, 'primitive'))
  // A value that is written out leaves an optional field out on purpose.
  return take(
    pair,
    value,
    matcher.match('primitive' in shape ? inner : withoutReports(inner, 'unmapped-optional-target', 'unmapped-source')),
  )
}

/** Under these, a value keeps its own absences, and nothing about it is reported. */
const TRIMMING: Options = {
  nullChecks: impliedOption('nullChecks', 'always'),
  control: impliedOption('control', { presence: false }),
  report: impliedOption('report', {
    'unmapped-target': 'off',
    'unmapped-optional-target': 'off',
    'unmapped-source': 'off',
    'lossy-conversion': 'off',
    'guessed-member': 'off',
  }),
}

/**
 * A result of the target's own type is passed on itself if it holds nothing undeclared or ignored, and is trimmed if it
 * does. Its type proves nothing: an entity is assignable to its DTO.
 */
export const trimResult: Strategy = (pair) => {
  const { source, target, input, rules, position, update, matcher } = pair
  const { values, otherwise, rejects } = rules.own
  const tree = treeOf(pair)
  if (!input.result || (values ?? otherwise ?? rejects) || !isOwnType(source, target)) return undefined
  if (inForce(tree).length > 0 || (update && rules.object)) return undefined
  const hasIgnores = tree.length > 0 || holdsIgnored(source, pair)
  if (!hasIgnores && input.result === 'clean') return copy(pair, 'clean')
  if (!hasIgnores && rules.settings.copy?.value === 'share') return obeying(copy(pair, 'shared'), rules.settings.copy)
  const mapping = ifSound(
    matcher.match({
      ...pair,
      target: source,
      input: { isPresent: true, isMember: true },
      update: undefined,
      rules: {
        own: {},
        settings: hasIgnores ? { ...TRIMMING, ignoreEverywhere: rules.settings.ignoreEverywhere } : TRIMMING,
        object: objectRules(tree),
        uses: [],
        skipsUses: true,
      },
      position: {
        ...position,
        level: 'field',
        canWait: false,
        region: { isProduced: position.region.isProduced, trimmed: [] },
      },
    }),
  )
  if (!mapping) return tree.length > 0 ? copy(pair, 'instance') : undefined
  const rebuilds = someNode(
    mapping,
    (node) => 'kind' in node && ['routine', 'list', 'tuple', 'entries', 'empty', 'promise'].includes(node.kind),
  )
  return rebuilds ? { kind: 'trim', ...sidesOf(pair), mapping } : { ...copy(pair, 'instance'), rules: mapping.rules }
}
