// Hands the rules of a config down to the fields that they are about.
import { unknownTarget } from '../../diagnostics/field-problems.js'
import { innerShapes } from '../../types/generics.js'
import type { Shape } from '../../types/shape.js'
import { isAbsent } from '../../types/shapes.js'
import { someInTurn } from '../compare.js'
import { type ObjectRules, type Pair, type PlacedRule, report, type Site } from '../site.js'
import { offersOf } from './offers.js'
import type { Slot } from './slots.js'

/** Ends the search in a type that grows without end. */
const MOST_TYPES = 200

/** Gives each rule to the field that its key starts with. What is left of the key is `''` for the field itself. */
export async function placeRules(pair: Pair, slots: readonly Slot[]): Promise<Map<string, PlacedRule[]>> {
  const placed = new Map<string, PlacedRule[]>()
  const names = slots.map(({ name }) => name)
  for (const each of pair.site.objectRules?.placed ?? []) {
    const { key, rule } = each
    const name = names.includes(key)
      ? key
      : names.filter((candidate) => key.startsWith(`${candidate}.`)).sort((a, b) => b.length - a.length)[0]
    if (name !== undefined) {
      placed.set(name, [...(placed.get(name) ?? []), { ...each, key: key.slice(name.length + 1) }])
    } else if (!rule.isInherited && !(rule.ignore && (await offersOf(pair.target, pair.site)).has(key))) {
      const sides = { ...pair, site: { ...pair.site, at: rule.at ?? pair.site.at } }
      await report(sides, (subject) => unknownTarget(key.split('.')[0]!, subject.targetType, names))
    }
  }
  return placed
}

/** A target path that goes on into a text, a date or a collection of them would be passed over in silence. */
export async function reportPathsIntoValue(deeper: readonly PlacedRule[], target: Shape, site: Site): Promise<void> {
  if (deeper.length > 0 && !(await mayHoldFields(target))) await reportRules(deeper, target, site)
}

/** Reports rules that have reached a value with no fields. */
export async function reportRules(placed: readonly PlacedRule[], target: Shape, site: Site): Promise<void> {
  for (const { key, rule } of placed.filter((each) => !each.rule.isInherited)) {
    const sides = { source: target, target, site: { ...site, at: rule.at ?? site.at } }
    await report(sides, (subject) => unknownTarget(key, subject.targetType, []))
  }
}

/** Whether it is an object, or a collection with objects in it at some depth. */
export async function mayHoldFields(shape: Shape, seen = new Set<string>()): Promise<boolean> {
  if (seen.size === seen.add(shape.id).size) return false
  if (seen.size > MOST_TYPES) return true
  if (shape.kind === 'object') return shape.platform === undefined
  if ('primitive' in shape || isAbsent(shape)) return false
  // Rules are about a map's values, never its keys.
  const parts = shape.kind === 'map' ? [await shape.value()] : await innerShapes(shape)
  return (parts.length === 0 && shape.kind !== 'tuple') || someInTurn(parts, (part) => mayHoldFields(part, seen))
}

/** What the config says about a nested object. `isImplied` is for one that only target paths mention. */
export function nestedRules(
  placed: readonly PlacedRule[],
  sourcePath: string | undefined,
  isImplied: boolean,
  outer: Site,
): ObjectRules | undefined {
  const ignoreSource = outer.objectRules?.ignoreSource?.filter(({ path }) => path.startsWith(`${sourcePath}.`))
  if (placed.length === 0 && !ignoreSource?.length) return undefined
  return { placed, ignoreSource, explicit: isImplied && placed.length > 0 && outer.objectRules?.explicit }
}
