import { isRepeatable, waits } from '../plan/inspect.js'
import type { BinaryOperator, Case, Expr, Routine, Statement, Variable } from '../plan/plan.js'
import type { Frame } from './frame.js'
import { printBody } from './statements.js'
import { access, argumentList, enclosed, indent, literal, propertyKey } from './text.js'

const ASSIGNMENT = 2
const UNARY = 14
const MEMBER = 17

const PRECEDENCE: Record<BinaryOperator, number> = {
  '??': 3,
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
  const { preamble, hidden } = frame.mapper
  const args = (items: readonly Expr[]): string => argumentList(items.map((item) => print(item, frame)))
  switch (value.kind) {
    case 'constant':
      return [literal(value.value), typeof value.value === 'number' || typeof value.value === 'bigint' ? UNARY : MEMBER]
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
      return [preamble.reach(value.reach), MEMBER]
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
      return [ternary(print(value.test, frame, 3), print(value.yes, frame), print(value.no, frame)), ASSIGNMENT]
    case 'lookup':
      return printBare(asChoices(value.input, value.cases, value.otherwise), frame)
    case 'binary': {
      const own = PRECEDENCE[value.operator]
      // `??` cannot be mixed with the other logical operators without parentheses.
      const mixes = (side: Expr): boolean =>
        own <= 4 &&
        (value.operator === '??') !== (side.kind === 'binary' && side.operator === '??') &&
        side.kind === 'binary'
      const side = (operand: Expr, least: number): string =>
        print(operand, frame, mixes(operand) || value.operator === '??' ? Math.max(least, 5) : least)
      return [`${side(value.left, own)} ${value.operator} ${side(value.right, own + 1)}`, own]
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

function ternary(test: string, yes: string, no: string): string {
  const isShort =
    test.length + yes.length + no.length < 90 || (!yes.includes('\n') && no.includes('\n') && !no.includes('\n  ?'))
  return isShort ? `${test} ? ${yes} : ${no}` : `${test}\n${indent(`? ${yes}`)}\n${indent(`: ${no}`)}`
}

export function matches(input: Expr, keys: readonly Expr[]): Expr {
  const tests = keys.map((key): Expr => ({ kind: 'binary', operator: '===', left: input, right: key }))
  return tests.reduce((left, right) => ({ kind: 'binary', operator: '||', left, right }))
}

function asChoices(input: Expr, cases: readonly Case[], otherwise: Expr): Expr {
  return cases.reduceRight(
    (no, { keys, value }): Expr => ({ kind: 'choice', test: matches(input, keys), yes: value, no }),
    otherwise,
  )
}

export function printArrow(parameters: readonly Variable[], body: readonly Statement[], outer: Frame): string {
  const frame = outer.inner()
  const list = parameters.map((parameter) => frame.define(parameter) + frame.mapper.annotate('any')).join(', ')
  return `${waits(body, frame.isAsync) ? 'async ' : ''}(${list}) => ${printBody(body, frame)}`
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
    body.kind === 'routine' && body.args.length === 1 && body.args[0] === item ? routines.get(body.routine) : undefined
  const isDirect = callee && !callee.isInline && hiddenArguments(callee, frame).length === 0
  const items = print(list, frame, isArray ? MEMBER : ASSIGNMENT)
  const convert = isDirect ? routineNames.get(callee.id)! : printArrow([item], [{ kind: 'return', value: body }], frame)
  const mapped = isArray ? `${items}.map(${convert})` : `${preamble.global('Array')}.from(${items}, ${convert})`
  return waits(body, frame.isAsync) ? [`await ${preamble.global('Promise')}.all(${mapped})`, UNARY] : [mapped, MEMBER]
}

/** The context, the depth and the objects seen so far, as far as the callee needs them. */
export function hiddenArguments(callee: Routine, caller: Frame | undefined, hidden = caller!.mapper.hidden): string[] {
  const from = caller?.routine
  const goesDeeper = from?.countsDepthOf && !from.isAsync
  const depth =
    from && from.cycle === callee.cycle
      ? goesDeeper
        ? `${hidden.depth} + 1`
        : hidden.depth
      : callee.isAsync
        ? 'undefined'
        : '0'
  return [
    ...(callee.usesContext ? [hidden.context] : []),
    ...(callee.cycle === undefined ? [] : [depth]),
    ...(callee.usesSeen ? [from ? hidden.seen : '[]'] : []),
  ]
}

function printCall(callee: Routine, args: readonly Expr[], frame: Frame): Printed {
  if (callee.isInline) return printBare(inlined(callee, args, frame), frame)
  const printed = [...args.map((arg) => print(arg, frame)), ...hiddenArguments(callee, frame)]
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
