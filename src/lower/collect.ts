// The lowering of a parser. It makes new values as a mapper does, but notes a problem where that would throw, and goes on.
import { array, binary, choice, constant, helper, lambda, read } from '../emit/build.js'
import type { Expr } from '../emit/code.js'
import { isInfallible } from '../emit/inspect.js'
import type { Mapping, Of, Value } from '../match/mapping.js'
import { someNode } from '../match/walk.js'
import { isTop, allows } from '../types/shapes.js'
import { anchoring, bind, type Context, type Places } from './context.js'
import { zoneOffsetsOf } from './conversions/conversion.js'
import { lowerConversion } from './conversions/index.js'
import { at, caught, entering, issue, ISSUE_COUNT, ISSUES, placeOf, under, unlessFailed } from './issues.js'
import { lowerValue, mayCall } from './values.js'

/** Converting longer text to a number or a date could take more than linear time. */
const LONGEST_TEXT = 1000
const HAS_LIMIT = /^(?:number|bigint|Decimal|Date|Temporal\..*)$/

/** Gives nothing for a node that is lowered as in a mapper. */
export function lowerCollecting(node: Mapping, input: Expr, places: Places, context: Context): Expr | undefined {
  const { create, program } = context.lowering
  switch (node.kind) {
    case 'fail': {
      const noted = issue(
        constant(`expected ${node.expected}`),
        node.value ? placeOf(node.value, places) : places.input,
      )
      return node.value ? unlessFailed(lowerValue(node.value, input, context), context, () => noted) : noted
    }
    case 'take': {
      const follow = (given: Expr, inner: Context): Expr => {
        const value = lowerValue(node.value, given, context)
        const use = (held: Expr): Expr => create(node.mapping, held, at(placeOf(node.value, places), inner))
        if (!isRaw(node.value)) return unlessFailed(value, context, use)
        // It is read once, since a getter could give another value after the check.
        const variable = program.variable(context.hint)
        return node.mapping.kind === 'copy' ? use(value) : { kind: 'let', variable, value, body: use(variable) }
      }
      return node.anchorsInput
        ? bind(input, context, (given) => follow(given, anchoring(given, context)))
        : follow(input, context)
    }
    case 'pipe':
      return unlessFailed(create(node.first, input, context), context, (value) => create(node.second, value, context))
    case 'convert':
      return bind(input, context, (value) => convert(node, value, places, context))
    case 'recover':
      return bind(input, context, (value) => {
        const otherwise = lambda([], create(node.otherwise, value, context))
        return helper('orElse', ISSUES, ISSUE_COUNT, create(node.mapping, value, context), otherwise)
      })
    case 'first':
      return under(firstSound(node, input, places, context), context)
    case 'check':
      return unlessFailed(create(node.mapping, input, context), context, (value) => {
        const judged = bind(lowerValue(node.verdict, value, context), { ...context, hint: 'verdict' }, (verdict) =>
          choice(
            binary(verdict, '===', constant(true)),
            value,
            unlessFailed(verdict, context, () => issue(helper('messageOf', verdict), places.input)),
          ),
        )
        return {
          ...choice(mayCall(node.verdict, value, context), judged, value),
          mayBeUndefined: allows(node.target, 'undefined'),
        }
      })
    case 'routine':
      return under(context.lowering.call(node, input, context), context)
    default:
      return undefined
  }
}

/** A field of the input that nothing has looked at yet, so it cannot have failed. */
function isRaw(value: Value): boolean {
  return (
    value.kind === 'read' && isTop(value.shape) && value.access.kind === 'property' && value.holder.kind === 'anchor'
  )
}

function convert({ conversion }: Of<'convert'>, value: Expr, { input }: Places, { lowering }: Context): Expr {
  const { from, to, dateFormat } = conversion
  if (from === 'string' && to === 'Date' && dateFormat === undefined) {
    const date = helper('isoDate', value, ...zoneOffsetsOf(conversion))
    return binary(date, '??', issue(constant('expected an ISO 8601 date'), input))
  }
  const code = lowerConversion(conversion, value, lowering.program)
  if (isInfallible(code)) return code
  if (from !== 'string' || !HAS_LIMIT.test(to)) return caught(code, input)
  const tooLong = issue(constant(`expected at most ${LONGEST_TEXT} characters`), input)
  return choice(binary(read(value, 'length'), '>', constant(LONGEST_TEXT)), tooLong, caught(code, input))
}

function firstSound(node: Of<'first'>, input: Expr, places: Places, context: Context): Expr {
  const { create, program, cycles } = context.lowering
  const value = program.variable('value')
  const inner = { ...context, places: entering(places) }
  const candidates = array(node.candidates.map((each) => lambda([value], create(each, value, inner))))
  const recurs = someNode(node, (part) => 'kind' in part && part.kind === 'routine' && cycles.has(part.key))
  return recurs
    ? helper('firstSoundOnce', ISSUES, input, candidates, constant(value.id))
    : helper('firstSound', ISSUES, input, candidates)
}
