// The fields that a patch has reason to hold though they are not written, and that are no `unmapped-source`.
import { filterTogether } from '../../support/collections.js'
import type { ObjectShape, Shape } from '../../types/shape.js'
import type { OpenObject } from './fields.js'
import type { Site } from '../site.js'

function expectedFor(target: Shape, { planner }: Site): Set<string> {
  return planner.memo(`expected in a patch of ${target.id}`, () => new Set())
}

/** For a merge key, and for the fields of a union's other members. */
export function expectInPatch(names: readonly string[], target: Shape, site: Site): void {
  for (const name of names) expectedFor(target, site).add(name)
}

/** A `readonly` tag and the methods in `Partial<T>` are always expected. */
export async function passingOverExpected(object: OpenObject, target: ObjectShape): Promise<OpenObject> {
  const { site } = object.pair
  const written = new Set(object.fields.map(({ slot }) => slot.name))
  const fixed = await filterTogether(
    (await target.members()).properties.filter(({ name }) => !written.has(name)),
    async ({ role, shape }) => role === 'method' || (await shape()).kind === 'literal',
  )
  const names = [...fixed.map(({ name }) => name), ...expectedFor(target, site)]
  const mentions = names.map((path) => ({ path, at: site.at, isInherited: true }))
  const ignoreSource = [...(site.objectRules?.ignoreSource ?? []), ...mentions]
  const objectRules = { placed: [], ...site.objectRules, ignoreSource }
  return names.length === 0 ? object : { ...object, pair: { ...object.pair, site: { ...site, objectRules } } }
}
