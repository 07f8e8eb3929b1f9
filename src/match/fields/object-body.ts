import { split } from '../../config/rule-tree.js'
import { unresolvedType } from '../../diagnostics/value-problems.js'
import { readableFields, readableMembers } from '../../model/readable-members.js'
import { writableMembers } from '../../model/writable-members.js'
import { mapAll } from '../../support/lazy.js'
import { joinPath } from '../../support/names.js'
import type { ObjectShape } from '../../types/shape.js'
import { nameOf, present } from '../../types/shapes.js'
import { undeclaredEntries } from '../collections/maps.js'
import { matchHooks } from '../converters/hooks.js'
import { NO_SOURCE } from '../empty.js'
import { blaming, refuse } from '../faults.js'
import type { Field, Mapping, ObjectMapping, Value } from '../mapping.js'
import { constantValue, fail, noting, obeying, sidesOf } from '../nodes.js'
import { isInUpdater, type Pair, withRules, isImmutable } from '../pair.js'
import { imposing, treeOf, withTree } from '../rules.js'
import { lostInRenewal, membersOfCopy } from '../updates/immutable.js'
import { type Construction, constructionOf, type NoConstruction } from './construction.js'
import { ignoredIn } from './everywhere.js'
import { RULES_ALONE } from './field-value.js'
import type { MatchedField, OpenObject } from './field.js'
import { identityOf } from './identity.js'
import type { Gaps } from './leads.js'
import { makerOf } from './maker.js'
import { matchMember } from './member.js'
import { openObject } from './open-object.js'
import { strayRules } from './placing.js'
import { mayHavePlainFields, plainField } from './plain-field.js'
import { withPrototypes } from './prototypes.js'
import { madeFromNothing, unmappedField } from './unmapped-targets.js'
import { checkUnread, unreadAmong, wordsOf } from './unread-sources.js'
import { inWritingOrder } from './writing-order.js'

/** An object that is updated in place exists already. One that is made anew reads the old one's fields too. */
export function constructionFor(pair: Pair, target: ObjectShape): Construction | NoConstruction {
  const { update, matcher } = pair
  if (update && !update.isRenewal)
    return {
      way: { kind: 'existing' },
      members: (isImmutable(pair) ? membersOfCopy : writableMembers)(target, matcher.model),
    }
  const construction = constructionOf(pair, target)
  if (!update || 'problem' in construction) return construction
  const lost = isImmutable(pair) ? lostInRenewal(construction, target, matcher.model) : undefined
  if (lost) return lost
  const getters = readableMembers(target, matcher.model)
  const members = construction.members.map((member) => ({
    ...member,
    getter: getters.get(member.name)?.isMethod ? undefined : getters.get(member.name),
  }))
  return { ...construction, members }
}

/** Matches a pair of objects field by field. */
export function matchObject(outer: Pair): Mapping {
  const { source, matcher } = outer
  const { model } = matcher
  const target = outer.target as ObjectShape
  const base = [source, target]
    .map((shape) => (shape.kind === 'object' ? shape.members().unresolvedBase : undefined))
    .find(Boolean)
  if (base !== undefined) return refuse(outer, (subject) => unresolvedType(subject, base))
  const prototyped = withPrototypes(outer)
  const construction = constructionFor(prototyped.pair, target)
  if ('problem' in construction) return refuse(blaming(construction.rule, outer), construction.problem)
  const { way, members } = construction
  const names = members.map(({ name }) => name)
  const everywhere = ignoredIn(names, prototyped.pair)
  const object = openObject(withTree(prototyped.pair, [...treeOf(prototyped.pair), ...everywhere]))
  const { pair, own } = object

  const { byName, strays } = split(treeOf(pair), names)
  const mayBePlain = mayHavePlainFields(pair)
  const matched = mapAll(members, (member) => {
    const rules = byName.get(member.name)
    return (mayBePlain && !rules ? plainField(member, object) : undefined) ?? matchMember(member, rules ?? [], object)
  })
  const { ordered, faults: orderFaults } = inWritingOrder(matched, target)

  const offered = readableFields(source, model).map(({ name }) => name)
  const unread = unreadAmong(offered, matched, object)
  const leftovers = checkUnread(unread, matched, object, way)
  // A member that is never written is ignored already.
  const kept = strays.filter(
    ({ key, options }) =>
      options.ignore && (readableMembers(target, model).has(key) || target.members().hidden?.includes(key)),
  )
  const pathOf = (name: string): string => joinPath(own.path, name)
  const sourceFields = offered.map(pathOf)
  const result: Value = { kind: 'result', shape: target }
  const hookPair = withRules(pair, { object: { tree: prototyped.tree, options: {} } })
  const hasInput = source.id !== RULES_ALONE
  const identity = hasInput && source !== NO_SOURCE ? identityOf(outer) : undefined
  const explicit = pair.rules.object?.options.explicit
  const mapping: ObjectMapping = {
    kind: 'object',
    ...sidesOf(pair),
    maker: makerOf(way, object),
    fields: mapAll(ordered, (each) => finished(each, object, { unread, fields: matched }, sourceFields)),
    rest: undeclaredEntries(pair),
    hasInput,
    isRenewal: pair.update?.isRenewal,
    before: matchHooks(prototyped.before, [own.value], hookPair, way.kind !== 'existing'),
    after: matchHooks(prototyped.after, [result, own.value], hookPair, way.kind !== 'existing'),
    identity,
    sourceName: nameOf(source) ?? (hasInput ? own.path || 'source' : ''),
    targetName: pair.position.blame.owner,
    path: pair.position.path.join('.'),
    sourceFields,
    spreadFields: object.spread.flatMap(({ path, value }) =>
      readableFields(present(value.shape), model).map(({ name }) => joinPath(path, name)),
    ),
    isExplicit: explicit?.value === true,
    unread: unread.map(pathOf),
  }
  const faults = [
    ...object.faults,
    ...strayRules(
      strays.filter((rule) => !kept.includes(rule)),
      target,
      names,
      pair,
    ),
    ...orderFaults,
    ...leftovers.faults,
    way.kind === 'constructor' ? madeFromNothing(matched, object, target) : undefined,
  ]
  const rules = [
    ...prototyped.rules,
    ...leftovers.rules,
    ...kept.map(({ options }) => options.ignore),
    construction.rule,
    explicit,
    identity && pair.scope.settings.cycles,
    identity && matcher.root.settings.cycles,
  ]
  return imposing(obeying(noting(mapping, ...faults), ...rules), [...prototyped.tree, ...everywhere])
}

/** The field, with what only the whole object shows: that it has no source, or which source fields its function names. */
function finished(matched: MatchedField, object: OpenObject, gaps: Gaps, sourceFields: readonly string[]): Field {
  const { field, node, pair } = matched
  const { compute } = node.options
  if (compute) return { ...field, mentions: sourceFields.filter((name) => wordsOf(compute.value.written).has(name)) }
  if (field.status !== 'unmapped') return field
  const isInPlace = object.pair.update !== undefined && !object.pair.update.isRenewal
  const isLacking = !isInPlace && isInUpdater(pair) && field.member.need === 'required'
  const mapping = isLacking
    ? fail(pair, 'a value, since the object has to be created', constantValue(undefined))
    : undefined
  return noting({ ...field, mapping }, unmappedField(matched, object, gaps))
}
