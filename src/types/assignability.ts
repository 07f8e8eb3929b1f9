import type { Checker, Type } from 'typescript/async'
import { remember } from '../support/collections.js'
import type { Lazy, Shape } from './shape.js'
import { isAbsent, isTop, propertyOf } from './shapes.js'

/** Asks the checker wherever both shapes are types of its own, and takes narrowed or merged shapes apart. */
export class Assignability {
  readonly #checker: Checker
  readonly #answers = new Map<string, Promise<boolean>>()

  constructor(checker: Checker) {
    this.#checker = checker
  }

  async holds(source: Shape, target: Shape, depth = 0): Promise<boolean> {
    if (source.id === target.id || isTop(target) || source.kind === 'any' || source.kind === 'never') return true
    if (source.viewOf) return this.holds(source.viewOf, target, depth)
    if (source.kind === 'union') return every(source.members, (member) => this.holds(member, target, depth))
    if (target.kind === 'union') {
      return !(await every(target.members, async (member) => !(await this.holds(source, member, depth))))
    }
    if (isAbsent(source) || isAbsent(target) || source.kind === 'unknown' || target.kind === 'never') return false
    if (source.kind === 'unresolved' || target.kind === 'unresolved') return false
    if ('primitive' in source || 'primitive' in target) {
      if (!('primitive' in source && 'primitive' in target) || source.primitive !== target.primitive) return false
      if (target.kind === 'literal') return false
      if (!target.refined) return true
    }
    if (target.kind === 'nonPrimitive') return true
    const from = source.handle ?? (await this.#literalType(source))
    if (!from || !target.handle) return this.#holdsByParts(source, target, depth + 1)
    return remember(this.#answers, `${source.id} ${target.id}`, () =>
      this.#checker.isTypeAssignableTo(from as Type, target.handle as Type),
    )
  }

  async #literalType(shape: Shape): Promise<Type | undefined> {
    const value = shape.kind === 'literal' ? shape.value : undefined
    return typeof value === 'string' ? this.#checker.getStringLiteralType(value) : undefined
  }

  async #holdsByParts(source: Shape, target: Shape, depth: number): Promise<boolean> {
    // Only a recursive type gets this deep, and it has held at each level so far.
    if (depth > 6) return true
    const inner = async (a: Lazy<Shape>, b: Lazy<Shape>): Promise<boolean> => this.holds(await a(), await b(), depth)
    if (source.kind === 'list' && target.kind === 'list') {
      const fits = source.container === target.container || target.container === 'iterable'
      return fits && inner(source.element, target.element)
    }
    if (source.kind === 'promise' && target.kind === 'promise') return inner(source.value, target.value)
    if (source.kind === 'map' && target.kind === 'map') {
      return (await inner(source.key, target.key)) && inner(source.value, target.value)
    }
    if (source.kind !== 'object' || target.kind !== 'object' || source.platform !== target.platform) return false
    return every((await target.members()).properties, async (wanted) => {
      const offered = await propertyOf(source, wanted.name)
      if (!offered) return wanted.optional
      return wanted.role === 'method' || inner(offered.shape, wanted.shape)
    })
  }
}

async function every<Item>(items: readonly Item[], test: (item: Item) => Promise<boolean>): Promise<boolean> {
  return !(await Promise.all(items.map(test))).includes(false)
}
