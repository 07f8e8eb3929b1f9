import type { Checker, Type } from 'typescript/async'
import { remember } from '../support/collections.js'
import { fetched, type Lazy, mapAll } from '../support/lazy.js'
import type { Shape, TupleElement } from './shape.js'
import { isAbsent, isTop, propertyOf } from './shapes.js'

/** Asks the checker wherever both shapes are types of its own, and takes narrowed or merged shapes apart. */
export class Assignability {
  readonly #checker: Checker
  readonly #unions = new Map<string, { ids: Set<string>; wider: Shape[] }>()
  readonly #answers = new Map<string, Lazy<boolean>>()

  constructor(checker: Checker) {
    this.#checker = checker
  }

  holds(source: Shape, target: Shape, depth = 0): boolean {
    if (source.id === target.id || isTop(target) || source.kind === 'any' || source.kind === 'never') return true
    if (source.viewOf) return this.holds(source.viewOf, target, depth)
    if (source.kind === 'union') return every(source.members, (member) => this.holds(member, target, depth))
    if (target.kind === 'union') {
      // No literal takes another type, so a union of thousands costs one look-up.
      const { ids, wider } = remember(this.#unions, target.id, () => ({
        ids: new Set(target.members.map(({ id }) => id)),
        wider: target.members.filter(({ kind }) => kind !== 'literal'),
      }))
      return ids.has(source.id) || mapAll(wider, (member) => this.holds(source, member, depth)).includes(true)
    }
    if (isAbsent(source) || isAbsent(target) || source.kind === 'unknown' || target.kind === 'never') return false
    if (source.kind === 'unresolved' || target.kind === 'unresolved') return false
    if ('primitive' in source || 'primitive' in target) {
      if (!('primitive' in source && 'primitive' in target) || source.primitive !== target.primitive) return false
      if (target.kind === 'literal') return false
      if (!target.refined) return true
    }
    if (target.kind === 'nonPrimitive' && source.kind !== 'generic') return true
    const text = source.kind === 'literal' && typeof source.value === 'string' ? source.value : undefined
    if (!target.handle || (!source.handle && text === undefined)) return this.#holdsByParts(source, target, depth + 1)
    return remember(this.#answers, `${source.id} ${target.id}`, () =>
      fetched(async () => {
        const from = source.handle ?? (await this.#checker.getStringLiteralType(text!))
        return this.#checker.isTypeAssignableTo(from as Type, target.handle as Type)
      }),
    )()
  }

  #holdsByParts(source: Shape, target: Shape, depth: number): boolean {
    // Only a recursive type gets this deep, and it has held at each level so far.
    if (depth > 6) return true
    const inner = (a: Lazy<Shape>, b: Lazy<Shape>): boolean => this.holds(a(), b(), depth)
    if (source.kind === 'list' && target.kind === 'list') {
      const fits = source.container === target.container || target.container === 'iterable'
      return fits && inner(source.element, target.element)
    }
    if (source.kind === 'tuple' && target.kind === 'tuple') {
      const [given, wanted] = [source.elements(), target.elements()]
      const fits = ({ shape, arity }: TupleElement, index: number): boolean =>
        arity === wanted[index]!.arity && this.holds(shape, wanted[index]!.shape, depth)
      return given.length === wanted.length && given.every(fits)
    }
    if (source.kind === 'promise' && target.kind === 'promise') return inner(source.value, target.value)
    if (source.kind === 'map' && target.kind === 'map') {
      return inner(source.key, target.key) && inner(source.value, target.value)
    }
    if (source.kind !== 'object' || target.kind !== 'object' || source.platform !== target.platform) return false
    return every(target.members().properties, (wanted) => {
      const offered = propertyOf(source, wanted.name)
      if (!offered) return wanted.optional
      return wanted.role === 'method' || inner(offered.shape, wanted.shape)
    })
  }
}

function every<Item>(items: readonly Item[], test: (item: Item) => boolean): boolean {
  return !mapAll(items, test).includes(false)
}
