import { fallibleConversion, lossyConversion, promiseInSyncMapper } from '../../diagnostics/value-problems.js'
import { asList, isAsyncList } from '../../model/classify.js'
import type { ListShape, Property, Shape } from '../../types/shape.js'
import { entryShape, listShape, recordOfFields } from '../../types/shapes.js'
import { faultAt, refuse } from '../faults.js'
import type { Mapping, Of } from '../mapping.js'
import { copy, noting, obeying, sidesOf } from '../nodes.js'
import { isInUpdater, narrowed, type Pair, type Strategy, withPosition, withRules } from '../pair.js'
import { elementPair } from '../rules.js'
import { matchElement } from './elements.js'

const EAGER = new Set(['array', 'set', 'typed'])
const BYTES = new Set(['Buffer', 'Uint8Array', 'Uint8ClampedArray'])

export const mapList: Strategy = (pair) => {
  const { source, target, position, rules } = pair
  const from = asList(source) ?? asPairs(pair)
  const to = target.kind === 'list' || (target.kind === 'object' && !target.classSide) ? asList(target) : undefined
  if (!from || !to || (target.kind === 'object' && to.container !== 'array')) return undefined
  if (isAsyncList(from) && !isAsyncList(to) && !position.canWait) return refuse(pair, promiseInSyncMapper)
  const canWait = position.canWait && (EAGER.has(to.container) || isAsyncList(to))
  const element = matchElement(
    withPosition(elementPair(pair, { source: from.element(), target: to.element() }), { canWait }),
  )
  const isPlain = (mapping: Mapping): boolean =>
    mapping.kind === 'copy' || (mapping.kind === 'guard' && mapping.present?.kind === 'copy')
  // Nothing can be left out of such elements, and a stream that is wrapped is no longer the same stream.
  if (position.region.trimmed && !EAGER.has(to.container) && isPlain(element.mapping)) return copy(pair, 'instance')
  const list: Of<'list'> = {
    kind: 'list',
    ...sidesOf(pair),
    from: from.container,
    to: to.container,
    element,
    added: addedFields(pair),
    blame: position.blame,
  }
  // A new list has no elements to merge with, but the same rule serves where there is one to update.
  return obeying(
    to.container === 'typed' ? typedArray(list, from, to, pair) : list,
    isInUpdater(pair) ? rules.own.mergeBy : undefined,
  )
}

/** A map is a list of pairs to a target that holds tuples. */
function asPairs({ source, target }: Pair): ListShape | undefined {
  if (source.kind !== 'map' || asList(target)?.element().kind !== 'tuple') return undefined
  return listShape(entryShape(source.key(), source.value()), 'iterable')
}

/** The fields that an interface adds to the array that it extends. */
function addedFields(pair: Pair): Mapping | undefined {
  const fieldsOf = (shape: Shape): Property[] => {
    const members = shape.kind === 'object' && !shape.platform ? shape.members() : undefined
    if (members?.iterates?.container !== 'array') return []
    return members.properties.filter(({ name, role }) => role !== 'method' && !(name in Array.prototype))
  }
  if (fieldsOf(pair.target).length === 0) return undefined
  const [source, target] = [pair.source, pair.target].map((shape) =>
    recordOfFields(`added to ${shape.id}`, shape.text, fieldsOf(shape)),
  )
  return pair.matcher.match(withRules(narrowed(pair, { source, target }), { own: {}, object: undefined }))
}

/** An integer array would wrap a number that does not fit, so that throws instead. */
function typedArray(list: Of<'list'>, from: ListShape, to: ListShape, pair: Pair): Mapping {
  const { name } = to.named!
  const given = from.container === 'typed' && list.element.mapping.kind === 'copy' ? from.named!.name : ''
  const isExact = name === given || (BYTES.has(name) && BYTES.has(given))
  const problem =
    isExact || name.startsWith('Float64') ? undefined : name.startsWith('Float') ? lossyConversion : fallibleConversion
  return noting({ ...list, typed: { name, isExact } }, problem && faultAt(pair, problem))
}
