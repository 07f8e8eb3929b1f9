import { mapInTurn } from '../support/collections.js'
import type { ObjectShape, Shape, TupleShape } from '../types/shape.js'
import {
  allows,
  known,
  listShape,
  mayBeAbsent,
  membersOf,
  NEVER,
  objectShape,
  present,
  UNDEFINED,
} from '../types/shapes.js'
import { array, constant, construct, global } from '../emit/build.js'
import { everyInTurn, hasBehaviour } from './compare.js'
import type { Expr } from '../emit/code.js'
import type { Site } from './site.js'

const EMPTY = { string: '', number: 0, bigint: 0n, boolean: false } as const
const DEEPEST_EMPTY = 20

/** The source of an object that is made of empty values. */
export const NO_SOURCE = objectShape(
  'no source',
  UNDEFINED.text,
  known({ properties: [], indexes: [], signatures: [] }),
)

/** Of a union, a primitive member gives the empty value. */
function emptiedMember(target: Shape): Shape {
  return membersOf(target).find(({ kind }) => kind === 'primitive') ?? target
}

/** The empty value of a type. A date or an enum has none. */
export async function emptyOf(target: Shape, site: Site): Promise<Expr | undefined> {
  if (target.kind === 'literal' || !(await hasEmpty(target, site, []))) return undefined
  const shape = emptiedMember(target)
  const plain = { ...site, rule: {}, mutesUses: true, mutesVariants: true, isMember: true, steps: [] }
  const from = (value: Expr, source: Shape): Promise<Expr> =>
    site.planner.convert({ value, source, target, site: plain })
  switch (shape.kind) {
    case 'primitive':
      return constant(EMPTY[shape.primitive as keyof typeof EMPTY])
    case 'map':
      return construct(global('Map'))
    case 'list':
      if (shape.container === 'array') return array([])
      return shape.container === 'set' ? construct(global('Set')) : from(array([]), listShape(NEVER))
    case 'tuple':
      return array(await mapInTurn(await requiredElements(shape), (element) => emptyPart(element, site)))
    default:
      return from({ kind: 'object', entries: [] }, NO_SOURCE)
  }
}

/** A required part of an empty value. A literal is its tag, and an object that may be absent is, which ends recursion. */
export async function emptyPart(target: Shape, site: Site): Promise<Expr> {
  const inner = present(target)
  if (inner.kind === 'literal') return constant(inner.value)
  const isLeftAbsent = mayBeAbsent(target) && (inner.kind === 'object' || inner.kind === 'tuple')
  const empty = isLeftAbsent ? undefined : await emptyOf(inner, site)
  return empty ?? constant(allows(target, 'null') ? null : undefined)
}

async function requiredElements(tuple: TupleShape): Promise<Shape[]> {
  return (await tuple.elements()).filter(({ arity }) => arity === 'required').map(({ shape }) => shape)
}

async function hasEmpty(target: Shape, site: Site, above: readonly string[]): Promise<boolean> {
  const shape = emptiedMember(target)
  if (shape.kind === 'primitive') return !shape.refined && shape.primitive !== 'symbol'
  if (shape.kind === 'literal') return shape.value !== undefined
  if (shape.kind !== 'object' && shape.kind !== 'tuple') return shape.kind === 'list' || shape.kind === 'map'
  if (above.includes(shape.id) || above.length > DEEPEST_EMPTY) return false
  if (shape.kind === 'object' && !shape.classSide && (await hasBehaviour(shape, site))) return false
  const parts =
    shape.kind === 'tuple'
      ? await requiredElements(shape)
      : await fieldsToEmpty(shape, above.length === 0 ? site : undefined)
  return everyInTurn(parts, async (part) => mayBeAbsent(part) || hasEmpty(part, site, [...above, shape.id]))
}

/** The types of the required fields for which the config, if there is one, has no value. */
async function fieldsToEmpty(object: ObjectShape, site: Site | undefined): Promise<Shape[]> {
  const given = site?.objectRules?.placed.filter(({ rule }) => rule.value ?? rule.default ?? rule.ignore) ?? []
  const fields = (await object.members()).properties.filter(
    ({ name, optional, role, hasInitializer }) =>
      !optional && role === 'field' && !hasInitializer && !given.some(({ key }) => key === name),
  )
  return Promise.all(fields.map((field) => field.shape()))
}
