// Puts the fields' values together into the statements that make an object.
import { cannotConstruct } from '../../diagnostics/field-problems.js'
import { isTop, present } from '../../types/shapes.js'
import { array, binary, call, construct, declare, global, method, NOTHING, set } from '../../emit/build.js'
import { callGiven, invoke, settle } from '../calls.js'
import type { Match } from '../converters.js'
import { replaceWith, runHooks } from '../hooks.js'
import { contains, isRepeatable, mayBeUndefined, waits } from '../../emit/inspect.js'
import type { Binding, Expr, Statement, Variable } from '../../emit/code.js'
import { undeclaredEntries } from '../rules/maps.js'
import { type Pair, report } from '../site.js'
import type { Maker } from './blueprint.js'
import type { Argument } from './constructors.js'
import type { Field } from './fields.js'
import type { Identity } from './identity.js'
import { ifDefined, write, type WriteMode } from './writes.js'

export interface Filled {
  readonly field: Field
  readonly mode: WriteMode
  readonly value: Expr
}

interface Assembly {
  readonly pair: Pair
  readonly maker: Maker
  readonly filled: readonly Filled[]
  readonly result: Variable
  readonly identity: Identity | undefined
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

const goesInFirst = ({ field: { slot } }: Filled): boolean => slot.via === 'argument' || slot.isOnBuilder === true
const goesInLater = (each: Filled): boolean => !goesInFirst(each)
const mapsDeeper = (root: unknown): boolean =>
  contains(root, (node) => node.kind === 'routine') || waits(root, () => false)

export async function assemble(assembly: Assembly): Promise<Statement[]> {
  const { pair, maker, result, identity } = assembly
  if (identity) return assembleForCycles(assembly, identity)
  const { statements, filled } = startTogether(assembly.filled, maker)
  if (maker.kind === 'literal') return [...statements, ...literalInto(result, filled, await undeclaredEntries(pair))]
  const given = filled.filter(goesInFirst)
  const args = bindInOrder(given, maker.kind === 'constructor' && given.some(({ field }) => field.rule?.dependsOn))
  const made = await make(pair, maker, args.filled)
  const written = writeAll(result, filled.filter(goesInLater))
  return [...statements, ...args.statements, ...made.statements, set(result, made.value), ...written]
}

/** The object is registered as soon as it can exist, so that a field that leads back finds it. */
async function assembleForCycles({ pair, maker, filled, result }: Assembly, identity: Identity): Promise<Statement[]> {
  const started = startTogether(filled.filter(goesInFirst), maker)
  const args = bindInOrder(started.filled, mapsDeeper(started.filled.map(({ value }) => value)))
  const made = await make(pair, maker, args.filled)
  const first = [...started.statements, ...args.statements, ...made.statements]
  const creation = set(result, made.value)
  // While its arguments were mapped, or its factory awaited, another branch may have made it.
  const created = waits(creation, () => false)
    ? [creation, ...identity.recall()]
    : [...(mapsDeeper(first) ? identity.recall() : []), creation]
  const rest = startTogether(filled.filter(goesInLater), maker)
  return [...first, ...created, ...identity.register(result), ...rest.statements, ...writeAll(result, rest.filled)]
}

function bound(filled: readonly Filled[], isBound: (each: Filled) => boolean): [Binding[], Filled[]] {
  const bindings: Binding[] = []
  const replaced = filled.map((each) => {
    if (!isBound(each)) return each
    const variable = each.field.site.planner.variable(each.field.slot.name)
    bindings.push({ variable, value: each.value })
    return { ...each, value: { ...variable, mayBeUndefined: mayBeUndefined(each.value) } }
  })
  return [bindings, replaced]
}

/** Starts all that has to wait at once, before anything can throw. A field with `dependsOn` waits its turn. */
function startTogether(filled: readonly Filled[], maker: Maker): Bound {
  if (filled.length === 1 && maker.kind === 'literal') return { statements: [], filled }
  const mayWait = ({ field, value }: Filled): boolean =>
    field.site.canWait && !field.rule?.dependsOn && mapsDeeper(value)
  const [bindings, replaced] = bound(filled, mayWait)
  return { statements: bindings.length > 0 ? [{ kind: 'together', bindings }] : [], filled: replaced }
}

function bindInOrder(filled: readonly Filled[], isNeeded: boolean): Bound {
  const [bindings, replaced] = bound(filled, ({ value }) => isNeeded && !isRepeatable(value))
  return { statements: bindings.map(({ variable, value }) => declare(variable, value)), filled: replaced }
}

async function make(pair: Pair, maker: Maker, args: readonly Filled[]): Promise<Making> {
  switch (maker.kind) {
    case 'literal':
      return { statements: [], value: { kind: 'object', entries: [], rest: await undeclaredEntries(pair) } }
    case 'factory':
      return { statements: [], value: await callFactory(pair, maker.factory) }
    case 'constructor':
      return callConstructor(pair, maker, args)
    case 'builder':
      return runBuilder(pair, maker, args)
  }
}

async function callFactory(pair: Pair, factory: Match | undefined): Promise<Expr> {
  const { site, target } = pair
  const create = site.objectRules?.create
  const called = factory
    ? await invoke({ ...factory, callee: factory.callee!, args: [], target }, site)
    : await callGiven(create!, [site.anchors.at(-1)!], target, site)
  const { value, shape } = await settle(called, site)
  if (isTop(shape) || shape.kind === 'never' || (await site.planner.types.isAssignable(shape, target))) return value
  const reason = `is not what ${factory?.name ?? 'create'} gives, which is ${await (factory ? present(shape) : shape).text()}`
  return report({ ...pair, site: { ...site, at: create?.at ?? site.at } }, (subject) =>
    cannotConstruct(subject, reason),
  )
}

function callConstructor({ site }: Pair, maker: Maker & { kind: 'constructor' }, filled: readonly Filled[]): Making {
  const statements: Statement[] = []
  const valueOf = ({ kind, parameter, slots }: Argument): Expr => {
    const own = filled.filter(({ field }) => slots.some(({ name }) => name === field.slot.name))
    if (kind !== 'fields') return own[0]?.value ?? NOTHING
    if (!own.some(isWrittenAfterLiteral)) return literalOf(own)
    const variable = site.planner.variable(parameter.startsWith('__') ? 'fields' : parameter)
    statements.push(...literalInto(variable, own))
    return variable
  }
  const values = maker.args.map(valueOf)
  if (maker.args.at(-1)?.kind === 'rest' && values.at(-1) !== NOTHING) {
    const rest = values.pop()!
    const spread = array(values, mayBeUndefined(rest) ? binary(rest, '??', array([])) : rest)
    return { statements, value: call(global('Reflect', 'construct'), maker.type, spread) }
  }
  const count = values.findLastIndex((value) => value !== NOTHING) + 1
  return { statements, value: construct(maker.type, ...values.slice(0, count)) }
}

async function runBuilder(
  { site }: Pair,
  maker: Maker & { kind: 'builder' },
  filled: readonly Filled[],
): Promise<Making> {
  const builder = site.planner.variable('builder')
  const hookArgs = [{ value: builder, shape: maker.shape }, site.anchors.at(-1)!]
  const hooks = await runHooks(site.objectRules?.beforeBuild ?? [], hookArgs, maker.shape, site, replaceWith(builder))
  return {
    statements: [set(builder, maker.start), ...writeAll(builder, filled), ...hooks],
    value: method(builder, maker.finish),
  }
}

function isSkippable({ field, value }: Filled): boolean {
  return field.slot.need !== 'required' && mayBeUndefined(value)
}

function isWrittenAfterLiteral(each: Filled): boolean {
  return isSkippable(each) || each.field.rule?.dependsOn !== undefined
}

function literalOf(filled: readonly Filled[], rest?: Expr): Expr {
  return { kind: 'object', entries: filled.map(({ field, value }) => ({ key: field.slot.name, value })), rest }
}

/** One literal with the fields that are always there, then those that may be left out. */
function literalInto(variable: Variable, filled: readonly Filled[], rest?: Expr): Statement[] {
  const certain = filled.filter((each) => !isWrittenAfterLiteral(each))
  return [set(variable, literalOf(certain, rest)), ...writeAll(variable, filled.filter(isWrittenAfterLiteral))]
}

function writeAll(holder: Variable, filled: readonly Filled[]): Statement[] {
  return filled.flatMap((each) => {
    const { field, mode, value } = each
    const put = (defined: Expr): Statement[] => write(holder, field, mode, defined, true)
    return isSkippable(each) ? ifDefined(value, field.site, put) : put(value)
  })
}
