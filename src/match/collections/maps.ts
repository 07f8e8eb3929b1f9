import { optionsAt, isUnder, type PlacedRule } from '../../config/rule-tree.js'
import { hasBehaviour } from '../../model/classify.js'
import { entryTypesOf, mainIndexOf, mayHoldFields, recordKeysOf } from '../../model/dictionaries.js'
import { jsonMembersOf } from '../../model/json.js'
import { readableFields, readableMembers } from '../../model/readable-members.js'
import { isDefined } from '../../support/collections.js'
import { known, mapAll } from '../../support/lazy.js'
import type { IndexSignature, ObjectShape, Shape } from '../../types/shape.js'
import {
  fieldOf,
  isTop,
  literalShape,
  NEVER,
  objectShape,
  orUndefined,
  primitiveOf,
  recordOfFields,
  unionOf,
  has,
} from '../../types/shapes.js'
import { isBinding, isWritten, pathsOf, strayRules } from '../fields/placing.js'
import type { EntryList, Mapping } from '../mapping.js'
import { noting, sidesOf } from '../nodes.js'
import { narrowed, type Pair, type Strategy, withOwn, withPosition, withRules, isInUpdater } from '../pair.js'
import { treeOf, withTree } from '../rules.js'
import { entriesOf, indexedEntries, matchEntries } from './entries.js'

function entriesInto(pair: Pair, lists: readonly EntryList[]): Mapping {
  return { kind: 'entries', ...sidesOf(pair), into: pair.target.kind === 'map' ? 'map' : 'record', lists }
}

/** Maps and records become each other, and an object's declared fields become the entries of either. */
export const mapEntries: Strategy = (pair) => {
  const { source, target, rules } = pair
  const types = entryTypesOf(target)
  if (!types) return undefined
  const [key, value] = types
  const entries = entriesOf(source)
  if (!entries) {
    const fields = fieldsAsRecord(pair, value)
    if (!fields || (target.kind !== 'map' && key.id === 'string' && !rules.own.keys)) return fields?.mapping
    return entriesInto(pair, [entriesOfFields(fields, key, value, pair)])
  }
  const ruled = withRuledKeys(pair, entries.value, value)
  if (ruled) return ruled
  return hasFieldsBesideIndex(pair)
    ? fieldsAndEntries(pair, key, value)
    : entriesInto(pair, [matchEntries(entries, key, value, pair)])
}

/**
 * Rules for a record whose values have no fields are about its keys, which become fields beside the index signature.
 * `offered` and `wanted` are the types of the values.
 */
function withRuledKeys(pair: Pair, offered: Shape, wanted: Shape): Mapping | undefined {
  const { source, target, matcher } = pair
  const tree = treeOf(pair)
  const held = isTop(wanted) ? offered : wanted
  if (tree.length === 0 || target.kind !== 'object' || (!isTop(held) && mayHoldFields(held))) return undefined

  const { keys, using, values, otherwise, rejects } = pair.rules.own
  const leadsIntoValue = isTop(held) && tree.some(({ key }) => key.includes('.'))
  if (
    source.kind !== 'object' ||
    source.platform ||
    (keys ?? using ?? values ?? otherwise ?? rejects) ||
    leadsIntoValue
  )
    return tree.some(isBinding)
      ? noting<Mapping>({ kind: 'refused', ...sidesOf(pair) }, ...strayRules(tree, target, [], pair))
      : undefined
  const names = [...new Set([...tree.map(({ key }) => key), ...source.members().properties.map(({ name }) => name)])]
  const properties = names.map((name) => fieldOf(name, known(orUndefined(wanted)), true))
  const withFields = objectShape(
    `${target.id} with ${JSON.stringify(names)}`,
    target.text,
    known({ ...target.members(), properties }),
  )
  // A key that the patch does not send stays as it is, so its default has nothing to stand in for.
  const keepsOld = isInUpdater(pair) && pair.rules.settings.collections?.value === 'append'
  const rules = keepsOld ? tree.map((rule) => ({ ...rule, options: { ...rule.options, default: undefined } })) : tree
  return matcher.match(narrowed(withTree(pair, rules), { target: withFields }))
}

/** An index signature for numbers, for a pattern or of `unknown` says nothing about what is declared beside it. */
function hasFieldsBesideIndex({ source, rules, matcher }: Pair): boolean {
  if (source.kind !== 'object' || source.platform || source.members().iterates) return false
  const members = source.members()
  const hasFields = members.properties.some(({ role }) => role !== 'method')
  const main = mainIndexOf(members)!
  if (main.key.id !== 'string') return hasFields || members.indexes.length > 1
  return hasFields && isTop(main.value()) && !rules.own.using && !hasBehaviour(source, matcher.model)
}

function fieldsAndEntries(pair: Pair, key: Shape, value: Shape): Mapping {
  const source = pair.source as ObjectShape
  const members = source.members()
  const declared = {
    ...pair,
    source: objectShape(`fields of ${source.id}`, source.text, known({ ...members, indexes: [] })),
  }
  const main = mainIndexOf(members)!
  const except = members.properties.map(({ name }) => name)
  const indexes =
    main.key.id === 'string' ? [main] : members.indexes.filter((index) => primitiveOf(index.key) !== 'symbol')
  const rest = mapAll(indexes, (index) => matchEntries(indexedEntries(index, except, true), key, value, pair))
  const fields = fieldsAsRecord(declared, value)
  return entriesInto(pair, [
    ...(fields && fields.names.length > 0 ? [entriesOfFields(fields, key, value, declared)] : []),
    ...rest,
  ])
}

interface FieldRecord {
  readonly mapping: Mapping
  readonly names: readonly string[]
}

/** An object of the source's declared fields, each converted to `value`. */
function fieldsAsRecord(pair: Pair, value: Shape): FieldRecord | undefined {
  const { source, target, rules, matcher } = pair
  const { model } = matcher
  if (source.kind !== 'object' || source.platform || source.members().iterates?.container === 'array') return undefined
  if (!source.classSide && hasBehaviour(source, model)) return undefined
  const tree = treeOf(pair)
  const optional = new Set(source.members().properties.flatMap((each) => (each.optional ? [each.name] : [])))
  const isKey = (key: string): boolean => !key.includes('.') || !mayHoldFields(value)
  const { sourcePath } = pair.position
  const isOffered = (path: string): boolean =>
    path === '' || [...readableMembers(source, model).keys()].some((name) => isUnder(path, name))
  // An inherited rule adds a key only if it has something to put there.
  const hasValue = (rule: PlacedRule): boolean =>
    isBinding(rule) ||
    (rule.options.compute ?? rule.options.value ?? rule.options.default) !== undefined ||
    pathsOf(rule).some(
      (path) => !isUnder(path, sourcePath || path) || isOffered(path.slice(sourcePath ? sourcePath.length + 1 : 0)),
    )
  const ruled = tree
    .filter((rule) => isWritten(rule) && !rule.options.ignore && isKey(rule.key) && hasValue(rule))
    .map(({ key }) => key)
  // An inverse writes a renamed field under the key that it was read from, and not under its own name too.
  const isRenamed = (name: string): boolean =>
    optionsAt(tree, name).withheld !== undefined ||
    tree.some((rule) => rule.options.isInverted && pathsOf(rule).some((path) => path.startsWith(`${name}.`)))
  const offered = readableFields(source, model)
    .map(({ name }) => name)
    .filter((name) => !isRenamed(name))
  const names = [...new Set([...offered, ...ruled])]
  const skips = rules.settings.onNull?.value === 'skip'
  const isLeftOutOfJson = (name: string): boolean =>
    jsonMembersOf(value) !== undefined && has(readableMembers(source, model).get(name)?.shape() ?? NEVER, 'undefined')
  const properties = names.map((name) =>
    skips || optional.has(name) || isLeftOutOfJson(name)
      ? fieldOf(name, known(orUndefined(value)), true)
      : fieldOf(name, known(value), false),
  )
  const fields = recordOfFields(
    `fields of ${source.id} as ${value.id} ${skips} ${JSON.stringify(names)}`,
    target.text,
    properties,
  )
  return { mapping: matcher.match(withOwn(narrowed(pair, { target: fields }), { keys: undefined })), names }
}

/** The values are converted already, so only the keys are left. */
function entriesOfFields({ mapping, names }: FieldRecord, key: Shape, value: Shape, pair: Pair): EntryList {
  const keys = recordKeysOf(pair.source)
  const offered = keys && primitiveOf(keys) !== undefined ? keys : unionOf(names.map(literalShape))
  const entries = {
    from: 'record',
    fields: mapping,
    key: offered,
    value: NEVER,
    hasTextKeys: primitiveOf(offered) === 'number',
  } as const
  return matchEntries(entries, key, value, pair)
}

/** For a target with both fields and index signatures: the source's entries that neither side names. */
export function undeclaredEntries(pair: Pair): Mapping | undefined {
  const { source, target, rules } = pair
  if (target.kind !== 'object' || source.kind !== 'object' || rules.object?.options.explicit?.value) return undefined
  const to = target.members()
  if (to.indexes.length === 0) return undefined
  const from = source.members()
  const ignored = treeOf(pair).flatMap(({ key, options }) => (options.ignore ? [key] : []))
  const declared = [...new Set([...[...to.properties, ...from.properties].map(({ name }) => name), ...ignored])]
  const rest = withPosition(withRules({ ...pair, update: undefined }, { object: undefined }), { level: 'field' })
  const entriesFor = (wanted: IndexSignature): EntryList | undefined => {
    const offered = from.indexes.find(({ key }) => key.id === wanted.key.id) ?? mainIndexOf(from)
    if (!offered) return undefined
    const isPattern = wanted.key.kind === 'primitive' && wanted.key.affixes && offered.key.id === 'string'
    return matchEntries(
      indexedEntries(isPattern ? { ...offered, key: wanted.key } : offered, declared),
      wanted.key,
      wanted.value(),
      rest,
    )
  }
  const main = mainIndexOf(to)
  const wanted = main?.key.id === 'string' ? [main] : to.indexes.filter(({ key }) => primitiveOf(key) !== 'symbol')
  const lists = mapAll(wanted, entriesFor).filter(isDefined)
  return lists.length > 0 ? entriesInto(pair, lists) : undefined
}
