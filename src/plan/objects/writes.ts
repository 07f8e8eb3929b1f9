import type { Shape } from '../../types/shape.js'
import { listShape, mayBeAbsent, orUndefined, present } from '../../types/shapes.js'
import {
  array,
  binary,
  declare,
  helper,
  isConstant,
  isNullish,
  method,
  not,
  NOTHING,
  run,
  set,
  when,
} from '../../emit/build.js'
import { isRepeatable, mayBeUndefined } from '../../emit/inspect.js'
import type { Expr, Statement } from '../../emit/code.js'
import { checksAlways, type Site } from '../site.js'
import { isFillable } from './collection-slots.js'
import type { Field } from './fields.js'

/** `adder` adds to what is there, and `readd` empties the collection first. */
export type WriteMode = 'replace' | 'refill' | 'append' | 'adder' | 'readd'

/** How a field's value gets into the target. Only a collection that is there already can be filled. */
export async function modeOf({ slot, site }: Field, isUpdate: boolean): Promise<WriteMode> {
  const wanted = site.settings.collections ?? 'replace'
  // What `mergeBy` gives is the whole list, with the elements that stay.
  const keepsOld = (wanted === 'append' || wanted === 'adder') && site.rule.mergeBy === undefined
  if (slot.adder && (wanted === 'adder' || slot.via === 'fill')) return isUpdate && !keepsOld ? 'readd' : 'adder'
  const inPlace = keepsOld ? 'append' : 'refill'
  if (slot.via === 'fill') return inPlace
  const isThere = slot.getter !== undefined && (isUpdate || slot.isInitialized)
  if (!isThere || wanted === 'replace' || wanted === 'adder') return 'replace'
  return (await canFill(present(await slot.shape()))) ? inPlace : 'replace'
}

/** An array, a set, a map or a record. */
export async function canFill(shape: Shape): Promise<boolean> {
  if (shape.kind !== 'object') return isFillable(shape)
  const { indexes, properties } = await shape.members()
  return indexes.length > 0 && properties.length === 0
}

export function usesAdder(mode: WriteMode): boolean {
  return mode === 'adder' || mode === 'readd'
}

/** The type that a field's value is converted to before it is written. */
export function writtenShape({ slot, target }: Field, mode: WriteMode): Shape {
  if (!usesAdder(mode)) return target
  const items = listShape(slot.adder!.item)
  return mayBeAbsent(target) ? orUndefined(items) : items
}

/** A new object or a builder may be immutable, so there what a fluent method returns is the object from then on. */
export function write(object: Expr, field: Field, mode: WriteMode, value: Expr, isNew = false): Statement[] {
  const { slot, site } = field
  const send = (name: string, argument: Expr, isFluent?: boolean): Statement => {
    const called = method(object, name, argument)
    return isNew && isFluent && object.kind === 'variable' ? set(object, called) : run(called)
  }
  if (usesAdder(mode)) {
    const item = site.planner.variable('item')
    const isChained = slot.isOnBuilder && slot.adder!.returnsOwnType
    const list = mayBeUndefined(value) || checksAlways(site) ? binary(value, '??', array([])) : value
    const adding: Statement = { kind: 'forEach', item, list, body: [send(slot.adder!.method, item, isChained)] }
    return [...(mode === 'readd' ? emptied(object, field) : []), adding]
  }
  const filled = mode === 'refill' || mode === 'append' ? helper(mode, slot.getter!.read(object), value) : value
  if (slot.via === 'fill') return [run(filled)]
  if (slot.via === 'method') return [send(slot.method!, filled, slot.isFluent)]
  return [{ kind: 'assign', object, key: slot.name, value: filled }]
}

/** The class's own methods go first: its getter may hand out a copy. */
export function emptied(object: Expr, { slot: { adder, getter }, site }: Field): Statement[] {
  if (adder?.clearer) return [run(method(object, adder.clearer))]
  if (!getter) return []
  if (!adder?.remover) return [run(helper('clear', getter.read(object)))]
  const item = site.planner.variable('item')
  const list = array([], binary(getter.read(object), '??', array([])))
  return [{ kind: 'forEach', item, list, body: [run(method(object, adder.remover, item))] }]
}

type Use = (value: Expr) => Statement[]

/** Writes a value unless it is `undefined`, with the test in the place where the value had it. */
export function ifDefined(value: Expr, site: Site, use: Use): Statement[] {
  if (isConstant(value, undefined)) return []
  if (!mayBeUndefined(value)) return use(value)
  if (value.kind === 'let' && !value.mayBeUndefined)
    return [declare(value.variable, value.value), ...ifDefined(value.body, site, use)]
  if (value.kind === 'choice' && isConstant(value.yes, undefined))
    return when(not(value.test), ifDefined(value.no, site, use))
  if (value.kind === 'choice' && isConstant(value.no, undefined))
    return when(value.test, ifDefined(value.yes, site, use))
  if (value.kind === 'binary' && value.operator === '??' && isConstant(value.right, undefined))
    return once(value.left, site, (held) => when(not(isNullish(held)), use(held)))
  return once(value, site, (held) => when(binary(held, '!==', NOTHING), use({ ...held, mayBeUndefined: false })))
}

/** Evaluates `value` once, however often `use` writes it. */
export function once(value: Expr, site: Site, use: Use): Statement[] {
  if (isRepeatable(value)) return use(value)
  const variable = site.planner.variable(site.path.at(-1) ?? 'value')
  return [declare(variable, value), ...use(variable)]
}
