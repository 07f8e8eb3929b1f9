// A kind is a primitive's name, a platform class's such as `Date`, or `Decimal`.
import type { Shape } from '../../types/shape.js'
import { primitiveOf } from '../../types/shapes.js'

/** decimal.js and the classes modelled on it are known by their methods, since packages such as Prisma bundle a copy. */
const DECIMAL_METHODS = ['toFixed', 'plus', 'minus', 'times']
const DATE_METHODS = ['getTime', 'getUTCMilliseconds', 'toISOString']

/** The kind whose values all fit the shape. A brand or an enum has none, being narrower than what a conversion gives. */
export async function targetKindOf(shape: Shape): Promise<string | undefined> {
  if (shape.kind === 'primitive') return shape.refined ? undefined : shape.primitive
  if (shape.kind !== 'object' || shape.refined) return undefined
  return shape.platform ?? (shape.named && (await hasAll(shape, DECIMAL_METHODS)) ? 'Decimal' : undefined)
}

/** The kind that all values of the shape have. A subclass of `Date`, a brand of it and `Readonly<Date>` are dates. */
export async function sourceKindOf(shape: Shape): Promise<string | undefined> {
  if (shape.kind !== 'object') return primitiveOf(shape)
  if (shape.platform) return shape.platform
  if (await hasAll(shape, DECIMAL_METHODS)) return 'Decimal'
  return (await hasAll(shape, DATE_METHODS)) ? 'Date' : undefined
}

async function hasAll(shape: Shape & { kind: 'object' }, names: readonly string[]): Promise<boolean> {
  const { properties } = await shape.members()
  return names.every((wanted) => properties.some(({ name }) => name === wanted))
}
