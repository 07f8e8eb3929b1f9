// Reports the target fields that get no value, with the best guess at a source.
import { cannotConstruct, type Lead, unmappedTarget } from '../../diagnostics/field-problems.js'
import { alwaysLacking, withheldTarget } from '../../diagnostics/member-problems.js'
import { classify } from '../../model/classify.js'
import { readableFields } from '../../model/readable-members.js'
import { joinPath } from '../../support/names.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { present } from '../../types/shapes.js'
import { NO_SOURCE } from '../empty.js'
import { faultAt, faultLater, fromRoot, severityAt, type Describe } from '../faults.js'
import type { Fault } from '../mapping.js'
import { isInUpdater } from '../pair.js'
import type { MatchedField, OpenObject } from './field.js'
import { type Gaps, leadFor } from './leads.js'

export function unmappedField(matched: MatchedField, object: OpenObject, gaps: Gaps): Fault | undefined {
  const { field, pair, isWithheld } = matched
  const { name, need, shape } = field.member
  const isOptional = need !== 'required'
  const isMeant = isWithheld || object.pair.source === NO_SOURCE || object.pair.rules.object?.options.explicit?.value
  if (need === 'spare' || (isOptional && isMeant)) return undefined
  const sides = { ...pair, source: object.pair.source, target: isOptional ? present(shape()) : shape() }
  if (severityAt(pair, isOptional ? 'unmapped-optional-target' : 'unmapped-target') === 'off') {
    // An updater may lack what only a new object needs, unless the object is always new.
    const isAlwaysMade = isInUpdater(pair) && !object.pair.update && !pair.position.region.isFallback
    return isAlwaysMade && !isOptional ? faultAt(sides, alwaysLacking, 'warn') : undefined
  }
  if (isWithheld)
    return faultAt(sides, (subject) =>
      withheldTarget(subject, fromRoot(object.pair.position, joinPath(object.own.path, name))),
    )
  const describe =
    (lead: Lead): Describe =>
    (subject) =>
      unmappedTarget(subject, isOptional, lead)
  return faultLater(sides, describe({}), () => describe(leadFor(matched, object, gaps)))
}

/** `new Day()` is no mapping of a `Stamp`: both keep their state to themselves, so nothing would pass between them. */
export function madeFromNothing(
  fields: readonly MatchedField[],
  { pair }: OpenObject,
  target: ObjectShape,
): Fault | undefined {
  const { source, rules, matcher } = pair
  const { before, after } = pair.scope.definition.config.options
  const isLeftToHooks = pair.position.level !== 'field' && (before ?? after) !== undefined
  if (rules.object || isLeftToHooks || fields.some(({ field }) => field.mapping ?? field.member.need === 'required'))
    return undefined
  const hasMethods = (shape: Shape): boolean =>
    shape.kind === 'object' && shape.members().properties.some(({ role }) => role === 'method')
  const isData = classify(source, matcher.model) === 'data' || !hasMethods(source)
  // Plain data may be meant to give a fresh instance. Optional fields that get nothing are reported themselves.
  if (!hasMethods(target) || (isData && (fields.length > 0 || readableFields(source, matcher.model).length === 0)))
    return undefined
  const describe: Describe = (subject) => cannotConstruct(subject, `would take nothing from ${subject.sourceType}`)
  return isData ? faultAt(pair, describe, 'warn') : faultAt(pair, describe)
}
