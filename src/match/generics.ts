// Type parameters. Nothing is known of such a value but its constraint, and only the user's code can make one.
import { openGeneric } from '../diagnostics/value-problems.js'
import { throughConstraints } from '../model/constraints.js'
import type { Shape } from '../types/shape.js'
import { has, mayBeAbsent, membersOf, primitiveOf } from '../types/shapes.js'
import { byChain } from './converters/chain.js'
import { byUses, byUsing, fittingUsing, usingOf } from './converters/using.js'
import { refuse } from './faults.js'
import { holdsIgnored } from './fields/everywhere.js'
import { isBinding } from './fields/placing.js'
import type { Mapping } from './mapping.js'
import { copy } from './nodes.js'
import type { Pair, Strategy } from './pair.js'
import { treeOf } from './rules.js'

/** A `P` goes through a function that takes it, is passed on to `P`, or is read through its constraint. */
export const mapGeneric: Strategy = (pair) => {
  const { source, target } = pair
  const open = [...membersOf(source), ...membersOf(target)].find(({ kind }) => kind === 'generic')
  if (!open) return undefined
  const mapping =
    usingOf(pair).length > 0
      ? ((fittingUsing(pair) ? undefined : readConstraint(pair)) ?? byUsing(pair))
      : (byUses(pair) ?? passOn(pair) ?? readConstraint(pair) ?? byChain({ ...pair, update: undefined }))
  const unmade = membersOf(target).find(({ kind }) => kind === 'generic')
  const named = unmade && throughConstraints(source) ? unmade : open
  return mapping ?? refuse(pair, (subject) => openGeneric(subject, named.text()))
}

function passOn(pair: Pair): Mapping | undefined {
  const { source, target, rules, update, matcher } = pair
  // None of these could be done without knowing the value's fields.
  const isCloned = rules.settings.copy?.value === 'deep' && !primitiveOf(throughConstraints(source) ?? source)
  if (isCloned || treeOf(pair).some(isBinding) || (update && update.replacing !== 'allowed')) return undefined
  if (holdsIgnored(throughConstraints(source) ?? source, pair)) return undefined
  // An `any` that is taken for a `P` could not be checked.
  if (pair.position.region.isTrusted) return undefined
  const takes = (wanted: Shape, member: Shape): boolean => {
    const declared = member.viewOf ?? member
    if (declared.kind === 'generic')
      return wanted.kind === 'generic' && wanted.isParameter && matcher.model.types.isAssignable(declared, wanted)
    const isValue = 'primitive' in member || (member.kind === 'object' && member.platform !== undefined)
    return isValue && wanted.kind !== 'generic' && matcher.model.types.isAssignable(member, wanted)
  }
  const fits = membersOf(source).every((member) => membersOf(target).some((wanted) => takes(wanted, member)))
  return fits ? copy({ source: source.viewOf ?? source, target }, 'instance') : undefined
}

function readConstraint(pair: Pair): Mapping | undefined {
  const { declared, input, update, matcher } = pair
  const source = has(pair.source, 'generic') ? throughConstraints(pair.source) : undefined
  if (!source) return undefined
  if (!mayBeAbsent(source)) return matcher.match({ ...pair, source, target: declared })
  const unsure = { input: { ...input, isPresent: false }, update: update && { ...update, isSent: false } }
  return matcher.match({ ...pair, ...unsure, source, target: declared })
}
