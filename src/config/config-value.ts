import type { CallSyntax, ConfigSyntax } from '../analyze/syntax.js'
import { load, once } from '../support/lazy.js'
import type { Span } from '../support/place.js'
import type { Expression } from '../types/expressions.js'
import type { ModuleTypes } from '../types/module-types.js'
import type { EnumMember, Shape, ValueReference } from '../types/shape.js'
import { constantShape, signaturesOf } from '../types/shapes.js'
import { CALL, type Ref, type WrittenLiteral } from './config.js'

export interface Entry {
  readonly key: string
  /** For a key that is written as an enum's member. */
  readonly member?: EnumMember
  readonly at: Span
  readonly value: ConfigValue
}

/** A part of a config, read from its text where it is written out, and from its type elsewhere. */
export interface ConfigValue {
  /** In the module that is being compiled. */
  readonly at: Span
  readonly name: string
  readonly written?: string
  readonly ref: Ref
  readonly shape: () => Promise<Shape>
  readonly expression: () => Promise<Expression | undefined>
  /** Evaluating it does nothing but give its value. */
  readonly isInert: boolean
  isFunction(): Promise<boolean>
  literal(): Promise<WrittenLiteral | undefined>
  entries(): Promise<Entry[] | undefined>
  items(): Promise<ConfigValue[] | undefined>
  /** What it gives when it is called. */
  result(): Promise<ConfigValue | undefined>
}

/** A call in some module, as seen from the one that is being compiled. */
export interface CallSite {
  readonly types: ModuleTypes
  readonly file: string
  readonly text: string
  readonly call: CallSyntax
  refOf(slot: number): Ref
  /** For a call elsewhere: the place that leads to it. */
  readonly shownAt?: Span
  /** For a call in a class: the expressions that lead to the instance. */
  readonly owners?: readonly string[]
  /** In the trial of a suggestion: the values of the expressions that the module's text does not have. */
  readonly standIns?: ReadonlyMap<ConfigSyntax, ConfigValue>
}

export function below(ref: Ref, ...steps: Ref['steps']): Ref {
  return { ...ref, steps: [...ref.steps, ...steps] }
}

export function literalOf(shape: Shape): WrittenLiteral | undefined {
  if (shape.kind === 'null' || shape.kind === 'undefined') return { value: shape.kind === 'null' ? null : undefined }
  return shape.kind === 'literal' && shape.value !== undefined
    ? { value: shape.value, member: shape.member }
    : undefined
}

type Basics = Pick<ConfigValue, 'at' | 'name' | 'written' | 'ref' | 'shape' | 'expression' | 'isInert'>

function fromType(basics: Basics): ConfigValue {
  const { at, name, ref } = basics
  const child = (
    step: Ref['steps'][number],
    shape: () => Promise<Shape>,
    expression: Basics['expression'],
  ): ConfigValue => {
    const suffix = step === CALL ? '()' : typeof step === 'number' ? `[${step}]` : `.${step}`
    return fromType({ at, name: name + suffix, ref: below(ref, step), shape, expression, isInert: true })
  }
  const signatures = async () => basics.shape().then((shape) => load(() => signaturesOf(shape)))
  return {
    ...basics,
    isFunction: async () => (await signatures()).length > 0,
    literal: async () => literalOf(await basics.shape()),
    async entries() {
      const shape = await basics.shape()
      const members = shape.kind === 'object' ? await load(shape.members) : undefined
      if (!members || members.signatures.length + members.indexes.length > 0) return undefined
      // An optional key may or may not be there.
      if (members.properties.some(({ optional }) => optional)) return undefined
      return members.properties.map(({ name: key, shape: inner }) => {
        const expression = once(async () => (await basics.expression())?.member(key))
        return { key, at, value: child(key, () => load(inner), expression) }
      })
    },
    async items() {
      const shape = await basics.shape()
      if (shape.kind !== 'tuple' && shape.kind !== 'list') return undefined
      const written = await (await basics.expression())?.items()
      const elements = shape.kind === 'tuple' ? await load(shape.elements) : undefined
      if (elements?.every(({ arity }) => arity === 'required')) {
        return elements.map((each, index) =>
          child(
            index,
            async () => each.shape,
            async () => written?.[index],
          ),
        )
      }
      return written?.map((each, index) =>
        child(
          index,
          () => each.shape(),
          async () => each,
        ),
      )
    },
    async result() {
      const [signature] = await signatures()
      return signature && child(CALL, () => load(signature.result), basics.expression)
    },
  }
}

/** The default export of the project's preset. It has no place in the module, so it is shown at the mapper's call. */
export function fromImport(expression: Expression, imported: ValueReference, at: Span): ConfigValue {
  const shape = once(() => expression.shape())
  const ref = { slot: -1, imported, steps: [] }
  return fromType({ at, name: 'preset', ref, shape, expression: async () => expression, isInert: true })
}

/** `within` is the way to a value inside a function, which has no slot of its own. */
export function fromSyntax(syntax: ConfigSyntax, site: CallSite, within?: Ref): ConfigValue {
  const expressionAt = (span: Span): Promise<Expression> => site.types.expressionAt({ ...span, file: site.file })
  const expression = once(() => expressionAt(syntax))
  const written = site.text.slice(syntax.start, syntax.end)
  const isName = /^[\w$#.]+$/.test(written)
  const ref = within ?? site.refOf(syntax.slot)
  const typed = fromType({
    at: site.shownAt ?? syntax,
    name: isName ? written : written.replace(/\s+/g, ' ').replace(/^(.{40}).{2,}/, '$1…'),
    written,
    ref,
    expression,
    shape: once(async () => (syntax.kind === 'literal' ? constantShape(syntax.value) : (await expression()).shape())),
    isInert: isName || syntax.kind === 'literal',
  })
  const child = (inner: ConfigSyntax, step: string | number): ConfigValue =>
    fromSyntax(inner, site, within && below(within, step))
  const no = async (): Promise<undefined> => undefined
  const plain = { ...typed, isFunction: async () => false, literal: no, entries: no, items: no }

  switch (syntax.kind) {
    case 'expression':
      return site.standIns?.get(syntax) ?? typed
    case 'literal':
      return { ...plain, literal: async () => ({ value: syntax.value }) }
    case 'function': {
      const { returns } = syntax
      const result = async (): Promise<ConfigValue | undefined> =>
        returns ? fromSyntax(returns, site, below(ref, CALL)) : typed.result()
      return { ...plain, isFunction: async () => true, result }
    }
    case 'list':
      return {
        ...plain,
        async items() {
          const items: ConfigValue[] = []
          for (const { spread, value } of syntax.items) {
            const found = spread ? await fromSyntax(value, site).items() : [child(value, items.length)]
            if (!found) return undefined
            const start = items.length
            items.push(...found.map((each, index) => (within ? { ...each, ref: below(within, start + index) } : each)))
          }
          return items
        },
      }
    case 'object':
      return {
        ...plain,
        async entries() {
          const entries = new Map<string, Entry>()
          for (const entry of syntax.entries) {
            const at = site.shownAt ?? entry.at
            const computed = entry.kind === 'computed' ? await (await expressionAt(entry.key)).shape() : undefined
            const key = entry.kind === 'named' ? entry.key : computed && keyFrom(computed)
            const spread = entry.kind === 'spread' ? await fromSyntax(entry.value, site).entries() : undefined
            const member = computed?.kind === 'literal' ? computed.member : undefined
            const found = key === undefined ? spread : [{ key, at, member, value: child(entry.value, key) }]
            if (!found) return undefined
            for (const each of found) entries.set(each.key, each)
          }
          return [...entries.values()]
        },
      }
  }
}

/** An enum member that is computed at run time goes by its name. */
function keyFrom(shape: Shape): string | undefined {
  return shape.kind === 'literal' ? String(shape.value ?? shape.member?.name) : undefined
}
