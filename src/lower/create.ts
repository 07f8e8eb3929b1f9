// The lowering that makes a new value.
import {
  array,
  binary,
  call,
  choice,
  constant,
  construct,
  global,
  helper,
  isNullish,
  lambda,
  method,
  NOTHING,
  returns,
} from '../emit/build.js'
import type { Expr } from '../emit/code.js'
import { contains, mayBeUndefined } from '../emit/inspect.js'
import { typeOfMember } from '../emit/type-text.js'
import type { Case, Mapping, Node, Of } from '../match/mapping.js'
import { someNode } from '../match/walk.js'
import { mayBeAbsent, allows } from '../types/shapes.js'
import { lowerCheck } from './check.js'
import { lowerCollecting } from './collect.js'
import { lowerEntries, lowerList, lowerPromise, lowerTuple } from './collections.js'
import { asPresent, bind, type Context, failure, presentTarget, blameOf, anchoring } from './context.js'
import { lowerConversion } from './conversions/index.js'
import { lowerMergedCopy } from './copies.js'
import { unlessFailed } from './issues.js'
import { isEqual, lowerConstant, lowerTest, lowerValue, mayCall } from './values.js'

const MOST_INLINE_CASES = 3

export function lowerCreate(node: Mapping, input: Expr, context: Context): Expr {
  const { lowering, places } = context
  const collecting = places && lowerCollecting(node, input, places, context)
  if (collecting) return collecting
  switch (node.kind) {
    case 'copy':
      return input
    case 'constant':
      return lowerConstant(node)
    case 'empty':
      if (node.of === 'object' || node.of === 'array')
        return node.of === 'array' ? array([]) : { kind: 'object', entries: [] }
      return construct(global(node.of === 'set' ? 'Set' : 'Map'))
    case 'fail':
      return failure(node.value ? lowerValue(node.value, input, context) : input, node.blame, node.expected)
    case 'take':
      if (!node.anchorsInput) return lowerCreate(node.mapping, lowerValue(node.value, input, context), context)
      return bind(input, context, (anchor) =>
        lowerCreate(node.mapping, lowerValue(node.value, anchor, context), anchoring(anchor, context)),
      )
    case 'pipe':
      return lowerCreate(node.second, lowerCreate(node.first, input, context), context)
    case 'guard':
      return lowerGuard(node, input, context)
    case 'sent':
      return bind(input, context, (value) =>
        choice(isUnsent(node, value), kept(node, context), lowerCreate(node.mapping, asSent(node, value), context)),
      )
    case 'keep':
      return kept(node, context)
    case 'choose':
      return bind(input, context, (value) =>
        choice(
          lowerTest(node.test, value, context),
          lowerCreate(node.yes, value, context),
          lowerCreate(node.no, value, context),
        ),
      )
    case 'switch':
      return lowerSwitch(node, input, context)
    case 'check':
      return bind(lowerCreate(node.mapping, input, context), context, (value) => {
        const checked = helper('checked', value, lowerValue(node.verdict, value, context), ...blameOf(node.blame))
        const mayCheck = mayCall(node.verdict, value, context)
        return { ...choice(mayCheck, checked, value), mayBeUndefined: allows(node.target, 'undefined') }
      })
    case 'merge':
      return lowerMergedCopy(node, input, context)
    case 'first': {
      const value = lowering.program.variable('value')
      const candidates = node.candidates.map((each) => lambda([value], lowerCreate(each, value, context)))
      return helper('firstThatFits', input, array(candidates), constant(node.expected), ...blameOf(node.blame))
    }
    case 'convert':
      return lowerConversion(node.conversion, input, lowering.program)
    case 'recover':
      return bind(input, context, (value) => {
        const converted = helper('unlessRefused', lambda([], lowerCreate(node.mapping, value, context)))
        return binary(converted, '??', lowerCreate(node.otherwise, value, context))
      })
    case 'rename':
      return helper('renamed', input, ...node.steps.map(constant))
    case 'clone':
      return lowerClone(node.type, input)
    case 'trim':
      return bind(input, context, (value) =>
        choice(lowerCheck(node.mapping, value, context), value, lowerCreate(node.mapping, value, context)),
      )
    case 'list':
      return lowerList(node, input, context)
    case 'tuple':
      return lowerTuple(node, input, context)
    case 'entries':
      return lowerEntries(node, input, context)
    case 'promise':
      return lowerPromise(node, input, context)
    case 'routine':
      return lowering.call(node, input, context)
    default:
      throw new Error(`A node of the kind ${node.kind} makes no new value.`)
  }
}

export function isUnsent({ skips }: Of<'sent'>, value: Expr): Expr {
  return skips === 'both' ? isNullish(value) : binary(value, '===', NOTHING)
}

export function asSent({ source, mapping }: Of<'sent'>, value: Expr): Expr {
  const sent = { ...value, mayBeUndefined: false }
  return mayBeAbsent(mapping.source) ? sent : asPresent(sent, source)
}

/** In an object that is made anew, what the patch leaves alone comes from the old one. */
function kept({ target }: Mapping, { current }: Context): Expr {
  return { ...current!, mayBeUndefined: mayBeAbsent(target) }
}

function lowerGuard(node: Of<'guard'>, input: Expr, context: Context): Expr {
  const { onNull, onUndefined, present } = node
  const gives = (outcome: Mapping | undefined, value: null | undefined): boolean =>
    !outcome || (outcome.kind === 'constant' && !outcome.owner && outcome.value === value)
  const passes = gives(onNull, null) && gives(onUndefined, undefined)
  if (passes && present?.kind === 'copy') return { ...input, mayBeUndefined: onUndefined !== undefined }
  const [first, second = first] = [onNull, onUndefined].filter((outcome) => outcome !== undefined) as [
    Mapping,
    Mapping?,
  ]
  const isUniform =
    first === second ||
    (first.kind === 'fail' && second.kind === 'fail') ||
    (first.kind === 'constant' && second.kind === 'constant' && first.value === second.value)

  let short: Expr | undefined
  const guarded = bind(input, context, (value) => {
    const absent = onNull && onUndefined ? value : constant(onNull ? null : undefined)
    const outcome = (each: Mapping): Expr => lowerCreate(each, each.kind === 'fail' ? absent : value, context)
    const whenAbsent = isUniform
      ? outcome(first)
      : passes
        ? { ...value, mayBeUndefined: true }
        : choice(binary(value, '===', constant(null)), outcome(first), outcome(second))
    if (!present) return whenAbsent
    const needsVariable =
      value !== input &&
      value.kind === 'variable' &&
      contains(whenAbsent, (each) => each.kind === 'variable' && each.id === value.id)
    if (present.kind === 'copy' && isUniform && !needsVariable)
      short = binary({ ...input, mayBeUndefined: false }, '??', whenAbsent)
    return choice(
      isNullish(value),
      whenAbsent,
      lowerCreate(present, asPresent({ ...value, mayBeUndefined: false }, node.source), context),
    )
  })
  return short ?? guarded
}

function lowerSwitch(node: Of<'switch'>, input: Expr, context: Context): Expr {
  const readsMore = (part: Node): boolean =>
    'kind' in part && ['anchor', 'source', 'current', 'routine', 'await'].includes(part.kind)
  if (node.label !== 'enum' || context.places || node.cases.length <= MOST_INLINE_CASES || someNode(node, readsMore))
    return switchOn(node, input, context)
  // A long lookup reads better as a function with a `switch` statement.
  const { program } = context.lowering
  const parameter = program.variable(context.hint, input.type)
  const body = switchOn(node, parameter, context)
  const resultType =
    mayBeUndefined(body) || contains(body, (each) => each.kind === 'constant' && each.value === null)
      ? context.target?.type
      : presentTarget(context)
  const sketch = {
    hint: `to ${node.target.named?.name ?? context.hint}`,
    parameters: [parameter],
    blame: { owner: '', field: '' },
    resultType,
  }
  return {
    ...program.call({}, [input], () => ({ ...sketch, write: () => [returns(body)] })),
    mayBeUndefined: mayBeUndefined(body),
  }
}

function bindSound(value: Expr, context: Context, use: (bound: Expr) => Expr): Expr {
  return bind(value, context, (bound) => unlessFailed(bound, context, use))
}

function switchOn(node: Of<'switch'>, input: Expr, context: Context): Expr {
  return bind(input, context, (value) =>
    (node.on.kind === 'input' ? bind : bindSound)(lowerValue(node.on, value, context), context, (key) => {
      const outcome = (each: Case): Expr => lowerCreate(each.mapping, asMember(node, each, value), context)
      const cases = node.cases.map((each) => ({ keys: each.keys, value: outcome(each) }))
      const known = cases.map((each) => ({
        ...each,
        keys: each.keys.filter((one) => !Number.isNaN(one.value)).map(lowerConstant),
      }))
      const otherwise = lowerCreate(node.otherwise, value, context)
      const listed = known.filter(({ keys }) => keys.length > 0)
      const found: Expr = listed.length > 0 ? { kind: 'lookup', input: key, cases: listed, otherwise } : otherwise
      // `NaN` equals nothing, so no `case` would take it.
      const forNaN = cases.find(({ keys }) => keys.some((one) => Number.isNaN(one.value)))
      return forNaN ? choice(isEqual(key, { value: NaN }), forNaN.value, found) : found
    }),
  )
}

/** The input, with the type of the members whose tag has one of the case's values. */
function asMember({ on, source }: Of<'switch'>, { keys }: Case, value: Expr): Expr {
  const tag = on.kind === 'read' && on.access.kind === 'property' && source.kind === 'union' ? on.access.key : undefined
  if (tag === undefined || !value.type || keys.some((key) => key.value === null || key.value === undefined))
    return value
  return {
    ...value,
    type: typeOfMember(
      value.type,
      String(tag),
      keys.map((key) => key.value),
    ),
  }
}

function lowerClone(type: string, value: Expr): Expr {
  if (type === 'ArrayBuffer' || type === 'DataView') return helper('cloneBinary', value)
  // A `Uint8Array` may be a `Buffer`, whose own `slice` shares its memory.
  if (type === 'Buffer' || type === 'Uint8Array') return call(global('Uint8Array', 'prototype', 'slice', 'call'), value)
  return type.endsWith('Array') ? method(value, 'slice') : construct(global(type), value)
}
