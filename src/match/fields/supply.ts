// Works out where one target field gets its value from.
import type { Rule } from '../../config/config.js'
import {
  givesValue,
  type RuleNode,
  type RuleTree,
  asksForField,
  givers,
  inForce,
  exclusive,
  isUnder,
} from '../../config/rule-tree.js'
import { ambiguousSource } from '../../diagnostics/field-problems.js'
import { guessedKey } from '../../diagnostics/member-problems.js'
import { nearest } from '../../diagnostics/suggest.js'
import { asList, isRecordLike } from '../../model/classify.js'
import { mainIndexOf, mayHoldFields } from '../../model/dictionaries.js'
import { readableFields, readableMembers } from '../../model/readable-members.js'
import { uniqueBy } from '../../support/collections.js'
import { joinPath, looseName } from '../../support/names.js'
import type { Shape } from '../../types/shape.js'
import { isTop, mayBeAbsent, membersOf, present } from '../../types/shapes.js'
import { UNCHECKED_OBJECT } from '../checks/unchecked.js'
import { faultAt, fromRoot } from '../faults.js'
import { filled, isFilledByRules, presenceOf, readField } from '../forms/read-field.js'
import type { Fault } from '../mapping.js'
import { anyOf, choose, constant, copy, not } from '../nodes.js'
import type { Pair } from '../pair.js'
import { findByName, type Holders, unflatten } from './by-name.js'
import { findPath, isFound, readPath } from './paths.js'
import { isWritten, pathsOf } from './placing.js'
import type { Sourced } from './steps.js'

export interface Supply {
  /** `rules` is a nested object with no source of its own. A field with a `default` may have no `sources`. */
  readonly kind: 'sources' | 'function' | 'constant' | 'rules' | 'ignored' | 'unmapped' | 'withheld'
  readonly sources: readonly Sourced[]
  /** The rules for the fields inside it. */
  readonly below: RuleTree
  readonly isByName?: boolean
  readonly rules?: readonly (Rule | undefined)[]
  readonly fault?: Fault
}

export interface FieldRequest {
  readonly name: string
  readonly declared: Shape
  readonly node: RuleNode
  readonly holders: Holders
  /** Only fields that a rule mentions are filled. */
  readonly isExplicit: boolean
}

/** `pair` is the field's, with the source of the object around it. */
export function supplyOf(request: FieldRequest, pair: Pair): Supply {
  const { declared, node } = request
  const { ignore, value, compute, from, rivals } = node.options
  const supply = (kind: Supply['kind'], ...rules: (Rule | undefined)[]): Supply => ({
    kind,
    sources: [],
    below: node.below,
    rules,
  })
  if (ignore) return supply('ignored', ignore, from)
  if (value) return supply('constant', value)
  if (compute) return supply('function', compute)
  if (rivals)
    return tie(
      [...rivals.value, from!.value as string].map((path) => joinPath(from!.base!, path)),
      request,
      pair,
    )
  if (from) {
    const requests = [from.value]
      .flat()
      .map((written) => ({ base: from.base!, written, wanted: declared, goesThroughLists: true }))
    const sources = requests.map((each) => (from.origin === 'mapper' ? findPath(each, pair) : readPath(each, pair)))
    const asRead = (source: Sourced): Sourced =>
      sources.length === 1 ? readField(source, { declared, below: node.below }, pair) : filled(source, pair)
    if (sources.every(isFound)) return { ...supply('sources', from), sources: sources.map(asRead) }
  }
  return byName(request, pair)
}

function tie(paths: readonly string[], { declared, node }: FieldRequest, pair: Pair): Supply {
  const written = paths.map((path) => fromRoot(pair.position, path))
  const fault = faultAt({ ...pair, target: declared }, (subject) => ambiguousSource(subject, written))
  return { kind: 'ignored', sources: [], below: node.below, fault }
}

function byName(request: FieldRequest, pair: Pair): Supply {
  const { name, declared, node, holders, isExplicit } = request
  const { flatten, naming } = pair.rules.settings
  const { below, options } = node
  const { model } = pair.matcher
  const mayMatch = !isExplicit || node.isNamed || below.some((rule) => isWritten(rule) && asksForField(rule))
  const found = mayMatch ? findByName(name, declared, holders, pair) : []
  const { withheld } = node.isNamed ? ({} as typeof options) : options
  const isWithheld = ({ path }: Sourced): boolean =>
    withheld?.value.some((each) => each === '*' || joinPath(withheld.base!, each) === path) ?? false
  const [match, ...others] = found.filter((each) => !isWithheld(each))
  if (others.length > 0)
    return tie(
      [match!, ...others].map(({ path }) => path),
      request,
      pair,
    )

  const members = membersOf(present(declared))
  const hasObject = members.some((member) => isRecordLike(member, model))
  const givesFields = givers(below).length > 0
  // In `number | { not?: number }`, a rule for `not` says that the object is meant.
  const isOtherMember = match && members.length > 1 && givesFields && !mayHoldFields(match.value.shape)
  // An unchecked object may have any key, so `'home.city': 'city'` says that it has no `home`.
  const paths = pair.source === UNCHECKED_OBJECT ? givers(below).flatMap(pathsOf) : []
  const isFlat = match && paths.length > 0 && !paths.some((path) => isUnder(path, match.path))
  const isBypassed = hasObject && (isOtherMember || isFlat)
  const source = match && !isBypassed ? sourceFor(match, request, pair) : undefined
  if (source)
    return { kind: 'sources', sources: [source], below, isByName: true, fault: guessOfKey(name, match!, holders, pair) }

  if (!match && found.length > 0 && mayHoldFields(found[0]!.value.shape) && !flatten?.value)
    return givesFields
      ? { kind: 'sources', sources: [found[0]!], below: exclusive(below) }
      : { kind: 'withheld', sources: [], below }

  const mayFlatten = mayMatch && flatten?.value && !withheld?.value.includes('*')
  const flat = mayFlatten ? unflatten(name, declared, holders.own, pair) : []
  const added = flat.filter(
    ({ key }) => !below.some((rule) => rule.key === key && (givesValue(rule.options) || rule.options.withheld)),
  )
  const all = [...added, ...below]
  const isBuilt =
    members.length === 1
      ? inForce(all).some((rule) => isWritten(rule) && asksForField(rule))
      : givesFields || added.length > 0
  // `connect` in Prisma takes one object or a list of them, so a list among the sources decides.
  const list = members.some((member) => asList(member)) ? listBehind(below, pair) : undefined
  if (list) return { kind: 'sources', sources: [list], below }
  if (hasObject && isBuilt)
    return { kind: 'rules', sources: [], below: all, rules: added.length > 0 ? [flatten, naming] : [] }
  if (found.length > 0 && withheld) return { kind: 'withheld', sources: [], below }
  return { kind: options.default && mayMatch ? 'sources' : 'unmapped', sources: [], below }
}

/** Gives nothing for a key that was only looked up, where the rules below the field build it from others. */
function sourceFor(match: Sourced, { declared, node: { below } }: FieldRequest, pair: Pair): Sourced | undefined {
  const source = readField(match, { declared, below }, pair)
  if (!match.isLookedUp || !below.some(isWritten) || source.layout === 'list' || source.layout === 'entries')
    return source
  if (source.layout !== 'form' || isFilledByRules(declared, below, pair)) return undefined
  const ruled = givers(below)
  if (ruled.length === 0 || !mayBeAbsent(source.value.shape)) return source
  // Some of its fields come from other keys, and any of those makes the object present too.
  const { value } = readField(match, { declared, below, isAlwaysThere: true }, pair)
  if (ruled.some(({ options }) => options.compute)) return { ...source, value }
  const others = ruled.flatMap(({ options, base }) =>
    [options.from?.value ?? []].flat().map((written) => findPath({ base, written }, pair)),
  )
  const given = [source, ...others.filter(isFound).map((each) => presenceOf(each, pair))]
  const sides = { source: value.shape, target: source.value.shape }
  const isSent = anyOf(given.map((each) => not({ kind: 'absent', on: each.value })))
  const mapping = choose(sides, isSent, copy(sides, 'instance'), constant(sides, undefined))
  return { ...source, value: { kind: 'mapped', value, mapping, shape: sides.target } }
}

/** The one list that the rules for a list's elements read, as `'labels.id': 'labelIds'` does. */
function listBehind(below: RuleTree, pair: Pair): Sourced | undefined {
  const lists = below.flatMap(({ options, base }) =>
    [options.from?.value ?? []].flat().flatMap((path) => {
      const parts = path.split('.')
      return parts.flatMap((_, index) => {
        const found = findPath({ base, written: parts.slice(0, index + 1).join('.') }, pair)
        const list =
          isFound(found) && (found.value.kind !== 'anchor' || found.value.shape.kind === 'list')
            ? asList(present(found.value.shape))
            : undefined
        const next = parts[index + 1]
        const readsElements =
          list && (next === undefined || readableMembers(present(list.element()), pair.matcher.model).has(next))
        return readsElements ? [found as Sourced] : []
      })
    }),
  )
  const [list, ...others] = uniqueBy(lists, ({ path }) => path)
  return others.length === 0 ? list : undefined
}

/** An index signature beside declared fields makes every name look as if it had a source. */
function guessOfKey(name: string, match: Sourced, { own }: Holders, pair: Pair): Fault | undefined {
  const { shape } = own.value
  if (!match.isLookedUp || shape.kind !== 'object' || match.path !== joinPath(own.path, name)) return undefined
  const index = mainIndexOf(shape.members())
  const declared = index ? readableFields(shape, pair.matcher.model).map((member) => member.name) : []
  if (declared.length === 0) return undefined
  const near =
    declared.find((each) => looseName(each) === looseName(name)) ??
    (name.length > 4 ? nearest(name, declared) : undefined)
  if (near === undefined && !isTop(index!.value())) return undefined
  const [path, meant] = [name, near].map((each) => each && fromRoot(pair.position, joinPath(own.path, each)))
  return faultAt(pair, (subject) => guessedKey(subject, path!, meant))
}
