// Finds the entry of `uses` or `variants` that fits a pair best.
import type { Definition, Rule, Usable } from '../../config/config.js'
import { ambiguousConverter } from '../../diagnostics/value-problems.js'
import { isAsSpecific, isSubclass } from '../../model/compare.js'
import { bestOf, groupBy, isDefined, uniqueBy } from '../../support/collections.js'
import { known, mapAll } from '../../support/lazy.js'
import type { Shape, Signature } from '../../types/shape.js'
import { isTop, present, primitiveOf, signaturesOf, UNKNOWN } from '../../types/shapes.js'
import { faultAt } from '../faults.js'
import type { Fault } from '../mapping.js'
import { type Pair, pairKey } from '../pair.js'
import { fit, isTargetClass, mayFit, parameterAt, settledShape, valueParameters } from './signatures.js'

/** One signature of a function, a method or a mapper that the config lists. */
export interface Converter {
  readonly usable: Usable
  readonly name: string
  readonly method?: string
  /** The function's type. */
  readonly callee: Shape
  readonly signature: Signature
  readonly overload: number
  readonly role: 'converter' | 'updater' | 'factory'
  /** Equal for the overloads of one function. */
  readonly identity: string
  /** Each entry that lists it. */
  readonly rules: readonly Rule[]
}

/** A converter as it is for one pair. */
export interface FittingConverter extends Converter {
  readonly takes: Shape
  readonly gives: Shape
}

function keyOfList(usables: readonly Usable[], { scope, matcher }: Pair): string {
  return `${matcher.at.start} ${scope.definition.id} ${usables.map(({ rule, name }) => rule.id + name).join()}`
}

export function convertersOf(usables: readonly Usable[], pair: Pair): Converter[] {
  return pair.matcher.model.cached(`converters ${keyOfList(usables, pair)}`, () => {
    const all = mapAll(usables, (usable) => expand(usable, pair)).flat()
    const byRank = all.toSorted((a, b) => a.usable.rank - b.usable.rank)
    const alike = groupBy(byRank, ({ identity, overload }) => `${identity} ${overload}`)
    return [...alike.values()].map((group) => ({ ...group[0]!, rules: group.flatMap(({ rules }) => rules) }))
  })
}

export function expand(usable: Usable, pair: Pair): Converter[] {
  const identity = usable.identity()
  const describe = (callee: Shape, signatures: readonly Signature[], method?: string): Converter[] =>
    signatures.map((signature, overload) => ({
      usable,
      name: method === undefined ? usable.name : `${usable.name}.${method}`,
      method,
      callee,
      signature,
      overload,
      role: roleOf(signature, pair),
      identity: `${identity}.${method}`,
      rules: [usable.rule],
    }))
  if (!usable.expression) {
    const definition = usable.definition()
    return definition ? describe(UNKNOWN, [signatureOf(definition)]) : []
  }
  const shape = usable.expression.shape()
  const own = signaturesOf(shape)
  if (own.length > 0 || shape.kind !== 'object') return describe(shape, own)
  // What a service inherits from the platform, such as `listenerCount`, is not meant for mapping.
  const methods = shape.members().properties.filter(({ optional, isFromPlatform }) => !optional && !isFromPlatform)
  return mapAll(methods, ({ name, shape: type }) => describe(type(), signaturesOf(type()), name)).flat()
}

function signatureOf({ source, target }: Definition): Signature {
  const parameters = [{ name: 'source', shape: source, arity: 'required' as const }]
  return { parameters, result: known(target), isGeneric: false, typeParameterCount: 0, isUpdater: false }
}

function roleOf(signature: Signature, { scope }: Pair): Converter['role'] {
  const [first, second] = valueParameters(signature)
  const takesOnlyContext = first && !second && first.shape.id === scope.definition.context?.id
  return signature.isUpdater ? 'updater' : !first || takesOnlyContext ? 'factory' : 'converter'
}

/** The converter as it is for the pair, if it takes the source. A factory takes none. */
export function fitting(converter: Converter, pair: Pair): FittingConverter | undefined {
  const { source, target } = pair
  const needsClass = converter.signature.parameters.some(isTargetClass)
  if (needsClass && (target.kind !== 'object' || !target.classSide)) return undefined
  const args = converter.role === 'updater' ? [target, source] : converter.role === 'factory' ? [] : [source]
  const signature = fit(converter.callee, converter.signature, args, pair)
  return signature && asDeclared({ ...converter, signature })
}

export function asDeclared(converter: Converter): FittingConverter {
  const { signature, role } = converter
  const gives = present(settledShape(signature.result()))
  return { ...converter, takes: present(parameterAt(signature, role === 'updater' ? 1 : 0)?.shape ?? gives), gives }
}

/** The entries of `uses` with this role that fit the pair best. More than one is a tie. */
export function bestUses(role: Converter['role'], pair: Pair): FittingConverter[] {
  const { rules, target, matcher } = pair
  if (rules.uses.length === 0 || rules.skipsUses) return []
  const source = role === 'factory' ? undefined : pair.source
  const key = `${role} ${keyOfList(rules.uses, pair)} ${pairKey({ source: source ?? target, target })}`
  return matcher.model.cached(key, () => {
    const listed = convertersOf(rules.uses, pair).filter((converter) => converter.role === role)
    const matches = mapAll(listed, (converter) => {
      if (converter.signature.isGeneric && !mayFit(asDeclared(converter).gives, target, pair)) return undefined
      const found = fitting(converter, pair)
      return found && delivers(found, pair) && !isForNarrowerTarget(found, source, target) ? found : undefined
    })
    return mostSpecific(matches.filter(isDefined), source, pair)
  })
}

/** A result of `any` or `void` says nothing of what a function is for. One that cannot be worked out is reported later. */
export function delivers({ role, gives, signature }: FittingConverter, { target, matcher }: Pair): boolean {
  if (gives.kind === 'unresolved' && signature.isGeneric) return true
  if (gives.kind === 'never' || isTop(gives) || isTop(target)) return false
  // A factory's result is written to and handed out whole, so a wider plain object will not do.
  if (role === 'factory' && gives.id !== target.id && !isImplementation(gives, target)) return false
  return role === 'updater' || matcher.model.types.isAssignable(gives, target)
}

/** What makes a brand or an enum of text is meant for those targets, and not for every plain text field. */
function isForNarrowerTarget({ gives }: FittingConverter, source: Shape | undefined, target: Shape): boolean {
  const from = source && primitiveOf(source)
  if (!from || target.kind !== 'primitive' || target.refined || gives.id === target.id) return false
  return gives.kind === 'primitive' || from === target.primitive
}

function isImplementation(made: Shape, target: Shape): boolean {
  if (made.kind !== 'object' || target.kind !== 'object' || !made.classSide) return false
  return target.classSide ? isSubclass(made, target) : target.members().properties.some(({ role }) => role === 'method')
}

export function mostSpecific(
  matches: readonly FittingConverter[],
  source: Shape | undefined,
  { target, matcher }: Pair,
): FittingConverter[] {
  const isExact = ({ takes, gives, signature }: FittingConverter): boolean =>
    !signature.isGeneric && takes.id === source?.id && gives.id === target.id
  const stages: ((a: FittingConverter, b: FittingConverter) => boolean)[] = [
    (a, b) => isExact(a) && !isExact(b),
    (a, b) => !a.signature.isGeneric && b.signature.isGeneric,
    (a, b) => a.takes.id === source?.id && b.takes.id !== source.id,
    (a, b) => source !== undefined && isAsSpecific(a.takes, b.takes, matcher.model),
    (a, b) => a.gives.id === target.id && b.gives.id !== target.id,
    (a, b) => a.usable.rank < b.usable.rank,
  ]
  let best = uniqueBy(matches, ({ identity }) => identity)
  for (const beats of stages) if (best.length > 1) best = bestOf(best, beats)
  return best
}

export function tieAmong(matches: readonly { readonly name: string }[], pair: Pair): Fault | undefined {
  const names = matches.map(({ name }) => name)
  return matches.length > 1 ? faultAt(pair, (subject) => ambiguousConverter(subject, names)) : undefined
}
