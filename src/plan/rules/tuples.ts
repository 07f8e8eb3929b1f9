import { fallibleConversion, noConversion } from '../../diagnostics/value-problems.js'
import type { Shape, TupleElement } from '../../types/shape.js'
import { listShape, orUndefined, unionOf } from '../../types/shapes.js'
import { array, constant, helper, method, read } from '../build.js'
import type { Expr } from '../plan.js'
import { bind, blameOf, elementSite, report, type Rule } from '../site.js'
import { asList, isAsyncList } from './lists.js'

function lengthsOf(elements: readonly TupleElement[]): [least: number, most: number] {
  const least = elements.filter(({ arity }) => arity === 'required').length
  return [least, elements.some(({ arity }) => arity === 'rest') ? Infinity : elements.length]
}

/** A tuple is filled by position. A source whose length is open is checked at run time. */
export const mapTuple: Rule = async (pair) => {
  const { source, target, site } = pair
  const from = await asList(source)
  if (target.kind !== 'tuple' || !from || isAsyncList(from)) return undefined
  const wanted = await target.elements()
  const offered =
    source.kind === 'tuple' ? await source.elements() : [{ shape: await from.element(), arity: 'rest' as const }]
  const [[least, most], [fewest, longest]] = [lengthsOf(wanted), lengthsOf(offered)]
  if (longest < least || fewest > most) return report(pair, (subject) => noConversion(subject, 'their lengths differ'))
  const isChecked = fewest < least || longest > most
  if (isChecked) await report(pair, fallibleConversion)
  const whole = from.container === 'array' ? pair.value : array([], pair.value)
  const input = isChecked ? helper('sized', whole, constant(least), constant(most), ...blameOf(site)) : whole

  const restAt = (elements: readonly TupleElement[]): number => elements.findIndex(({ arity }) => arity === 'rest')
  const shapeFrom = (index: number): Shape =>
    unionOf(offered.slice(restAt(offered) < 0 ? index : Math.min(index, restAt(offered))).map(({ shape }) => shape))
  const shapeAt = (index: number): Shape =>
    restAt(offered) < 0 || index < restAt(offered) ? (offered[index]?.shape ?? unionOf([])) : shapeFrom(index)
  const inner = elementSite(pair)
  return bind(site, input, async (list) => {
    const convertAt = (value: Expr, shape: Shape, element: TupleElement): Promise<Expr> =>
      site.planner.convert({
        value,
        source: element.arity === 'optional' ? orUndefined(shape) : shape,
        target: element.shape,
        site: inner,
      })
    const head = restAt(wanted) < 0 ? wanted : wanted.slice(0, restAt(wanted))
    const tail = wanted.slice(head.length + 1)
    const items: Expr[] = []
    for (const [index, element] of head.entries())
      items.push(await convertAt(read(list, index), shapeAt(index), element))
    const isAligned = restAt(offered) === head.length && offered.length === wanted.length
    const rest = wanted[head.length]
    const middle = method(list, 'slice', constant(head.length), ...(tail.length > 0 ? [constant(-tail.length)] : []))
    const restShape = isAligned ? offered[head.length]!.shape : shapeFrom(head.length)
    let others =
      rest &&
      (await site.planner.convert({
        value: middle,
        source: listShape(restShape),
        target: listShape(rest.shape),
        site: { ...inner, isMember: true },
      }))
    for (const [index, element] of tail.entries()) {
      const shape = isAligned ? offered[head.length + 1 + index]!.shape : restShape
      others = method(
        others!,
        'concat',
        array([await convertAt(method(list, 'at', constant(index - tail.length)), shape, element)]),
      )
    }
    const built = array(items, others)
    return head.some(({ arity }) => arity === 'optional')
      ? method(built, 'slice', constant(0), read(list, 'length'))
      : built
  })
}
