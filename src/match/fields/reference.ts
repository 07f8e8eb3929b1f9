// `reference: 'id'`: a related object that holds nothing but its key.
import { impliedOption } from '../../config/config.js'
import { givers, type PlacedRule, type RuleTree } from '../../config/rule-tree.js'
import { guessedReference, referenceNeedsMore } from '../../diagnostics/data-problems.js'
import { unknownTarget } from '../../diagnostics/field-problems.js'
import { asList, classOf, isRecordLike, sourceKindOf } from '../../model/classify.js'
import { readableFields, readableMembers } from '../../model/readable-members.js'
import { filterAll, mapAll } from '../../support/lazy.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import { membersOf, nameOf, present, propertyOf } from '../../types/shapes.js'
import { subclassOf } from '../collections/subclasses.js'
import { faultAt, fromRoot, refuse } from '../faults.js'
import type { Fault, Mapping, Value } from '../mapping.js'
import { allOf, choose, inputOf, not, obeying, read, sidesOf, take } from '../nodes.js'
import { narrowed, type Pair, type Strategy, withPosition, withRules } from '../pair.js'
import { elementPair, withoutReports } from '../rules.js'
import { constructionOf } from './construction.js'

/** Between a key and a related object, either way round. A list goes element by element. */
export const byReference: Strategy = (pair) => {
  const { source, target, rules, update, matcher } = pair
  const { reference } = rules.own
  if (!reference || (source.kind === 'union' && !source.members.every((each) => 'primitive' in each))) return undefined
  const key = reference.value
  if (asList(source)) return intoOneOfLists(key, pair) ?? (update ? keepingEqual(key, pair) : undefined)
  const objects = filterAll(membersOf(target), (each) => isRelated(each, pair) && !asList(each))
  if (objects.length === 0) return isRelated(source, pair) ? obeying(keyInto(target, key, pair), reference) : undefined
  const related = relatedAmong(objects, key, pair)
  if (!related) {
    const names = readableFields(objects[0]!, matcher.model).map(({ name }) => name)
    return refuse(pair, (subject) => unknownTarget(key, subject.targetType, names))
  }
  const made = makeReference(related, key, pair)
  if (!update?.current) return obeying(made, reference)
  const current: Value = { kind: 'current', shape: update.current }
  const held = keyOf(current, related, key, pair)
  const wanted: Value = {
    kind: 'mapped',
    value: inputOf(pair),
    mapping: keyInto(held.shape, key, pair),
    shape: held.shape,
  }
  const isSame = allOf([not({ kind: 'absent', on: current }), { kind: 'same', on: held, as: wanted }])
  return obeying(choose(pair, isSame, { kind: 'keep', ...sidesOf(pair) }, made, `reference by ${key}`), reference)
}

/** An id that is a class, such as an `ObjectId`, is a key and no related object. */
function isRelated(shape: Shape, { matcher }: Pair): boolean {
  return isRecordLike(shape, matcher.model) && sourceKindOf(shape) === undefined
}

/** Of `{ id: number; email?: string } | { id?: number; email: string }`, the member that needs nothing but the key. */
function relatedAmong(objects: readonly Shape[], key: string, { matcher }: Pair): ObjectShape | undefined {
  const holders = filterAll(objects, (each) => readableMembers(each, matcher.model).has(key)) as ObjectShape[]
  const needsNoMore = (each: ObjectShape): boolean =>
    each.members().properties.every(({ name, optional }) => optional || name === key)
  return holders.find(needsNoMore) ?? holders[0]
}

/** Of `Tag[] | Partial<Tag>[]`, which TypeORM's `DeepPartial` gives, the list whose elements need nothing but the key. */
function intoOneOfLists(key: string, pair: Pair): Mapping | undefined {
  const lists = filterAll(membersOf(pair.target), (each) => asList(each) !== undefined)
  if (lists.length < 2) return undefined
  const elements = mapAll(lists, (list) => membersOf(asList(list)!.element()))
  const related = relatedAmong(
    filterAll(elements.flat(), (each) => isRelated(each, pair)),
    key,
    pair,
  )
  const holders = lists.filter((_, index) => related && elements[index]!.includes(related))
  return holders[0] && pair.matcher.match(narrowed(pair, { target: holders[0] }))
}

function keyOf(holder: Value, shape: Shape, key: string, { matcher }: Pair): Value {
  const member = readableMembers(shape, matcher.model).get(key)!
  return read(holder, member.access, member.shape())
}

/** The source's key, which is the source itself unless that is an object, as a value of the type `target`. */
function keyInto(target: Shape, key: string, outer: Pair): Mapping {
  const pair = withRules({ ...outer, update: undefined }, { own: {}, object: undefined })
  const { source, matcher } = pair
  if (!isRelated(source, pair)) return matcher.match(narrowed(pair, { target }))
  const members = readableMembers(source, matcher.model)
  if (!members.has(key)) return refuse(pair, (subject) => unknownTarget(key, subject.sourceType, [...members.keys()]))
  const value = keyOf(inputOf(pair), source, key, pair)
  return take(pair, value, matcher.match({ ...pair, source: value.shape, target, input: {} }))
}

function makeReference(related: ObjectShape, key: string, outer: Pair): Mapping {
  const { source, rules, position, matcher } = outer
  const from = impliedOption('from', isRelated(source, outer) ? key : '.')
  const tree: PlacedRule[] = [{ key, options: { from }, origin: 'own', base: '', layer: 0, tier: 0 }]
  const object = { tree, options: { reference: rules.own.reference } }
  const quiet = withoutReports(
    { ...outer, target: related, update: undefined },
    'unmapped-source',
    'unmapped-optional-target',
  )
  const settings = { ...quiet.rules.settings, ignoreEverywhere: undefined }
  const pair = withPosition(withRules(quiet, { own: {}, settings, object, skipsVariants: true }), {
    anchors: [],
    sourcePath: '',
    ownPairs: [],
    path: position.path,
  })
  const construction = constructionOf(pair, related)
  const needed =
    'members' in construction &&
    construction.members.find(({ name, via, need }) => name !== key && via === 'argument' && need === 'required')
  if (needed) return refuse(pair, (subject) => referenceNeedsMore(subject, key, needed.name))
  return matcher.match({ ...pair, input: { isPresent: true } })
}

/** In an updater, the related objects whose key stays are kept as they are. */
function keepingEqual(key: string, pair: Pair): Mapping | undefined {
  const { source, target, matcher, position } = pair
  const to = target.kind === 'union' ? undefined : asList(target)
  if (!to || !pair.update?.current) return undefined
  const items = elementPair(pair, { source: asList(source)!.element(), target: to.element() })
  const related = present(items.target)
  if (!isRelated(related, pair) || !readableMembers(related, matcher.model).has(key)) return undefined
  const held = keyOf({ kind: 'input', shape: related }, related, key, pair)
  return {
    kind: 'merge',
    ...sidesOf(pair),
    key,
    isSet: to.container === 'set',
    subclass: subclassOf(pair),
    keyOfElement: held,
    keyOfItem: keyInto(held.shape, key, { ...items, source: present(items.source) }),
    update: { kind: 'keep', source: items.source, target: related },
    create: matcher.match(items),
    blame: position.blame,
  }
}

/** `'author.id': 'authorId'` in an updater changes the loaded author, where moving the row to another one is meant. */
export function guessedKeyWrite(below: RuleTree, pair: Pair): Fault | undefined {
  const related = pair.update?.current && !pair.update.isRenewal ? classOf(present(pair.target)) : undefined
  const [only, ...others] = related ? givers(below) : []
  const from = only?.options.from?.value
  if (!only || others.length > 0 || typeof from !== 'string' || !propertyOf(related!, only.key)) return undefined
  const isKey = ['id', '_id', 'uuid', 'pk', `${nameOf(related!)}id`.toLowerCase()].includes(only.key.toLowerCase())
  return isKey
    ? faultAt(pair, (subject) => guessedReference(subject, only.key, fromRoot(pair.position, from)))
    : undefined
}
