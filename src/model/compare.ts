import type { Shape } from '../types/shape.js'
import { isTop, membersOf } from '../types/shapes.js'
import { classOf } from './classify.js'
import type { Model } from './model.js'

/** Whether two types say the same, even if they are declared apart. Classes are the same only by declaration. */
export function isSameType(a: Shape, b: Shape, assumed = new Set<string>()): boolean {
  const key = `${a.id} ${b.id}`
  if (a.id === b.id || assumed.has(key)) return true
  // Only types that grow without end get this far.
  if (assumed.size > 500) return false
  assumed.add(key)
  const result = haveSameParts(a, b, (x, y) => isSameType(x, y, assumed))
  if (!result) assumed.delete(key)
  return result
}

function haveSameParts(a: Shape, b: Shape, same: (a: Shape, b: Shape) => boolean): boolean {
  if (a.kind === 'union' && b.kind === 'union')
    return a.members.length === b.members.length && a.members.every((x) => b.members.some((y) => same(x, y)))
  if (a.kind === 'list' && b.kind === 'list') {
    const sameClass = a.container !== 'typed' || a.named?.name === b.named?.name
    return a.container === b.container && sameClass && same(a.element(), b.element())
  }
  if (a.kind === 'map' && b.kind === 'map') return same(a.key(), b.key()) && same(a.value(), b.value())
  if (a.kind === 'promise' && b.kind === 'promise') return same(a.value(), b.value())
  if (a.kind === 'tuple' && b.kind === 'tuple') {
    const [xs, ys] = [a.elements(), b.elements()]
    return xs.length === ys.length && xs.every((x, i) => x.arity === ys[i]!.arity && same(x.shape, ys[i]!.shape))
  }
  if (a.kind !== 'object' || b.kind !== 'object' || a.classSide || b.classSide || a.platform || b.platform) return false
  const [x, y] = [a.members(), b.members()]
  if (x.properties.length !== y.properties.length || x.indexes.length !== y.indexes.length) return false
  if (x.signatures.length + y.signatures.length > 0 || x.isConstructor || y.isConstructor) return false
  const partners = x.properties.map((own) =>
    y.properties.find(({ name, optional }) => name === own.name && optional === own.optional),
  )
  return (
    !partners.includes(undefined) &&
    x.properties.every((own, index) => same(own.shape(), partners[index]!.shape())) &&
    x.indexes.every(
      (own, index) => own.key.id === y.indexes[index]!.key.id && same(own.value(), y.indexes[index]!.value()),
    )
  )
}

/**
 * Whether an instance of `source` can stand for a `target` as it is, as `Loaded<Owner>` and `Instant<true>` can for `Owner`
 * and `Instant<boolean>`. Being assignable is not enough: an entity is assignable to its DTO, and `Page<User>` to
 * `Page<UserDto>`, and both hold more than the target declares.
 */
export function isSameClass(source: Shape, target: Shape, model: Model): boolean {
  const [from, to] = [classOf(source), classOf(target)]
  if (!from || !to || from.classSide!().id !== to.classSide!().id) return false
  const wanted = to.typeArguments()
  const holdsNoMore = (argument: Shape, index: number): boolean => {
    const other = wanted[index]
    if (!other || isTop(other) || isSameType(argument, other) || isSameClass(argument, other, model)) return true
    return membersOf(argument).every((member) => 'primitive' in member)
  }
  if (from.id !== to.id && !from.typeArguments().every(holdsNoMore)) return false
  // A mapped type has lost the private members, though its value still has them.
  const isView = source.kind === 'object' && !source.classSide
  return (
    model.types.isAssignable(source, target) ||
    (isView && model.types.isAssignable(from, source) && from.id === target.id)
  )
}

/** Whether each member of `source` is, by declaration, a member of `target`. */
export function isOwnType(source: Shape, target: Shape, depth = 0): boolean {
  if (source.id === target.id) return true
  const fits = (a: Shape, b: Shape): boolean => {
    if (a.id === b.id) return true
    if (a.kind !== 'list' || b.kind !== 'list' || a.container !== b.container || a.container === 'typed') return false
    return depth < 5 && isOwnType(a.element(), b.element(), depth + 1)
  }
  return source.kind !== 'never' && membersOf(source).every((a) => membersOf(target).some((b) => fits(a, b)))
}

export function isAmong(member: Shape, union: Shape): boolean {
  return membersOf(union).some(({ id }) => id === member.id)
}

export function isSubclass(heir: Shape, base: Shape): boolean {
  if (heir.kind !== 'object' || base.kind !== 'object' || !heir.classSide || !base.classSide) return false
  return heir.classSide().ancestors.includes(base.classSide().id)
}

/** Assignable, and not the base class of `b`, which a subclass that adds nothing would be. */
export function isAsSpecific(a: Shape, b: Shape, model: Model): boolean {
  return model.types.isAssignable(a, b) && !isSubclass(b, a)
}

/** Whether every value of `a` is one of `b`. Between classes, only `extends` counts. */
export function isKindOf(a: Shape, b: Shape, model: Model): boolean {
  if (a.id === b.id) return true
  if (a.kind !== 'object' || b.kind !== 'object' || !a.classSide || !b.classSide) return isAsSpecific(a, b, model)
  return a.classSide().id === b.classSide().id || isSubclass(a, b)
}
