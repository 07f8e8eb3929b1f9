// An inverse turns round what was matched. `config/inverse.ts` does that for the rules. What is left are the names that
// would match on the way back, though they did not on the way there.
import { type FieldRule, impliedOption } from '../config/config.js'
import { isUnder } from '../config/rule-tree.js'
import { isDictionary } from '../model/classify.js'
import { remember } from '../support/collections.js'
import { joinPath, looseName } from '../support/names.js'
import type { Mapping, ObjectMapping, Of, Routine } from './mapping.js'
import { branchesOf } from './walk.js'

/** Nested objects without rules can differ only under loose or flattened names, so the search need not go far. */
const DEEPEST_UNRULED = 2

/** Below the layer of any prototype. */
const FARTHEST = -1e6

/** Where an object stands in the first mapper. Its source paths are counted from `source`. */
interface Place {
  readonly target: string
  readonly source: string
  /** The source path of the object itself. */
  readonly own: string
  readonly unruled: number
  readonly above: readonly string[]
}

/**
 * In `{ id, home: { id } }` with `spread: ['home']`, the first mapper's `id` was the source's own. So its inverse gets a
 * rule that keeps `home.id` from being filled from `id`.
 */
export function withheldRules(root: Mapping, routineOf: (node: Of<'routine'>) => Routine | undefined): FieldRule[] {
  const withheld = new Map<string, Set<string>>()
  const visit = (node: Mapping, place: Place): void => {
    if (node.kind === 'object') return visitObject(node, place)
    if (node.kind !== 'routine') {
      const inner =
        node.kind === 'list'
          ? [node.element.mapping]
          : node.kind === 'entries'
            ? node.lists.map(({ value }) => value.mapping)
            : []
      for (const each of [...branchesOf(node), ...inner]) visit(each, place)
      return
    }
    const isUnruled = place.target !== '' && node.anchors === 0
    const routine =
      place.above.includes(node.key) || (isUnruled && place.unruled >= DEEPEST_UNRULED) ? undefined : routineOf(node)
    const above = [...place.above, node.key]
    if (routine)
      visit(
        routine.body,
        isUnruled ? { ...place, above, source: place.own, unruled: place.unruled + 1 } : { ...place, above },
      )
  }
  const visitObject = (object: ObjectMapping, place: Place): void => {
    for (const [path, from] of withheldIn(object, place)) remember(withheld, path, () => new Set()).add(from)
    for (const { member, mapping, sources, mentions } of object.fields) {
      const own = joinPath(place.source, sources[0] ?? '')
      if (mapping && !mentions && sources.length > 0)
        visit(mapping, { ...place, own, target: joinPath(place.target, member.name) })
    }
  }
  visit(root, { target: '', source: '', own: '', unruled: 0, above: [] })
  return [...withheld].map(([key, from]) => ({
    key,
    origin: 'mapper',
    layer: FARTHEST,
    options: { withheld: impliedOption('withheld', [...from]) },
  }))
}

/** Pairs of a source path that was not read, and the target path that must not fill it. `*` stands for any. */
function withheldIn(object: ObjectMapping, place: Place): [string, string][] {
  const read = object.fields.flatMap(({ status, sources }) => (status === 'mapped' ? sources : []))
  const lastOf = (path: string): string => looseName(path.slice(path.lastIndexOf('.') + 1))
  const taken = object.fields.filter(
    ({ status, sources, mentions }) => status === 'mapped' && sources.length > 0 && !mentions,
  )
  // A dictionary may have any key, so also the name of each field.
  const keys =
    isDictionary(object.source) || object.source.kind === 'map' ? object.fields.map(({ member }) => member.name) : []
  return [...object.sourceFields, ...object.spreadFields, ...keys].flatMap((path): [string, string][] => {
    if (read.some((each) => each === '' || isUnder(path, each)) && !object.spreadFields.includes(path)) return []
    if (read.includes(path) || object.spreadFields.some((each) => each.startsWith(`${path}.`))) return []
    const whole = joinPath(place.source, path)
    if (object.isExplicit) return [[whole, '*']]
    const targets = taken.map(({ member }) => joinPath(place.target, member.name))
    const isAlike = (target: string): boolean =>
      lastOf(target) === lastOf(whole) || looseName(target.replaceAll('.', '')) === looseName(whole.replaceAll('.', ''))
    return targets.filter(isAlike).map((target) => [whole, target])
  })
}
