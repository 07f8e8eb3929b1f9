import { cannotConstruct } from '../../diagnostics/field-problems.js'
import type { ObjectShape } from '../../types/shape.js'
import { isTop, present } from '../../types/shapes.js'
import { binary, construct, declare, method, NOTHING, returns, run, set, when } from '../build.js'
import { callGiven, invoke, settle } from '../calls.js'
import { decapitalize } from '../conventions.js'
import { NO_SOURCE } from '../empty.js'
import { replaceWith, runHooks } from '../hooks.js'
import { contains, mayBeUndefined } from '../inspect.js'
import type { Binding, Expr, Statement, Variable } from '../plan.js'
import { undeclaredEntries } from '../rules/maps.js'
import { preservesCycles } from '../scope.js'
import { fail, nameOf, type Pair, report } from '../site.js'
import { type Blueprint, blueprintOf } from './blueprint.js'
import { closeObject } from './coverage.js'
import { fieldValue } from './field-value.js'
import { type Field, type OpenObject, openObject, RULES_ALONE } from './fields.js'
import { withPrototypes } from './prototypes.js'
import { ifDefined, modeOf, write, type WriteMode, writtenShape } from './writes.js'

interface Filled {
  readonly field: Field
  readonly mode: WriteMode
  readonly value: Expr
}

/** The body of a routine that makes a new object. */
export async function makeObject(outer: Pair, target: ObjectShape, table: number): Promise<Statement[]> {
  const { site, hooks } = await withPrototypes(outer)
  const blueprint = await blueprintOf({ ...outer, site }, target)
  if (!blueprint) return []
  const object = await openObject({ ...outer, site }, blueprint.slots)
  const planned = await fillFields(object)
  await closeObject(object)
  const lacking =
    site.isCreating && object.fields.find(({ supply, slot }) => supply === 'unmapped' && slot.need === 'required')
  if (lacking) return [returns(fail(lacking.site, NOTHING, 'a value, since the object has to be created'))]

  const { planner } = site
  const source = { value: outer.value, shape: outer.source }
  const result = planner.variable(decapitalize(nameOf(target) ?? 'result'))
  const seen: Expr | undefined =
    preservesCycles(site) && outer.source !== NO_SOURCE && outer.source.id !== RULES_ALONE
      ? { kind: 'seen', table }
      : undefined
  const known = planner.variable('known')
  const recall = seen
    ? [declare(known, method(seen, 'get', outer.value)), ...when(binary(known, '!==', NOTHING), [returns(known)])]
    : []
  const before = await runHooks(hooks?.before ?? [], [source], target, site, (early) => [returns(early)])
  const made = await assemble(object, blueprint, planned, result, seen && run(method(seen, 'set', outer.value, result)))
  const after = await runHooks(
    hooks?.after ?? [],
    [{ value: result, shape: target }, source],
    target,
    site,
    replaceWith(result),
  )
  const body = [...recall, ...before, ...made, ...after]
  const last = body.at(-1)
  return last?.kind === 'set' && last.variable === result
    ? [...body.slice(0, -1), returns(last.value)]
    : [...body, returns(result)]
}

async function fillFields(object: OpenObject): Promise<Filled[]> {
  const filled: Filled[] = []
  for (const field of object.fields) {
    const mode = await modeOf(field, false)
    const value = await fieldValue(field, object, writtenShape(field, mode))
    if (value) filled.push({ field, mode, value })
  }
  return filled
}

/** Starts every field that has to wait at once. A field with `dependsOn` waits its turn. */
function together(filled: readonly Filled[]): { started: Statement[]; filled: Filled[] } {
  const bindings: Binding[] = []
  const mayWait = ({ field, value }: Filled): boolean =>
    field.site.canWait &&
    !field.rule?.dependsOn &&
    contains(value, (node) => node.kind === 'routine' || (node.kind === 'unary' && node.operator === 'await'))
  if (filled.filter(mayWait).length < 2) return { started: [], filled: [...filled] }
  const bound = filled.map((each) => {
    if (!mayWait(each)) return each
    const variable = each.field.site.planner.variable(each.field.slot.name)
    bindings.push({ variable, value: each.value })
    return { ...each, value: { ...variable, mayBeUndefined: mayBeUndefined(each.value) } }
  })
  return { started: [{ kind: 'together', bindings }], filled: bound }
}

function isSkippable({ field, value }: Filled): boolean {
  return field.slot.need !== 'required' && mayBeUndefined(value)
}

function writeAll(holder: Variable, filled: readonly Filled[]): Statement[] {
  return filled.flatMap((each) => {
    const { field, mode, value } = each
    const needsValue = mode === 'adder' || field.slot.via === 'fill'
    const put = (defined: Expr): Statement[] => write(holder, field, mode, defined)
    const guarded =
      needsValue && !field.site.planner.types.strictNulls
        ? { ...binary(value, '??', NOTHING), mayBeUndefined: true }
        : value
    return isSkippable(each) || needsValue ? ifDefined(guarded, field.site, put) : put(value)
  })
}

/** One literal with the fields that are always there, then those that may be left out. */
function literalInto(variable: Variable, filled: readonly Filled[], rest?: Expr): Statement[] {
  const isLate = (each: Filled): boolean => isSkippable(each) || each.field.rule?.dependsOn !== undefined
  const entries = filled.filter((each) => !isLate(each)).map(({ field, value }) => ({ key: field.slot.name, value }))
  return [set(variable, { kind: 'object', entries, rest }), ...writeAll(variable, filled.filter(isLate))]
}

/** `register` notes the result before its fields are mapped, so that a cycle finds it. */
async function assemble(
  object: OpenObject,
  { maker, slots }: Blueprint,
  planned: readonly Filled[],
  result: Variable,
  register?: Statement,
): Promise<Statement[]> {
  const { pair } = object
  const { site } = pair
  const isEarly = ({ field: { slot } }: Filled): boolean => slot.via === 'argument' || slot.isOnBuilder === true
  const registered = register ? [register] : []
  const late = together(planned.filter((each) => !isEarly(each)))
  // Without a cycle to close, nothing has to wait for the object, and all fields start together.
  const early = together(register ? planned.filter(isEarly) : planned)
  const [args, rest] = [
    early.filled.filter(isEarly),
    register ? late.filled : early.filled.filter((each) => !isEarly(each)),
  ]
  const finish = (made: readonly Statement[]): Statement[] => [
    ...early.started,
    ...made,
    ...registered,
    ...(register ? late.started : []),
    ...writeAll(result, rest),
  ]

  switch (maker.kind) {
    case 'literal': {
      const others = await undeclaredEntries(pair)
      if (register) return finish([set(result, { kind: 'object', entries: [], rest: others })])
      return [...early.started, ...literalInto(result, rest, others)]
    }
    case 'factory': {
      const { factory } = maker
      const create = site.objectRules?.create
      const call = factory
        ? await invoke(
            {
              callee: factory.callee!,
              name: factory.name,
              signature: factory.signature,
              args: [],
              target: pair.target,
            },
            site,
          )
        : await callGiven(create!, [site.anchors.at(-1)!], pair.target, site)
      const { value, shape } = await settle(call, site)
      if (
        !isTop(shape) &&
        !(await site.planner.types.isAssignable(shape, pair.target)) &&
        present(shape).kind !== 'never'
      ) {
        const made = await shape.text()
        await report({ ...pair, site: { ...site, at: create?.at ?? site.at } }, (subject) =>
          cannotConstruct(subject, `is not what create gives, which is ${made}`),
        )
      }
      return finish([set(result, value)])
    }
    case 'constructor': {
      if (maker.takesObject) {
        const options = site.planner.variable('fields')
        const [first, ...more] = literalInto(options, args)
        const isWhole = more.length === 0 && first?.kind === 'set'
        return finish(
          isWhole
            ? [set(result, construct(maker.type, first.value))]
            : [first!, ...more, set(result, construct(maker.type, options))],
        )
      }
      const values = slots
        .filter(({ via }) => via === 'argument')
        .map((slot) => args.find(({ field }) => field.slot === slot)?.value ?? NOTHING)
      while (values.at(-1) === NOTHING) values.pop()
      return finish([set(result, construct(maker.type, ...values))])
    }
    case 'builder': {
      const builder = site.planner.variable('builder')
      const hookArgs = [{ value: builder, shape: maker.shape }, site.anchors.at(-1)!]
      const hooks = await runHooks(
        site.objectRules?.beforeBuild ?? [],
        hookArgs,
        maker.shape,
        site,
        replaceWith(builder),
      )
      return finish([
        set(builder, maker.start),
        ...writeAll(builder, args),
        ...hooks,
        set(result, method(builder, maker.finish)),
      ])
    }
  }
}
