import type { Literal } from '../analyze/syntax.js'
import type { RenameOptions } from '../api/options.js'
import { quote } from '../diagnostics/wording.js'
import { renamed } from '../runtime/names.js'
import type { LiteralShape, Shape } from '../types/shape.js'
import { literalShape, membersOf } from '../types/shapes.js'
import { constant, read } from '../emit/build.js'
import { classOf } from './calls.js'
import type { Expr } from '../emit/code.js'
import type { Site } from './site.js'

/** The literals of a type. `boolean` counts as two. */
export function literalsOf(shape: Shape): LiteralShape[] {
  return membersOf(shape).flatMap((member) =>
    member.id === 'boolean' ? [literalShape(true), literalShape(false)] : member.kind === 'literal' ? [member] : [],
  )
}

export function isEnum(shape: Shape): boolean {
  return shape.kind !== 'never' && membersOf(shape).every((member) => member.kind === 'literal')
}

/** The name by which a member is matched, or `null` if it means absent. */
export function matchName({ member, value }: LiteralShape, site: Site): string | null {
  const answer = member && site.planner.conventions.ask('enumMember', member.owner, member.name)
  return answer === undefined ? (member?.name ?? String(value)) : answer
}

/** What stands for a member in text: a string's value, and otherwise its name. */
export function textOf(member: LiteralShape, site: Site): string | null {
  const name = matchName(member, site)
  return name !== null && typeof member.value === 'string' ? member.value : name
}

/** The arguments of `renamed` after the name. */
export function renameSteps(rename: RenameOptions): [string, string, string, string, string] {
  const { stripPrefix = '', stripSuffix = '', case: letters = '', prefix = '', suffix = '' } = rename
  return [stripPrefix, stripSuffix, letters, prefix, suffix]
}

export function applyRename(name: string, site: Site): string {
  const { rename } = site.settings
  if (!rename) return name
  const stepped = renamed(name, ...renameSteps(rename))
  return rename.custom === undefined ? stepped : site.planner.conventions.rename(rename.custom, stepped)
}

/** The member that the config means by this value, or by this key of `values`. */
export function findMember(
  members: readonly LiteralShape[],
  written: Literal,
  isKey: boolean,
): LiteralShape | undefined {
  return (
    members.find(({ value }) => value !== undefined && (isKey ? String(value) === written : value === written)) ??
    members.find(({ member, value }) => (isKey || value === undefined) && member?.name === written)
  )
}

export async function memberValue(member: LiteralShape, site: Site): Promise<Expr> {
  return member.value === undefined ? read(await classOf(member, site), member.member!.name) : constant(member.value)
}

export function describeValue(value: Literal): string {
  return typeof value === 'string' ? quote(value) : String(value)
}

export function describeMember({ member, value }: LiteralShape): string {
  return member ? `${member.owner.name}.${member.name}` : describeValue(value)
}

/** The member that an extension names for an absent source. */
export async function fallbackMember(target: Shape, site: Site): Promise<Expr | undefined> {
  const members = isEnum(target) ? literalsOf(target) : []
  const owner = members[0]?.member?.owner
  const name = owner && site.planner.conventions.ask('enumFallback', owner)
  const fallback = members.find(({ member }) => name !== undefined && member?.name === name)
  return fallback && memberValue(fallback, site)
}
