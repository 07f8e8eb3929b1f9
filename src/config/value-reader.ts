import * as problems from '../diagnostics/config-problems.js'
import type { Problem } from '../diagnostics/diagnostic.js'
import { mapTogether } from '../support/collections.js'
import { fetched, load } from '../support/lazy.js'
import type { Span } from '../support/place.js'
import type { ConfigValue, Entry } from './config-value.js'
import type { ConfigExpression, WrittenLiteral } from './config.js'

/** Takes config values as the kind that an option needs, and reports those that are not. */
export class ValueReader {
  /** The slots whose expressions have to be evaluated at run time. */
  readonly kept: Set<number>
  /** The slots of the inline functions that take a list's element, though their context offers the list too. */
  readonly takingElements = new Set<number>()
  readonly report: (problem: Problem, at: Span) => void

  constructor(kept: Set<number>, report: (problem: Problem, at: Span) => void) {
    this.kept = kept
    this.report = report
  }

  async expression(value: ConfigValue): Promise<ConfigExpression> {
    const constant = value.isInert ? await value.literal() : undefined
    if (!constant && !value.ref.imported) this.kept.add(value.ref.slot)
    const { ref, at, name, written } = value
    const givesCleanResult = fetched(async () => (await (await value.expression())?.givesCleanResult()) ?? false)
    return { ref, at, name, written, constant, shape: fetched(value.shape), givesCleanResult }
  }

  async function(name: string, value: ConfigValue): Promise<ConfigExpression | undefined> {
    if (await value.isFunction()) return this.expression(value)
    const { kind } = await value.shape()
    if (kind === 'any' || kind === 'unresolved') return this.#refuse(value, problems.untypedEntry(value.name, name))
    return this.#refuse(value, problems.wrongValue(name, 'a function'))
  }

  /** A function that converts a value, or each of its elements. */
  async converter(name: string, value: ConfigValue): Promise<ConfigExpression | undefined> {
    const found = await this.function(name, value)
    const half = found && (await (await value.expression())?.settleHalf())
    if (half === 'element' && value.ref.steps.length === 0) this.takingElements.add(value.ref.slot)
    return half === 'both' ? this.#refuse(value, problems.listAndElement(name)) : found
  }

  /** A source path, as text or as a selector. */
  async path(name: string, value: ConfigValue): Promise<string | undefined> {
    if (!(await value.isFunction())) return this.text(name, value)
    const names = await (await value.expression())?.selectedNames()
    if (!names) return this.#refuse(value, problems.notASelector(name))
    return names.length > 0 ? names.join('.') : '.'
  }

  /** An entry applies by its type, so one whose type says nothing would be passed over in silence. */
  async isUsable(name: string, value: ConfigValue): Promise<boolean> {
    const { kind } = await value.shape()
    if (kind === 'object') return true
    const isUntyped = kind === 'any' || kind === 'unresolved'
    const expected = 'functions, mappers and objects with methods'
    this.report(isUntyped ? problems.untypedEntry(value.name, name) : problems.wrongValue(name, expected), value.at)
    return false
  }

  /** An entry that is `undefined` counts as not given. */
  async entries(name: string, value: ConfigValue, keepsUndefined = false): Promise<Entry[]> {
    const entries = (await value.entries()) ?? (await this.notStatic(name, value)) ?? []
    const literals = await mapTogether(entries, async (each) => (keepsUndefined ? undefined : each.value.literal()))
    return entries.filter((_, index) => !literals[index] || literals[index].value !== undefined)
  }

  async items(name: string, value: ConfigValue): Promise<ConfigValue[]> {
    const items = await value.items()
    if (items) return items
    const isList = ['list', 'tuple', 'any', 'union'].includes((await value.shape()).kind)
    return (
      (await (isList ? this.notStatic(name, value) : this.#refuse(value, problems.wrongValue(name, 'a list')))) ?? []
    )
  }

  async literal(name: string, value: ConfigValue): Promise<WrittenLiteral | undefined> {
    const literal = await value.literal()
    if (literal) return literal
    const shape = await value.shape()
    return shape.kind === 'literal' && shape.member
      ? { value: shape.member.name, member: shape.member }
      : this.notStatic(name, value)
  }

  async text(name: string, value: ConfigValue): Promise<string | undefined> {
    const literal = await this.literal(name, value)
    if (!literal || typeof literal.value === 'string') return literal?.value as string | undefined
    return this.#refuse(value, problems.wrongValue(name, 'a string'))
  }

  async texts(name: string, value: ConfigValue): Promise<string[]> {
    const texts = await mapTogether(await this.items(name, value), (item) => this.text(name, item))
    return texts.filter((text) => text !== undefined)
  }

  /** A literal, or an object of such data. */
  async data(name: string, value: ConfigValue): Promise<{ value: unknown } | undefined> {
    const entries = await value.entries()
    if (!entries) return this.literal(name, value)
    const values = await mapTogether(entries, (entry) => this.data(`${name}.${entry.key}`, entry.value))
    if (values.includes(undefined)) return undefined
    return { value: Object.fromEntries(entries.map(({ key }, index) => [key, values[index]!.value])) }
  }

  async notStatic(name: string, value: ConfigValue): Promise<undefined> {
    const shape = await value.shape()
    return this.#refuse(
      value,
      problems.notStatic(name, shape.kind === 'unresolved' ? 'unresolved' : await load(shape.text)),
    )
  }

  async #refuse(value: ConfigValue, problem: Problem): Promise<undefined> {
    this.report(problem, value.at)
    return undefined
  }
}
