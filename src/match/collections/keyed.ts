// Between a list of elements and a map or a record: by `keyBy`, or by a function between an element and an entry.
import type { Option } from '../../config/config.js'
import { unknownSource } from '../../diagnostics/field-problems.js'
import { nullableElement } from '../../diagnostics/value-problems.js'
import { asList, asMap, isAsyncList } from '../../model/classify.js'
import { entryTypesOf, recordKeysOf } from '../../model/dictionaries.js'
import { readableMembers } from '../../model/readable-members.js'
import { mapAll } from '../../support/lazy.js'
import type { ListShape, Shape } from '../../types/shape.js'
import { entryShape, listShape, mayBeAbsent, present, primitiveOf, unionOf } from '../../types/shapes.js'
import { bestUses } from '../converters/converters.js'
import { fittingUsing } from '../converters/using.js'
import { refuse } from '../faults.js'
import type { EntryList, Mapping, Value } from '../mapping.js'
import { copy, fail, inputOf, obeying, read, sidesOf, take } from '../nodes.js'
import { type Pair, type Sides, type Strategy, withOwn, withPosition, withRules } from '../pair.js'
import { elementPair, onNullOf } from '../rules.js'
import { matchElement } from './elements.js'
import { type Entries, entriesOf, keyPair } from './entries.js'

const intoOf = (target: Shape): 'map' | 'record' => (target.kind === 'map' ? 'map' : 'record')

function eagerListOf(shape: Shape): ListShape | undefined {
  const list = asMap(shape) ? undefined : asList(shape)
  return list && !isAsyncList(list) ? list : undefined
}

/** The types of key and value of a record over an enum, such as `Partial<Record<Day, Shift>>`. */
function finiteTypesOf(shape: Shape): [key: Shape, value: Shape] | undefined {
  const keys = recordKeysOf(shape)
  if (!keys || shape.kind !== 'object') return undefined
  return [keys, present(unionOf(mapAll(shape.members().properties, (each) => each.shape())))]
}

/** A list cannot promise to have each key, so a record over an enum has to be partial. */
function targetTypesOf(target: Shape): [key: Shape, value: Shape] | undefined {
  const isPartial = target.kind === 'object' && target.members().properties.every(({ optional }) => optional)
  return entryTypesOf(target) ?? (isPartial ? finiteTypesOf(target) : undefined)
}

/** The entries of a map or a record, as they are. */
function sourceEntriesOf(source: Shape): EntryList | undefined {
  const finite = finiteTypesOf(source)
  const entries: Entries | undefined = finite
    ? { from: 'record', key: finite[0], value: finite[1], hasTextKeys: primitiveOf(finite[0]) === 'number' }
    : eagerListOf(source)
      ? undefined
      : entriesOf(source)
  return entries && asTheyAre(entries, finite !== undefined)
}

function asTheyAre(entries: Entries, dropsAbsent?: boolean): EntryList {
  const same = (shape: Shape): Mapping => copy({ source: shape, target: shape }, 'clean')
  return { ...entries, key: same(entries.key), value: { mapping: same(entries.value), dropsAbsent } }
}

/** Lists the entries or their values, and maps that list. */
function throughList(entries: EntryList, into: 'pairs' | 'values', element: Shape, pair: Pair): Mapping {
  const shape = listShape(element)
  const mapping: Mapping = { kind: 'entries', source: pair.source, target: shape, into, lists: [entries] }
  const value: Value = { kind: 'mapped', value: inputOf(pair), mapping, shape }
  return take(pair, value, pair.matcher.match({ ...withOwn(pair, { keyBy: undefined }), source: shape }))
}

/** A list becomes a map or a record by a field of its elements, and those give their values back. */
export const byKey: Strategy = (pair) => {
  const { source, target } = pair
  const { keyBy } = pair.rules.own
  if (!keyBy) return undefined
  const list = eagerListOf(source)
  if (list) {
    const types = targetTypesOf(target)
    return types && obeying(keyed(list.element(), types, keyBy, pair), keyBy)
  }
  const entries = eagerListOf(target) && sourceEntriesOf(source)
  return entries && obeying(throughList(entries, 'values', entries.value.mapping.source, pair), keyBy)
}

function keyed(element: Shape, [key, value]: [Shape, Shape], keyBy: Option<'keyBy'>, pair: Pair): Mapping {
  const { matcher, rules, position } = pair
  const elements = elementPair(pair, { source: element, target: value })
  const held = present(element)
  const members = readableMembers(held, matcher.model)
  const member = members.get(keyBy.value)
  if (!member) {
    const blamed = withPosition({ ...elements, source: held }, { at: keyBy.at ?? position.at })
    return refuse(blamed, (subject) => unknownSource(keyBy.value, keyBy.value, subject.sourceType, [...members.keys()]))
  }
  const sides = { source: member.shape(), target: key }
  const keys = withRules(keyPair(pair, sides), { skipsUses: rules.skipsUses || sides.source.id === key.id })
  const ofElement = read({ kind: 'input', shape: held }, member.access, sides.source)
  const found = take({ source: held, target: key }, ofElement, obeying(matcher.match(keys), rules.own.keys))
  const list: EntryList = {
    from: 'iterable',
    keyed: position.blame,
    key: mayBeAbsent(element) ? guardKey(found, elements) : found,
    value: matchElement(elements),
  }
  return { kind: 'entries', ...sidesOf(pair), into: intoOf(pair.target), lists: [list] }
}

/** An absent element has no key, so it has to be dropped or refused. */
function guardKey(found: Mapping, elements: Pair): Mapping {
  const onNull = onNullOf(elements.target, elements)
  if (onNull?.value === 'skip') return found
  if (onNull?.value !== 'throw') return refuse(elements, (subject) => nullableElement(subject))
  const failure = obeying(fail(elements, 'a value'), onNull)
  return {
    kind: 'guard',
    source: elements.source,
    target: found.target,
    onNull: failure,
    onUndefined: failure,
    present: found,
  }
}

/** A function in `uses` or `using` turns each entry into an element, or each element into an entry. */
export const byEntryFunction: Strategy = (pair) => {
  const { source, target, rules, matcher } = pair
  if (rules.uses.length === 0 && !rules.own.using) return undefined
  const hasFunction = (sides: Sides): boolean =>
    (fittingUsing(elementPair(pair, sides)) ?? bestUses('converter', elementPair(pair, sides))[0]) !== undefined
  const list = eagerListOf(source)
  const types = list && targetTypesOf(target)
  if (types) {
    const entry = entryShape(...types)
    if (!hasFunction({ source: present(list.element()), target: entry })) return undefined
    const first = matcher.match({ ...pair, target: listShape(entry) })
    const lists = [asTheyAre({ from: 'array', key: types[0], value: types[1] })]
    const second: Mapping = { kind: 'entries', source: first.target, target, into: intoOf(target), lists }
    return { kind: 'pipe', ...sidesOf(pair), first, second }
  }
  const wanted = eagerListOf(target)
  const entries = wanted && sourceEntriesOf(source)
  const entry = entries && entryShape(entries.key.source, entries.value.mapping.source)
  return entry && hasFunction({ source: entry, target: present(wanted.element()) })
    ? throughList(entries, 'pairs', entry, pair)
    : undefined
}
