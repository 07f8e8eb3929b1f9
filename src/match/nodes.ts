// Short ways to write the tree's nodes.
import type { Literal } from '../analyze/syntax.js'
import type { Rule } from '../config/config.js'
import type { Access } from '../model/readable-members.js'
import type { Shape } from '../types/shape.js'
import { constantShape, UNKNOWN } from '../types/shapes.js'
import type { Annotations, Blame, CopyReason, Fault, Mapping, Test, Value } from './mapping.js'
import type { Pair, Sides } from './pair.js'
import { hasErrors } from './walk.js'

export const NO_BLAME: Blame = { owner: '', field: '' }

export const sidesOf = ({ source, target }: Sides): Sides => ({ source, target })

export const inputOf = ({ source }: Pick<Sides, 'source'>): Value => ({ kind: 'input', shape: source })

export const constantValue = (value: Literal): Value => ({ kind: 'constant', value, shape: constantShape(value) })

export const copy = ({ source, target }: Sides, reason: CopyReason): Mapping => ({
  kind: 'copy',
  source,
  target,
  reason,
})

export const constant = ({ source, target }: Sides, value: Literal): Mapping => ({
  kind: 'constant',
  source,
  target,
  value,
})

export function read(holder: Value, access: Access, shape: Shape): Value {
  return { kind: 'read', holder, access, shape, blame: NO_BLAME }
}

export function property(holder: Value, key: string | number, shape: Shape = UNKNOWN): Value {
  return read(holder, { kind: 'property', key }, shape)
}

export function take(sides: Sides, value: Value, mapping: Mapping): Mapping {
  return value.kind === 'input' && !value.rules && !value.faults
    ? mapping
    : { kind: 'take', ...sidesOf(sides), value, mapping }
}

export function choose(sides: Sides, test: Test, yes: Mapping, no: Mapping, label?: string): Mapping {
  return { kind: 'choose', ...sidesOf(sides), test, yes, no, label }
}

export const allOf = (tests: readonly Test[]): Test => (tests.length === 1 ? tests[0]! : { kind: 'all', tests })
export const anyOf = (tests: readonly Test[]): Test => (tests.length === 1 ? tests[0]! : { kind: 'any', tests })
export const not = (test: Test): Test => ({ kind: 'not', test })
export const ALWAYS = allOf([])

/** Throws a `MappingError` that says what was expected. */
export function fail(pair: Pair, expected: string, value?: Value): Mapping {
  return { kind: 'fail', ...sidesOf(pair), expected, blame: pair.position.blame, value }
}

export function obeying<Node extends Annotations>(node: Node, ...rules: readonly (Rule | undefined)[]): Node {
  const given = rules.filter((rule) => rule !== undefined)
  return given.length === 0 ? node : { ...node, rules: [...(node.rules ?? []), ...given] }
}

export function noting<Node extends Annotations>(node: Node, ...faults: readonly (Fault | undefined)[]): Node {
  const given = faults.filter((fault) => fault !== undefined)
  return given.length === 0 ? node : { ...node, faults: [...(node.faults ?? []), ...given] }
}

/** For a match on trial: it counts only if it has no error. Errors inside a routine show too late to count. */
export function ifSound(mapping: Mapping | undefined): Mapping | undefined {
  return mapping && !hasErrors(mapping) ? mapping : undefined
}
