// Matches one target field.
import { mergeOptions } from '../../config/merge.js'
import { reaching } from '../../config/option-table.js'
import { NO_RULES, type RuleNode, type RuleTree, settle, isExclusive } from '../../config/rule-tree.js'
import { defaultWithoutSource, guessedSetter } from '../../diagnostics/member-problems.js'
import { canFill, isCollection } from '../../model/classify.js'
import { baseCollectionOf } from '../../model/collection-classes.js'
import { mayHoldFields } from '../../model/dictionaries.js'
import type { WritableMember } from '../../model/writable-members.js'
import type { Shape } from '../../types/shape.js'
import { listShape, mayBeAbsent, orUndefined, present, propertyOf } from '../../types/shapes.js'
import { matchGiven } from '../converters/results.js'
import { emptyPart, NO_SOURCE } from '../empty.js'
import { faultAt, fromRoot } from '../faults.js'
import type { Field, Mapping, WriteMode } from '../mapping.js'
import { noting, obeying, sidesOf } from '../nodes.js'
import { isImmutable, isInUpdater, type ObjectRules, type Pair, type UpdateTarget } from '../pair.js'
import { objectRules, onlyRestrictions, treeOf } from '../rules.js'
import { hasErrors } from '../walk.js'
import type { Holders } from './by-name.js'
import { holderOf, matchSupply } from './field-value.js'
import { isWritten, pathsIntoValue, pathsOf } from './placing.js'
import { withoutSourceless } from './preset-rules.js'
import { guessedKeyWrite } from './reference.js'
import { type Supply, supplyOf } from './supply.js'

/** An object pair whose source is the last anchor. */
export interface OpenObject extends Holders {
  readonly pair: Pair
}

/** A field, with what the checks of its object need to know. */
export interface MatchedField {
  readonly field: Field
  readonly node: RuleNode
  readonly pair: Pair
  readonly isWithheld?: boolean
}

/** `rules` are those that `split` gave to the member. */
export function matchField(member: WritableMember, rules: RuleTree, object: OpenObject): MatchedField {
  const sourced = withoutSourceless(rules, object.pair)
  const firm = member.need === 'required' ? sourced.filter(({ isSoft, key }) => !isSoft || key !== '') : sourced
  const matched = matchConverted(member, firm, object)
  const isLenient = (rule: RuleTree[number]): boolean => rule.key === '' && rule.isLenient === true
  if (!firm.some(isLenient) || !hasErrors(matched.field)) return matched
  // The verifier reports a `when` that has to go too.
  const restricted = matchUnder(
    member,
    firm.flatMap((rule) => (isLenient(rule) ? onlyRestrictions(rule) : [rule])),
    object,
  )
  return hasErrors(restricted.field)
    ? matchUnder(
        member,
        firm.filter((rule) => !isLenient(rule)),
        object,
      )
    : restricted
}

/** An outer mapper's `using` gets what the used mapper's own rule gives. If it cannot take that, it gets the source. */
function matchConverted(member: WritableMember, rules: RuleTree, object: OpenObject): MatchedField {
  const chained = matchUnder(member, rules, object)
  if (!chained.node.afterwards || !hasErrors(chained.field)) return chained
  const replacing = rules.map((rule) => (rule.key === '' ? { ...rule, replacesConversion: true } : rule))
  const replaced = matchUnder(member, replacing, object)
  return hasErrors(replaced.field) ? chained : replaced
}

function matchUnder(written: WritableMember, rules: RuleTree, object: OpenObject): MatchedField {
  const outer = object.pair
  const node = rules.length > 0 ? settle(rules) : NO_RULES
  const declared = written.shape()
  const start = fieldPair(written, node, outer)
  const { onNull, collections } = start.rules.settings
  // A class keeps its own state whole when a setter is not called.
  const isSkipped = written.isSkippable === true && written.need === 'required' && onNull?.value === 'skip'
  const isInPlace = outer.update !== undefined && !outer.update.isRenewal
  // A field that has an initializer may be left out of a new object, but cannot be cleared.
  const isOptional =
    !written.isNested &&
    (isInPlace ? written.via === 'fill' || written.isDeletable : written.need !== 'required' || isSkipped)
  const mode = modeOf(written, start, isInPlace)
  const asTarget = (shape: Shape): Shape => {
    const whole = isOptional ? orUndefined(shape) : shape
    if (mode !== 'adder' && mode !== 'readd') return whole
    return mayBeAbsent(whole) ? orUndefined(listShape(written.adder!.item)) : listShape(written.adder!.item)
  }
  const target = asTarget(declared)
  const typed = { ...start, target, declared: target, update: updateTargetOf(written, target, start) }

  const key = outer.rules.object?.options.reference?.value ?? written.name
  const isRuledOut = (written.need !== 'required' && declared.kind === 'undefined') || written.name !== key
  const isExplicit = outer.rules.object?.options.explicit?.value === true
  const request = { name: written.name, declared, node, holders: object, isExplicit }
  const isLeftOut = !node.options.ignore && !rules.some(isExclusive) && treeOf(outer).some(isExclusive)
  const supply: Supply =
    isRuledOut || isLeftOut
      ? { kind: isRuledOut ? 'ignored' : 'withheld', sources: [], below: [] }
      : supplyOf(request, typed)
  const pair = inside(typed, supply, node, outer)
  const isGuess = written.certainty === 'guessed' && supply.isByName === true && !node.isNamed
  const isWrittenTo = !['ignored', 'unmapped', 'withheld'].includes(supply.kind) && !(isGuess && written.mayCompute)
  const targetFor = (source: Shape): Shape => {
    const fitting = written.overloads?.find((each) => outer.matcher.model.types.isAssignable(present(source), each))
    return fitting ? asTarget(fitting) : target
  }
  const whenEach = outer.rules.object?.options.whenEach
  let mapping: Mapping | undefined
  if (outer.source === NO_SOURCE && supply.kind !== 'ignored' && supply.kind !== 'constant')
    mapping = emptyField(written, pair)
  else if (isWrittenTo) mapping = matchSupply({ supply, node, whenEach, targetFor }, pair)
  else if (outer.update?.isRenewal && written.getter) mapping = { kind: 'keep', ...sidesOf(pair) }

  const hasNoSource = supply.kind === 'sources' && supply.sources.length === 0 && outer.source !== NO_SOURCE
  const field: Field = {
    member: isSkipped && mapping ? { ...written, need: 'optional' } : written,
    status:
      supply.kind === 'ignored' || (isGuess && !isWrittenTo)
        ? 'ignored'
        : isWrittenTo || mapping
          ? 'mapped'
          : 'unmapped',
    mapping,
    mode,
    sources: sourcesOf(supply, node),
    isOrdered: node.options.dependsOn !== undefined,
    lifts: node.overruled.length > 0 ? node.overruled : undefined,
  }
  const faults = [
    supply.fault,
    supply.kind === 'rules' ? guessedKeyWrite(supply.below, pair) : undefined,
    ...pathsIntoValue(node.below, declared, pair),
    isGuess
      ? faultAt(pair, (subject) =>
          guessedSetter(
            subject,
            written.name,
            isWrittenTo,
            fromRoot(pair.position, supply.sources[0]?.path ?? written.name),
          ),
        )
      : undefined,
    hasNoSource ? faultAt({ ...pair, target: present(declared) }, defaultWithoutSource) : undefined,
  ]
  const usesMode = mapping && (mode !== 'replace' ? collections : undefined)
  const obeyed = [...(supply.rules ?? []), mapping && node.options.dependsOn, usesMode, isSkipped ? onNull : undefined]
  return { field: obeying(noting(field, ...faults), ...obeyed), node, pair, isWithheld: supply.kind === 'withheld' }
}

function fieldPair({ name }: WritableMember, node: RuleNode, outer: Pair): Pair {
  const { position, rules } = outer
  const { options, conditions } = node
  return {
    ...outer,
    input: {},
    rules: {
      own: options,
      settings: node === NO_RULES ? rules.settings : mergeOptions(rules.settings, reaching(options, 'near', 'deep')),
      conditions,
      object: undefined,
      uses: rules.uses,
      skipsUses: rules.skipsUses,
    },
    position: {
      ...position,
      path: [...position.path, name],
      level: 'field',
      depth: position.depth + 1,
      at: node.at ?? position.at,
      blame: { owner: position.blame.owner, field: name },
      holder: options.default && holderOf(options.default, outer),
      collections: [],
      isKey: false,
    },
  }
}

function updateTargetOf(member: WritableMember, target: Shape, pair: Pair): UpdateTarget | undefined {
  const { update, rules, target: owner } = pair
  const { getter, via, need } = member
  if (member.isNested) return { current: target, declared: target, replacing: 'never', isNested: true }
  // Where a mapper writes into such an instance, a default answers for `undefined` too.
  if (rules.own.default && !isInUpdater(pair)) return undefined
  // A constructor's required values belong together, as an amount and its currency do, so a patch has to send them all.
  const mustBeSent = via === 'argument' && need === 'required' && !mayHoldFields(target) && !isImmutable(pair)
  if (!update || (update.isRenewal && (!getter || mustBeSent))) return undefined
  return {
    current: getter?.shape(),
    declared: present(target),
    replacing: 'allowed',
    isRenewal: update.isRenewal,
    // A collection that is filled is emptied by a `null`, which so is not lost.
    isDecorated: member.via !== 'fill' && propertyOf(owner, member.name)?.isDecorated,
  }
}

/** The field's pair, with the rules for the fields inside it. */
function inside(pair: Pair, { sources, below, kind }: Supply, node: RuleNode, outer: Pair): Pair {
  const sourcePath = sources.length === 1 ? sources[0]!.path : `#${pair.position.path.join('.')}`
  const { ignoreSource, explicit } = outer.rules.object?.options ?? {}
  const paths = ignoreSource?.value.filter(({ path }) => kind === 'sources' && path.startsWith(`${sourcePath}.`)) ?? []
  // An object that only target paths mention is no more open than the one around it.
  const isImplied = !node.isNamed && below.some(isWritten)
  const options: ObjectRules['options'] = {
    ignoreSource: paths.length > 0 ? { ...ignoreSource!, value: paths } : undefined,
    explicit: isImplied ? explicit : undefined,
  }
  return {
    ...pair,
    position: { ...pair.position, sourcePath },
    rules: { ...pair.rules, object: objectRules(below, options) },
  }
}

function sourcesOf({ kind, sources, below }: Supply, { options }: RuleNode): string[] {
  if (kind === 'ignored') return options.from ? pathsOf({ options, base: options.from.base! }) : []
  return [...sources.map(({ path }) => path), ...below.flatMap(pathsOf)]
}

function emptyField({ need }: WritableMember, pair: Pair): Mapping | undefined {
  const fallback = pair.rules.own.default
  if (fallback) return obeying(matchGiven(fallback.value, pair), fallback)
  return need === 'required' ? emptyPart(pair) : undefined
}

/** How a field's value gets into the target. Only a collection that is there already can be filled. */
function modeOf(member: WritableMember, pair: Pair, isInPlace: boolean): WriteMode {
  const { rules } = pair
  if (member.isNested) return 'replace'
  const wanted = rules.settings.collections?.value ?? 'replace'
  // What `mergeBy` gives is the whole list, with the elements that stay.
  const keepsOld = (wanted === 'append' || wanted === 'adder') && rules.own.mergeBy === undefined
  const isExtended =
    keepsOld && isImmutable(pair) && isCollection(baseCollectionOf(present(member.shape())) ?? present(member.shape()))
  if (isInPlace && isImmutable(pair)) return isExtended ? 'extend' : 'replace'
  // An instance that is made anew gets the old one's elements too.
  if (isExtended && pair.update?.isRenewal && member.getter && member.via !== 'fill') return 'extend'
  if (member.adder && (wanted === 'adder' || member.via === 'fill')) return isInPlace && !keepsOld ? 'readd' : 'adder'
  const inPlace = keepsOld ? 'append' : 'refill'
  if (member.via === 'fill') return inPlace
  const isThere = member.getter !== undefined && member.via !== 'argument' && (isInPlace || member.isInitialized)
  if (!isThere || wanted === 'replace' || wanted === 'adder') return 'replace'
  const held = present(member.shape())
  return canFill(baseCollectionOf(held) ?? held) ? inPlace : 'replace'
}
