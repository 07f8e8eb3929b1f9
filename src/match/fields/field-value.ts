// Maps what a field's supply gives, after its conditions, to the field's type.
import type { Option } from '../../config/config.js'
import { isUnder, optionsAt, type RuleNode, inForce } from '../../config/rule-tree.js'
import { lostNullOfParent } from '../../diagnostics/data-problems.js'
import { readableMembers } from '../../model/readable-members.js'
import type { Shape } from '../../types/shape.js'
import {
  allows,
  ANY,
  mayBeAbsent,
  membersOf,
  NULL,
  orUndefined,
  present,
  recordOfFields,
  UNDEFINED,
  has,
} from '../../types/shapes.js'
import { callExpression, settle, settleAny } from '../converters/calls.js'
import { callGuarded, filtered } from '../converters/hooks.js'
import { matchGiven, producedPair, resultOf } from '../converters/results.js'
import { firstFit } from '../converters/signatures.js'
import { faultAt } from '../faults.js'
import { presenceOf } from '../forms/read-field.js'
import type { Mapping, Test, Value } from '../mapping.js'
import { anyOf, choose, constantValue, not, obeying, sidesOf, take, noting } from '../nodes.js'
import { type Input, narrowed, type Pair, withOwn, withPosition, withRules } from '../pair.js'
import { treeOf } from '../rules.js'
import { findPath, isFound } from './paths.js'
import { anchorAt, type Sourced } from './steps.js'
import type { Supply } from './supply.js'

export const RULES_ALONE = 'rules alone'

export interface FieldJob {
  readonly supply: Supply
  readonly node: RuleNode
  readonly whenEach: Option<'whenEach'> | undefined
  /** The field's type, for a value of the given type. They differ only for an overloaded setter. */
  readonly targetFor: (source: Shape) => Shape
}

/** The source object that a rule's function gets. */
export function holderOf(option: Option | undefined, pair: Pair): Value | undefined {
  const { anchors } = pair.position
  return (anchorAt(option?.base ?? '', pair) ?? (anchors[0] && anchorAt(anchors[0].path, pair)))?.value
}

export function matchSupply(job: FieldJob, pair: Pair): Mapping {
  const { supply, node } = job
  const { compute, value: given, using } = node.options
  const finish = (value: Value, input: Input, inner = pair): Mapping => {
    const passed = withConditions(value, job, pair)
    const sides = { ...(input.result ? producedPair(inner, passed.shape, input) : inner), source: passed.shape, input }
    return take(pair, passed, thenAfterwards({ ...sides, target: job.targetFor(passed.shape) }, node))
  }
  if (supply.kind === 'rules') return fromRulesAlone(node, pair)
  if (supply.kind === 'constant') {
    const { shape, ref, name, constant } = given!.value
    if (node.conditions.length === 0 && !node.afterwards)
      return matchGiven(given!.value, { ...pair, target: job.targetFor(shape()) })
    return finish(constant ? constantValue(constant.value) : { kind: 'expression', ref, name, shape: shape() }, {})
  }
  if (supply.kind === 'function') {
    const call = callExpression(compute!.value, [holderOf(compute, pair)!], { ...pair, target: present(pair.target) })
    return finish(call, resultOf(compute!.value, call.shape))
  }
  const [source, ...more] = supply.sources
  if (!source) return take(pair, constantValue(undefined), pair.matcher.match({ ...pair, source: UNDEFINED }))
  const { isLookedUp, key, isSubmitted } = source
  if (more.length === 0)
    return finish(source.value, { isLookedUp, key, isSubmitted, mayBeNull: mayHoldNull(source.value.shape, pair) })
  const joined = join(supply.sources, using!, node, pair)
  const inner = producedPair(
    withOwn(pair, { using: undefined }),
    joined.shape,
    resultOf(using!.value.expression, joined.shape),
  )
  return take(pair, joined, thenAfterwards({ ...inner, target: job.targetFor(joined.shape) }, node))
}

function mayHoldNull(source: Shape, { rules: { settings }, target }: Pair): boolean {
  if (!has(source, 'undefined') || has(source, 'null')) return false
  return settings.nullChecks?.value === 'optional' || (settings.onNull?.value === 'keep' && mayBeAbsent(target))
}

/** An outer mapper's `using` or `values` converts what the used mapper's own rule gives. */
function thenAfterwards(pair: Pair, { afterwards }: RuleNode): Mapping {
  const { matcher, update } = pair
  if (!afterwards) return matcher.match(pair)
  const shape = update ? orUndefined(pair.target) : pair.target
  const mapping = matcher.match({ ...pair, target: shape, update: undefined })
  const second = matcher.match({ ...withRules(pair, { own: afterwards }), source: shape, input: {} })
  return take(pair, { kind: 'mapped', value: { kind: 'input', shape: pair.source }, mapping, shape }, second)
}

function withConditions(value: Value, { node, supply, whenEach }: FieldJob, pair: Pair): Value {
  if (node.conditions.length > 0)
    return node.conditions.reduce(
      (given, when) => filtered(given, when, [holderOf(when, pair)!], pair),
      settleAny(value, pair),
    )
  const [source] = supply.sources
  if (!whenEach || !source || !firstFit(whenEach.value.shape(), [present(value.shape)], { ...pair, target: ANY }))
    return value
  const names: Value = { kind: 'names', from: source.path || '.', to: pair.position.blame.field, shape: ANY }
  return filtered(settle(value, pair), whenEach, [names, holderOf(whenEach, pair)!], pair)
}

/** `using` with several sources. If one is absent that the function does not accept, so is the result. */
function join(sources: readonly Sourced[], using: Option<'using'>, { conditions }: RuleNode, pair: Pair): Value {
  const values = sources.map(({ value }) => settle(value, pair))
  const operands = values.map(({ shape }, index): Value => ({ kind: 'operand', index, shape }))
  const result = obeying(callGuarded(using.value.expression!, operands, pair), using)
  const call = result.kind === 'await' ? result.value : result
  const all: Value = { kind: 'operand', shape: ANY }
  const asked = conditions.map((when) => obeying(callGuarded(when.value, [all, holderOf(when, pair)!], pair, 0), when))
  const mayLack = asked.length > 0 || (call.kind === 'call' && call.requires!.length > 0)
  return { kind: 'join', values, result, conditions: asked, shape: mayLack ? orUndefined(result.shape) : result.shape }
}

/** A nested object with no source of its own. Its conditions get the object around it as their value. */
function fromRulesAlone({ conditions }: RuleNode, pair: Pair): Mapping {
  const absent = (): Mapping => (pair.update ? { kind: 'keep', ...sidesOf(pair) } : matchAbsent(UNDEFINED, pair))
  return conditions.reduce((mapping, when) => {
    const holder = holderOf(when, pair)!
    const test: Test = { kind: 'truthy', on: obeying(callGuarded(when.value, [holder, holder], pair, 0), when) }
    return obeying(choose(pair, test, mapping, absent(), `when ${when.value.name}`), when)
  }, buildWherePresent(pair))
}

function matchAbsent(source: Shape, pair: Pair): Mapping {
  const value = constantValue(source === NULL ? null : undefined)
  return take(pair, value, pair.matcher.match({ ...pair, source, input: {} }))
}

/** Where it may be absent, it is when all its sources are. An updater leaves it alone when none of them is sent. */
function buildWherePresent(pair: Pair): Mapping {
  const { target, update, rules, position, matcher } = pair
  const source = recordOfFields(RULES_ALONE, pair.source.text, [])
  const build = (inner: Pair): Mapping =>
    take(pair, constantValue(undefined), matcher.match(withOwn(narrowed(inner, { source }), { using: undefined })))
  const tree = inForce(treeOf(pair))
  const sources = tree
    .flatMap(({ options, base }) =>
      [options.from?.value ?? []].flat().map((written) => findPath({ base, written }, pair)),
    )
    .filter(isFound)
    .map((found) => {
      const tested = presenceOf(found, pair)
      // What only tells of a value's presence cannot serve as that value.
      return tested === found ? found : { ...tested, presence: { ...tested, path: `#${tested.path}` } }
    })
  const isComputed = tree.some(({ options }) => options.compute ?? (update && options.value))
  const mayLack = mayBeAbsent(target) || rules.own.default !== undefined
  const presences = sources.map(({ presence }) => presence)
  if (
    isComputed ||
    sources.length === 0 ||
    presences.includes(undefined) ||
    !(mayLack || pair.scope.definition.kind === 'updater')
  )
    return build(pair)

  const [first] = presences as Sourced[]
  const isShared = presences.every((presence) => presence!.path === first!.path)
  if (update && !(isShared && mayLack && allows(first!.value.shape, 'null') && refusesNull(pair))) {
    const sent = sources.map(({ value }): Test => ({ kind: 'sent', on: value }))
    return choose(pair, anyOf(sent), build(pair), { kind: 'keep', ...sidesOf(pair) })
  }
  if (!isShared) {
    const given = sources.map(({ value }) => not({ kind: 'absent', on: value }))
    return choose(pair, anyOf(given), build(pair), matchAbsent(UNDEFINED, pair))
  }
  const { shape } = first!.value
  const anchored = withPosition(pair, { anchors: [...position.anchors, { path: first!.path, shape: present(shape) }] })
  const input: Value = { kind: 'input', shape: present(shape) }
  const built: Mapping = { kind: 'take', ...sidesOf(pair), value: input, anchorsInput: true, mapping: build(anchored) }
  const absent = matchAbsent(update ? NULL : UNDEFINED, pair)
  const losesNull = !update && rules.settings.partial?.value && has(shape, 'null') && !rules.own.default
  const sides = { source: shape, target }
  const guard: Mapping = {
    kind: 'guard',
    ...sides,
    onNull: losesNull ? noting(absent, faultAt({ ...pair, source: shape }, lostNullOfParent)) : absent,
    onUndefined: update ? undefined : absent,
    present: built,
  }
  return take(pair, first!.value, update ? { kind: 'sent', ...sides, skips: 'undefined', mapping: guard } : guard)
}

/** Whether `null` has no place in a field that the rules fill, so that it has to be about the object as a whole. */
function refusesNull(pair: Pair): boolean {
  const { model } = pair.matcher
  const tree = treeOf(pair)
  const isRequired = (shape: Shape, key: string): boolean =>
    membersOf(present(shape)).some((object) =>
      [...readableMembers(object, model).values()].some(
        ({ name, shape: type }) =>
          isUnder(key, name) &&
          !mayBeAbsent(type()) &&
          (name === key || isRequired(type(), key.slice(name.length + 1))),
      ),
    )
  return tree.some(({ key, options }) => {
    const { default: fallback, onNull } = optionsAt(tree, key)
    return options.from && !fallback && !(onNull ?? pair.rules.settings.onNull) && isRequired(pair.target, key)
  })
}
