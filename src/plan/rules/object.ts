import type { Settings } from '../../config/model.js'
import type { Shape } from '../../types/shape.js'
import { NOTHING } from '../../emit/build.js'
import { isSameType } from '../compare.js'
import { entryRulesOf } from '../collections/finite-records.js'
import { blueprintOf } from '../objects/blueprint.js'
import { makeObject } from '../objects/make-object.js'
import { joinPath } from '../objects/paths.js'
import { withPrototypes } from '../objects/prototypes.js'
import { callOf, draftFor } from '../outline.js'
import { nameOf, type Pair, type PlacedRule, type Rule, type Site } from '../site.js'
import { isRecordLike } from '../unions/partner.js'

/** Options of a field that end at its value, and do not reach the fields of a nested object. */
const FIELD_ONLY = ['onNull', 'onNullCollection', 'collections', 'rename'] as const

export async function hasFields(source: Shape, site: Site): Promise<boolean> {
  if (source.kind !== 'object')
    return source.kind === 'map' || (source.kind === 'tuple' && site.objectRules !== undefined)
  const isValue = source.platform === 'Date' || site.planner.conventions.isOpaque(source)
  return !isValue && (source.platform !== undefined || isRecordLike(source, site))
}

/** Builds a new object or instance, field by field. */
export const mapObject: Rule = async (outer) => {
  const { source, target } = outer
  const { level, objectRules, isMember } = outer.site
  // A plain value becomes an object where a rule says which field takes it.
  const wraps = ({ rule, base }: PlacedRule): boolean =>
    typeof rule.from === 'string' && (rule.from === '.' ? base : joinPath(base, rule.from)) === outer.site.sourcePath
  const isFromRules = objectRules?.placed.some((each) => level === 'whole' || (!isMember && wraps(each)))
  if (
    target.kind !== 'object' ||
    !(await isRecordLike(target, outer.site)) ||
    !(isFromRules || (await hasFields(source, outer.site)))
  )
    return undefined
  const isNested = outer.site.level === 'field' && !outer.site.objectRules
  if (isNested && outer.site.settings.control?.nested === false && !(await isSameType(source, target))) return undefined
  const pair = { ...outer, site: await innerSite(outer) }
  // Known now, so that a caller who only tries this pair learns whether it can be made.
  if (!(await blueprintOf({ ...pair, site: (await withPrototypes(pair)).site }, target))) return NOTHING
  const outlined = draftFor(pair, { purpose: 'object', plan: (inner, _, id) => makeObject(inner, target, id) })
  outer.site.steps.push(nameOf(target) ? `new ${nameOf(target)}` : 'new object')
  for (const name of ['dateFormat', 'numberFormat']) outer.site.consumed.add(name)
  return callOf(outlined, pair.value)
}

/** The site inside an object. */
export async function innerSite(pair: Pair): Promise<Site> {
  const { site } = pair
  const ended = FIELD_ONLY.filter((name) => site.rule.settings?.[name] !== undefined)
  const restored: Settings = Object.fromEntries(ended.map((name) => [name, site.scope.settings[name]]))
  const merged = { ...site.settings, ...restored }
  const isUnchanged = JSON.stringify(merged) === JSON.stringify(site.scope.settings)
  const inner = { ...site, settings: isUnchanged ? site.scope.settings : merged, rule: {} }
  const objectRules = await entryRulesOf(pair)
  if (!objectRules) return inner
  return site.objectRules ? { ...inner, objectRules } : { ...inner, objectRules, anchors: [], sourcePath: '' }
}
