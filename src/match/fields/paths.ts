import { bracketsInPath, fieldOfSomeMembers, unknownSource } from '../../diagnostics/field-problems.js'
import { openGeneric } from '../../diagnostics/value-problems.js'
import { isForm, asList, isAsyncList } from '../../model/classify.js'
import { throughConstraints } from '../../model/constraints.js'
import { isInSomeMember, type ReadableMember, readableFields, readableMembers } from '../../model/readable-members.js'
import { joinPath } from '../../support/names.js'
import type { ListShape, Shape } from '../../types/shape.js'
import { has, isAbsent, listShape, membersOf, NEVER, present, unionOf, mayBeAbsent, isTop } from '../../types/shapes.js'
import { refusedValue, settle } from '../converters/calls.js'
import type { Describe } from '../faults.js'
import { type Mapping, type Of } from '../mapping.js'
import { constant, copy, take, read } from '../nodes.js'
import type { Pair } from '../pair.js'
import { lookUp } from './look-up.js'
import { anchorAt, type Sourced, step } from './steps.js'

/** Where a path leads nowhere. */
export interface Miss {
  readonly name: string
  readonly owner: Shape
}

export interface PathRequest {
  /** The path of the anchor that it starts from. */
  readonly base: string
  readonly written: string
  /** The type that the value is wanted as. */
  readonly wanted?: Shape
  /** A step into a list reads each of its elements. */
  readonly goesThroughLists?: boolean
}

export function isFound(found: Sourced | Miss): found is Sourced {
  return 'value' in found
}

/** A real key with a dot in it wins over a path, so the longest name is tried first. */
function follow(from: Sourced, path: string, request: PathRequest, pair: Pair, isStart: boolean): Sourced | Miss {
  const holder = asReadable(
    has(from.value.shape, 'promise') ? { ...from, value: settle(from.value, pair), isChained: false } : from,
    pair,
  )
  const owner = present(holder.value.shape)
  if (has(owner, 'unresolved') || holder.value.faults?.some(({ code }) => code === 'open-generic')) return holder
  const parts = path.split('.')
  const members = readableMembers(owner, pair.matcher.model)
  const declared = parts.flatMap((_, index) => members.get(parts.slice(0, parts.length - index).join('.')) ?? [])
  let miss: Miss | undefined
  for (const member of declared.length > 0 ? declared : undeclared(owner, path, request, pair)) {
    const next = step(holder, member, pair, isStart)
    const found = member.name === path ? next : follow(next, path.slice(member.name.length + 1), request, pair, false)
    if (isFound(found)) return found
    miss ??= found
  }
  const list = !miss && request.goesThroughLists ? asList(owner) : undefined
  if (list && !isAsyncList(list)) return fromEach(holder, list, path, request, pair)
  return miss ?? { name: parts[0]!, owner }
}

/** A value of a type parameter has the fields of its constraint. */
export function asReadable(holder: Sourced, pair: Pair): Sourced {
  const { shape: declared } = holder.value
  const shape = throughConstraints(declared)
  if (shape) return shape === declared ? holder : { ...holder, value: { ...holder.value, shape } }
  const sides = { ...pair, source: declared }
  return { ...holder, value: refusedValue(sides, (subject) => openGeneric(subject, present(declared).text())) }
}

/** The keys of a form or a flat dictionary have dots in them. A dictionary of objects is stepped through. */
function undeclared(owner: Shape, path: string, { wanted }: PathRequest, pair: Pair): ReadableMember[] {
  const first = lookUp(owner, path.split('.')[0]!, wanted, pair)
  const held = first && present(first.shape())
  const stepsIn =
    held && !('primitive' in held) && (held.kind !== 'unknown' || pair.position.region.isChecked) && !isForm(owner)
  return [stepsIn ? first : undefined, lookUp(owner, path, wanted, pair)].filter((member) => member !== undefined)
}

/** The list of what a path gives for each element. */
function fromEach(holder: Sourced, list: ListShape, path: string, request: PathRequest, pair: Pair): Sourced | Miss {
  const item: Sourced = { value: { kind: 'input', shape: list.element() }, path: holder.path }
  const wanted = request.wanted && asList(present(request.wanted))?.element()
  const found = follow(item, path, { ...request, wanted }, { ...pair, update: undefined }, false)
  if (!isFound(found)) return found
  const { shape: source } = holder.value
  const each = { source: item.value.shape, target: found.value.shape }
  const sides = { source: list, target: listShape(each.target) }
  const element = { mapping: take(each, found.value, copy(each, 'clean')) }
  const listed: Of<'list'> = {
    kind: 'list',
    ...sides,
    from: list.container,
    to: 'array',
    element,
    blame: pair.position.blame,
  }
  const joined = flattened(listed, wanted, pair)
  const shape = unionOf([joined.target, ...membersOf(source).filter(isAbsent)])
  const guard: Mapping = {
    kind: 'guard',
    source,
    target: shape,
    onNull: constant(sides, null),
    onUndefined: constant(sides, undefined),
    present: joined,
  }
  const here: Sourced = {
    value: { kind: 'mapped', value: holder.value, mapping: mayBeAbsent(source) ? guard : joined, shape },
    path: found.path,
  }
  return mayBeAbsent(source) ? { ...here, presence: here } : here
}

/** A path through two lists, such as `'orders.lines.sku'`, gives one list unless the target is a list of lists. */
function flattened(list: Of<'list'>, wanted: Shape | undefined, pair: Pair): Mapping {
  const { target: element } = list.element.mapping
  const inner = present(element)
  const isNested = wanted === undefined || membersOf(wanted).some((each) => isTop(each) || asList(each))
  if (isNested || inner.kind !== 'list' || inner.container !== 'array' || pair.rules.own.using) return list
  const first = { ...list, element: { ...list.element, dropsAbsentResults: mayBeAbsent(element) } }
  const sides = { source: list.target, target: listShape(inner.element()) }
  const flat = read({ kind: 'input', shape: list.target }, { kind: 'method', name: 'flat' }, sides.target)
  return {
    kind: 'pipe',
    source: list.source,
    target: sides.target,
    first,
    second: take(sides, flat, copy({ ...sides, source: sides.target }, 'clean')),
  }
}

/** Reads a path from the nearest anchor that it passes through. */
export function findPath(request: PathRequest, pair: Pair): Sourced | Miss {
  const { base, written } = request
  const start = anchorAt(base, pair)
  if (!start) return { name: written, owner: NEVER }
  const { shape } = start.value
  // A union that is read through its common fields is still that union as a whole.
  if (written === '.')
    return shape.viewOf?.kind === 'union' ? { ...start, value: { ...start.value, shape: shape.viewOf } } : start
  const isKey = readableMembers(shape, pair.matcher.model).has(written)
  const path = joinPath(base, written)
  const nearer = pair.position.anchors.filter(
    (each) => each.path.length > base.length && !(isKey && each.path !== path),
  )
  for (const anchor of nearer.toReversed().map((each) => anchorAt(each.path, pair)!)) {
    if (anchor.path === path) return anchor
    const found =
      path.startsWith(`${anchor.path}.`) && follow(anchor, path.slice(anchor.path.length + 1), request, pair, true)
    if (found && isFound(found)) return found
  }
  return follow(start, written, request, pair, true)
}

/** As `findPath`, and reports a path that leads nowhere. */
export function readPath(request: PathRequest, pair: Pair): Sourced {
  const found = findPath(request, pair)
  if (isFound(found)) return found
  const sides = { ...pair, source: found.owner, target: request.wanted ?? NEVER }
  return { value: refusedValue(sides, explainMiss(found, request, pair)), path: request.written }
}

function explainMiss({ name, owner }: Miss, { base, written }: PathRequest, pair: Pair): Describe {
  const { model } = pair.matcher
  const dotted = written.replace(/\??\.?\[(\d+)\]/g, '.$1').replaceAll('?.', '.')
  if (dotted !== written && isFound(findPath({ base, written: dotted }, pair)))
    return () => bracketsInPath(written, dotted)
  if (pair.position.path.length > 0) {
    if (isInSomeMember(owner, name, model)) return (subject) => fieldOfSomeMembers(subject, written, name)
  }
  const known = readableFields(owner, model).map((member) => member.name)
  return (subject) => unknownSource(written, name, subject.sourceType, known)
}
