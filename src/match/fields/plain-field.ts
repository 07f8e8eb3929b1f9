// Most fields have one name and one primitive type on both sides, and nothing in the config bears on them. They skip
// the strategies, which would take most of a typical model's time.
import { NO_RULES, isExclusive } from '../../config/rule-tree.js'
import { readableMembers } from '../../model/readable-members.js'
import type { WritableMember } from '../../model/writable-members.js'
import { joinPath } from '../../support/names.js'
import type { Shape } from '../../types/shape.js'
import { has, isAbsent, orUndefined, membersOf } from '../../types/shapes.js'
import { NO_SOURCE } from '../empty.js'
import type { Mapping } from '../mapping.js'
import { constant, copy, read } from '../nodes.js'
import { checksAlways, type Pair } from '../pair.js'
import type { MatchedField, OpenObject } from './field.js'

export function mayHavePlainFields(pair: Pair): boolean {
  const { uses, settings, object } = pair.rules
  const hasOptions =
    settings.onNull ??
    settings.blank ??
    settings.nullChecks ??
    object?.options.whenEach ??
    object?.options.explicit ??
    object?.options.reference
  return !(
    hasOptions ||
    object?.tree.some(isExclusive) ||
    uses.length > 0 ||
    checksAlways(pair) ||
    pair.position.region.isTrusted ||
    pair.source === NO_SOURCE ||
    pair.update
  )
}

/** Gives nothing for a field that is not simply copied. */
export function plainField(member: WritableMember, { pair, own }: OpenObject): MatchedField | undefined {
  const offered = readableMembers(pair.source, pair.matcher.model).get(member.name)
  if (offered?.access.kind !== 'property' || offered.isMethod || offered.presenceTest) return undefined
  if (member.via === 'fill' || member.overloads || member.certainty === 'guessed') return undefined
  const declared = member.shape()
  if (!isOnePrimitive(declared)) return undefined
  if (pair.position.region.isParsed && membersOf(declared).some((each) => 'refined' in each && each.refined))
    return undefined
  const source = offered.shape()
  const target = member.need === 'required' ? declared : orUndefined(declared)
  if (source.id !== target.id && source.id !== declared.id) return undefined
  const sides = { source, target }
  const copied = copy(sides, 'primitive')
  const inner: Mapping = has(source, 'undefined')
    ? {
        kind: 'guard',
        ...sides,
        onNull: constant(sides, null),
        onUndefined: constant(sides, undefined),
        present: copied,
      }
    : copied
  const mapping: Mapping = { kind: 'take', ...sides, value: read(own.value, offered.access, source), mapping: inner }
  const field = {
    member,
    status: 'mapped',
    mapping,
    mode: 'replace',
    sources: [joinPath(own.path, member.name)],
  } as const
  return { field, node: NO_RULES, pair }
}

function isOnePrimitive(shape: Shape): boolean {
  if (shape.kind !== 'union') return shape.kind === 'primitive'
  const present = shape.members.filter((member) => !isAbsent(member))
  return present.length === 1 && present[0]!.kind === 'primitive'
}
