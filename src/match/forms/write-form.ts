// An object becomes a form in two steps: it is mapped to objects, lists, text and files, and those are written out.
import { impliedOption } from '../../config/config.js'
import { givers, isUnder, type PlacedRule } from '../../config/rule-tree.js'
import { indistinctMembers } from '../../diagnostics/value-problems.js'
import { asList, asMap, classify, isForm, isRecordLike, sourceKindOf } from '../../model/classify.js'
import { isFile } from '../../model/forms.js'
import { readableFields, readableMembers } from '../../model/readable-members.js'
import { mergedView } from '../../model/views.js'
import { filterAll, known } from '../../support/lazy.js'
import { joinPath } from '../../support/names.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import {
  BOOLEAN,
  fieldOf,
  listShape,
  membersOf,
  NUMBER,
  objectShape,
  orUndefined,
  present,
  primitiveOf,
  recordOfFields,
  STRING,
  unionOf,
  UNKNOWN,
} from '../../types/shapes.js'
import { entriesOf } from '../collections/entries.js'
import { byUses } from '../converters/using.js'
import { NO_SOURCE } from '../empty.js'
import { refuse } from '../faults.js'
import { isBinding, pathsOf, strayRules } from '../fields/placing.js'
import type { Mapping } from '../mapping.js'
import { constant, copy, fail, ifSound, inputOf, noting, take } from '../nodes.js'
import { inRegion, type Pair, type Strategy } from '../pair.js'
import { valueRoutine } from '../routines.js'
import { treeOf, withoutReports, withTree } from '../rules.js'
import { dispatch } from '../unions/dispatch.js'

/** The target types that stand for "whatever a form can hold". What a value becomes follows from its own type. */
const TEXTS = recordOfFields('form text', known('the text of a form'), [])
const TEXTS_OR_FILES = recordOfFields('form value', known('the text or file of a form'), [])

const SCALAR = unionOf([STRING, NUMBER, BOOLEAN])

export const intoForm: Strategy = (pair) => {
  const { source, target, position, matcher } = pair
  if (target.kind !== 'object' || !target.platform || !isForm(target) || isForm(source)) return undefined
  if (!asMap(source) && (!isRecordLike(source, matcher.model) || sourceKindOf(source))) return undefined
  const mapping = fromFields(pair, target.platform === 'FormData' ? TEXTS_OR_FILES : TEXTS)
  const conversion = { from: 'fields', to: target.platform, locale: 'en-US', timeZone: 'UTC', blame: position.blame }
  const shape = mapping.target
  const written: Mapping = { kind: 'convert', source: shape, target, conversion }
  return take(pair, { kind: 'mapped', value: inputOf(pair), mapping, shape }, written)
}

/** A form that is one already is passed on whole, so a rule about one of its keys could not be kept. */
export const refuseRulesOfKeys: Strategy = (pair) => {
  const { source, target } = pair
  if (!treeOf(pair).some(isBinding) || !isForm(source) || !isForm(target)) return undefined
  return noting<Mapping>({ kind: 'refused', source, target }, ...strayRules(treeOf(pair), target, [], pair))
}

export const intoFormValue: Strategy = (pair) => {
  const { source, target, rules, matcher } = pair
  if (target !== TEXTS && target !== TEXTS_OR_FILES) return undefined
  if (source === NO_SOURCE) return constant(pair, '')
  if (source.kind === 'unknown' || source === target) {
    const unchecked = inRegion({ ...pair, source: UNKNOWN }, { isTrusted: false })
    return become(unionOf([SCALAR, listShape(SCALAR)]), unchecked)
  }
  if (primitiveOf(source) !== undefined) return become(STRING, pair)
  if (source.kind === 'union' && !rules.own.encoding) return valueRoutine(pair, 'union', byMember)
  if (target === TEXTS_OR_FILES && isFile(source)) return copy(pair, 'instance')
  const text = become(STRING, pair)
  if (treeOf(pair).length === 0 && ifSound(text)) return text
  if (source.kind === 'promise' || sourceKindOf(source) || isFile(source)) return text
  if (asList(source) && !asMap(source)) return become(listShape(orUndefined(target)), pair)
  return byUses(pair) ?? (asMap(source) || isRecordLike(source, matcher.model) ? fromFields(pair, target) : text)
}

/** A function's result is converted like any other value, whatever its type is assignable to. */
function become(target: Shape, pair: Pair): Mapping {
  const input = { ...pair.input, isPresent: true, result: undefined }
  return pair.matcher.match({ ...pair, target, input })
}

function byMember(pair: Pair): Mapping {
  const leaf = (members: readonly Shape[]): Mapping => {
    const together = unionOf(members)
    const source = primitiveOf(together) === undefined && members.length > 1 ? mergedView(together) : together
    if (source.kind === 'union' && primitiveOf(source) === undefined) return refuse(pair, indistinctMembers)
    return pair.matcher.match({ ...pair, source, input: { isPresent: true, isMember: true } })
  }
  return dispatch(membersOf(pair.source), { pair, leaf, stray: (tag, name) => fail(pair, `a known '${name}'`, tag) })
}

function fromFields(pair: Pair, value: ObjectShape): Mapping {
  const { source } = pair
  const entries = entriesOf(source)
  if (entries) {
    // Rules are about a record's keys only where its values can have no fields.
    const held = primitiveOf(present(entries.value)) === undefined ? value : STRING
    const members = { properties: [], indexes: [{ key: STRING, value: known(orUndefined(held)) }], signatures: [] }
    return become(objectShape(`entries of ${held.id}`, value.text, known(members)), pair)
  }
  const moved = movedPaths(pair)
  const names = namesOf(moved, pair)
  const ignores = moved.flatMap((key): PlacedRule[] => {
    const options = { ignore: impliedOption('ignore', true) }
    const isInside = names.some((name) => key.startsWith(`${name}.`))
    return isInside ? [{ key, options, base: pair.position.sourcePath, origin: 'mapper', layer: 0, tier: -1 }] : []
  })
  // Optional fields would be written after the others.
  const fields = names.map((name) => fieldOf(name, known(orUndefined(value)), false))
  const target = recordOfFields(`${value.id} of ${source.id} ${JSON.stringify(names)}`, value.text, fields)
  return become(target, withoutReports(withTree(pair, [...treeOf(pair), ...ignores]), 'unmapped-target'))
}

/** The source paths that a rule reads, counted from the pair's source. */
function pathsRead(rule: PlacedRule, { position: { sourcePath } }: Pair): string[] {
  const start = sourcePath && `${sourcePath}.`
  return pathsOf(rule).flatMap((path) => (path.startsWith(start) ? [path.slice(start.length)] : []))
}

function spreadOf({ rules }: Pair): string[] {
  return rules.object?.options.spread?.value.map(({ path }) => path) ?? []
}

/** What is not written under its own name: it goes under another, or the mapper that this one inverts did not read it. */
function movedPaths(pair: Pair): string[] {
  const { scope, position } = pair
  const ruled = givers(treeOf(pair))
  const forward = position.path.length === 0 ? (scope.definition.config.options.inverseOf?.value ?? []) : []
  const unread = forward.flatMap(({ config }) =>
    config.fields.flatMap(({ key, options }) => ((options.compute ?? options.value ?? options.ignore) ? [key] : [])),
  )
  const isUnnamed = (name: string): boolean =>
    forward.some(({ config }) => config.options.explicit?.value && !config.fields.some(({ key }) => isUnder(key, name)))
  const unnamed =
    forward.length > 0 ? [...readableMembers(pair.source, pair.matcher.model).keys()].filter(isUnnamed) : []
  const paths = [...unnamed, ...ruled.flatMap((rule) => pathsRead(rule, pair)), ...spreadOf(pair), ...unread]
  return paths.filter((path) => !ruled.some(({ key }) => key === path))
}

/** The keys to write, in the order of the source's fields. A renamed one stays in its place. */
function namesOf(moved: readonly string[], pair: Pair): string[] {
  const { source, matcher } = pair
  const { model } = matcher
  const dataOf = (shape: Shape | undefined): string[] =>
    filterAll(
      shape ? readableFields(present(shape), model) : [],
      (field) => classify(present(field.shape()), model) !== 'function',
    ).map(({ name }) => name)
  const spread = spreadOf(pair).flatMap((path) =>
    dataOf(
      path
        .split('.')
        .reduce<Shape | undefined>((at, name) => at && readableMembers(present(at), model).get(name)?.shape(), source),
    ),
  )
  const ruled = [...givers(treeOf(pair)), ...treeOf(pair).filter(({ options }) => options.default)]
  const renamings = (name: string): string[] =>
    ruled.filter((rule) => pathsRead(rule, pair).some((path) => isUnder(path, name))).map(({ key }) => key)
  const declared = dataOf(source)
  const own = declared.flatMap((name) => [...(moved.includes(name) ? [] : [name]), ...renamings(name)])
  const names = [...new Set([...own, ...spread, ...ruled.map(({ key }) => key)])]
  // A rule's `home.city` is a path into `home`, but a field may have a dot in its own name.
  const fields = new Set([...declared, ...spread])
  return names.filter((name) => fields.has(name) || !names.some((other) => name.startsWith(joinPath(other, ''))))
}
