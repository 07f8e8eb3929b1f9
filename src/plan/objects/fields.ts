import type { FieldRule } from '../../config/model.js'
import { mergeSettings } from '../../config/settings.js'
import { ambiguousSource } from '../../diagnostics/field-problems.js'
import { unresolvedType } from '../../diagnostics/value-problems.js'
import type { Shape } from '../../types/shape.js'
import { ANY, has, orUndefined, present } from '../../types/shapes.js'
import { NO_SOURCE } from '../empty.js'
import type { Expr } from '../../emit/code.js'
import { fromRoot, nameOf, type Pair, type PlacedRule, report, type Site } from '../site.js'
import { matchByName, unflatten } from './matching.js'
import { findPath, joinPath, readPath, type Sourced } from './paths.js'
import { nestedRules, placeRules, reportPathsIntoValue } from './placing.js'
import { plainFields } from './plain-fields.js'
import type { Slot } from './slots.js'
import { inWritingOrder } from './writing-order.js'

/** A target field with what the config and the names say about its source. */
export interface Field {
  readonly slot: Slot
  /** With `undefined` in it when the field can be left unwritten. */
  readonly target: Shape
  readonly site: Site
  readonly rule: FieldRule | undefined
  /** `rules` is a nested object with no source of its own, and `empty` has no source at all. */
  readonly supply: 'sources' | 'function' | 'constant' | 'rules' | 'empty' | 'ignored' | 'unmapped'
  readonly sources: readonly Sourced[]
  /** The value, if it takes no planning. */
  readonly copy?: Expr
}

/** An object pair with its fields matched, in the order of writing. */
export interface OpenObject {
  readonly pair: Pair
  readonly fields: readonly Field[]
  readonly spread: readonly Sourced[]
}

export const RULES_ALONE = 'rules alone'

export async function openObject(outer: Pair, slots: readonly Slot[], isNew = false): Promise<OpenObject> {
  const { value, source, target } = outer
  // What stands for an `any` has the target's type, which says nothing about the paths that rules may read.
  const isAny = outer.site.isTrusted && outer.site.objectRules && source.id === target.id
  const own: Sourced = { value, shape: isAny ? ANY : source, path: outer.site.sourcePath }
  const anchors = source.id === RULES_ALONE ? outer.site.anchors : [...outer.site.anchors, own]
  const owner = nameOf(target) ?? [outer.site.blame.owner, outer.site.blame.field].filter(Boolean).join('.')
  const site = { ...outer.site, anchors, blame: { owner, field: '' } }
  const pair = { ...outer, site }
  if (await refuseUnresolvedBase(pair)) return { pair, fields: [], spread: [] }

  const spread = await spreadSources(pair)
  const placed = await placeRules(pair, slots)
  const fields: Field[] = []
  const plain = await plainFields(pair, isNew ? slots.filter(({ name }) => !placed.has(name)) : [])
  for (const slot of slots)
    fields.push(plain.get(slot) ?? (await openField(slot, placed.get(slot.name) ?? [], pair, own, spread)))
  return { pair, fields: await inWritingOrder(fields, pair), spread }
}

async function spreadSources({ target, site }: Pair): Promise<Sourced[]> {
  const spread: Sourced[] = []
  for (const { path, at, isInherited } of site.objectRules?.spread ?? []) {
    const here = { ...site, at }
    const found = await (isInherited ? findPath : readPath)(site.sourcePath, path, undefined, here)
    if (!('value' in found)) continue
    if (has(found.shape, 'unresolved') || has(found.shape, 'generic')) {
      await site.planner.convert({ value: found.value, source: found.shape, target, site: here })
    }
    spread.push(found)
  }
  return spread
}

async function refuseUnresolvedBase(pair: Pair): Promise<boolean> {
  for (const shape of [pair.source, pair.target]) {
    const base = shape.kind === 'object' ? (await shape.members()).unresolvedBase : undefined
    if (base !== undefined) return report(pair, (subject) => unresolvedType(subject, base)).then(() => true)
  }
  return false
}

async function openField(
  slot: Slot,
  placed: readonly PlacedRule[],
  pair: Pair,
  own: Sourced,
  spread: readonly Sourced[],
): Promise<Field> {
  const direct = placed.findLast(({ key }) => key === '')
  const deeper = placed.filter(({ key }) => key !== '')
  const rule = direct?.rule
  const site = fieldSite(slot, direct, pair.site)
  const declared = await slot.shape()
  // A class keeps its own state whole when a setter is not called.
  const isSkipped = slot.isSetter === true && slot.need === 'required' && site.settings.onNull === 'skip'
  const target = slot.need === 'required' && !isSkipped ? declared : orUndefined(declared)
  await reportPathsIntoValue(deeper, declared, site)
  const field = (supply: Field['supply'], sources: readonly Sourced[] = [], rules = deeper): Field => {
    const sourcePath = sources.length === 1 ? sources[0]!.path : `#${site.path.join('.')}`
    const objectRules = nestedRules(
      rules,
      supply === 'sources' ? sourcePath : undefined,
      direct === undefined,
      pair.site,
    )
    const written: Slot = isSkipped && supply !== 'unmapped' ? { ...slot, need: 'optional' } : slot
    return { slot: written, target, rule, supply, sources, site: { ...site, sourcePath, objectRules } }
  }
  const isRuledOut = slot.need !== 'required' && target.kind === 'undefined'
  if (rule?.ignore ?? isRuledOut) return field('ignored')
  if (rule?.value) return field('constant')
  if (pair.source === NO_SOURCE) return field('empty')
  if (rule?.compute) return field('function')

  const tie = async (paths: readonly string[]): Promise<Field> => {
    const written = paths.map((path) => fromRoot(site, path))
    await report({ source: pair.source, target: declared, site }, (subject) => ambiguousSource(subject, written))
    return field('ignored')
  }
  if (rule?.rivals) return tie([...rule.rivals, rule.from as string].map((path) => joinPath(direct!.base, path)))
  if (rule?.from !== undefined) {
    const sources: Sourced[] = []
    for (const path of [rule.from].flat()) {
      const found = await (rule.isInherited ? findPath : readPath)(direct!.base, path, declared, site)
      if ('value' in found) sources.push(found)
    }
    if (sources.length === [rule.from].flat().length) return field('sources', sources)
  }
  const mayMatch = !pair.site.objectRules?.explicit || placed.length > 0
  const matches = mayMatch ? await matchByName(slot.name, declared, own, spread, site) : []
  if (matches.length > 1) return tie(matches.map(({ path }) => path))
  const isGuess = matches[0]?.isLookedUp && deeper.length > 0
  if (matches.length === 1 && !isGuess) return field('sources', matches)
  const flat = mayMatch && site.settings.flatten ? await unflatten(slot.name, declared, own, site) : []
  const rules = [...flat.filter(({ key }) => !deeper.some((each) => each.key === key)), ...deeper]
  const isObject = present(declared).kind === 'object'
  if (isObject && rules.some((each) => !each.rule.ignore)) return field('rules', [], rules)
  return field(rule?.default ? 'sources' : 'unmapped', rule?.default ? [] : undefined)
}

function fieldSite({ name }: Slot, direct: PlacedRule | undefined, outer: Site): Site {
  const rule = direct?.rule
  return {
    ...outer,
    settings: mergeSettings(outer.settings, rule?.settings),
    rule: rule ?? {},
    holder: outer.anchors.findLast(({ path }) => path === (direct?.base ?? outer.sourcePath)) ?? outer.anchors[0],
    blame: { owner: outer.blame.owner, field: name },
    path: [...outer.path, name],
    at: rule?.at ?? outer.at,
    depth: outer.depth + 1,
    steps: [],
    consumed: new Set(),
    level: 'field',
    mutesVariants: false,
    throwsOnMissing: false,
    isMember: false,
    isKey: false,
  }
}
