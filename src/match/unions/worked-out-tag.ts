// A target union whose tag comes from no declared field of the source, but from a rule or a dictionary's key.
import { type ConfigExpression, impliedOption } from '../../config/config.js'
import { optionsAt } from '../../config/rule-tree.js'
import { isRecordLike } from '../../model/classify.js'
import { summaryOf, tagsAmong, unitValue } from '../../model/tags.js'
import { filterAll, known, mapAll } from '../../support/lazy.js'
import type { Shape } from '../../types/shape.js'
import { membersOf, unionOf } from '../../types/shapes.js'
import { lookUp } from '../fields/look-up.js'
import { matchOneField } from '../fields/one-field.js'
import type { Mapping, Value } from '../mapping.js'
import { fail, inputOf, sidesOf } from '../nodes.js'
import { type Pair, withRules } from '../pair.js'
import { objectRules, treeOf, withTree } from '../rules.js'
import { fillRating, sourceFieldOf } from './partners.js'

/** Maps the tag by itself first, and then builds the member that it names. */
export function byWorkedOutTag(pair: Pair, become: (member: Shape, pair: Pair) => Mapping): Mapping | undefined {
  const { source, target, matcher } = pair
  const { model } = matcher
  if (source.kind !== 'object' && source.kind !== 'map') return undefined
  if (membersOf(target).some(({ id, kind }) => id === source.id || (kind === source.kind && kind === 'map')))
    return undefined
  const objects = filterAll(membersOf(target), (member) => isRecordLike(member, model))
  for (const tag of objects.length > 1 ? tagsAmong(objects, model) : []) {
    const members = membersToChoose(tag, objects, pair)
    const units = members.map((member) => summaryOf(member, model).get(tag)?.units ?? [])
    const all = units.flat()
    const isTag = units.every((each) => each.length > 0) && all.every(({ kind }) => kind === 'literal')
    if (members.length < 2 || !isTag || new Set(all.map(unitValue)).size < all.length) continue

    const shape = unionOf(all)
    const rules = objectRules(
      treeOf(pair).filter(({ key }) => key === tag),
      { spread: pair.rules.object?.options.spread },
    )
    const mapping = matchOneField(withRules({ ...pair, update: undefined }, { own: {}, object: rules }), tag, shape)
    if (!mapping) continue
    const on: Value = { kind: 'mapped', value: inputOf(pair), mapping, shape }
    const cases = mapAll(all, (unit) => ({
      keys: [{ value: unitValue(unit) }],
      mapping: become(members[units.findIndex((each) => each.includes(unit))]!, withTag(tag, unit, pair)),
    }))
    return {
      kind: 'switch',
      ...sidesOf(pair),
      on,
      cases,
      otherwise: fail(pair, `a known '${tag}'`),
      label: `by ${tag}`,
    }
  }
  return undefined
}

function membersToChoose(tag: string, objects: readonly Shape[], pair: Pair): readonly Shape[] {
  if (sourceFieldOf(pair, tag) !== undefined) return []
  const { ignore, value, from, compute, using } = optionsAt(treeOf(pair), tag)
  // A constant rules out the other members at build time.
  if (ignore ?? value) return []
  if (lookUp(pair.source, tag, undefined, pair)?.isLookedUp) return objects
  const rate = fillRating(pair)
  return (from ?? compute ?? using) ? filterAll(objects, (member) => rate(member) !== undefined) : []
}

/** The rules, with a constant for the tag, so that its function runs once. */
function withTag(tag: string, unit: Shape, pair: Pair): Pair {
  const { from } = optionsAt(treeOf(pair), tag)
  const value = unitValue(unit)
  // A constant is written from its value, so it needs no `ref`.
  const fixed = { name: String(value), shape: known(unit), constant: { value } } as ConfigExpression
  const options = { value: impliedOption('value', fixed) }
  const tree = treeOf(pair).map((rule) => (rule.key === tag ? { ...rule, options } : rule))
  const expected = [...(pair.rules.expected ?? []), ...[from?.value ?? []].flat()]
  return withRules(withTree(pair, tree), { expected })
}
