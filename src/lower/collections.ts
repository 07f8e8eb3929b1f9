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
  choice,
} from '../emit/build.js'
import type { Expr, Variable } from '../emit/code.js'
import { typeOfElement, typeOfField } from '../emit/type-text.js'
import type { Element, EntryList, Of } from '../match/mapping.js'
import { copy } from '../match/nodes.js'
import type { HelperName } from '../runtime/index.js'
import { decapitalize } from '../support/names.js'
import type { Container, Shape } from '../types/shape.js'
import { nameOf, present, isTop } from '../types/shapes.js'
import { bind, blameOf, type Context, presentTarget } from './context.js'
import { at, caught, entering, ifAllSound, inside as within, ISSUES, under, unlessFailed } from './issues.js'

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
  const inner = { ...context, places: context.places && entering(context.places, true) }
  const map = (sound: Expr): Expr => context.lowering.create(mapping, sound, inner)
  const body = isTop(mapping.source) ? map(item) : unlessFailed(item, inner, map)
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
  return asSubclass(node, input, context, (list) => lowerElements(node, list, context))
}

/** The collection that `plain` makes, as an instance of the target's class and with the fields that it adds. */
function asSubclass(node: Of<'list' | 'entries'>, input: Expr, context: Context, plain: (input: Expr) => Expr): Expr {
  const { added, subclass } = node
  const make = (given: Expr): Expr => {
    if (!subclass) return plain(given)
    const type: Expr = { kind: 'named', reference: subclass.type }
    return ifAllSound([plain(given)], context, ([items]) =>
      subclass.takesElements ? construct(type, items!) : helper('append', construct(type), items!),
    )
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

/** A parser maps all elements at once, with their indexes, and then makes the kind of collection that is wanted. */
function lowerCheckedElements(node: Of<'list'>, input: Expr, map: Expr, context: Context): Expr {
  const { dropsAbsent, dropsAbsentResults, mapping } = node.element
  const { firstIndex } = context.places!
  const item = context.lowering.program.variable('item')
  const each = dropsAbsent ? lambda([item], choice(isNullish(item), item, call(map, item))) : map
  const items = node.from === 'array' ? input : array([], input)
  const mapped = under(helper('eachItem', ISSUES, items, each, ...(firstIndex ? [constant(firstIndex)] : [])), context)
  const kept = dropsAbsent || dropsAbsentResults ? withoutAbsent(mapped, context) : mapped
  if (node.to === 'array') return kept
  const element = { mapping: copy({ source: mapping.target, target: mapping.target }, 'clean') }
  return lowerElements({ ...node, from: 'array', element }, kept, context)
}

function lowerElements(node: Of<'list'>, input: Expr, context: Context): Expr {
  const { places } = context
  if (places && node.typed && node.element.mapping.kind === 'copy')
    return ifAllSound([input], context, ([sound]) =>
      caught(lowerElements(node, sound!, { ...context, places: undefined }), places.input),
    )
  const { from, to, element, typed, blame } = node
  const { mapping, dropsAbsent, dropsAbsentResults } = element
  const lazily = LAZY_HELPERS[to]
  const type = from === 'array' && !dropsAbsent && !lazily ? typeOfElement(input.type) : undefined
  const inner = inside(context, to === 'array' ? typeOfElement(presentTarget(context)) : undefined, mapping.target)
  const { item, body, isCopy } = eachOf(element, type, inner)
  const isCollected = isAsync(from) && !isAsync(to)
  const source = isCollected ? awaited(helper('collect', input)) : input
  if (context.places && !isCopy) return lowerCheckedElements(node, input, lambda([item], body), context)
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
  const { places } = context
  const build = (items: Expr): Expr => {
    const first = head.map((each, index) =>
      create(each, items, inside(context, typeOfField(presentTarget(context), index), each.target)),
    )
    const bounds = tail.length > 0 ? [head.length, -tail.length] : [head.length]
    const between =
      middle &&
      create(middle, method(items, 'slice', ...bounds.map(constant)), {
        ...untyped,
        places: places && { ...places, firstIndex: head.length },
      })
    const last = tail.map((each, index) => {
      const back = constant(index - tail.length)
      const placed = places ? at(within(places.input, binary(read(items, 'length'), '+', back)), untyped) : untyped
      return unlessFailed(method(items, 'at', back), context, (item) => create(each, item, placed))
    })
    const built = array(first, between && last.length > 0 ? helper('joined', between, array(last)) : between)
    return node.isCut ? method(built, 'slice', constant(0), read(items, 'length')) : built
  }
  return places && length ? unlessFailed(caught(sized, places.input), context, build) : bind(sized, context, build)
}

export function lowerEntries(node: Of<'entries'>, input: Expr, context: Context): Expr {
  return asSubclass(node, input, context, (source) => lowerPlainEntries(node, source, context))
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
  const values =
    context.places && into === 'record' && lists.length === 1 && lowerCheckedValues(lists[0]!, input, inner)
  if (values) return values
  if (lists.length === 1) return fill(lowerPairs(lists[0]!, input, inner))
  return bind(input, context, (object) =>
    fill(helper('joined', ...lists.map((list) => lowerPairs(list, object, inner)))),
  )
}

/** In a parser, a record that keeps all its keys needs no pairs. Gives nothing for any other. */
function lowerCheckedValues(list: EntryList, input: Expr, context: Context): Expr | undefined {
  const { from, fields, key, value, hasTextKeys, keyed, only = {}, except = [] } = list
  const dropsKeys =
    value.dropsAbsent || value.dropsAbsentResults || except.length > 0 || Object.values(only).some(Boolean)
  if (from !== 'record' || fields || keyed || key.kind !== 'copy' || hasTextKeys || dropsKeys) return undefined
  const { item, body } = eachOf(value, undefined, context)
  return under(helper('eachValue', ISSUES, input, lambda([item], body)), context)
}

/** An iterable of pairs with the target's types of key and value. */
function lowerPairs(list: EntryList, input: Expr, context: Context): Expr {
  if (list.keyed) return lowerKeyed(list, input, context)
  const { from, fields, key, value, hasTextKeys } = list
  const { program, create } = context.lowering
  const pairs = from === 'record' ? ownPairs(list, fields ? create(fields, input, context) : input, context) : input
  const entry = program.variable('entry')
  const isKeyKept = key.kind === 'copy' && !hasTextKeys
  const inner = { ...context, places: context.places && entering(context.places, true) }
  const newKey = isKeyKept
    ? read(entry, 0)
    : create(key, hasTextKeys ? call(global('Number'), read(entry, 0)) : read(entry, 0), inner)
  const { item, body, isCopy } = eachOf(value, undefined, context)
  const valueOf = (pair: Expr): Expr => read(pair, 1)
  const given = value.dropsAbsent
    ? withoutAbsent(from === 'iterable' ? array([], pairs) : pairs, context, valueOf)
    : pairs
  if (isCopy && isKeyKept) return given
  const newValue: Expr = isCopy ? valueOf(entry) : { kind: 'let', variable: item, value: valueOf(entry), body }
  const pair = array([newKey, newValue])
  const each: Expr = context.places
    ? under(helper('eachEntry', ISSUES, given, lambda([entry], pair)), context)
    : { kind: 'each', list: given, isArray: from !== 'iterable' || !!value.dropsAbsent, item: entry, body: pair }
  return value.dropsAbsentResults ? withoutAbsent(each, context, valueOf) : each
}

function lowerKeyed({ key, value, keyed }: EntryList, input: Expr, context: Context): Expr {
  const { item, body } = eachOf(value, undefined, context)
  const list = value.dropsAbsent ? withoutAbsent(array([], input), context) : array([], input)
  const { places } = context
  if (places) {
    const inner = { ...context, places: entering(places, true) }
    // A key that does not convert is reported with its element, so only the first of the two is looked at.
    const pair = unlessFailed(body, inner, (mapped) => array([context.lowering.create(key, item, inner), mapped]))
    const all = under(helper('eachItem', ISSUES, list, lambda([item], pair)), context)
    const unique = (pairs: Expr): Expr => caught(helper('withUniqueKeys', pairs, ...blameOf(keyed!)), places.input)
    const checked = ifAllSound([all], context, ([pairs]) => unique(pairs!))
    return bind(checked, context, (pairs) =>
      choice(binary(pairs, '===', ISSUES), array([array([constant(''), ISSUES])]), pairs),
    )
  }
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
