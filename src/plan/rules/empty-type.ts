import type { Shape } from '../../types/shape.js'
import { membersOf } from '../../types/shapes.js'
import { choice, hasType } from '../../emit/build.js'
import { someInTurn } from '../compare.js'
import { bind, type Rule } from '../site.js'

/** The type `{}` holds any value that is present. An object keeps no field in it, and the rest stay as they are. */
export const mapEmptyType: Rule = async ({ value, source, target, site }) => {
  if (site.level === 'whole' || site.objectRules) return undefined
  if ('primitive' in source) return (await isEmptyType(target)) ? value : undefined
  if (!(await isEmptyType(source)) || !(await someInTurn(membersOf(target), isEmptyType))) return undefined
  return bind(site, value, (bound) => choice(hasType(bound, 'object'), { kind: 'object', entries: [] }, bound))
}

async function isEmptyType(shape: Shape): Promise<boolean> {
  // A view that planning made up, and that happens to have no field, has no handle.
  if (shape.kind !== 'object' || !shape.handle || shape.classSide || shape.platform) return false
  const { properties, indexes, signatures, iterates, unresolvedBase } = await shape.members()
  return properties.length + indexes.length + signatures.length === 0 && !iterates && unresolvedBase === undefined
}
