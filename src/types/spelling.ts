// A probe has to name types, also those that the module does not import. So a type is named by the way to it from one
// that is written in the source, such as `NonNullable<Order['customer']>['address']`.
import type { Lazy } from '../support/lazy.js'
import type { Shape } from './shape.js'
import { isAbsent, literalShape, present } from './shapes.js'

export type Spelled = readonly [shape: Shape, text: string]

const MOST_TYPES = 20_000

/** Searches outwards from `starts`, through what has been loaded. Whatever the matcher holds, it got that way. */
export function findSpelling(wanted: Shape, starts: readonly Spelled[]): string | undefined {
  const seen = new Set<string>()
  const queue = [...starts]
  for (const [shape, text] of queue) {
    if (shape.id === wanted.id) return text
    if (seen.size < MOST_TYPES && seen.size < seen.add(shape.id).size) queue.push(...stepsFrom(shape, text))
  }
  return undefined
}

/** The text of a type that means the same everywhere. */
export function keywordSpelling(shape: Shape): string | undefined {
  const isKeyword = !shape.handle && (shape.kind === 'literal' || shape.kind === 'primitive')
  const isBare = ['any', 'unknown', 'never', 'null', 'undefined', 'nonPrimitive'].includes(shape.kind)
  return isKeyword || isBare ? shape.text() : undefined
}

function stepsFrom(shape: Shape, text: string): Spelled[] {
  const via = (part: Lazy<Shape>, spelled: string): Spelled[] => (part.loaded ? [[part.loaded.value, spelled]] : [])
  const inferred = (pattern: string): string => `(${text} extends ${pattern} ? Found : never)`
  const element = (container: string): string =>
    inferred(
      container === 'stream' ? 'ReadableStream<infer Found>' : 'Iterable<infer Found> | AsyncIterable<infer Found>',
    )
  switch (shape.kind) {
    case 'union':
      if (shape.members.some(isAbsent)) return [[present(shape), `NonNullable<${text}>`]]
      return shape.members.map((member) => [member, `Extract<${text}, ${patternOf(member)}>`])
    case 'list':
      return via(shape.element, element(shape.container))
    case 'tuple':
      return shape.elements.loaded?.value.map((each, index) => [each.shape, `${text}[${index}]`]) ?? []
    case 'promise':
      return via(shape.value, `Awaited<${text}>`)
    case 'map':
      return [
        ...via(shape.key, inferred('ReadonlyMap<infer Found, any>')),
        ...via(shape.value, inferred('ReadonlyMap<any, infer Found>')),
      ]
    case 'object': {
      const { properties = [], indexes = [], signatures = [], iterates } = shape.members.loaded?.value ?? {}
      const signature = signatures.length === 1 ? signatures[0]!.loaded?.value : undefined
      const plain = signature?.isGeneric ? undefined : signature
      return [
        ...properties.flatMap((each) => via(each.shape, `${text}[${JSON.stringify(each.name)}]`)),
        ...indexes.flatMap((each) => via(each.value, `${text}[${keywordSpelling(each.key) ?? `keyof ${text}`}]`)),
        ...(iterates ? via(iterates.element, element(iterates.container)) : []),
        ...(plain ? via(plain.result, `ReturnType<${text}>`) : []),
        ...(plain?.parameters.map((each, index): Spelled => [each.shape, `Parameters<${text}>[${index}]`]) ?? []),
      ]
    }
    default:
      return []
  }
}

/** A type that picks this member out of its union, in most cases. The probe's answer shows whether it did. */
function patternOf(member: Shape): string {
  if (member.kind === 'literal') return member.value === undefined ? 'number' : literalShape(member.value).text()
  if (member.kind === 'primitive') return member.primitive
  if (member.kind === 'map') return 'ReadonlyMap<any, any>'
  if (member.kind === 'promise') return 'PromiseLike<any>'
  if (member.kind !== 'object') return 'Iterable<any> & object'
  const required = member.members.loaded?.value.properties.filter(({ optional }) => !optional) ?? []
  const fields = required.map(({ name, shape }) => {
    const tag = shape.loaded?.value
    return `${JSON.stringify(name)}: ${tag?.kind === 'literal' ? patternOf(tag) : 'unknown'}`
  })
  return `object & { ${fields.join('; ')} }`
}
