import { unknownTarget } from '../../diagnostics/field-problems.js'
import { cannotMerge } from '../../diagnostics/value-problems.js'
import { asList } from '../../model/classify.js'
import { readableMembers } from '../../model/readable-members.js'
import { commonView } from '../../model/views.js'
import type { Shape } from '../../types/shape.js'
import { NULL, present, UNDEFINED, unionOf } from '../../types/shapes.js'
import { subclassOf } from '../collections/subclasses.js'
import { copiedScope, overlayFor } from '../converters/apply.js'
import { bestUses } from '../converters/converters.js'
import { fittingUsing } from '../converters/using.js'
import { refuse } from '../faults.js'
import { matchOneField } from '../fields/one-field.js'
import { enter } from '../mapper.js'
import type { Mapping } from '../mapping.js'
import { obeying, read, sidesOf } from '../nodes.js'
import { inRegion, narrowed, type Pair, type Strategy, withRules, isImmutable } from '../pair.js'
import { elementPair, objectRules, treeOf } from '../rules.js'

/** Updates the elements whose key matches, adds the others, drops the rest and follows the source's order. */
export const mergeByKey: Strategy = (pair) => {
  const { matcher, position } = pair
  const { mergeBy } = pair.rules.own
  if (!mergeBy || !pair.update || (pair.update.isRenewal && !isImmutable(pair))) return undefined
  const key = mergeBy.value
  const [from, to] = [asList(pair.source), asList(pair.target)]
  if (!from || (to?.container !== 'array' && to?.container !== 'set'))
    return refuse(pair, (subject) => cannotMerge(subject, 'mergeBy needs an array or a set on both sides'))
  const items = withRules(elementPair(pair, { source: from.element(), target: to.element() }), { expected: [key] })
  const matched = narrowed(items, { source: present(items.source), target: present(items.target) })
  const { target } = matched
  const members = readableMembers(target, matcher.model)
  const held = members.get(key)
  if (!held) return refuse(matched, (subject) => unknownTarget(key, subject.targetType, [...members.keys()]))
  const update = { current: target, declared: target, replacing: 'allowed', isMatched: true } as const
  const merge: Mapping = {
    kind: 'merge',
    ...sidesOf(pair),
    key,
    isSet: to.container === 'set',
    subclass: subclassOf(pair),
    keyOfElement: read({ kind: 'input', shape: target }, held.access, held.shape()),
    keyOfItem: keyOfItem(key, held.shape(), matched),
    update: matcher.match({ ...matched, update }),
    create: matcher.match(inRegion(items, { isFallback: true })),
    blame: position.blame,
  }
  return obeying(merge, mergeBy)
}

/** The key as the target would hold it: under its rule, if it has one, and converted. */
function keyOfItem(name: string, shape: Shape, elements: Pair): Mapping {
  const pair = underElementRules(elements)
  // A key that is never written still says which element is meant.
  const tree = treeOf(pair)
    .filter(({ key }) => key === name)
    .map((rule) => ({ ...rule, options: { ...rule.options, ignore: undefined, dependsOn: undefined } }))
  const keyed = withRules(pair, { own: {}, object: objectRules(tree, { spread: pair.rules.object?.options.spread }) })
  const source = elements.source.kind === 'union' ? commonView(elements.source) : elements.source
  return (
    matchOneField({ ...keyed, source, target: elements.target }, name, unionOf([shape, NULL, UNDEFINED])) ??
    refuse(elements, (subject) => cannotMerge(subject, `its elements have no ${name} to be merged by`))
  )
}

/** The elements' rules are those of the updater that takes them, if there is one. */
function underElementRules(pair: Pair): Pair {
  const converter = fittingUsing(pair) ?? bestUses('updater', pair)[0]
  if (converter?.role !== 'updater') return pair
  const overlay = overlayFor(converter, pair)
  const scope = copiedScope(converter, pair, overlay)
  if (!scope) return pair
  const entered = enter(scope, pair, overlay)
  return { ...entered, position: { ...entered.position, anchors: pair.position.anchors } }
}
