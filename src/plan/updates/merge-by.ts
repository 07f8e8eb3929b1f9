import { unknownTarget } from '../../diagnostics/field-problems.js'
import { noConversion } from '../../diagnostics/value-problems.js'
import type { Shape } from '../../types/shape.js'
import { NULL, present, UNDEFINED, unionOf } from '../../types/shapes.js'
import { call, construct, declare, global, helper, lambda, NOTHING, run, set } from '../build.js'
import { bestUses } from '../converters.js'
import { fieldValue } from '../objects/field-value.js'
import { openObject } from '../objects/fields.js'
import { offersOf } from '../objects/offers.js'
import type { Expr, Statement } from '../plan.js'
import { asList } from '../rules/lists.js'
import { matchUsing } from '../rules/using.js'
import { embeddedScope, rootSite } from '../scope.js'
import { blameOf, elementSite, type Pair, report } from '../site.js'
import { commonView } from '../unions/views.js'
import { deferred, NO_CHANGE, type Spot, type Staged } from './staged.js'
import { updateValue } from './update-value.js'

/** Updates the elements whose key matches, adds the others, drops the rest and follows the source's order. */
export async function mergeElements(pair: Pair, spot: Spot): Promise<Staged> {
  const { site, target } = pair
  const { planner } = site
  const key = site.rule.mergeBy!
  site.consumed.add('mergeBy')
  const [from, to] = await Promise.all([asList(pair.source), asList(target)])
  if (!from || !to || !['array', 'set'].includes(to.container)) {
    await report(pair, (subject) => noConversion(subject, 'mergeBy needs an array or a set on both sides'))
    return NO_CHANGE
  }
  const [item, element, merged] = [planner.variable('item'), planner.variable('element'), planner.variable('merged')]
  const elements: Pair = {
    value: item,
    source: await from.element(),
    target: present(await to.element()),
    declared: await to.element(),
    site: elementSite(pair),
  }
  const keyOfElement = (await offersOf(elements.target, site)).get(key)
  if (!keyOfElement) {
    const names = [...(await offersOf(elements.target, site)).keys()]
    await report(elements, (subject) => unknownTarget(key, subject.targetType, names))
    return NO_CHANGE
  }
  site.steps.push(`merged by ${key}`)
  const keyOfItem = await sourceKey(key, await keyOfElement.shape(), elements)
  const given = { ...elements, source: present(elements.source), site: { ...elements.site, isMember: true, steps: [] } }
  const updated = await updateValue(given, {
    current: element,
    shape: elements.target,
    write: (value) => [set(element, value)],
  })
  const created = await planner.convert({
    ...elements,
    target: elements.declared,
    site: { ...elements.site, isCreating: true, steps: [] },
  })
  const update: Expr = { kind: 'lambda', parameters: [element, item], body: deferred(updated, element) }
  const functions = [
    lambda([element], keyOfElement.read(element)),
    lambda([item], keyOfItem),
    update,
    lambda([item], created),
  ]
  const result = to.container === 'set' ? construct(global('Set'), call(merged)) : call(merged)
  const commit: Statement[] = spot.write ? spot.write(result) : [run(helper('refill', spot.current!, result))]
  return {
    prepare: [declare(merged, helper('mergeBy', spot.current!, pair.value, ...functions, ...blameOf(site)))],
    commit,
  }
}

/** The key as the target would hold it: under its rule, if it has one, and converted. */
async function sourceKey(name: string, shape: Shape, elements: Pair): Promise<Expr> {
  const source = present(elements.source)
  const updater =
    (await matchUsing(source, elements.target, elements.site)) ??
    (await bestUses('updater', source, elements.target, elements.site))?.[0]
  const scope = updater?.role === 'updater' ? await embeddedScope(updater, elements.site) : undefined
  const site = { ...(scope ? rootSite(scope, elements.site.planner) : elements.site), findings: elements.site.findings }
  const placed = site.objectRules?.placed.filter(({ key, rule }) => key === name && !rule.ignore) ?? []
  const keyed = { ...site, rule: {}, objectRules: site.objectRules && { placed, spread: site.objectRules.spread } }
  const slot = { name, shape: async () => unionOf([shape, NULL, UNDEFINED]), need: 'optional', via: 'field' } as const
  const object = await openObject(
    { ...elements, source: source.kind === 'union' ? commonView(source) : source, site: keyed },
    [slot],
  )
  const value = object.fields[0] && (await fieldValue(object.fields[0], object))
  if (value) return value
  await report(elements, (subject) => noConversion(subject, `its elements have no ${name} to be merged by`))
  return NOTHING
}
