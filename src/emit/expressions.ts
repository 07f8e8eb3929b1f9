import { isRepeatable, waits } from './inspect.js'
import type { BinaryOperator, Case, Expr, Routine, Statement, Variable } from './code.js'
import type { ValueReference } from '../types/shape.js'
import { isOneOf } from './build.js'
import { hiddenArguments } from './calls.js'
import type { Frame } from './frame.js'
import { loopOf } from './loops.js'
import { pathOf } from './paths.js'
import { access, argumentList, enclosed, indent, propertyKey } from './text.js'
import { asTable } from './tuning.js'

const ASSIGNMENT = 1
/** What may stand before `as`, and beside `??`, which cannot be mixed with `||` and `&&`. */
export const RELATION = 9
const UNARY = 14
export const MEMBER = 17

const PRECEDENCE: Record<BinaryOperator, number> = {
  '??': 2,
  '||': 3,
  '&&': 4,
  '|': 5,
  '===': 8,
  '!==': 8,
  '==': 8,
  '!=': 8,
  '<': 9,
  '<=': 9,
  '>': 9,
  '>=': 9,
  in: 9,
  instanceof: 9,
  '+': 11,
  '-': 11,
  '*': 12,
  '/': 12,
  '%': 12,
}

type Printed = readonly [code: string, precedence: number]

/** Prints an expression, in parentheses if it binds less tightly than `least`. */
export function print(value: Expr, frame: Frame, least = ASSIGNMENT): string {
  const [code, precedence] = printBare(value, frame)
  return precedence < least ? `(${code})` : code
}

function printBare(value: Expr, frame: Frame): Printed {
  if (loopOf(value, frame)) return [`(${printArrow([], [{ kind: 'return', value }], frame)})()`, MEMBER]
  const { preamble, hidden } = frame.mapper
  const args = (items: readonly Expr[]): string => argumentList(items.map((item) => print(item, frame)))
  switch (value.kind) {
    case 'constant':
      return [
        preamble.literal(value.value),
        typeof value.value === 'number' || typeof value.value === 'bigint' ? UNARY : MEMBER,
      ]
    case 'pattern':
      return [String(new RegExp(value.source, value.flags)), MEMBER]
    case 'variable':
      return [frame.find(value)!, MEMBER]
    case 'context':
      return [hidden.context, MEMBER]
    case 'seen':
      return [`${hidden.seen}[${value.table}] ??= new ${preamble.global('Map')}()`, ASSIGNMENT]
    case 'ref':
      return [frame.mapper.ref(value.ref), MEMBER]
    case 'named':
      return [printNamed(value.reference, frame), MEMBER]
    case 'once': {
      const code = print(value.value, frame)
      return [`${preamble.once(code, value.hint)} ??= ${code}`, ASSIGNMENT]
    }
    case 'read':
      return [print(value.object, frame, MEMBER) + access(value.key, value.isOptional), MEMBER]
    case 'call':
      return [print(value.callee, frame, MEMBER) + args(value.args), MEMBER]
    case 'construct':
      return [
        `new ${print(value.callee, frame, value.callee.kind === 'named' ? MEMBER : Infinity)}${args(value.args)}`,
        MEMBER,
      ]
    case 'helper':
      return [preamble.helper(value.name) + args(value.args), MEMBER]
    case 'routine':
      return printCall(frame.mapper.routines.get(value.routine)!, value.args, frame)
    case 'let': {
      const bound = print(value.value, frame)
      return [`${frame.hoist(value.variable)} = ${bound}, ${print(value.body, frame)}`, 0]
    }
    case 'choice':
      return [
        ternary(
          print(value.test, frame, 3),
          print(value.yes, frame),
          print(value.no, frame),
          value.no.kind === 'choice',
        ),
        ASSIGNMENT,
      ]
    case 'lookup':
      return printBare(asTable(value) ?? asChoices(value.input, value.cases, value.otherwise), frame)
    case 'binary': {
      const own = PRECEDENCE[value.operator]
      const [left, right] = value.operator === '??' ? [RELATION, RELATION] : [own, own + 1]
      return [`${print(value.left, frame, left)} ${value.operator} ${print(value.right, frame, right)}`, own]
    }
    case 'unary': {
      const operand = print(value.operand, frame, /^[-+]/.test(value.operator) ? MEMBER : UNARY)
      return [`${value.operator}${value.operator.length > 1 ? ' ' : ''}${operand}`, UNARY]
    }
    case 'lambda':
      return [printArrow(value.parameters, value.body, frame), ASSIGNMENT]
    case 'array': {
      const rest = value.rest ? [`...${print(value.rest, frame)}`] : []
      if (value.items.filter((item) => waits(item, frame.isAsync)).length < 2)
        return [enclosed('[', [...value.items.map((item) => print(item, frame)), ...rest], ']'), MEMBER]
      const together = awaitTogether(value.items, frame)
      return rest.length === 0 ? [together, UNARY] : [enclosed('[', [`...${together}`, ...rest], ']'), MEMBER]
    }
    case 'object': {
      const entries = value.entries.map((entry) => {
        const [key, code] = [propertyKey(entry.key), print(entry.value, frame)]
        return key === code && entry.value.kind === 'variable' ? key : `${key}: ${code}`
      })
      return [enclosed('{', [...entries, ...(value.rest ? [`...${print(value.rest, frame)}`] : [])], '}', ' '), MEMBER]
    }
    case 'each':
      return printEach(value, frame)
  }
}

/** The user's classes have constructors and methods that loose code may not fit, and `lib` may lack a newer global. */
function printNamed(reference: ValueReference, frame: Frame): string {
  const { preamble } = frame.mapper
  if (frame.precision !== 'loose') return preamble.reference(reference)
  const [first] = reference.path
  if (reference.kind !== 'global') return `(${preamble.reference(reference)} as any)`
  if (first === 'Intl')
    return `(${preamble.global(first)} as any)${reference.path
      .slice(1)
      .map((name) => access(name))
      .join('')}`
  return preamble.reference(reference)
}

function ternary(test: string, yes: string, no: string, isChain: boolean): string {
  const isShort =
    test.length + yes.length + no.length < 90 || (!yes.includes('\n') && no.includes('\n') && !no.includes('\n  ?'))
  if (isShort) return `${test} ? ${yes} : ${no}`
  // A chain of choices stays at one margin.
  return `${test}\n${indent(`? ${yes}`)}\n${isChain ? `  : ${no}` : indent(`: ${no}`)}`
}

function asChoices(input: Expr, cases: readonly Case[], otherwise: Expr): Expr {
  return cases.reduceRight(
    (no, { keys, value }): Expr => ({ kind: 'choice', test: isOneOf(input, keys), yes: value, no }),
    otherwise,
  )
}

export function printArrow(parameters: readonly Variable[], body: readonly Statement[], outer: Frame): string {
  const frame = outer.inner()
  for (const parameter of parameters) frame.define(parameter)
  const code = frame.mapper.printBody(body, frame)
  // An element of a typed list takes its type from the list.
  const list = parameters.map((each) => frame.parameterName(each) + (frame.typeOf(each) ? '' : frame.annotation()))
  return `${waits(body, frame.isAsync) ? 'async ' : ''}(${list.join(', ')}) => ${code}`
}

/** Each starts in a function of its own, so that one that throws at once leaves no other unhandled. */
export function awaitTogether(values: readonly Expr[], frame: Frame): string {
  const started = values.map((value) => {
    const arrow = printArrow([], [{ kind: 'return', value }], frame)
    return `(${arrow.startsWith('async ') ? '' : 'async '}${arrow})()`
  })
  return `await ${frame.mapper.preamble.global('Promise')}.all(${enclosed('[', started, ']')})`
}

function printEach({ list, isArray, item, body }: Extract<Expr, { kind: 'each' }>, frame: Frame): Printed {
  const { preamble, routines, routineNames } = frame.mapper
  const callee =
    body.kind === 'routine' && body.args.length === 1 && pathOf(body.args[0]!) === pathOf(item)
      ? routines.get(body.routine)
      : undefined
  const isDirect = callee && !callee.isInline && hiddenArguments(callee, frame.routine, frame.mapper).length === 0
  const items = print(list, frame, isArray ? MEMBER : ASSIGNMENT)
  const convert = isDirect ? routineNames.get(callee.id)! : printArrow([item], [{ kind: 'return', value: body }], frame)
  const mapped = isArray ? `${items}.map(${convert})` : `${preamble.global('Array')}.from(${items}, ${convert})`
  return waits(body, frame.isAsync) ? [`await ${preamble.global('Promise')}.all(${mapped})`, UNARY] : [mapped, MEMBER]
}

function printCall(callee: Routine, args: readonly Expr[], frame: Frame): Printed {
  if (callee.isInline) return printBare(inlined(callee, args, frame), frame)
  const printed = [...args.map((arg) => print(arg, frame)), ...hiddenArguments(callee, frame.routine, frame.mapper)]
  const code = frame.mapper.routineNames.get(callee.id)! + argumentList(printed)
  return callee.isAsync ? [`await ${code}`, UNARY] : [code, MEMBER]
}

/** The routine's one expression, with its parameters standing for the arguments. */
export function inlined({ parameters, body: [only] }: Routine, args: readonly Expr[], frame: Frame): Expr {
  let body = (only as { value: Expr }).value
  for (const [index, variable] of [...parameters.entries()].toReversed()) {
    const value = args[index]!
    if (isRepeatable(value, 1)) frame.alias(variable, print(value, frame, MEMBER))
    else body = { kind: 'let', variable, value, body }
  }
  return body
}
