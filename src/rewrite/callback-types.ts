// An inline function takes its parameters' types from the config's type. Once the call is gone, the parameter that
// it is passed to has to give it the same types.
import { type Parsed, walk } from '../analyze/parse.js'
import type { Preamble } from '../emit/preamble.js'
import { stringLiteral } from '../emit/text.js'
import { fieldType } from '../emit/type-text.js'
import { wordsOf } from './host-module.js'
import type { SlotPlace } from './slots.js'

interface Pattern {
  readonly type: string
  readonly pat?: Pattern
  readonly left?: Pattern
  readonly value?: string
  readonly optional?: boolean
  readonly typeAnnotation?: object | null
}

export interface CallTypes {
  readonly typeArguments: readonly string[]
  /** Assumes that the source is a plain object. The checker has to confirm that. */
  readonly typeParameters: readonly string[]
  readonly isExact: boolean
  /** The functions that take an element of the list that `from` names. */
  readonly elementSlots?: ReadonlySet<number>
  readonly preamble: Preamble
}

type Offered = readonly [name: string, type: () => string]

/** The parameters of a module's functions, by where each function ends. */
export type Callbacks = ReadonlyMap<number, readonly Pattern[]>

export function callbacksOf({ module, spanOf }: Parsed): Callbacks {
  const callbacks = new Map<number, readonly Pattern[]>()
  walk(module, (node) => {
    if (!/^(?:(?:Arrow)?FunctionExpression|MethodProperty)$/.test(node.type)) return
    const { end } = spanOf(node)
    const parameters = (node as unknown as { params: readonly Pattern[] }).params.map((each) => each.pat ?? each)
    // Of functions that end together, as in `(a) => (b) => c`, the outermost comes first.
    if (!callbacks.has(end))
      callbacks.set(
        end,
        parameters.filter(({ value }) => value !== 'this'),
      )
  })
  return callbacks
}

/** Undefined for an expression whose type does not depend on its context. */
export function callbackType(
  place: SlotPlace,
  callbacks: Callbacks,
  text: string,
  types: CallTypes,
): string | undefined {
  const parameters = parametersAt(place, callbacks, text)
  if (parameters.every(isAnnotated)) return undefined
  const offered = offeredAt(place, types)
  const list = parameters.map((parameter, index) => {
    if (parameter.type === 'RestElement') return '...rest: any[]'
    const [name, type] = offered[index] ?? [`value${index + 1}`, undefined]
    return type ? `${name}: ${isAnnotated(parameter) ? 'any' : type()}` : `${name}?: any`
  })
  return `(${list.join(', ')}) => any`
}

/** For a choice among functions, the parameters of the one that has the most. */
function parametersAt({ syntax }: SlotPlace, callbacks: Callbacks, text: string): readonly Pattern[] {
  if (syntax.kind !== 'function' && syntax.kind !== 'expression') return []
  const inside = [...callbacks].filter(([end]) => end > syntax.start && end <= syntax.end)
  if (syntax.kind === 'function') return inside[0]?.[1] ?? []
  const isChoice = /^[^(]*(?:\?[^.]|\|\|)/.test(text.slice(syntax.start, syntax.end))
  return isChoice ? (inside.map(([, list]) => list).sort((a, b) => b.length - a.length)[0] ?? []) : []
}

function isAnnotated(parameter: Pattern): boolean {
  return Boolean((parameter.left ?? parameter).typeAnnotation)
}

function offeredAt(place: SlotPlace, types: CallTypes): readonly Offered[] {
  const [sourceType, targetType, contextType] = types.typeArguments
  const source: Offered = ['source', () => sourceType!]
  const present: Offered = ['source', () => (types.isExact ? sourceType! : `NonNullable<${sourceType}>`)]
  const context: Offered[] = contextType ? [['context', () => contextType]] : []
  const [option, , ...below] = place.keys
  if (option === 'fields') return [...offeredToRule(below.join('.'), place, types), ...context]
  const offers: Record<string, Offered[]> = {
    default: [source],
    when: [present],
    before: [source],
    after: [['target', () => targetType!], source],
    create: [present],
    beforeBuild: [['builder', () => 'any'], present],
    whenEach: [['value', () => 'unknown'], ['field', () => '{ from: string; to: string }'], source],
    keys: [['key', () => 'any']],
  }
  return option && Object.hasOwn(offers, option) ? [...offers[option]!, ...context] : []
}

function offeredToRule(option: string, { owner, syntax }: SlotPlace, types: CallTypes): Offered[] {
  const { typeArguments, typeParameters, isExact, preamble } = types
  const [source, target] = typeArguments
  const isOpen = wordsOf(source!).some((word) => typeParameters.includes(word))
  const subject = (): string =>
    isExact || typeParameters.includes(source!)
      ? source!
      : `${preamble.apiType(isOpen ? 'OpenSubject' : 'Subject')}<${source}, ${target}>`
  const entries = owner?.kind === 'object' ? owner.entries : []
  const from = entries.findLast((entry) => entry.kind === 'named' && entry.key === 'from')?.value
  const value = (): string => {
    if (from?.kind !== 'literal' || typeof from.value !== 'string') return 'any'
    const path = from.value === '.' ? [] : from.value.split('.')
    const step = (type: string, name: string, index: number): string =>
      isExact
        ? fieldType(index > 0 ? `NonNullable<${type}>` : type, name)
        : `${preamble.apiType('Read')}<${type}, ${stringLiteral(name)}>`
    return path.length > 2 ? 'any' : path.reduce(step, subject())
  }
  if (option === 'keys.using') return [['key', () => 'any']]
  if (option === 'when' || option === 'check')
    return [
      ['value', option === 'when' ? value : () => 'any'],
      ['source', subject],
    ]
  if (option !== 'using') return [['source', subject]]
  if (from?.kind === 'list') return from.items.map((_, index) => [`value${index + 1}`, () => 'any'])
  if (types.elementSlots?.has(syntax.slot)) return [['element', () => `${preamble.apiType('ElementOf')}<${value()}>`]]
  return [['value', () => `NonNullable<${value()}>`.replace('NonNullable<any>', 'any')]]
}
