import type { Shape } from '../../types/shape.js'
import { listShape, mayBeAbsent, orUndefined, present } from '../../types/shapes.js'
import { binary, declare, helper, isConstant, isNullish, method, not, NOTHING, run, set, when } from '../build.js'
import { isRepeatable, mayBeUndefined } from '../inspect.js'
import type { Expr, Statement } from '../plan.js'
import type { Site } from '../site.js'
import type { Field } from './fields.js'
import { isFillable } from './slots.js'

export type WriteMode = 'replace' | 'refill' | 'append' | 'adder'

/** How a field's value gets into the target. Only a collection that is there already can be filled. */
export async function modeOf({ slot, site }: Field, isUpdate: boolean): Promise<WriteMode> {
  const wanted = site.settings.collections ?? 'replace'
  if (slot.adder && (wanted === 'adder' || slot.via === 'fill')) return 'adder'
  if (slot.via === 'fill') return wanted === 'refill' || (isUpdate && wanted === 'replace') ? 'refill' : 'append'
  if (wanted === 'replace' || wanted === 'adder' || !slot.getter || !(isUpdate || slot.isInitialized)) return 'replace'
  return (await canFill(present(await slot.shape()))) ? wanted : 'replace'
}

export async function canFill(shape: Shape): Promise<boolean> {
  if (shape.kind !== 'object') return isFillable(shape)
  const { indexes, properties } = await shape.members()
  return indexes.length > 0 && properties.length === 0
}

/** The type that a field's value is converted to before it is written. */
export function writtenShape({ slot, target }: Field, mode: WriteMode): Shape {
  if (mode !== 'adder') return slot.via === 'fill' ? orUndefined(target) : target
  return mayBeAbsent(target) ? orUndefined(listShape(slot.adder!.item)) : listShape(slot.adder!.item)
}

export function write(object: Expr, { slot, site }: Field, mode: WriteMode, value: Expr): Statement[] {
  if (mode === 'adder') {
    const item = site.planner.variable('item')
    return [{ kind: 'forEach', item, list: value, body: [run(method(object, slot.adder!.method, item))] }]
  }
  const filled = mode === 'replace' ? value : helper(mode, slot.getter!.read(object), value)
  if (slot.via === 'fill') return [run(filled)]
  if (slot.via === 'method') return [call(object, slot.method!, filled, slot.isOnBuilder && slot.isFluent)]
  return [{ kind: 'assign', object, key: slot.name, value: filled }]
}

/** A builder may be immutable, so what its method returns is the builder from then on. */
function call(object: Expr, name: string, value: Expr, keepsResult: boolean | undefined): Statement {
  const called = method(object, name, value)
  return keepsResult && object.kind === 'variable' ? set(object, called) : run(called)
}

/** Writes a value unless it is `undefined`, with the test in the place where the value had it. */
export function ifDefined(value: Expr, site: Site, use: (defined: Expr) => Statement[]): Statement[] {
  if (isConstant(value, undefined)) return []
  if (!mayBeUndefined(value)) return use(value)
  if (value.kind === 'let' && !value.mayBeUndefined)
    return [declare(value.variable, value.value), ...ifDefined(value.body, site, use)]
  if (value.kind === 'choice' && isConstant(value.yes, undefined))
    return when(not(value.test), ifDefined(value.no, site, use))
  if (value.kind === 'choice' && isConstant(value.no, undefined))
    return when(value.test, ifDefined(value.yes, site, use))
  const dropsNull = value.kind === 'binary' && value.operator === '??' && isConstant(value.right, undefined)
  const tested = dropsNull ? value.left : value
  const bound = isRepeatable(tested) ? tested : site.planner.variable(site.path.at(-1) ?? 'value')
  const test = dropsNull ? not(isNullish(bound)) : binary(bound, '!==', NOTHING)
  return [...(bound.kind === 'variable' && bound !== tested ? [declare(bound, tested)] : []), ...when(test, use(bound))]
}
