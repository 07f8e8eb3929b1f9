import { call, construct, global, helper, lambda, returns, declare } from '../emit/build.js'
import type { Expr } from '../emit/code.js'
import type { Of } from '../match/mapping.js'
import { blameOf, type Context } from './context.js'
import { lowerValue, named } from './values.js'

/** `mergeBy` in an immutable updater, where updating an element gives a new one. */
export function lowerMergedCopy(node: Of<'merge'>, input: Expr, outer: Context): Expr {
  const { program, create } = outer.lowering
  const context = { ...outer, current: undefined, target: undefined }
  const [element, item, updated] = [program.variable('element'), program.variable('item'), program.variable('updated')]
  const update = create(node.update, item, { ...context, current: element })
  const functions: Expr[] = [
    lambda([element], lowerValue(node.keyOfElement, element, context)),
    lambda([item], create(node.keyOfItem, item, context)),
    { kind: 'lambda', parameters: [element, item], body: [declare(updated, update), returns(lambda([], updated))] },
    lambda([item], create(node.create, item, context)),
  ]
  const merged = call(helper('mergeBy', outer.current!, input, ...functions, ...blameOf(node.blame)))
  return helper('merged', outer.current!, asMerged(node, merged))
}

/** The merged elements, as the kind of collection that the target declares. */
export function asMerged({ isSet, subclass }: Of<'merge'>, elements: Expr): Expr {
  const plain = isSet ? construct(global('Set'), elements) : elements
  if (!subclass) return plain
  return subclass.takesElements
    ? construct(named(subclass.type), plain)
    : helper('append', construct(named(subclass.type)), elements)
}
