// Checks that need no expected result, so that they hold where the reference leaves one open too.
import { resolved } from './layers.js'
import { objectsOf } from './types.js'
import { CANARY, itemsOf, leavesOf, OLD } from './values.js'

function valuesAt(node, value, path) {
  if (value === undefined || value === null) return []
  if (path.length === 0) return [value]
  if (node.element) return itemsOf(value).flatMap((item) => valuesAt(node.element, item, path))
  const field = objectsOf(node)
    .flatMap(({ fields }) => fields)
    .find(({ name }) => name === path[0])
  return valuesAt(field.node, value[field.name], path.slice(1))
}

/** Every text that is not the old target's or a tag is a canary for an ignored path. */
const isNew = (leaf) => !String(leaf).startsWith(OLD) && leaf !== 'x' && leaf !== 'y'

export function leakOf({ node, config }, result) {
  if (leavesOf(result).some((leaf) => String(leaf).includes(CANARY))) return 'an undeclared field came out'
  const { rules, prototypes } = resolved(config, () => {})
  for (const [path, { ignore, isImplied }] of rules) {
    // A prototype's rule for a field brings back what an inverse would withhold.
    if (isImplied && prototypes.length > 0) continue
    if (ignore && leavesOf(valuesAt(node, result, path.split('.'))).some(isNew)) return `the ignored ${path} came out`
  }
  return undefined
}
