import {
  all,
  array,
  awaited,
  binary,
  call,
  constant,
  construct,
  global,
  helper,
  isNullish,
  lambda,
  method,
  not,
  read,
} from '../emit/build.js'
import type { Expr, Variable } from '../emit/code.js'
import { typeOfElement, typeOfField } from '../emit/type-text.js'
import type { Element, EntryList, Of } from '../match/mapping.js'
import type { HelperName } from '../runtime/index.js'
import { decapitalize } from '../support/names.js'
import type { Container, Shape } from '../types/shape.js'
import { nameOf, present } from '../types/shapes.js'
import { bind, blameOf, type Context, presentTarget } from './context.js'

const LAZY_HELPERS: Partial<Record<Container, HelperName>> = {
  iterable: 'lazyIterable',
  iterator: 'lazyIterator',
  asyncIterable: 'lazyAsyncIterable',
  asyncIterator: 'lazyAsyncIterator',
  stream: 'lazyStream',
}

const isAsync = (container: Container): boolean => container.startsWith('async') || container === 'stream'

interface Each {
  readonly item: Variable
  readonly body: Expr
  readonly isCopy: boolean
}

function eachOf({ mapping }: Element, type: Expr['type'], context: Context): Each {
  const item = context.lowering.program.variable(decapitalize(nameOf(present(mapping.source)) ?? 'item'), type)
  const body = context.lowering.create(mapping, item, context)
  return { item, body, isCopy: body.kind === 'variable' && body.id === item.id }
}

function inside(context: Context, type: Expr['type'], shape: Shape): Context {
  return { ...context, current: undefined, target: { type, shape } }
}

function withoutAbsent(list: Expr, context: Context, valueOf = (item: Expr): Expr => item): Expr {
  const item = context.lowering.program.variable('item')
  return method(list, 'filter', lambda([item], not(isNullish(valueOf(item)))))
}

export function lowerList(node: Of<'list'>, input: Expr, context: Context): Expr {
  return extended(node, input, context, (list) => lowerElements(node, list, context))
}

/** The collection that `plain` makes, as an instance of the target's class and with the fields that it adds. */
function extended(node: Of<'list' | 'entries'>, input: Expr, context: Context, plain: (input: Expr) => Expr): Expr {
  const { added, subclass } = node
  const make = (given: Expr): Expr => {
    if (!subclass) return plain(given)
    const type: Expr = { kind: 'named', reference: subclass.type }
    return subclass.takesElements ? construct(type, plain(given)) : helper('append', construct(type), plain(given))
  }
  if (!added) return make(input)
  return bind(input, context, (given) =>
    call(
      global('Object', 'assign'),
      make(given),
      context.lowering.create(added, given, { ...context, target: undefined }),
    ),
  )
}

function lowerElements({ from, to, element, typed, blame }: Of<'list'>, input: Expr, context: Context): Expr {
  const { mapping, dropsAbsent, dropsAbsentResults } = element
  const lazily = LAZY_HELPERS[to]
  const type = from === 'array' && !dropsAbsent && !lazily ? typeOfElement(input.type) : undefined
  const inner = inside(context, to === 'array' ? typeOfElement(presentTarget(context)) : undefined, mapping.target)
  const { item, body, isCopy } = eachOf(element, type, inner)
  const isCollected = isAsync(from) && !isAsync(to)
  const source = isCollected ? awaited(helper('collect', input)) : input
  if (lazily) {
    const first = dropsAbsentResults && isAsync(to) ? 'lazyAsyncIterable' : dropsAbsentResults ? 'lazyIterable' : lazily
    const mapped = helper(first, source, lambda([item], body), ...(dropsAbsent ? [constant(true)] : []))
    const same = context.lowering.program.variable('item')
    return dropsAbsentResults ? helper(lazily, mapped, lambda([same], same), constant(true)) : mapped
  }

  const isArray = from === 'array' || isCollected
  // `map` passes over holes, which spreading turns into `undefined`.
  const mayHaveHoles = mapping.kind === 'guard' && mapping.onUndefined !== undefined
  const plain = isCollected ? source : !isArray || mayHaveHoles ? array([], source) : helper('plainArray', source)
  const list = dropsAbsent ? withoutAbsent(plain, context) : isArray && to !== 'set' && !isCopy ? plain : source
  const each: Expr = isCopy ? list : { kind: 'each', list, isArray: isArray || !!dropsAbsent, item, body }
  const mapped = dropsAbsentResults
    ? withoutAbsent(each.kind === 'each' && to === 'set' ? array([], each) : each, context)
    : each
  if (to === 'set') return construct(global('Set'), mapped)
  if (!typed) return mapped === input ? array([], mapped) : mapped
  if (typed.name.startsWith('Float') || typed.isExact) return call(global(typed.name, 'from'), mapped)
  const checked = helper(
    'fitted',
    global(typed.name === 'Buffer' ? 'Uint8Array' : typed.name),
    mapped,
    ...blameOf(blame),
  )
  return typed.name === 'Buffer' ? call(global('Buffer', 'from'), checked) : checked
}

export function lowerTuple(node: Of<'tuple'>, input: Expr, context: Context): Expr {
  const { head, middle, tail, length } = node
  const { create } = context.lowering
  const whole = node.isArray ? input : array([], input)
  const sized = length
    ? helper('sized', whole, constant(length.least), constant(length.most), ...blameOf(node.blame))
    : whole
  const untyped = { ...context, current: undefined, target: undefined }
  return bind(sized, context, (items) => {
    const first = head.map((each, index) =>
      create(each, items, inside(context, typeOfField(presentTarget(context), index), each.target)),
    )
    const bounds = tail.length > 0 ? [head.length, -tail.length] : [head.length]
    const between = middle && create(middle, method(items, 'slice', ...bounds.map(constant)), untyped)
    const last = tail.map((each, index) => create(each, method(items, 'at', constant(index - tail.length)), untyped))
    const built = array(first, between && last.length > 0 ? helper('joined', between, array(last)) : between)
    return node.isCut ? method(built, 'slice', constant(0), read(items, 'length')) : built
  })
}

export function lowerEntries(node: Of<'entries'>, input: Expr, context: Context): Expr {
  return extended(node, input, context, (source) => lowerPlainEntries(node, source, context))
}

function lowerPlainEntries({ into, lists }: Of<'entries'>, input: Expr, context: Context): Expr {
  const fill = (pairs: Expr): Expr => {
    if (into === 'map') return construct(global('Map'), pairs)
    // `fromEntries` defines its keys, so `__proto__` stays a plain one.
    if (into === 'record') return call(global('Object', 'fromEntries'), pairs)
    const item = context.lowering.program.variable('entry')
    return into === 'pairs'
      ? array([], pairs)
      : { kind: 'each', list: pairs, isArray: false, item, body: read(item, 1) }
  }
  const inner = { ...context, current: undefined, target: undefined }
  if (lists.length === 1) return fill(lowerPairs(lists[0]!, input, inner))
  return bind(input, context, (object) =>
    fill(helper('joined', ...lists.map((list) => lowerPairs(list, object, inner)))),
  )
}

/** An iterable of pairs with the target's types of key and value. */
function lowerPairs(list: EntryList, input: Expr, context: Context): Expr {
  if (list.keyed) return lowerKeyed(list, input, context)
  const { from, fields, key, value, hasTextKeys } = list
  const { program, create } = context.lowering
  const pairs = from === 'record' ? ownPairs(list, fields ? create(fields, input, context) : input, context) : input
  const entry = program.variable('entry')
  const isKeyKept = key.kind === 'copy' && !hasTextKeys
  const newKey = isKeyKept
    ? read(entry, 0)
    : create(key, hasTextKeys ? call(global('Number'), read(entry, 0)) : read(entry, 0), context)
  const { item, body, isCopy } = eachOf(value, undefined, context)
  const valueOf = (pair: Expr): Expr => read(pair, 1)
  const given = value.dropsAbsent
    ? withoutAbsent(from === 'iterable' ? array([], pairs) : pairs, context, valueOf)
    : pairs
  if (isCopy && isKeyKept) return given
  const newValue: Expr = isCopy ? valueOf(entry) : { kind: 'let', variable: item, value: valueOf(entry), body }
  const each: Expr = {
    kind: 'each',
    list: given,
    isArray: from !== 'iterable' || !!value.dropsAbsent,
    item: entry,
    body: array([newKey, newValue]),
  }
  return value.dropsAbsentResults ? withoutAbsent(each, context, valueOf) : each
}

function lowerKeyed({ key, value, keyed }: EntryList, input: Expr, context: Context): Expr {
  const { item, body } = eachOf(value, undefined, context)
  const list = value.dropsAbsent ? withoutAbsent(array([], input), context) : array([], input)
  const each: Expr = {
    kind: 'each',
    list,
    isArray: true,
    item,
    body: array([context.lowering.create(key, item, context), body]),
  }
  const pairs = value.dropsAbsentResults ? withoutAbsent(each, context, (pair) => read(pair, 1)) : each
  return helper('withUniqueKeys', pairs, ...blameOf(keyed!))
}

function ownPairs({ only = {}, except = [] }: EntryList, record: Expr, { lowering }: Context): Expr {
  const pairs = call(global('Object', 'entries'), record)
  const entry = lowering.program.variable('entry')
  const key = read(entry, 0)
  const tests = [
    ...(only.numbers ? [binary(call(global('String'), call(global('Number'), key)), '===', key)] : []),
    ...(only.start ? [method(key, 'startsWith', constant(only.start))] : []),
    ...(only.end ? [method(key, 'endsWith', constant(only.end))] : []),
    ...(except.length > 0 ? [not(method(array(except.map(constant)), 'includes', key))] : []),
  ]
  return tests.length > 0 ? method(pairs, 'filter', lambda([entry], all(tests))) : pairs
}

export function lowerPromise({ isPromised, settled }: Of<'promise'>, input: Expr, context: Context): Expr {
  const inner = { ...context, current: undefined, target: undefined }
  if (!isPromised) return call(global('Promise', 'resolve'), context.lowering.create(settled, input, inner))
  const { item, body, isCopy } = eachOf({ mapping: settled }, undefined, inner)
  return isCopy ? input : method(input, 'then', lambda([item], body))
}
