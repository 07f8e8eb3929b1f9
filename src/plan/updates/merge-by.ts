import { unknownTarget } from '../../diagnostics/field-problems.js'
import { noConversion } from '../../diagnostics/value-problems.js'
import type { Shape } from '../../types/shape.js'
import { known, membersOf, NULL, present, UNDEFINED, unionOf } from '../../types/shapes.js'
import { call, construct, declare, global, helper, lambda, NOTHING, run, set } from '../../emit/build.js'
import { bestUses } from '../converters.js'
import { fieldValue } from '../objects/field-value.js'
import { openObject } from '../objects/fields.js'
import { offersOf } from '../objects/offers.js'
import type { Slot } from '../objects/slots.js'
import type { Expr, Variable } from '../../emit/code.js'
import { asList } from '../rules/lists.js'
import { matchUsing } from '../rules/using.js'
import { embeddedScope, rootSite } from '../scope.js'
import { blameOf, elementSite, type Pair, refuse, report, type Site } from '../site.js'
import { commonView } from '../unions/views.js'
import { deferred, NO_CHANGE, type Spot, type Staged } from './staged.js'
import { expectInPatch } from '../objects/unwritten.js'
import { updateValue } from './update-value.js'

/** The pair of one item of the source and one element of the target. */
interface Elements extends Pair {
  readonly value: Variable
}

/** Updates the elements whose key matches, adds the others, drops the rest and follows the source's order. */
export async function mergeElements(pair: Pair, spot: Spot): Promise<Staged> {
  const { site, target } = pair
  const key = site.rule.mergeBy!
  site.consumed.add('mergeBy')
  const elements = await elementsOf(pair)
  const keyReaders = elements && (await keyReadersOf(key, elements))
  if (!keyReaders) return NO_CHANGE
  for (const member of membersOf(elements.target)) expectInPatch([key], member, site)
  site.steps.push(`merged by ${key}`)
  const functions = [...keyReaders, await elementUpdater(elements), await elementCreator(elements)]
  const merged = site.planner.variable('merged')
  const isSet = target.kind === 'list' && target.container === 'set'
  const result = isSet ? construct(global('Set'), call(merged)) : call(merged)
  return {
    prepare: [declare(merged, helper('mergeBy', spot.current!, pair.value, ...functions, ...blameOf(site)))],
    commit: spot.write ? spot.write(result) : [run(helper('refill', spot.current!, result))],
  }
}

async function elementsOf(pair: Pair): Promise<Elements | undefined> {
  const [from, to] = await Promise.all([asList(pair.source), asList(pair.target)])
  if (!from || (to?.container !== 'array' && to?.container !== 'set'))
    return refuse(pair, (subject) => noConversion(subject, 'mergeBy needs an array or a set on both sides'))
  const [source, declared] = await Promise.all([from.element(), to.element()])
  const value = pair.site.planner.variable('item')
  return { value, source, target: present(declared), declared, site: elementSite(pair) }
}

async function elementUpdater(elements: Elements): Promise<Expr> {
  const { value, source, target, site } = elements
  const element = site.planner.variable('element')
  const spot: Spot = { current: element, shape: target, write: (other) => [set(element, other)], isMatched: true }
  const given = { ...elements, source: present(source), site: { ...site, isMember: true, steps: [] } }
  return { kind: 'lambda', parameters: [element, value], body: deferred(await updateValue(given, spot), element) }
}

async function elementCreator(elements: Elements): Promise<Expr> {
  const site = { ...elements.site, isCreating: true, steps: [] }
  return lambda([elements.value], await site.planner.convert({ ...elements, target: elements.declared, site }))
}

/** The functions that give an element's key and an item's. */
async function keyReadersOf(key: string, elements: Elements): Promise<Expr[] | undefined> {
  const { value, target, site } = elements
  const offers = await offersOf(target, site)
  const held = offers.get(key)
  if (!held) return refuse(elements, (subject) => unknownTarget(key, subject.targetType, [...offers.keys()]))
  const element = site.planner.variable('element')
  return [lambda([element], held.read(element)), lambda([value], await itemKey(key, await held.shape(), elements))]
}

/** The key as the target would hold it: under its rule, if it has one, and converted. */
async function itemKey(name: string, shape: Shape, elements: Pair): Promise<Expr> {
  const site = await siteOfRules(elements)
  // A key that is never written still says which element is meant.
  const placed = (site.objectRules?.placed ?? [])
    .filter(({ key }) => key === name)
    .map((each) => ({ ...each, rule: { ...each.rule, ignore: false, dependsOn: undefined } }))
  const keyed = { ...site, rule: {}, objectRules: site.objectRules && { placed, spread: site.objectRules.spread } }
  const slot: Slot = { name, shape: known(unionOf([shape, NULL, UNDEFINED])), need: 'optional', via: 'field' }
  const source = present(elements.source)
  const viewed = source.kind === 'union' ? commonView(source) : source
  const object = await openObject({ ...elements, source: viewed, site: keyed }, [slot])
  const value = object.fields[0] && (await fieldValue(object.fields[0], object))
  if (value) return value
  await report(elements, (subject) => noConversion(subject, `its elements have no ${name} to be merged by`))
  return NOTHING
}

/** The elements' rules are those of the updater that takes them, if there is one. */
async function siteOfRules({ source, target, site }: Pair): Promise<Site> {
  const given = present(source)
  const converter = (await matchUsing(given, target, site)) ?? (await bestUses('updater', given, target, site))?.[0]
  const scope = converter?.role === 'updater' ? await embeddedScope(converter, site) : undefined
  return scope ? { ...rootSite(scope, site.planner), findings: site.findings } : site
}
