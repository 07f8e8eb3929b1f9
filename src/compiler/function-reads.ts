// What a function of the config can read of an argument.
import { readsOfParameter } from '../analyze/parameter-reads.js'
import type { Call, MappingTree } from '../match/mapping.js'
import { walk } from '../match/walk.js'
import { load } from '../support/lazy.js'
import type { Shape } from '../types/shape.js'
import { isAbsent, membersOf } from '../types/shapes.js'

export interface Read {
  /** The properties that lead from the argument to what is read. */
  readonly keys: readonly string[]
  /** The value at the end goes where it cannot be followed, so any of its fields may be read. */
  readonly escapes: boolean
  /** It is written out in code, and not just allowed by a type. */
  readonly isCertain: boolean
}

const ANYTHING: Read = { keys: [], escapes: true, isCertain: false }

/** The property chains of its body say, or with no body in sight its parameter's type. Without either, it may read anything. */
export function readsOfArgument({ args, takes, written, method }: Call, index: number): Read[] {
  const arg = args[index]!
  if (arg.kind === 'operand' && arg.index === undefined) return [ANYTHING]
  const chains = written === undefined || method ? undefined : readsOfParameter(written, index)?.chains
  const reads = chains?.map(({ keys, isTested }) => ({ keys, escapes: !isTested, isCertain: true }))
  const known = reads?.filter(({ keys }) => keys.length > 0) ?? []
  if (reads?.every(({ keys, escapes }) => keys.length > 0 || !escapes)) return known
  // The body hands on the whole object, which still has the fields that the parameter's type leaves out.
  if (reads) return [...known, ANYTHING]
  const names = declaredNames(takes[index]!, arg.shape)
  return [...known, ...(names?.map((name) => ({ ...ANYTHING, keys: [name] })) ?? [ANYTHING])]
}

/** The fields of a parameter's type, if that is another one than the argument's and lists them all. */
function declaredNames(type: Shape, given: Shape): string[] | undefined {
  const names: string[] = []
  for (const member of membersOf(type).filter((each) => !isAbsent(each))) {
    if (member.kind !== 'object' || membersOf(given).some(({ id }) => id === member.id)) return undefined
    const { properties = [], indexes = [], iterates } = member.members.loaded?.value ?? {}
    if (properties.length === 0 || indexes.length > 0 || iterates) return undefined
    names.push(...properties.map(({ name }) => name))
  }
  return names
}

/** Matching has no need of these types' fields. One that can no longer be fetched counts as saying nothing. */
export async function loadParameterTypes(tree: MappingTree | undefined): Promise<void> {
  const types: Shape[] = []
  for (const { body } of tree?.routines.values() ?? [])
    walk(body, (node) => 'kind' in node && node.kind === 'call' && types.push(...node.takes.flatMap(membersOf)))
  await Promise.allSettled(types.flatMap((type) => (type.kind === 'object' ? [load(type.members)] : [])))
}
