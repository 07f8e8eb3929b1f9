import { fallibleConversion, noConversion } from '../../diagnostics/value-problems.js'
import { asList, isAsyncList } from '../../model/classify.js'
import { mapAll } from '../../support/lazy.js'
import type { Shape, TupleElement } from '../../types/shape.js'
import { listShape, NEVER, orUndefined, unionOf } from '../../types/shapes.js'
import { faultAt, refuse } from '../faults.js'
import { matchFilled } from '../forms/blank.js'
import type { Mapping, Of } from '../mapping.js'
import { inputOf, noting, property, sidesOf, take } from '../nodes.js'
import { narrowed, type Pair, type Strategy } from '../pair.js'
import { valueRoutine } from '../routines.js'
import { elementPair } from '../rules.js'

/** Deeper tuples get a routine, since writing each element out doubles the code at each level. */
const MOST_INLINE_LEVELS = 2

/** The elements before a rest element, that one, and those after it. */
interface Layout {
  readonly head: readonly TupleElement[]
  readonly rest: Shape | undefined
  readonly tail: readonly Shape[]
  readonly least: number
  readonly most: number
}

type Parts = Pick<Of<'tuple'>, 'head' | 'middle' | 'tail' | 'isCut'>

function layoutOf(elements: readonly TupleElement[]): Layout {
  const restAt = elements.findIndex(({ arity }) => arity === 'rest')
  const head = restAt < 0 ? elements : elements.slice(0, restAt)
  const [rest, ...tail] = elements.slice(head.length).map(({ shape }) => shape)
  const least = elements.filter(({ arity }) => arity === 'required').length
  return { head, rest, tail, least, most: rest ? Infinity : head.length }
}

/** A tuple is filled by position. A source whose length is open is checked at run time. */
export const mapTuple: Strategy = (pair) => {
  const { source, target, position } = pair
  const list = target.kind === 'tuple' ? asList(source) : undefined
  if (target.kind !== 'tuple' || !list || isAsyncList(list)) return undefined
  const to = layoutOf(target.elements())
  const from = layoutOf(source.kind === 'tuple' ? source.elements() : [{ shape: list.element(), arity: 'rest' }])
  if (from.most < to.least || from.least > to.most)
    return refuse(pair, (subject) => noConversion(subject, 'their lengths differ'))
  const isChecked = from.least < to.least || from.most > to.most
  const match = (inner: Pair): Mapping => ({
    kind: 'tuple',
    ...sidesOf(inner),
    ...(from.least === from.most ? fromFixedLength : fromOpenLength)(from, to, inner),
    isArray: list.container === 'array',
    length: isChecked ? { least: to.least, most: to.most } : undefined,
    blame: position.blame,
  })
  const mapping = position.collections.length < MOST_INLINE_LEVELS ? match(pair) : valueRoutine(pair, 'tuple', match)
  return noting(mapping, isChecked ? faultAt(pair, fallibleConversion) : undefined)
}

function elementAt(index: number, source: Shape, target: Shape, pair: Pair): Mapping {
  const sides = { source, target }
  return take(sides, property(inputOf(pair), index, source), matchFilled(elementPair(pair, sides)))
}

function fromFixedLength(from: Layout, to: Layout, pair: Pair): Parts {
  const tailStart = from.most - to.tail.length
  const targetAt = (index: number): Shape => to.head[index]?.shape ?? to.tail[index - tailStart] ?? to.rest!
  return { head: mapAll(from.head, ({ shape }, index) => elementAt(index, shape, targetAt(index), pair)), tail: [] }
}

function fromOpenLength(from: Layout, to: Layout, pair: Pair): Parts {
  const { match } = pair.matcher
  const head = mapAll(to.head.slice(0, from.most), ({ shape, arity }, index) => {
    const offered = from.head[index]?.shape ?? shapeFrom(index, from)
    // An optional element past the end is cut off afterwards, so it must not be converted.
    return elementAt(index, arity === 'optional' ? orUndefined(offered) : offered, shape, pair)
  })
  const isCut = to.head.some(({ arity }) => arity === 'optional')
  if (!to.rest) return { head, tail: [], isCut }
  const isAligned = from.rest && from.head.length === to.head.length && from.tail.length === to.tail.length
  const anyLater = shapeFrom(to.head.length, from)
  const middle = match(
    narrowed(elementPair(pair, { source: listShape(isAligned ? from.rest : anyLater), target: listShape(to.rest) })),
  )
  const tail = mapAll(to.tail, (target, index) =>
    match(elementPair(pair, { source: isAligned ? from.tail[index]! : anyLater, target })),
  )
  return { head, middle, tail, isCut }
}

/** What any element from this position on may be. */
function shapeFrom(index: number, { head, rest = NEVER, tail }: Layout): Shape {
  return unionOf([...head.slice(index).map(({ shape }) => shape), rest, ...tail])
}
