// Short ways to write a plan's nodes.
import type { Literal } from '../analyze/syntax.js'
import type { HelperName } from '../runtime/index.js'
import type { BinaryOperator, Expr, Statement, Variable } from './code.js'

export const constant = (value: Literal): Expr => ({ kind: 'constant', value })
export const NOTHING = constant(undefined)
export const CONTEXT: Expr = { kind: 'context' }

export const global = (...path: string[]): Expr => ({ kind: 'named', reference: { kind: 'global', path } })
export const read = (object: Expr, key: string | number, isOptional = false): Expr => ({
  kind: 'read',
  object,
  key,
  isOptional,
})
export const call = (callee: Expr, ...args: Expr[]): Expr => ({ kind: 'call', callee, args })
export const method = (object: Expr, name: string, ...args: Expr[]): Expr => call(read(object, name), ...args)
export const construct = (callee: Expr, ...args: Expr[]): Expr => ({ kind: 'construct', callee, args })
export const helper = (name: HelperName, ...args: Expr[]): Expr => ({ kind: 'helper', name, args })
export const binary = (left: Expr, operator: BinaryOperator, right: Expr): Expr => ({
  kind: 'binary',
  operator,
  left,
  right,
})
export const awaited = (operand: Expr): Expr => ({ kind: 'unary', operator: 'await', operand })
export const array = (items: readonly Expr[], rest?: Expr): Expr => ({ kind: 'array', items, rest })
export const lambda = (parameters: readonly Variable[], result: Expr): Expr => ({
  kind: 'lambda',
  parameters,
  body: [returns(result)],
})
export const isNullish = (value: Expr): Expr => binary(value, '==', constant(null))
export const hasType = (operand: Expr, name: string): Expr =>
  binary({ kind: 'unary', operator: 'typeof', operand }, '===', constant(name))

export const returns = (value: Expr): Statement => ({ kind: 'return', value })
export const run = (value: Expr): Statement => ({ kind: 'run', value })
export const declare = (variable: Variable, value: Expr): Statement => ({ kind: 'const', variable, value })
export const set = (variable: Variable, value: Expr): Statement => ({ kind: 'set', variable, value })

export function isConstant(value: Expr, literal: Literal): boolean {
  return value.kind === 'constant' && value.value === literal
}

export function choice(test: Expr, yes: Expr, no: Expr): Expr {
  if (test.kind === 'constant') return test.value ? yes : no
  if (isConstant(yes, true) && isConstant(no, false)) return test
  return yes === no ? yes : { kind: 'choice', test, yes, no }
}

export function when(test: Expr | undefined, yes: readonly Statement[], no: readonly Statement[] = []): Statement[] {
  if (!test || test.kind === 'constant') return [...(!test || test.value ? yes : no)]
  if (yes.length === 0) return no.length === 0 ? [] : when(not(test), no)
  return [{ kind: 'if', test, yes, no: no.length > 0 ? no : undefined }]
}

const OPPOSITES: Partial<Record<BinaryOperator, BinaryOperator>> = {
  '===': '!==',
  '!==': '===',
  '==': '!=',
  '!=': '==',
}

export function not(test: Expr): Expr {
  const opposite = test.kind === 'binary' ? OPPOSITES[test.operator] : undefined
  if (test.kind === 'binary' && opposite) return { ...test, operator: opposite }
  if (test.kind === 'constant') return constant(!test.value)
  return test.kind === 'unary' && test.operator === '!' ? test.operand : { kind: 'unary', operator: '!', operand: test }
}

export function all(tests: readonly Expr[]): Expr {
  const open = tests.filter((test) => !isConstant(test, true))
  return open.length === 0 ? constant(true) : open.reduce((left, right) => binary(left, '&&', right))
}

export function any(tests: readonly Expr[]): Expr {
  return tests.length === 0 ? constant(false) : tests.reduce((left, right) => binary(left, '||', right))
}

/** A chain of thousands of `||` is too deep to print or to parse, and slow to run. */
const LONGEST_CHAIN = 32

export function isOneOf(value: Expr, keys: readonly Expr[]): Expr {
  if (keys.length <= LONGEST_CHAIN || keys.some(({ kind }) => kind !== 'constant'))
    return any(keys.map((key) => binary(value, '===', key)))
  const members = construct(global('Set'), array(keys))
  return method({ kind: 'once', hint: 'members', value: members }, 'has', value)
}
