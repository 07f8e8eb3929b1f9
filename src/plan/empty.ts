import type { Shape } from '../types/shape.js'
import {
  ANY,
  known,
  listShape,
  mayBeAbsent,
  membersOf,
  NEVER,
  objectShape,
  present,
  UNDEFINED,
} from '../types/shapes.js'
import { array, constant, construct, global } from './build.js'
import { hasBehaviour } from './compare.js'
import type { Expr } from './plan.js'
import type { Site } from './site.js'

const EMPTY = { string: '', number: 0, bigint: 0n, boolean: false } as const

/** The source of an object that is made of empty values. */
export const NO_SOURCE = objectShape(
  'no source',
  UNDEFINED.text,
  known({ properties: [], indexes: [], signatures: [] }),
)

/** The empty value of a type. A date or an enum has none. */
export async function emptyOf(target: Shape, site: Site): Promise<Expr | undefined> {
  if (!(await hasEmpty(target, site, []))) return undefined
  const shape = membersOf(target).find(({ kind }) => kind === 'primitive') ?? target
  const plain = { ...site, rule: {}, mutesUses: true, mutesVariants: true, steps: [] }
  const from = (value: Expr, source: Shape): Promise<Expr> =>
    site.planner.convert({ value, source, target, site: { ...plain, isMember: true } })
  switch (shape.kind) {
    case 'primitive':
      return constant(EMPTY[shape.primitive as keyof typeof EMPTY])
    case 'literal':
      return constant(shape.value)
    case 'map':
      return construct(global('Map'))
    case 'list':
      if (shape.container === 'array') return array([])
      return shape.container === 'set' ? construct(global('Set')) : from(array([]), listShape(NEVER))
    default:
      return from({ kind: 'object', entries: [] }, shape.kind === 'object' ? NO_SOURCE : ANY)
  }
}

export async function hasEmpty(target: Shape, site: Site, above: readonly string[]): Promise<boolean> {
  const shape = membersOf(target).find(({ kind }) => kind === 'primitive') ?? target
  if (shape.kind === 'primitive') return !shape.refined && shape.primitive !== 'symbol'
  // Inside an object, a literal is its tag.
  if (shape.kind === 'literal') return above.length > 0 && shape.value !== undefined
  if (shape.kind !== 'object') return shape.kind === 'list' || shape.kind === 'map'
  if (above.includes(shape.id) || above.length > 20 || (!shape.classSide && (await hasBehaviour(shape, site))))
    return false
  const hasConstant = (name: string): boolean =>
    above.length === 0 &&
    (site.objectRules?.placed.some(({ key, rule }) => key === name && (rule.value ?? rule.default ?? rule.ignore)) ??
      false)
  for (const property of (await shape.members()).properties) {
    if (property.optional || property.role !== 'field' || property.hasInitializer || hasConstant(property.name))
      continue
    const inner = await property.shape()
    if (!mayBeAbsent(inner) && !(await hasEmpty(present(inner), site, [...above, shape.id]))) return false
  }
  return true
}
