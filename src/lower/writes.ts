// The statements that put a value into one field of an object.
import {
  array,
  binary,
  constant,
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
} from '../emit/build.js'
import type { Expr, Statement } from '../emit/code.js'
import { isRepeatable, mayBeUndefined } from '../emit/inspect.js'
import { typeOfField } from '../emit/type-text.js'
import type { Field } from '../match/mapping.js'
import { type Context, presentTarget } from './context.js'
import { lowerAccess } from './values.js'

/** What the field holds now, if that can be read. */
export function currentOf(object: Expr, { member: { getter, name } }: Field): Expr | undefined {
  return getter && lowerAccess(object, getter.access, { owner: '', field: name })
}

/** The context of one field's value. */
export function contextOfField({ member, mapping }: Field, context: Context): Context {
  const isNamed = member.via === 'field' && !member.isOnBuilder
  const target =
    isNamed && mapping ? { type: typeOfField(presentTarget(context), member.name), shape: mapping.target } : undefined
  return { ...context, hint: member.name, target }
}

function usesAdder({ mode }: Field): boolean {
  return mode === 'adder' || mode === 'readd'
}

/** A new object or a builder may be immutable, so there what a fluent method returns is the object from then on. */
export function write(object: Expr, field: Field, value: Expr, context: Context, isNew = false): Statement[] {
  const { member, mode } = field
  const send = (name: string, argument: Expr, isFluent?: boolean): Statement => {
    const called = method(object, name, argument)
    return isNew && isFluent && object.kind === 'variable' ? set(object, called) : run(called)
  }
  if (usesAdder(field)) {
    const item = context.lowering.program.variable('item')
    const isChained = member.isOnBuilder && member.adder!.returnsOwnType
    const list = value.kind === 'array' || value.kind === 'each' ? value : binary(value, '??', array([]))
    const { method: add, isOnCollection, replacer } = member.adder!
    const collection = isOnCollection ? currentOf(object, field) : undefined
    if (replacer && mode === 'readd') return [run(method(collection!, replacer, list))]
    const body = [collection ? run(method(collection, add, item)) : send(add, item, isChained)]
    const adding: Statement = { kind: 'forEach', item, list, body }
    return [...(mode === 'readd' ? emptied(object, field, context) : []), adding]
  }
  const name = mode === 'extend' ? 'extended' : mode === 'refill' || mode === 'append' ? mode : undefined
  const filled = name ? helper(name, currentOf(object, field)!, value) : value
  if (member.via === 'fill') return [run(filled)]
  if (member.via === 'method') return [send(member.method!, filled, member.isFluent)]
  return [{ kind: 'assign', object, key: member.name, value: filled }]
}

/** In an updater, an absent value removes an optional key, and empties a collection that cannot be replaced. */
export function writeOrClear(object: Expr, field: Field, value: Expr, context: Context): Statement[] {
  const { member } = field
  if (member.isNested) return []
  const put = (given: Expr): Statement[] => write(object, field, given, context)
  const isFilled = member.via === 'fill' || usesAdder(field)
  if (!mayBeUndefined(value) || !(isFilled || member.isDeletable)) return put(value)
  const cleared = isFilled ? emptied(object, field, context) : [run(helper('unset', object, constant(member.name)))]
  if (isConstant(value, undefined)) return cleared
  const isNullToo = value.kind === 'binary' && value.operator === '??' && isConstant(value.right, undefined)
  return once(isNullToo ? value.left : value, context, (held) =>
    when(isNullToo ? isNullish(held) : binary(held, '===', NOTHING), cleared, put({ ...held, mayBeUndefined: false })),
  )
}

/** The class's own methods go first: its getter may hand out a copy. */
function emptied(object: Expr, field: Field, context: Context): Statement[] {
  const { adder } = field.member
  const current = currentOf(object, field)
  const owner = adder?.isOnCollection ? current! : object
  if (adder?.clearer) return [run(method(owner, adder.clearer))]
  if (!current) return []
  if (!adder?.remover) return [run(helper('clear', current))]
  const item = context.lowering.program.variable('item')
  return [
    {
      kind: 'forEach',
      item,
      list: array([], binary(current, '??', array([]))),
      body: [run(method(owner, adder.remover, item))],
    },
  ]
}

type Use = (value: Expr) => Statement[]

/** Writes a value unless it is `undefined`, with the test in the place where the value had it. */
export function ifDefined(value: Expr, context: Context, use: Use): Statement[] {
  if (isConstant(value, undefined)) return []
  if (!mayBeUndefined(value)) return use(value)
  // A value that is marked as a whole does not show which of its parts is the one.
  const parts = value.mayBeUndefined ? undefined : value
  if (parts?.kind === 'let') return [declare(parts.variable, parts.value), ...ifDefined(parts.body, context, use)]
  if (parts?.kind === 'choice' && isConstant(parts.yes, undefined))
    return when(not(parts.test), ifDefined(parts.no, context, use))
  if (parts?.kind === 'choice' && isConstant(parts.no, undefined))
    return when(parts.test, ifDefined(parts.yes, context, use))
  if (parts?.kind === 'binary' && parts.operator === '??' && isConstant(parts.right, undefined))
    return once(parts.left, context, (held) => when(not(isNullish(held)), use(held)))
  return once(value, context, (held) => when(binary(held, '!==', NOTHING), use({ ...held, mayBeUndefined: false })))
}

/** Evaluates `value` once, however often `use` writes it. */
export function once(value: Expr, { lowering, hint }: Context, use: Use): Statement[] {
  if (isRepeatable(value)) return use(value)
  const variable = lowering.program.variable(hint)
  return [declare(variable, value), ...use(variable)]
}
