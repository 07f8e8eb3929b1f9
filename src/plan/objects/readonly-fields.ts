import { unwritableTarget } from '../../diagnostics/field-problems.js'
import type { ObjectShape } from '../../types/shape.js'
import { allows } from '../../types/shapes.js'
import { report } from '../site.js'
import type { Maker } from './blueprint.js'
import { chooseConstructor } from './constructors.js'
import type { OpenObject } from './fields.js'
import { offersOf } from './offers.js'

/** A `readonly` field is not written. Where nothing else sets it and the source has a value for it, that is a loss. */
export async function reportUnsetReadonly(
  { pair, fields }: OpenObject,
  target: ObjectShape,
  maker: Maker,
): Promise<void> {
  const { site } = pair
  const side = maker.kind === 'constructor' ? await target.classSide?.() : undefined
  if (!side || !chooseConstructor(side.constructors)?.isEmpty || site.objectRules?.explicit) return
  const offers = await offersOf(pair.source, site)
  const handled = new Set([
    ...fields.map(({ slot }) => slot.name),
    ...(site.objectRules?.placed ?? []).map(({ key }) => key),
  ])
  // Without strict checks a field needs no `!`, and a base class's declarations may hide its initializer.
  const needsNoMark = !site.planner.types.strictNulls && side.ancestors.length === 0
  const { properties } = await target.members()
  for (const { name, role, optional, hasInitializer, isAsserted, shape, isReadonly } of properties) {
    const isUnset = role === 'field' && !optional && !hasInitializer && (isAsserted || needsNoMark)
    if (!isUnset || handled.has(name) || !offers.has(name) || !(await isReadonly())) continue
    const sides = { source: pair.source, target: await shape(), site: { ...site, path: [...site.path, name] } }
    if (!allows(sides.target, 'undefined')) await report(sides, unwritableTarget)
  }
}
