import { hasBehaviour } from '../model/classify.js'
import { optionsAt } from '../config/rule-tree.js'
import { mapAll } from '../support/lazy.js'
import type { ObjectShape, Shape, TupleShape } from '../types/shape.js'
import {
  allows,
  listShape,
  mayBeAbsent,
  membersOf,
  NEVER,
  present,
  recordOfFields,
  UNDEFINED,
} from '../types/shapes.js'
import type { Mapping, Of } from './mapping.js'
import { constant, sidesOf } from './nodes.js'
import { narrowed, type Pair, withRules } from './pair.js'
import { treeOf } from './rules.js'

const EMPTY = { string: '', number: 0, bigint: 0n, boolean: false } as const
const DEEPEST_EMPTY = 20

/** The source of an object that is made of empty values. */
export const NO_SOURCE = recordOfFields('no source', UNDEFINED.text, [])

/** Of a union, a primitive member gives the empty value. */
function emptiedMember(target: Shape): Shape {
  return membersOf(target).find(({ kind }) => kind === 'primitive') ?? target
}

/** The empty value of the pair's target. A date or an enum has none. */
export function emptyOf(pair: Pair): Mapping | undefined {
  const { target } = pair
  if (target.kind === 'literal' || !hasEmpty(target, pair, [])) return undefined
  const shape = emptiedMember(target)
  const empty = (of: Of<'empty'>['of']): Mapping => ({ kind: 'empty', ...sidesOf(pair), of })
  const from = (first: Mapping, source: Shape): Mapping => {
    const plain = withRules(narrowed(pair, { source }), { own: {}, skipsUses: true, skipsVariants: true })
    return { kind: 'pipe', ...sidesOf(pair), first, second: pair.matcher.match({ ...plain, update: undefined }) }
  }
  switch (shape.kind) {
    case 'primitive':
      return constant(pair, EMPTY[shape.primitive as keyof typeof EMPTY])
    case 'map':
      return empty('map')
    case 'list':
      if (shape.container === 'array' || shape.container === 'set') return empty(shape.container)
      return from(empty('array'), listShape(NEVER))
    case 'tuple': {
      const head = mapAll(requiredElements(shape), (element) => emptyPart({ ...pair, target: element }))
      return { kind: 'tuple', ...sidesOf(pair), isArray: true, head, tail: [], blame: pair.position.blame }
    }
    default:
      return from(empty('object'), NO_SOURCE)
  }
}

/** A required part of an empty value. A literal is its tag, and an object that may be absent is, which ends recursion. */
export function emptyPart(pair: Pair): Mapping {
  const inner = present(pair.target)
  if (inner.kind === 'literal') return constant(pair, inner.value)
  const isLeftAbsent = mayBeAbsent(pair.target) && (inner.kind === 'object' || inner.kind === 'tuple')
  const empty = isLeftAbsent ? undefined : emptyOf({ ...pair, target: inner })
  return empty ?? constant(pair, allows(pair.target, 'null') ? null : undefined)
}

function requiredElements(tuple: TupleShape): Shape[] {
  return tuple.elements().flatMap(({ arity, shape }) => (arity === 'required' ? [shape] : []))
}

function hasEmpty(target: Shape, pair: Pair, above: readonly string[]): boolean {
  const shape = emptiedMember(target)
  if (shape.kind === 'primitive') return (!shape.refined || !!shape.isMarked) && shape.primitive !== 'symbol'
  if (shape.kind === 'literal') return shape.value !== undefined
  if (shape.kind !== 'object' && shape.kind !== 'tuple') return shape.kind === 'list' || shape.kind === 'map'
  if (above.includes(shape.id) || above.length > DEEPEST_EMPTY) return false
  if (shape.kind === 'object' && !shape.classSide && hasBehaviour(shape, pair.matcher.model)) return false
  const parts =
    shape.kind === 'tuple' ? requiredElements(shape) : fieldsToEmpty(shape, above.length === 0 ? pair : undefined)
  return parts.every((part) => mayBeAbsent(part) || hasEmpty(part, pair, [...above, shape.id]))
}

/** The types of the required fields for which the rules, if they are given, have no value. */
function fieldsToEmpty(object: ObjectShape, pair: Pair | undefined): Shape[] {
  const fields = object.members().properties.filter(({ name, optional, role, hasInitializer }) => {
    const { value, default: fallback, ignore } = optionsAt(pair && treeOf(pair), name)
    return !optional && role === 'field' && !hasInitializer && !(value ?? fallback ?? ignore)
  })
  return mapAll(fields, (field) => field.shape())
}
