// The code that reads a value, calls a function of the user's, or tests something.
import {
  all,
  any,
  array,
  awaited,
  binary,
  call,
  choice,
  constant,
  CONTEXT,
  global,
  hasType,
  helper,
  isOneOf,
} from '../emit/build.js'
import { isNullish, method, not, NOTHING, read } from '../emit/build.js'
import type { Expr } from '../emit/code.js'
import { contains } from '../emit/inspect.js'
import { typeIfAwaited, typeOfCall, typeOfField } from '../emit/type-text.js'
import type { Blame, Constant, Test, Value } from '../match/mapping.js'
import type { Access } from '../model/readable-members.js'
import type { ValueReference } from '../types/shape.js'
import { membersOf, present } from '../types/shapes.js'
import { asPresent, bind, blameOf, type Context } from './context.js'
import { lowerBranch } from './forms.js'
import { at, caught, ifAllSound, placeOf, unlessFailed } from './issues.js'

type Read = Extract<Value, { kind: 'read' }>

export const named = (reference: ValueReference): Expr => ({ kind: 'named', reference })

export function lowerConstant({ value, owner }: Constant): Expr {
  return owner ? read(named(owner), value as string) : constant(value)
}

export function lowerValue(value: Value, input: Expr, context: Context): Expr {
  const of = (inner: Value): Expr => lowerValue(inner, input, context)
  switch (value.kind) {
    case 'input':
      return input
    case 'source':
    case 'result':
    case 'current':
      return context[value.kind]!
    case 'context':
      return CONTEXT
    case 'anchor':
      return context.anchors[value.index]!
    case 'constant':
      return lowerConstant(value)
    case 'expression':
      return { kind: 'ref', ref: value.ref }
    case 'class':
      return named(value.reference)
    case 'names':
      return { kind: 'object', entries: (['from', 'to'] as const).map((key) => ({ key, value: constant(value[key]) })) }
    case 'read':
      return context.shared?.get(keyOfRead(value) ?? '') ?? lowerSoundRead(value, of(value.holder), context)
    case 'await': {
      const promise = of(value.value)
      return { ...awaited(promise), type: typeIfAwaited(promise.type) }
    }
    case 'mapped': {
      const placed = context.places ? at(placeOf(value.value, context.places), context) : context
      return unlessFailed(of(value.value), context, (given) =>
        context.lowering.create(value.mapping, given, { ...placed, target: undefined }),
      )
    }
    case 'call': {
      const callee: Expr = { kind: 'ref', ref: value.callee }
      return ifAllSound(value.args.map(of), context, (args) => {
        const called = call(value.method === undefined ? callee : read(callee, value.method), ...args)
        return value.isMapper && context.places ? caught(called, placeOf(value, context.places)) : called
      })
    }
    case 'filter':
      return bind(of(value.value), context, (given) => {
        const asked = lowerValue(value.condition, given, context)
        return {
          ...choice(mayCall(value.condition, given, context), choice(asked, given, NOTHING), given),
          type: given.type,
        }
      })
    case 'join':
      return lowerJoin(value, input, context)
    case 'operand':
      return value.index === undefined ? array(context.operands!) : context.operands![value.index]!
  }
}

/** The test that no argument of a call is absent that the function does not accept. */
export function mayCall(value: Value, input: Expr, context: Context): Expr {
  if (value.kind === 'await') return mayCall(value.value, input, context)
  const required = value.kind === 'call' ? (value.requires ?? []) : []
  return all(required.map((each) => not(isNullish(lowerValue(each, input, context)))))
}

function lowerJoin(
  { values, result, conditions }: Extract<Value, { kind: 'join' }>,
  input: Expr,
  context: Context,
): Expr {
  const given = values.map((each) => lowerValue(each, input, context))
  const finish = (operands: readonly Expr[]): Expr => {
    const inner = { ...context, operands }
    const tests = [...conditions.map((each) => lowerValue(each, input, inner)), mayCall(result, input, inner)]
    return choice(all(tests), lowerValue(result, input, inner), NOTHING)
  }
  // The items of an array that wait are awaited together.
  if (values.some(({ kind }) => kind === 'await'))
    return bind(array(given), context, (settled) => finish(given.map((_, index) => read(settled, index))))
  const isTested = conditions.length > 0 || mayCall(result, input, { ...context, operands: given }).kind !== 'constant'
  const bindFrom = (operands: readonly Expr[]): Expr =>
    operands.length === given.length
      ? finish(operands)
      : bind(given[operands.length]!, context, (next) => bindFrom([...operands, next]))
  return isTested ? bindFrom([]) : finish(given)
}

/** Equal for two reads of the same path from an anchor. */
export function keyOfRead(value: Value): string | undefined {
  if (value.kind === 'anchor') return String(value.index)
  const above = value.kind === 'read' ? keyOfRead(value.holder) : undefined
  return value.kind === 'read' && above !== undefined
    ? `${above} ${value.guard} ${JSON.stringify(value.access)}`
    : undefined
}

/** In a parser, what holds the value may have failed, and looking a key up may refuse the input. */
function lowerSoundRead(value: Read, object: Expr, context: Context): Expr {
  const { places } = context
  if (!places) return lowerRead(value, object, context)
  // A method may look into its value, as `flat` does.
  if (value.access.kind === 'method')
    return ifAllSound([object], context, ([sound]) => lowerRead(value, sound!, context))
  const from = (holder: Expr): Expr => {
    const code = lowerRead(value, holder, context)
    const mayThrow = contains(
      lowerAccess(NOTHING, value.access, value.blame),
      (node) => node.kind === 'helper' && !['own', 'unlessBlank', 'withoutBlanks'].includes(node.name),
    )
    return mayThrow ? caught(code, placeOf(value, places)) : code
  }
  return value.holder.kind === 'anchor' || value.holder.kind === 'input'
    ? from(object)
    : unlessFailed(object, context, from)
}

function lowerRead({ holder, access, guard, blame }: Read, object: Expr, context: Context): Expr {
  const given = guard ? asPresent(object, holder.shape) : object
  const isPlain = access.kind === 'property' || access.kind === 'method'
  // `a?.b.c` is guarded as a whole, as long as `a?.b` is written in place.
  if (isPlain && guard !== 'null')
    return lowerAccess(given, access, blame, guard !== undefined && !(guard === 'chain' && isChain(object)))
  return bind(given, context, (bound) => {
    const isParsed = context.places !== undefined
    const value =
      access.kind === 'branch' ? lowerBranch(bound, access, blame, isParsed) : lowerAccess(bound, access, blame)
    return {
      ...(guard ? choice(isNullish(bound), guard === 'null' ? bound : NOTHING, value) : value),
      type: value.type,
    }
  })
}

function isChain(value: Expr): boolean {
  if (value.kind === 'call') return isChain(value.callee)
  return value.kind === 'read' && (value.isOptional === true || isChain(value.object))
}

/** Only a property and a method write `object` once. */
export function lowerAccess(object: Expr, access: Access, blame: Blame, isOptional = false): Expr {
  const keyAmong = (keys: Expr): Expr => {
    const { key, isLoose } = access as Extract<Access, { kind: 'own' }>
    return isLoose ? helper('looseKey', keys, constant(key), ...blameOf(blame)) : constant(key)
  }
  switch (access.kind) {
    case 'property':
      return {
        kind: 'read',
        object,
        key: access.key,
        isOptional,
        isComputed: access.isGetter,
        type: typeOfField(object.type, access.key),
      }
    case 'method':
      return { ...call(read(object, access.name, isOptional)), type: typeOfCall(typeOfField(object.type, access.name)) }
    case 'tested':
      return choice(method(object, access.test), lowerAccess(object, access.access, blame), NOTHING)
    case 'own':
      return helper('own', object, keyAmong(call(global('Object', 'keys'), object)))
    case 'entry':
      return method(object, 'get', keyAmong(method(object, 'keys')))
    case 'header':
      return binary(method(object, 'get', keyAmong(method(object, 'keys'))), '??', NOTHING)
    case 'form': {
      const { expected, skipsBlank } = access
      const key = keyAmong(method(object, 'keys'))
      if (!expected && !skipsBlank) return binary(method(object, 'get', key), '??', NOTHING)
      const sent = method(object, 'getAll', key)
      const values = skipsBlank ? helper('withoutBlanks', sent) : sent
      return read(expected ? helper('formValues', values, constant(expected), ...blameOf(blame)) : values, 0)
    }
    case 'branch':
      return lowerBranch(object, access, blame, false)
    case 'unlessBlank':
      return helper('unlessBlank', object)
  }
}

export function lowerTest(test: Test, input: Expr, context: Context): Expr {
  if (test.kind === 'not') return not(lowerTest(test.test, input, context))
  if ('tests' in test)
    return (test.kind === 'all' ? all : any)(test.tests.map((each) => lowerTest(each, input, context)))
  const on = lowerValue(test.on, input, context)
  switch (test.kind) {
    case 'typeof':
      return hasType(on, test.type)
    case 'array':
      return call(global('Array', 'isArray'), on)
    case 'object':
      return helper('isObject', on)
    case 'record':
      return helper('isRecord', on)
    case 'date':
      return helper('isValidDate', on)
    case 'template':
      return helper(
        'fitsTemplate',
        on,
        ...[test.template.texts, test.template.holes].map((list) => array(list.map(constant))),
      )
    case 'iterable':
      return helper('isIterable', on)
    case 'absent':
      return isNullish(on)
    case 'sent':
      return binary(on, '!==', NOTHING)
    case 'truthy':
      return on
    case 'instance':
      return isInstance(on, test.of)
    case 'key':
      if (test.by === 'own') return call(global('Object', 'hasOwn'), on, constant(test.name))
      return test.by === 'in' ? binary(constant(test.name), 'in', on) : binary(read(on, test.name), '!==', NOTHING)
    case 'equals':
      return isAmong(on, test.oneOf)
    case 'same': {
      const sides = [on, lowerValue(test.as, input, context)]
      const isPlain = membersOf(present(test.on.shape)).every((each) => 'primitive' in each)
      const [left, right] = isPlain ? sides : sides.map((side) => helper('comparableKey', side))
      return binary(left!, '===', right!)
    }
    case 'decided':
      return context.lowering.create(test.decision, on, { ...context, target: undefined })
  }
}

export function isAmong(value: Expr, others: readonly Constant[]): Expr {
  const hasNaN = others.some((each) => Number.isNaN(each.value))
  return hasNaN ? any(others.map((each) => isEqual(value, each))) : isOneOf(value, others.map(lowerConstant))
}

export function isEqual(value: Expr, other: Constant): Expr {
  return Number.isNaN(other.value) ? call(global('Number', 'isNaN'), value) : binary(value, '===', lowerConstant(other))
}

const OWN_TESTS = { Date: 'isDate', Map: 'isMap', Set: 'isSet' } as const
const BUILT_IN = /^(?:RegExp|Promise|Error|ArrayBuffer|DataView|(?:Big)?(?:Int|Uint|Float)\d+(?:Clamped)?Array)$/
/** undici has its own copies of these, beside Node's. */
const FETCH_CLASS = /^(?:Request|Response|Headers|FormData)$/

/** Each realm has its own `Date`, `Map` and so on, so `instanceof` is not enough for those. */
function isInstance(value: Expr, type: ValueReference): Expr {
  const name = type.kind === 'global' ? type.path.join('.') : ''
  if (Object.hasOwn(OWN_TESTS, name)) return helper(OWN_TESTS[name as keyof typeof OWN_TESTS], value)
  return BUILT_IN.test(name) || FETCH_CLASS.test(name)
    ? helper('isBuiltIn', value, named(type))
    : binary(value, 'instanceof', named(type))
}
