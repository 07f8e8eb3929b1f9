import { bestOf, groupBy, mapInTurn, mapTogether } from '../../support/collections.js'
import type { Container, Shape } from '../../types/shape.js'
import { binary, call, choice, constant, global, hasType, helper, NOTHING, read } from '../../emit/build.js'
import { isSubclass } from '../compare.js'
import type { Expr } from '../../emit/code.js'
import type { Site } from '../site.js'
import { bestKey, bestOptionalTag, bestTag, type Key, type Tag } from './splits.js'

export interface Dispatch {
  readonly value: Expr
  readonly site: Site
  /** Gets several members where they cannot be told apart. */
  readonly leaf: (members: readonly Shape[]) => Promise<Expr>
  /** For a tag that no member has. */
  readonly stray: (tag: Expr, name: string) => Expr
  /** The value was found to lack the members' optional tag. */
  readonly isUntagged?: boolean
}

const CLASS = 'class '
const LIST_KINDS: Partial<Record<Container, string>> = {
  array: 'array',
  set: 'class Set',
  stream: 'class ReadableStream',
}

/** Tells the members of a union apart at run time, with as few tests as the types allow. */
export async function dispatch(members: readonly Shape[], job: Dispatch): Promise<Expr> {
  const kinds = new Map(await mapTogether(members, async (member) => [member, await kindOf(member)] as const))
  const groups = [...groupBy(members, (member) => kinds.get(member)!)].sort(([a], [b]) => rankOf(a) - rankOf(b))
  const branches = await mapInTurn(groups, async ([kind, group], index) => {
    const hasFields = group.every((member) => member.kind === (kind === 'object' ? 'object' : 'tuple'))
    const value = await (hasFields ? dispatchByFields(group, job) : job.leaf(group))
    return { test: index === groups.length - 1 ? constant(true) : await testFor(kind, group[0]!, job), value }
  })
  return branches.reduceRight((no, { test, value }) => choice(test, value, no), NOTHING)
}

/** A test comes before those that its values would pass too: a `File` is a `Blob`, and a `Set` is iterable. */
function rankOf(kind: string): number {
  if (kind === 'object') return 4
  if (kind === 'iterable') return 3
  if (!kind.startsWith(CLASS)) return 0
  return /(?:Buffer|File|\wError)$/.test(kind) ? 1 : 2
}

/** What `typeof`, `Array.isArray` or `instanceof` can say about a member. */
export async function kindOf(member: Shape): Promise<string> {
  switch (member.kind) {
    case 'primitive':
    case 'literal':
      return member.primitive
    case 'tuple':
      return 'array'
    case 'map':
      return 'class Map'
    case 'promise':
      return 'class Promise'
    case 'list':
      return member.container === 'typed' ? CLASS + member.named!.name : (LIST_KINDS[member.container] ?? 'iterable')
    case 'object': {
      if (member.platform) return CLASS + member.platform
      const { signatures, iterates } = await member.members()
      return signatures.length > 0 ? 'function' : iterates?.container === 'array' ? 'array' : 'object'
    }
    default:
      return 'object'
  }
}

async function testFor(kind: string, member: Shape, { value, site }: Dispatch): Promise<Expr> {
  if (kind === 'array') return call(global('Array', 'isArray'), value)
  if (kind === 'iterable') return helper('isIterable', value)
  if (!kind.startsWith(CLASS)) return hasType(value, kind)
  const name = kind.slice(CLASS.length)
  const reach = name.startsWith('Temporal.') ? await site.planner.reach(member) : undefined
  return binary(value, 'instanceof', reach ? { kind: 'named', reach } : global(...name.split('.')))
}

async function dispatchByFields(members: readonly Shape[], job: Dispatch): Promise<Expr> {
  if (members.length === 1) return job.leaf(members)
  const tag = await bestTag(members, job.site)
  // A tag that settles everything also fits objects that only look like instances, and needs no import.
  const byClass = tag?.largest === 1 ? undefined : await dispatchByClass(members, job)
  if (byClass) return byClass
  if (tag) return dispatchByTag(tag, job)
  const optionalTag = job.isUntagged ? undefined : await bestOptionalTag(members, job.site)
  if (optionalTag) return dispatchByTag({ ...optionalTag, others: members }, { ...job, isUntagged: true })
  const key = await bestKey(members, job.site)
  if (!key) return job.leaf(members)
  return choice(hasKey(job.value, key), await dispatchByFields(key.yes, job), await dispatchByFields(key.no, job))
}

function hasKey(value: Expr, { name, mayHoldUndefined }: Key): Expr {
  if (name in Object.prototype) return call(global('Object', 'hasOwn'), value, constant(name))
  return mayHoldUndefined ? binary(constant(name), 'in', value) : binary(read(value, name), '!==', NOTHING)
}

async function classIdOf(shape: Shape): Promise<string | undefined> {
  return shape.kind === 'object' ? (await shape.classSide?.())?.id : undefined
}

async function dispatchByClass(members: readonly Shape[], job: Dispatch): Promise<Expr | undefined> {
  const ids = await mapTogether(members, classIdOf)
  const classes = members.filter((_, index) => ids[index] !== undefined)
  for (const member of await bestOf(classes, isSubclass)) {
    const same = members.filter((_, index) => ids[index] === ids[members.indexOf(member)])
    const others = members.filter((each) => !same.includes(each))
    const reach = others.length > 0 ? await job.site.planner.reach(member) : undefined
    if (!reach) continue
    const isInstance = binary(job.value, 'instanceof', { kind: 'named', reach })
    return choice(isInstance, await dispatchByFields(same, job), await dispatchByFields(others, job))
  }
  return undefined
}

async function dispatchByTag({ name, byValue, others }: Tag, job: Dispatch): Promise<Expr> {
  const input = read(job.value, name)
  const groups = groupBy(byValue, ([, members]) => members.map(({ id }) => id).join())
  const cases = await mapInTurn([...groups.values()], async (group) => ({
    keys: group.map(([value]) => constant(value)),
    value: await dispatchByFields(group[0]![1], job),
  }))
  const otherwise = others.length > 0 ? await dispatchByFields(others, job) : job.stray(input, name)
  return { kind: 'lookup', input, cases, otherwise }
}
