import { classify } from '../../model/classify.js'
import { isSubclass } from '../../model/compare.js'
import type { Model } from '../../model/model.js'
import { bestOf, groupBy } from '../../support/collections.js'
import { mapAll } from '../../support/lazy.js'
import type { Container, Shape } from '../../types/shape.js'
import { referenceTo } from '../converters/calls.js'
import type { Mapping, Test, Value } from '../mapping.js'
import { choose, inputOf, property, sidesOf } from '../nodes.js'
import type { Pair } from '../pair.js'
import { bestKey, bestOptionalTag, bestTag, type Key, type Tag } from './splits.js'

export interface Dispatch {
  readonly pair: Pair
  /** Gets several members where they cannot be told apart. */
  readonly leaf: (members: readonly Shape[]) => Mapping
  /** For a tag that no member has. */
  readonly stray: (tag: Value, name: string) => Mapping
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
export function dispatch(members: readonly Shape[], job: Dispatch): Mapping {
  const kinds = new Map(mapAll(members, (member) => [member, kindOf(member, job.pair.matcher.model)]))
  const groups = [...groupBy(members, (member) => kinds.get(member)!)].sort(([a], [b]) => rankOf(a) - rankOf(b))
  const branches = mapAll(groups, ([kind, group]) => {
    const hasFields = group.every((member) => member.kind === (kind === 'object' ? 'object' : 'tuple'))
    return hasFields ? dispatchByFields(group, job) : job.leaf(group)
  })
  return branches.reduceRight((no, yes, index) => either(testForKind(groups[index]![1][0]!, job.pair), yes, no, job))
}

function either(test: Test, yes: Mapping, no: Mapping, { pair }: Dispatch): Mapping {
  return yes === no ? yes : choose(pair, test, yes, no, 'by member')
}

/** A test comes before those that its values would pass too: a `File` is a `Blob`, and a `Set` is iterable. */
function rankOf(kind: string): number {
  if (kind === 'object') return 4
  if (kind === 'iterable') return 3
  if (!kind.startsWith(CLASS)) return 0
  return /(?:Buffer|File|\wError)$/.test(kind) ? 1 : 2
}

/** What `typeof`, `Array.isArray` or `instanceof` can say about a member. */
export function kindOf(member: Shape, model: Model): string {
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
      const category = classify(member, model)
      return member.platform
        ? CLASS + member.platform
        : category === 'function' || category === 'array'
          ? category
          : 'object'
    }
    default:
      return 'object'
  }
}

/** Tests whether the pair's input has the kind of `member`. */
export function testForKind(member: Shape, pair: Pair): Test {
  const kind = kindOf(member, pair.matcher.model)
  const on = inputOf(pair)
  if (kind === 'array' || kind === 'iterable') return { kind, on }
  if (!kind.startsWith(CLASS)) return { kind: 'typeof', on, type: kind }
  const name = kind.slice(CLASS.length)
  const found = name.startsWith('Temporal.') ? referenceTo(member, pair) : undefined
  return { kind: 'instance', on, of: found ?? { kind: 'global', path: name.split('.') } }
}

function dispatchByFields(members: readonly Shape[], job: Dispatch): Mapping {
  if (members.length === 1) return job.leaf(members)
  const { model } = job.pair.matcher
  const tag = bestTag(members, model)
  // A tag that settles everything also fits objects that only look like instances, and needs no import.
  const byClass = tag?.largest === 1 ? undefined : dispatchByClass(members, job)
  if (byClass) return byClass
  if (tag) return dispatchByTag(tag, job)
  const optionalTag = job.isUntagged ? undefined : bestOptionalTag(members, model)
  if (optionalTag) return dispatchByTag({ ...optionalTag, others: members }, { ...job, isUntagged: true })
  const key = bestKey(members, model)
  return key ? dispatchByKey(key, job) : job.leaf(members)
}

function dispatchByKey({ name, mayHoldUndefined, yes, no }: Key, job: Dispatch): Mapping {
  const by = name in Object.prototype ? 'own' : mayHoldUndefined ? 'in' : 'value'
  const [has, lacks] = mapAll([yes, no], (members) => dispatchByFields(members, job))
  return either({ kind: 'key', on: inputOf(job.pair), name, by }, has!, lacks!, job)
}

function classIdOf(shape: Shape): string | undefined {
  return shape.kind === 'object' ? shape.classSide?.().id : undefined
}

function dispatchByClass(members: readonly Shape[], job: Dispatch): Mapping | undefined {
  const { pair } = job
  const ids = mapAll(members, classIdOf)
  const classes = members.filter((_, index) => ids[index] !== undefined)
  // A declaration file may declare a class that its module does not export, so a key of the other members is safer.
  const areDeclaredOnly = classes.length > 0 && classes.every(({ named }) => /\.d\.[cm]?ts$/.test(named?.file ?? ''))
  const key = areDeclaredOnly ? bestKey(members, pair.matcher.model, (each) => !classes.includes(each)) : undefined
  if (key) return dispatchByKey(key, job)
  for (const member of bestOf(classes, isSubclass)) {
    const same = members.filter((_, index) => ids[index] === ids[members.indexOf(member)])
    const others = members.filter((each) => !same.includes(each))
    const of = others.length > 0 ? referenceTo(member, pair) : undefined
    if (!of) continue
    const [yes, no] = mapAll([same, others], (group) => dispatchByFields(group, job))
    return either({ kind: 'instance', on: inputOf(pair), of }, yes!, no!, job)
  }
  return undefined
}

function dispatchByTag({ name, byValue, others }: Tag, job: Dispatch): Mapping {
  const on = property(inputOf(job.pair), name)
  const groups = groupBy(byValue, ([, members]) => members.map(({ id }) => id).join())
  const cases = mapAll([...groups.values()], (group) => ({
    keys: group.map(([value]) => ({ value })),
    mapping: dispatchByFields(group[0]![1], job),
  }))
  const otherwise = others.length > 0 ? dispatchByFields(others, job) : job.stray(on, name)
  return { kind: 'switch', ...sidesOf(job.pair), on, cases, otherwise, label: 'by member' }
}
