import { fallibleConversion, noConversion } from '../../diagnostics/value-problems.js'
import { mapInTurn } from '../../support/collections.js'
import type { Shape, TupleElement } from '../../types/shape.js'
import { listShape, NEVER, orUndefined, unionOf } from '../../types/shapes.js'
import { array, constant, helper, method, read } from '../../emit/build.js'
import { noteCollectionChange } from '../collections/steps.js'
import { outlineValue } from '../outline.js'
import type { Expr } from '../../emit/code.js'
import { bind, blameOf, elementSite, type Pair, report, type Rule, type Site } from '../site.js'
import { asList, isAsyncList } from './lists.js'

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

function layoutOf(elements: readonly TupleElement[]): Layout {
  const restAt = elements.findIndex(({ arity }) => arity === 'rest')
  const head = restAt < 0 ? elements : elements.slice(0, restAt)
  const [rest, ...tail] = elements.slice(head.length).map(({ shape }) => shape)
  const least = elements.filter(({ arity }) => arity === 'required').length
  return { head, rest, tail, least, most: rest ? Infinity : head.length }
}

/** A tuple is filled by position. A source whose length is open is checked at run time. */
export const mapTuple: Rule = async (pair) => {
  const { source, target, site } = pair
  const list = target.kind === 'tuple' ? await asList(source) : undefined
  if (target.kind !== 'tuple' || !list || isAsyncList(list)) return undefined
  const to = layoutOf(await target.elements())
  const from = layoutOf(
    source.kind === 'tuple' ? await source.elements() : [{ shape: await list.element(), arity: 'rest' }],
  )
  if (from.most < to.least || from.least > to.most)
    return report(pair, (subject) => noConversion(subject, 'their lengths differ'))
  const isChecked = from.least < to.least || from.most > to.most
  if (isChecked) await report(pair, fallibleConversion)
  noteCollectionChange(pair)

  const plan = (inner: Pair): Promise<Expr> => {
    const whole = list.container === 'array' ? inner.value : array([], inner.value)
    const input = isChecked ? helper('sized', whole, constant(to.least), constant(to.most), ...blameOf(site)) : whole
    const fill = from.least === from.most ? fromFixedLength : fromOpenLength
    return bind(inner.site, input, (items) => fill(items, from, to, elementSite(inner)))
  }
  return site.trail.length < MOST_INLINE_LEVELS ? plan(pair) : outlineValue(pair, 'tuple', plan)
}

async function fromFixedLength(items: Expr, from: Layout, to: Layout, site: Site): Promise<Expr> {
  const tailStart = from.most - to.tail.length
  const converted = await mapInTurn(from.head, ({ shape }, index) => {
    const target = to.head[index]?.shape ?? to.tail[index - tailStart] ?? to.rest!
    return site.planner.convert({ value: read(items, index), source: shape, target, site })
  })
  return array(converted)
}

async function fromOpenLength(items: Expr, from: Layout, to: Layout, site: Site): Promise<Expr> {
  const { convert } = site.planner
  const head = await mapInTurn(to.head.slice(0, from.most), ({ shape, arity }, index) => {
    const offered = from.head[index]?.shape ?? shapeFrom(index, from)
    // An optional element past the end is cut off below, so it must not be converted.
    const source = arity === 'optional' ? orUndefined(offered) : offered
    return convert({ value: read(items, index), source, target: shape, site })
  })
  const built = array(head, to.rest && (await restAndTail(items, from, to, site)))
  const hasOptional = to.head.some(({ arity }) => arity === 'optional')
  return hasOptional ? method(built, 'slice', constant(0), read(items, 'length')) : built
}

/** What any element from this position on may be. */
function shapeFrom(index: number, { head, rest = NEVER, tail }: Layout): Shape {
  return unionOf([...head.slice(index).map(({ shape }) => shape), rest, ...tail])
}

async function restAndTail(items: Expr, from: Layout, to: Layout, site: Site): Promise<Expr> {
  const { convert } = site.planner
  const isAligned = from.rest && from.head.length === to.head.length && from.tail.length === to.tail.length
  const anyLater = shapeFrom(to.head.length, from)
  const bounds = to.tail.length > 0 ? [to.head.length, -to.tail.length] : [to.head.length]
  const middle = await convert({
    value: method(items, 'slice', ...bounds.map(constant)),
    source: listShape(isAligned ? from.rest : anyLater),
    target: listShape(to.rest!),
    site: { ...site, isMember: true },
  })
  const tail = await mapInTurn(to.tail, (target, index) => {
    const value = method(items, 'at', constant(index - to.tail.length))
    return convert({ value, source: isAligned ? from.tail[index]! : anyLater, target, site })
  })
  return tail.length > 0 ? method(middle, 'concat', array(tail)) : middle
}
