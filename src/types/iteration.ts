import type { Symbol as Declared, Type } from 'typescript/async'
import { isDefined, mapTogether } from '../support/collections.js'
import { fetched, load, mapAll } from '../support/lazy.js'
import type { ListShape, Shape } from './shape.js'
import { membersOf, propertyOf, signaturesOf, unionOf } from './shapes.js'
import type { TypeReader } from './type-reader.js'

/** An object that can be iterated, seen as a list. */
export function iterationOf(reader: TypeReader, type: Type, symbols: readonly Declared[]): ListShape | undefined {
  const find = (prefix: string): Declared | undefined => symbols.find((each) => each.escapedName.startsWith(prefix))
  const method = find('__@iterator@') ?? find('__@asyncIterator@')
  if (!method) return undefined
  const id = `each t${type.id}`
  const text = fetched(() => reader.checker.typeToString(type))
  const element = fetched(async (): Promise<Shape> => {
    const iterate = await reader.shapeOfSymbol(method)
    const elements = await load(() => mapAll(signaturesOf(iterate), (each) => yieldedBy(each.result())))
    if (iterate.kind === 'any') return iterate
    return (await narrowest(reader, elements.filter(isDefined))) ?? { kind: 'unresolved', id: `item of ${id}`, text }
  })
  const isArray = find('__@unscopables@') !== undefined
  const container = isArray ? 'array' : method.escapedName.startsWith('__@async') ? 'asyncIterable' : 'iterable'
  return { kind: 'list', id, container, element, text }
}

function yieldedBy(iterator: Shape): Shape | undefined {
  if (iterator.kind === 'any') return iterator
  if (iterator.kind === 'list') return iterator.element()
  const [next] = signaturesOf(propertyOf(iterator, 'next')?.shape() ?? iterator)
  const step = next?.result()
  const results = step ? membersOf(step.kind === 'promise' ? step.value() : step) : []
  const going = results.filter((each) => propertyOf(each, 'done')?.shape().id !== '=true')
  const values = going.map((each) => propertyOf(each, 'value')?.shape())
  return values.length > 0 && values.every(isDefined) ? unionOf(values) : undefined
}

/** Each part of an intersection has an iterator, and an element is of all their types. */
async function narrowest(reader: TypeReader, elements: readonly Shape[]): Promise<Shape | undefined> {
  const fits = async (a: Shape, b: Shape): Promise<boolean> =>
    a === b || (!!a.handle && !!b.handle && reader.checker.isTypeAssignableTo(a.handle as Type, b.handle as Type))
  for (const element of elements) {
    if ((await mapTogether(elements, (other) => fits(element, other))).every(Boolean)) return element
  }
  return elements[0]
}
