// The checker instantiates a generic function only at a call in the source. Converters are called by code that does
// not exist yet, so their type parameters are bound here, by laying their shapes over the actual ones.
import { mapTogether } from '../support/collections.js'
import type { Lazy, Members, Property, Shape, Signature } from './shape.js'
import { isAbsent, lazy, membersOf, present, propertyOf, unionOf } from './shapes.js'

export type Bindings = Map<string, Shape>

const DEEPEST = 4

/** Binds the type parameters in `pattern` to what stands in their place in `actual`. The first binding stays. */
export async function infer(pattern: Shape, actual: Shape, bindings: Bindings, depth = 0): Promise<void> {
  const descend = async (inner: Lazy<Shape>, other: Lazy<Shape>): Promise<void> =>
    infer(await inner(), await other(), bindings, depth + 1)
  if (depth > DEEPEST || pattern.id === actual.id) return
  if (pattern.kind === 'generic') {
    if (!bindings.has(pattern.id)) bindings.set(pattern.id, actual)
  } else if (pattern.kind === 'union') {
    const rest = pattern.members.some(isAbsent) ? present(actual) : actual
    for (const member of membersOf(pattern).toSorted((a, b) => +(a.kind === 'generic') - +(b.kind === 'generic'))) {
      await infer(member, rest, bindings, depth + 1)
    }
  } else if (pattern.kind === 'list' && actual.kind === 'list') {
    await descend(pattern.element, actual.element)
  } else if (pattern.kind === 'promise') {
    await descend(pattern.value, actual.kind === 'promise' ? actual.value : async () => actual)
  } else if (pattern.kind === 'map' && actual.kind === 'map') {
    await descend(pattern.key, actual.key)
    await descend(pattern.value, actual.value)
  } else if (pattern.kind === 'object' && actual.kind === 'object') {
    if (isSameDeclaration(pattern, actual)) {
      const actuals = await actual.typeArguments()
      for (const [index, argument] of (await pattern.typeArguments()).entries()) {
        if (actuals[index]) await infer(argument, actuals[index], bindings, depth + 1)
      }
    } else if (await mayMention(pattern)) {
      for (const property of (await pattern.members()).properties) {
        const other = await propertyOf(actual, property.name)
        if (other) await descend(property.shape, other.shape)
      }
    }
  }
}

export function isSameDeclaration(a: Shape, b: Shape): boolean {
  return a.named !== undefined && a.named.name === b.named?.name && a.named.file === b.named.file
}

/** Whether a type parameter may stand somewhere in it. */
export async function mayMention(shape: Shape, depth = 0): Promise<boolean> {
  if (shape.kind === 'generic') return true
  if (depth > DEEPEST) return false
  if (shape.kind === 'object' && !shape.named) return true
  const inner = await innerShapes(shape)
  return (await mapTogether(inner, (each) => mayMention(each, depth + 1))).includes(true)
}

/** The types that a type is written with. An object's fields are not among them. */
export async function innerShapes(shape: Shape): Promise<readonly Shape[]> {
  switch (shape.kind) {
    case 'union':
      return shape.members
    case 'list':
      return [await shape.element()]
    case 'tuple':
      return (await shape.elements()).map((element) => element.shape)
    case 'promise':
      return [await shape.value()]
    case 'map':
      return [await shape.key(), await shape.value()]
    case 'object':
      return shape.typeArguments()
    default:
      return []
  }
}

export async function substitute(shape: Shape, bindings: Bindings): Promise<Shape> {
  if (shape.kind === 'generic') return bindings.get(shape.id) ?? shape
  if (bindings.size === 0 || !(await mayMention(shape))) return shape
  const later = (inner: Lazy<Shape>): Lazy<Shape> => lazy(async () => substitute(await inner(), bindings))
  const all = (inner: readonly Shape[]): Promise<Shape[]> => mapTogether(inner, (each) => substitute(each, bindings))
  const own = { id: `${shape.id}[${[...bindings.values()].map(({ id }) => id).join()}]`, handle: undefined }
  switch (shape.kind) {
    case 'union':
      return unionOf(await all(shape.members))
    case 'list':
      return { ...shape, ...own, element: later(shape.element) }
    case 'promise':
      return { ...shape, ...own, value: later(shape.value) }
    case 'map':
      return { ...shape, ...own, key: later(shape.key), value: later(shape.value) }
    case 'tuple': {
      const elements = lazy(async () =>
        mapTogether(await shape.elements(), async (each) => ({
          ...each,
          shape: await later(async () => each.shape)(),
        })),
      )
      return { ...shape, ...own, elements }
    }
    case 'object': {
      const members = lazy(async (): Promise<Members> => {
        const open = await shape.members()
        return {
          ...open,
          properties: open.properties.map((each): Property => ({ ...each, shape: later(each.shape) })),
          indexes: open.indexes.map((each) => ({ ...each, value: later(each.value) })),
          signatures: open.signatures.map((read) => lazy(async () => substituteSignature(await read(), bindings))),
        }
      })
      return { ...shape, ...own, members, typeArguments: lazy(async () => all(await shape.typeArguments())) }
    }
    default:
      return shape
  }
}

export async function substituteSignature(signature: Signature, bindings: Bindings): Promise<Signature> {
  if (bindings.size === 0) return signature
  return {
    ...signature,
    parameters: await mapTogether(signature.parameters, async (each) => ({
      ...each,
      shape: await substitute(each.shape, bindings),
    })),
    result: lazy(async () => substitute(await signature.result(), bindings)),
  }
}
