import { bestOf, groupBy, mapTogether, remember } from '../../support/collections.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { allows, present } from '../../types/shapes.js'
import { binary, call, choice, constant, global, hasType, helper, NOTHING, read } from '../build.js'
import { isSubclass } from '../compare.js'
import type { Case, Expr } from '../plan.js'
import type { Site } from '../site.js'
import { type FieldSummary, summaryOf, unitValue } from './tags.js'

export interface Dispatch {
  readonly value: Expr
  readonly site: Site
  /** Gets several members where they cannot be told apart. */
  readonly leaf: (members: readonly Shape[]) => Promise<Expr>
  /** For a tag that no member has. */
  readonly stray: (tag: Expr, name: string) => Expr
}

/** Tells the members of a union apart at run time, with as few tests as the types allow. */
export async function dispatch(members: readonly Shape[], job: Dispatch): Promise<Expr> {
  const groups = [
    ...groupBy(
      await mapTogether(members, async (member) => ({ member, kind: await kindOf(member) })),
      ({ kind }) => kind,
    ),
  ]
  const rank = (kind: string): number =>
    kind === 'object' ? 3 : kind.startsWith('class') ? (/Buffer$|File$/.test(kind) ? 1 : 2) : 0
  groups.sort(([a], [b]) => rank(a) - rank(b))
  const branches: { test: Expr; value: Expr }[] = []
  for (const [kind, group] of groups) {
    const shapes = group.map(({ member }) => member)
    const objects = shapes.filter((shape) => shape.kind === 'object')
    const value =
      kind === 'object' && objects.length === shapes.length
        ? await dispatchObjects(objects, job)
        : await job.leaf(shapes)
    branches.push({ test: kind === groups.at(-1)![0] ? constant(true) : await testFor(kind, shapes[0]!, job), value })
  }
  return branches.reduceRight((no, { test, value }) => choice(test, value, no), NOTHING)
}

async function kindOf(member: Shape): Promise<string> {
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
      if (member.container === 'typed') return `class ${member.named!.name}`
      return (
        { array: 'array', set: 'class Set', stream: 'class ReadableStream' }[member.container as string] ?? 'iterable'
      )
    case 'object': {
      if (member.platform) return `class ${member.platform}`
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
  if (!kind.startsWith('class ')) return hasType(value, kind)
  const reach = kind.startsWith('class Temporal.') ? await site.planner.reach(member) : undefined
  return binary(
    value,
    'instanceof',
    reach ? { kind: 'named', reach } : global(...kind.slice('class '.length).split('.')),
  )
}

async function dispatchObjects(members: readonly ObjectShape[], job: Dispatch): Promise<Expr> {
  if (members.length === 1) return job.leaf(members)
  const summaries = await mapTogether(members, (member) => summaryOf(member, job.site))
  const tag = bestTag(members, summaries)
  // A tag that settles everything also fits objects that only look like instances, and needs no import.
  const byClass = tag?.largest === 1 ? undefined : await dispatchByClass(members, job)
  if (byClass) return byClass
  if (tag) return dispatchByTag(tag, job)
  const key = bestKey(members, summaries)
  if (!key) return job.leaf(members)
  const isThere =
    key.mayBeUndefined || key.name in Object.prototype
      ? key.name in Object.prototype
        ? call(global('Object', 'hasOwn'), job.value, constant(key.name))
        : binary(constant(key.name), 'in', job.value)
      : binary(read(job.value, key.name), '!==', NOTHING)
  return choice(isThere, await dispatchObjects(key.yes, job), await dispatchObjects(key.no, job))
}

async function dispatchByClass(members: readonly ObjectShape[], job: Dispatch): Promise<Expr | undefined> {
  const classes = members.filter(({ classSide }) => classSide)
  for (const member of await bestOf(classes, isSubclass)) {
    const { id } = await member.classSide!()
    const ids = await mapTogether(members, async (each) => (await each.classSide?.())?.id)
    const [same, others] = [
      members.filter((_, index) => ids[index] === id),
      members.filter((_, index) => ids[index] !== id),
    ]
    const reach = others.length > 0 ? await job.site.planner.reach(member) : undefined
    if (!reach) continue
    return choice(
      binary(job.value, 'instanceof', { kind: 'named', reach }),
      await dispatchObjects(same, job),
      await dispatchObjects(others, job),
    )
  }
  return undefined
}

type Summaries = readonly ReadonlyMap<string, FieldSummary>[]

interface Tag {
  readonly name: string
  readonly byValue: ReadonlyMap<ReturnType<typeof unitValue>, readonly ObjectShape[]>
  /** Those that lack the field, or whose field is not a few literals. */
  readonly others: readonly ObjectShape[]
  readonly largest: number
}

/** The field whose values leave the fewest members together. */
function bestTag(members: readonly ObjectShape[], summaries: Summaries): Tag | undefined {
  let best: (Tag & { cost: number }) | undefined
  for (const name of new Set(
    summaries.flatMap((summary) => [...summary].filter(([, { units }]) => units).map(([key]) => key)),
  )) {
    const byValue = new Map<ReturnType<typeof unitValue>, ObjectShape[]>()
    const fields = summaries.map((summary) => summary.get(name))
    const others = members.filter((_, index) => !fields[index]?.units)
    for (const [index, field] of fields.entries()) {
      for (const unit of field?.units ?? [])
        remember(byValue, unitValue(unit), (): ObjectShape[] => []).push(members[index]!)
    }
    for (const [value, group] of byValue) {
      const mayHold = (field: FieldSummary | undefined): boolean =>
        field
          ? !field.units &&
            (value === null || value === undefined
              ? allows(field.shape, value === null ? 'null' : 'undefined')
              : mayBePrimitive(field.shape, typeof value))
          : value === undefined
      group.push(...members.filter((_, index) => mayHold(fields[index])))
    }
    const sizes = [others.length, ...[...byValue.values()].map((group) => group.length)]
    const largest = Math.max(...sizes)
    // A field that some members lack is weaker proof than one they all have: values may carry extra fields.
    const cost = largest + (fields.includes(undefined) ? 0.5 : 0)
    const isWorthIt = largest < members.length && (!fields.includes(undefined) || byValue.size > 2 || largest === 1)
    if (isWorthIt && (!best || cost < best.cost)) best = { name, byValue, others, largest, cost }
  }
  return best
}

function mayBePrimitive(shape: Shape, primitive: string): boolean {
  const members = shape.kind === 'union' ? shape.members : [shape]
  return members.some(
    (member) =>
      member.kind === 'any' || member.kind === 'unknown' || ('primitive' in member && member.primitive === primitive),
  )
}

async function dispatchByTag({ name, byValue, others }: Tag, job: Dispatch): Promise<Expr> {
  const input = read(job.value, name)
  const cases: Case[] = []
  for (const group of groupBy(byValue, ([, members]) => members.map(({ id }) => id).join()).values()) {
    cases.push({ keys: group.map(([value]) => constant(value)), value: await dispatchObjects(group[0]![1], job) })
  }
  return {
    kind: 'lookup',
    input,
    cases,
    otherwise: others.length > 0 ? await dispatchObjects(others, job) : job.stray(input, name),
  }
}

/** The required key that splits the members most evenly. A member where it is optional stays on both sides. */
function bestKey(members: readonly ObjectShape[], summaries: Summaries) {
  let best: { name: string; yes: ObjectShape[]; no: ObjectShape[]; mayBeUndefined: boolean; cost: number } | undefined
  for (const name of new Set(summaries.flatMap((summary) => [...summary.keys()]))) {
    const fields = summaries.map((summary) => summary.get(name))
    const yes = members.filter(
      (_, index) =>
        (fields[index] && present(fields[index].shape).kind !== 'never') ||
        fields[index]?.units?.some(({ kind }) => kind === 'null'),
    )
    const no = members.filter((_, index) => !fields[index] || fields[index].optional)
    const cost = Math.max(yes.length, no.length) + (yes.length + no.length - members.length) * members.length
    const isSplit =
      yes.length < members.length && no.length < members.length && new Set([...yes, ...no]).size === members.length
    const mayBeUndefined = fields.some((field) => field && !field.optional && allows(field.shape, 'undefined'))
    if (isSplit && (!best || cost < best.cost)) best = { name, yes, no, mayBeUndefined, cost }
  }
  return best
}
