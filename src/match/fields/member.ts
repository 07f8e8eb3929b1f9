// The members that are not simply given a value: a type's name, and instances that are filled in place.
import { NO_RULES, type RuleTree } from '../../config/rule-tree.js'
import { cannotEmpty, cannotReplace } from '../../diagnostics/member-problems.js'
import { fillingOf } from '../../model/collection-classes.js'
import { isSameClass } from '../../model/compare.js'
import { isEntityCollection } from '../../model/libraries/mikro-orm.js'
import { readableMembers } from '../../model/readable-members.js'
import { typeNameOf } from '../../model/type-names.js'
import type { WritableMember } from '../../model/writable-members.js'
import { bareName } from '../../support/names.js'
import type { ObjectShape } from '../../types/shape.js'
import { mayBeAbsent, propertyOf } from '../../types/shapes.js'
import { type Describe, faultAt } from '../faults.js'
import type { Mapping } from '../mapping.js'
import { constant, noting } from '../nodes.js'
import { withPosition } from '../pair.js'
import { branchesOf, hasErrors, someNode, updatesInPlace } from '../walk.js'
import { type MatchedField, matchField, type OpenObject } from './field.js'
import { isWritten } from './placing.js'

/** `rules` are those that `split` gave to the member. */
export function matchMember(member: WritableMember, rules: RuleTree, object: OpenObject): MatchedField {
  if (member.isNested) return fillNested(member, rules, object)
  const named = rules.some(isWritten) ? undefined : fillTypeName(member, object)
  if (named) return named
  const matched = matchField(member, rules, object)
  const filling = fillingInstead(matched, object)
  const filled = filling ? matchField(filling, rules, object) : matched
  const { adder } = filled.field.member
  const keepsOld = adder?.isOnCollection && filled.field.mode === 'readd' && !(adder.clearer ?? adder.remover)
  return keepsOld && filled.field.mapping ? withFault(filled, cannotEmpty) : filled
}

function withFault(matched: MatchedField, describe: Describe): MatchedField {
  return { ...matched, field: noting(matched.field, faultAt(matched.pair, describe)) }
}

/** A `$typeName` or `__typename` gets its one value, unless the source has to be asked whether it is of that type. */
function fillTypeName(member: WritableMember, { pair }: OpenObject): MatchedField | undefined {
  const own = typeNameOf(member.name, member.shape)
  if (!own) return undefined
  const offered = readableMembers(pair.source, pair.matcher.model).get(member.name)
  const other = offered && typeNameOf(member.name, offered.shape)
  if (offered && (!other || (other.id === own.id && (member.need !== 'required' || !mayBeAbsent(offered.shape())))))
    return undefined
  const isThere = pair.update !== undefined && !pair.update.isRenewal
  const mapping = isThere ? undefined : constant({ source: pair.source, target: own }, own.value)
  const status = isThere ? 'ignored' : 'mapped'
  return { field: { member, status, mapping, mode: 'replace', sources: [] }, node: NO_RULES, pair }
}

/** The outcomes of a mapping, behind its tests and guards. */
function outcomesOf(mapping: Mapping): Mapping[] {
  const branches = branchesOf(mapping)
  return branches.length > 0 ? branches.flatMap(outcomesOf) : [mapping]
}

/** A field that could be assigned is filled, if it holds a collection class that the source cannot become. */
function fillingInstead({ field }: MatchedField, { pair }: OpenObject): WritableMember | undefined {
  const { member, mapping } = field
  const isThere = member.isInitialized || (pair.update && !pair.update.isRenewal)
  if (!mapping || member.via !== 'field' || !member.getter || !isThere) return undefined
  const held = member.shape()
  const isRebuilt = (): boolean =>
    outcomesOf(mapping).some((each) => each.kind === 'routine' || (each.kind === 'copy' && each.reason === 'instance'))
  const isAssigned = !hasErrors(field) && !(isEntityCollection(held) && !usesFunction(field) && isRebuilt())
  const filling = isAssigned ? undefined : fillingOf(held)
  return filling && { ...member, ...filling, via: 'fill' }
}

function usesFunction(field: MatchedField['field']): boolean {
  return someNode(field, (node) => 'kind' in node && node.kind === 'call')
}

/** With no rule for it, an instance that the source cannot update is passed over, as any other getter is. */
function fillNested(member: WritableMember, rules: RuleTree, object: OpenObject): MatchedField {
  const { pair } = object
  const unmapped: MatchedField = {
    field: { member, status: 'unmapped', mode: 'replace', sources: [] },
    node: NO_RULES,
    pair,
  }
  const isRuled = rules.some(isWritten)
  if (!isRuled && (pair.update?.isRenewal || isWorkedOut(member, object))) return unmapped
  // Writing in place never waits.
  const matched = matchField(member, rules, { ...object, pair: withPosition(pair, { canWait: false }) })
  const { mapping } = matched.field
  const isInPlace = (each: Mapping): boolean => each.kind === 'keep' || each.kind === 'fail' || updatesInPlace(each)
  if (!mapping || outcomesOf(mapping).every(isInPlace)) return matched
  if (!isRuled) return unmapped
  return hasErrors(matched.field) ? matched : withFault(matched, cannotReplace)
}

/** A getter with no private field of its name gives the same again in a copy of its object. */
function isWorkedOut({ name }: WritableMember, { pair: { source, target, matcher } }: OpenObject): boolean {
  const isStored = (target as ObjectShape).members().hidden?.some((each) => bareName(each) === name)
  return propertyOf(target, name)?.role === 'getter' && !isStored && isSameClass(source, target, matcher.model)
}
