import type { Literal } from '../../analyze/syntax.js'
import type { RenameOptions } from '../../api/options.js'
import { quote } from '../../diagnostics/wording.js'
import { isEnum, literalsOf } from '../../model/tags.js'
import { renamed } from '../../runtime/names.js'
import type { LiteralShape } from '../../types/shape.js'
import { referenceTo, unreachable } from '../converters/calls.js'
import { refuse } from '../faults.js'
import type { Constant, Mapping } from '../mapping.js'
import { sidesOf } from '../nodes.js'
import type { Pair } from '../pair.js'

/** The name by which a member is matched, or `null` if it means absent. */
export function matchName({ member, value }: LiteralShape, { matcher }: Pair): string | null {
  const answer = member && matcher.model.conventions.ask('enumMember', member.owner, member.name)
  return answer === undefined ? (member?.name ?? String(value)) : answer
}

/** That name, and the enum's other names for the same value. */
export function matchNames(literal: LiteralShape, pair: Pair): string[] {
  const { member } = literal
  const aliases = member?.aliases().map((name) => ({ ...literal, member: { ...member, name } })) ?? []
  return [literal, ...aliases].flatMap((each) => matchName(each, pair) ?? [])
}

/** What stands for a member in text: a string's value, and otherwise its name. */
export function textOf(member: LiteralShape, pair: Pair): string | null {
  const name = matchName(member, pair)
  return name !== null && typeof member.value === 'string' ? member.value : name
}

/** The arguments of `renamed` after the name. */
export function renameSteps(rename: RenameOptions): [string, string, string, string, string] {
  const { stripPrefix = '', stripSuffix = '', case: letters = '', prefix = '', suffix = '' } = rename
  return [stripPrefix, stripSuffix, letters, prefix, suffix]
}

export function applyRename(name: string, rename: RenameOptions | undefined, { matcher }: Pair): string {
  if (!rename) return name
  const stepped = renamed(name, ...renameSteps(rename))
  return rename.custom === undefined ? stepped : matcher.model.conventions.rename(rename.custom, stepped)
}

/** The member that the config means by this value, or by this key of `values`. */
export function findMember(
  members: readonly LiteralShape[],
  written: Literal,
  isKey: boolean,
): LiteralShape | undefined {
  const isNamed = ({ member }: LiteralShape): boolean =>
    member?.name === written || !!member?.aliases().includes(written as string)
  return (
    members.find(({ value }) => value !== undefined && (isKey ? String(value) === written : value === written)) ??
    members.find((each) => (isKey || each.value === undefined) && isNamed(each))
  )
}

/** Gives nothing for a member that is computed at run time, in an enum that the module cannot get at. */
export function constantOf(member: LiteralShape, pair: Pair): Constant | undefined {
  if (member.value !== undefined) return { value: member.value }
  const owner = referenceTo(member, pair)
  return owner && { value: member.member!.name, owner }
}

export function memberMapping(member: LiteralShape, pair: Pair): Mapping {
  const constant = constantOf(member, pair)
  return constant
    ? { kind: 'constant', ...sidesOf(pair), ...constant }
    : refuse({ ...pair, target: member }, unreachable(member))
}

export function describeValue(value: Literal): string {
  return typeof value === 'string' ? quote(value) : String(value)
}

export function describeMember({ member, value }: LiteralShape): string {
  return member ? `${member.owner.name}.${member.name}` : describeValue(value)
}

/** The member of the target that an extension names for an absent source. */
export function fallbackMember(pair: Pair): Mapping | undefined {
  const members = isEnum(pair.target) && !pair.position.region.trimmed ? literalsOf(pair.target) : []
  const owner = members[0]?.member?.owner
  const name = owner && pair.matcher.model.conventions.ask('enumFallback', owner)
  const fallback = members.find(({ member }) => name !== undefined && member?.name === name)
  return fallback && memberMapping(fallback, pair)
}
