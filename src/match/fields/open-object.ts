import { unresolvedType } from '../../diagnostics/value-problems.js'
import { ANY, membersOf, nameOf } from '../../types/shapes.js'
import { faultAt } from '../faults.js'
import type { Fault } from '../mapping.js'
import { obeying } from '../nodes.js'
import { type Pair, withPosition } from '../pair.js'
import { walk } from '../walk.js'
import { RULES_ALONE } from './field-value.js'
import type { OpenObject } from './field.js'
import { asReadable, findPath, isFound, readPath } from './paths.js'
import type { Sourced } from './steps.js'

/** Makes the pair's source an anchor, and finds the objects in `spread`. */
export function openObject(outer: Pair): OpenObject & { readonly faults: readonly (Fault | undefined)[] } {
  const { source, target, position, rules } = outer
  const { sourcePath, blame } = position
  // What stands for an `any` has the target's type, which says nothing about the paths that rules may read.
  const shape = position.region.isTrusted && rules.object && source.id === target.id ? ANY : source
  const hasInput = source.id !== RULES_ALONE
  const anchors = hasInput ? [...position.anchors, { path: sourcePath, shape }] : position.anchors
  const owner = nameOf(target) ?? [blame.owner, blame.field].filter(Boolean).join('.')
  const pair = withPosition(outer, { anchors, blame: { owner, field: '' } })
  const own: Sourced = {
    path: sourcePath,
    value: hasInput ? { kind: 'anchor', index: anchors.length - 1, shape } : { kind: 'input', shape },
  }

  const faults: (Fault | undefined)[] = []
  const spread = (rules.object?.options.spread?.value ?? []).flatMap(({ path, rule }): Sourced[] => {
    // A `hasX()` counts for an object whose fields may be missing, so the pair stands for one that can be.
    const here = withPosition({ ...pair, target: ANY }, { at: rule.at ?? position.at })
    const named = (rule.origin === 'mapper' ? findPath : readPath)({ base: sourcePath, written: path }, here)
    if (!isFound(named)) return []
    const found = asReadable(named, { ...here, target })
    walk(found.value, (node) => faults.push(...(node.faults ?? [])))
    const open = membersOf(found.value.shape).find(({ kind }) => kind === 'unresolved')
    if (open) faults.push(faultAt({ ...here, source: open, target }, (subject) => unresolvedType(subject, open.text())))
    return [{ ...found, value: obeying(found.value, rule) }]
  })
  return { pair, own, spread, faults }
}
