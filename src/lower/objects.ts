// Puts the fields' values together into the statements that make an object.
import {
  array,
  binary,
  call,
  construct,
  declare,
  global,
  method,
  NOTHING,
  returns,
  set,
  all,
  helper,
  not,
  when,
  run,
  constant,
} from '../emit/build.js'
import type { Binding, Expr, Statement, Variable } from '../emit/code.js'
import { contains, isRepeatable, mayBeUndefined, waits } from '../emit/inspect.js'
import type { Field, Maker, ObjectMapping } from '../match/mapping.js'
import { decapitalize } from '../support/names.js'
import { nameOf } from '../types/shapes.js'
import { type Context, presentTarget, anchoring } from './context.js'
import { lowerHooks, recall, register, replacing, returning } from './hooks.js'
import { areSound, ISSUES } from './issues.js'
import { lowerPatch } from './patch.js'
import { shareReads } from './shared-reads.js'
import { named } from './values.js'
import { contextOfField, currentOf, ifDefined, write } from './writes.js'

interface Filled {
  readonly field: Field
  readonly value: Expr
  readonly context: Context
}

interface Assembly {
  readonly node: ObjectMapping
  readonly input: Expr
  readonly result: Variable
  readonly context: Context
  readonly canWait: boolean
}

/** Statements, and the fields whose values they have put in variables. */
interface Bound {
  readonly statements: readonly Statement[]
  readonly filled: readonly Filled[]
}

/** An expression that gives the object, and what has to run first. */
interface Making {
  readonly statements: readonly Statement[]
  readonly value: Expr
}

const goesInFirst = ({ field: { member } }: Filled): boolean => member.via === 'argument' || member.isOnBuilder === true
const goesInLater = (each: Filled): boolean => !goesInFirst(each)
const mapsDeeper = (root: unknown): boolean =>
  contains(root, (node) => node.kind === 'routine') || waits(root, () => false)

/** The body of a function that makes a new object. */
export function lowerObject(node: ObjectMapping, input: Expr, outer: Context, canWait: boolean): Statement[] {
  const { program, create } = outer.lowering
  const lacking = node.fields.find(({ status, mapping }) => status === 'unmapped' && mapping)
  if (lacking) return [returns(create(lacking.mapping!, input, outer))]
  const result = program.variable(decapitalize(nameOf(node.target) ?? 'result'), presentTarget(outer))
  const anchored = { ...(node.hasInput ? anchoring(input, outer) : outer), result }
  const [context, reads] = shareReads(node.fields, input, anchored)
  const filled = node.fields.flatMap((field): Filled[] => {
    if (!field.mapping || field.member.isNested) return []
    const own = {
      ...contextOfField(field, context),
      current: node.isRenewal ? currentOf(outer.current!, field) : undefined,
    }
    // A new instance starts with its initial values, so a field that the old one lacks has to be cleared.
    const isCleared = node.isRenewal && field.member.isInitialized && field.member.via === 'field'
    const written: Field = isCleared ? { ...field, member: { ...field.member, need: 'required' } } : field
    const value = create(field.mapping, input, own)
    if (field.mode !== 'extend') return [{ field: written, value, context: own }]
    const extended = { ...helper('extended', own.current!, value), mayBeUndefined: mayBeUndefined(value) }
    return [{ field: { ...written, mode: 'replace' }, value: extended, context: own }]
  })
  const assembly = { node, input, result, context, canWait }
  const body = [
    ...recall(node.identity, input, context),
    ...lowerHooks(node.before, context, returning),
    ...reads,
    ...(node.identity ? assembleForCycles(filled, assembly) : assemble(filled, assembly)),
    ...node.fields.flatMap((field) => fillNested(field, assembly)),
    ...lowerHooks(node.after, context, replacing(result)),
  ]
  const last = body.at(-1)
  return last?.kind === 'set' && last.variable === result
    ? [...body.slice(0, -1), returns(last.value)]
    : [...body, returns(result)]
}

/** An instance that the new object has made for itself is updated in place. */
function fillNested(field: Field, { input, result, context }: Assembly): Statement[] {
  if (!field.mapping || !field.member.isNested) return []
  const place = { current: currentOf(result, field), write: () => [] }
  const { prepare, commit } = lowerPatch(field.mapping, input, place, contextOfField(field, context))
  return [...prepare, ...commit]
}

function assemble(fields: readonly Filled[], assembly: Assembly): Statement[] {
  const { node, result } = assembly
  const { statements, filled } = confirm(startTogether(fields, assembly), assembly)
  if (node.maker.kind === 'literal') return [...statements, ...literalInto(result, filled, restOf(assembly))]
  const given = filled.filter(goesInFirst)
  const args = bindInOrder(given, node.maker.kind === 'constructor' && given.some(({ field }) => field.isOrdered))
  const made = make(args.filled, assembly)
  return [
    ...statements,
    ...args.statements,
    ...made.statements,
    set(result, made.value),
    ...writeAll(result, filled.filter(goesInLater)),
  ]
}

/**
 * A parser makes no instance of values that have failed, since its constructor and setters are the user's code. An
 * immutable updater makes none where every value is the old one.
 */
function confirm(started: Bound, { node, input, context }: Assembly): Bound {
  const isRenewed = node.isRenewal === true && context.isImmutable === true
  if (node.maker.kind === 'literal' || !(context.places ?? isRenewed)) return started
  const olds = started.filled.map((each) => each.context.current)
  const shared = started.filled.map((each, index) => {
    const value = {
      ...helper('shared', olds[index] ?? NOTHING, each.value),
      mayBeUndefined: mayBeUndefined(each.value),
    }
    return isRenewed && olds[index] ? { ...each, value } : each
  })
  const { statements, filled } = bindInOrder(shared, true)
  const values = filled.map(({ value }) => value)
  const isSame = (value: Expr, index: number): Expr => call(global('Object', 'is'), value, olds[index] ?? NOTHING)
  const readsInput = node.maker.kind === 'factory' || node.fields.some(({ member }) => member.isNested)
  const early = isRenewed
    ? when(all(values.map(isSame)), [returns(context.current!)])
    : when(not(areSound(readsInput ? [...values, input] : values)), [returns(ISSUES)])
  const type = isRenewed && 'type' in node.maker ? [named(node.maker.type)] : []
  const exact = type.map((each) => run(helper('mustBeExactly', context.current!, each, constant(node.targetName))))
  return { statements: [...started.statements, ...statements, ...early, ...exact], filled }
}

/** The object is registered as soon as it can exist, so that a field that leads back finds it. */
function assembleForCycles(filled: readonly Filled[], assembly: Assembly): Statement[] {
  const { node, input, result, context } = assembly
  const started = startTogether(filled.filter(goesInFirst), assembly)
  const args = bindInOrder(started.filled, mapsDeeper(started.filled.map(({ value }) => value)))
  const made = make(args.filled, assembly)
  const first = [...started.statements, ...args.statements, ...made.statements]
  const creation = set(result, made.value)
  const again = (): Statement[] => recall(node.identity, input, context)
  // While its arguments were mapped, or its factory awaited, another branch may have made it.
  const created = waits(creation, () => false)
    ? [creation, ...again()]
    : [...(mapsDeeper(first) ? again() : []), creation]
  const rest = startTogether(filled.filter(goesInLater), assembly)
  return [
    ...first,
    ...created,
    ...register(node.identity, input, result, context),
    ...rest.statements,
    ...writeAll(result, rest.filled),
  ]
}

function restOf({ node, input, context }: Assembly): Expr | undefined {
  return node.rest && context.lowering.create(node.rest, input, context)
}

function bound(filled: readonly Filled[], isBound: (each: Filled) => boolean): [Binding[], Filled[]] {
  const bindings: Binding[] = []
  const replaced = filled.map((each) => {
    if (!isBound(each)) return each
    const variable = each.context.lowering.program.variable(each.field.member.name)
    bindings.push({ variable, value: each.value })
    return { ...each, value: { ...variable, mayBeUndefined: mayBeUndefined(each.value) } }
  })
  return [bindings, replaced]
}

/** Starts all that has to wait at once, before anything can throw. A field with `dependsOn` waits its turn. */
function startTogether(filled: readonly Filled[], { node, canWait }: Assembly): Bound {
  if (!canWait || (filled.length === 1 && node.maker.kind === 'literal')) return { statements: [], filled }
  const [bindings, replaced] = bound(filled, ({ field, value }) => !field.isOrdered && mapsDeeper(value))
  return { statements: bindings.length > 0 ? [{ kind: 'together', bindings }] : [], filled: replaced }
}

function bindInOrder(filled: readonly Filled[], isNeeded: boolean): Bound {
  const [bindings, replaced] = bound(filled, ({ value }) => isNeeded && !isRepeatable(value))
  return { statements: bindings.map(({ variable, value }) => declare(variable, value)), filled: replaced }
}

function make(args: readonly Filled[], assembly: Assembly): Making {
  const { node, input, context } = assembly
  const { maker } = node
  switch (maker.kind) {
    case 'factory':
      return { statements: [], value: context.lowering.create(maker.made, input, context) }
    case 'constructor':
      return callConstructor(maker, args, context)
    case 'builder': {
      const builder = context.lowering.program.variable('builder')
      const hooks = lowerHooks(maker.hooks, { ...context, result: builder, target: undefined }, replacing(builder))
      const statements = [set(builder, method(named(maker.type), maker.create)), ...writeAll(builder, args), ...hooks]
      return { statements, value: method(builder, maker.build) }
    }
    default:
      return { statements: [], value: { kind: 'object', entries: [], rest: restOf(assembly) } }
  }
}

function callConstructor(
  { type, args }: Maker & { kind: 'constructor' },
  filled: readonly Filled[],
  context: Context,
): Making {
  const statements: Statement[] = []
  const values = args.map(({ kind, parameter, names }): Expr => {
    const own = filled.filter(({ field }) => names.includes(field.member.name))
    if (kind !== 'fields') return own[0]?.value ?? NOTHING
    if (!own.some(isWrittenAfterLiteral)) return literalOf(own)
    const variable = context.lowering.program.variable(parameter.startsWith('__') ? 'fields' : parameter)
    statements.push(...literalInto(variable, own))
    return variable
  })
  if (args.at(-1)?.kind === 'rest' && values.at(-1) !== NOTHING) {
    const rest = values.pop()!
    const spread = array(values, mayBeUndefined(rest) ? binary(rest, '??', array([])) : rest)
    return { statements, value: call(global('Reflect', 'construct'), named(type), spread) }
  }
  const count = values.findLastIndex((value) => value !== NOTHING) + 1
  return { statements, value: construct(named(type), ...values.slice(0, count)) }
}

function isSkippable({ field, value }: Filled): boolean {
  return field.member.need !== 'required' && mayBeUndefined(value)
}

function isWrittenAfterLiteral(each: Filled): boolean {
  return isSkippable(each) || each.field.isOrdered === true
}

function literalOf(filled: readonly Filled[], rest?: Expr): Expr {
  return { kind: 'object', entries: filled.map(({ field, value }) => ({ key: field.member.name, value })), rest }
}

/** One literal with the fields that are always there, then those that may be left out. */
function literalInto(variable: Variable, filled: readonly Filled[], rest?: Expr): Statement[] {
  const certain = filled.filter((each) => !isWrittenAfterLiteral(each))
  return [set(variable, literalOf(certain, rest)), ...writeAll(variable, filled.filter(isWrittenAfterLiteral))]
}

function writeAll(holder: Variable, filled: readonly Filled[]): Statement[] {
  return filled.flatMap((each) => {
    const put = (defined: Expr): Statement[] => write(holder, each.field, defined, each.context, true)
    return isSkippable(each) ? ifDefined(each.value, each.context, put) : put(each.value)
  })
}
