import type { Lazy, Shape } from '../types/shape.js'
import { membersOf } from '../types/shapes.js'
import type { Site } from './site.js'

/** Whether two types say the same, even if they are declared apart. Classes are the same only by declaration. */
export async function isSameType(a: Shape, b: Shape, assumed = new Set<string>()): Promise<boolean> {
  const key = `${a.id} ${b.id}`
  if (a.id === b.id || assumed.has(key)) return true
  // Only types that grow without end get this far.
  if (assumed.size > 500) return false
  assumed.add(key)
  const same = async (x: Lazy<Shape>, y: Lazy<Shape>): Promise<boolean> => isSameType(await x(), await y(), assumed)
  const result = await compareParts(a, b, same)
  if (!result) assumed.delete(key)
  return result
}

async function compareParts(
  a: Shape,
  b: Shape,
  same: (a: Lazy<Shape>, b: Lazy<Shape>) => Promise<boolean>,
): Promise<boolean> {
  const now = (x: Shape, y: Shape): Promise<boolean> =>
    same(
      async () => x,
      async () => y,
    )
  if (a.kind === 'union' && b.kind === 'union') {
    return (
      a.members.length === b.members.length && everyInTurn(a.members, (x) => someInTurn(b.members, (y) => now(x, y)))
    )
  }
  if (a.kind === 'list' && b.kind === 'list') {
    const sameClass = a.container !== 'typed' || a.named?.name === b.named?.name
    return a.container === b.container && sameClass && same(a.element, b.element)
  }
  if (a.kind === 'map' && b.kind === 'map') return (await same(a.key, b.key)) && same(a.value, b.value)
  if (a.kind === 'promise' && b.kind === 'promise') return same(a.value, b.value)
  if (a.kind === 'tuple' && b.kind === 'tuple') {
    const [xs, ys] = await Promise.all([a.elements(), b.elements()])
    return (
      xs.length === ys.length && everyInTurn(xs, async (x, i) => x.arity === ys[i]!.arity && now(x.shape, ys[i]!.shape))
    )
  }
  if (a.kind !== 'object' || b.kind !== 'object' || a.classSide || b.classSide || a.platform || b.platform) return false
  const [x, y] = await Promise.all([a.members(), b.members()])
  if (x.properties.length !== y.properties.length || x.indexes.length !== y.indexes.length) return false
  if (x.signatures.length + y.signatures.length > 0) return false
  const partners = x.properties.map((own) =>
    y.properties.find(({ name, optional }) => name === own.name && optional === own.optional),
  )
  if (partners.includes(undefined)) return false
  return (
    (await everyInTurn(x.properties, (own, index) => same(own.shape, partners[index]!.shape))) &&
    everyInTurn(
      x.indexes,
      async (own, index) => own.key.id === y.indexes[index]!.key.id && same(own.value, y.indexes[index]!.value),
    )
  )
}

/** Whether each member of `source` is, by declaration, a member of `target`. */
export async function isOwnType(source: Shape, target: Shape, depth = 0): Promise<boolean> {
  if (source.id === target.id) return true
  const fits = async (a: Shape, b: Shape): Promise<boolean> => {
    if (a.id === b.id) return true
    if (a.kind !== 'list' || b.kind !== 'list' || a.container !== b.container || a.container === 'typed') return false
    return depth < 5 && isOwnType(await a.element(), await b.element(), depth + 1)
  }
  return (
    source.kind !== 'never' && everyInTurn(membersOf(source), (a) => someInTurn(membersOf(target), (b) => fits(a, b)))
  )
}

/** A class instance, a function, or a type with methods. */
export async function hasBehaviour(shape: Shape, site: Site): Promise<boolean> {
  if (shape.kind === 'list') return shape.container === 'typed'
  if (shape.kind !== 'object') return shape.kind === 'promise'
  if (shape.platform || shape.classSide || site.planner.conventions.isOpaque(shape)) return true
  const { properties, signatures, iterates } = await shape.members()
  return iterates?.container !== 'array' && (signatures.length > 0 || properties.some(({ role }) => role === 'method'))
}

export async function isSubclass(heir: Shape, base: Shape): Promise<boolean> {
  if (heir.kind !== 'object' || base.kind !== 'object' || !heir.classSide || !base.classSide) return false
  return (await heir.classSide()).ancestors.includes((await base.classSide()).id)
}

/** Assignable, and not the base class of `b`, which a subclass that adds nothing would be. */
export async function isAsSpecific(a: Shape, b: Shape, site: Site): Promise<boolean> {
  return (await site.planner.types.isAssignable(a, b)) && !(await isSubclass(b, a))
}

export async function everyInTurn<Item>(
  items: readonly Item[],
  test: (item: Item, index: number) => Promise<boolean>,
): Promise<boolean> {
  for (const [index, item] of items.entries()) if (!(await test(item, index))) return false
  return true
}

export async function someInTurn<Item>(
  items: readonly Item[],
  test: (item: Item) => Promise<boolean>,
): Promise<boolean> {
  return !(await everyInTurn(items, async (item) => !(await test(item))))
}
