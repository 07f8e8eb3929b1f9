// Runs the code of a built-in conversion at build time, with the same helpers that the generated code gets.
import type { BinaryOperator, Expr, Statement, Variable } from '../../emit/code.js'
import { contains, nodesOf } from '../../emit/inspect.js'
import { HELPERS } from '../../runtime/index.js'
import type { Program } from '../program.js'

/** The code needs something of the user's, such as a Decimal class. */
class NotEvaluable extends Error {}

export type Outcome = { readonly value: unknown } | { readonly expected: string }

interface Runnable {
  readonly parameters: readonly Variable[]
  readonly body: readonly Statement[]
}

interface Machine {
  readonly helpers: Readonly<Record<string, (...args: any[]) => unknown>>
  readonly routines: readonly Runnable[]
  /** Variables have ids that are unique in a program, and no conversion is recursive. */
  readonly variables: Map<number, unknown>
}

const OPERATORS: Partial<Record<BinaryOperator, (left: any, right: () => any) => unknown>> = {
  '===': (left, right) => left === right(),
  '<': (left, right) => left < right(),
  '>': (left, right) => left > right(),
  '&&': (left, right) => left && right(),
  '??': (left, right) => left ?? right(),
  '+': (left, right) => left + right(),
  '-': (left, right) => left - right(),
  '*': (left, right) => left * right(),
  '/': (left, right) => left / right(),
  '%': (left, right) => left % right(),
}

/** Gives the value, or what its `MappingError` expected, or nothing if only run time can tell. */
export function evaluate(code: Expr, program: Program): Outcome | undefined {
  // A guarded call would report our own failure to run it as the value's fault.
  if (contains(code, (node) => node.kind === 'lambda' && nodesOf(node, 'named').some((each) => !isOwnGlobal(each))))
    return undefined
  try {
    return { value: valueOf(code, { helpers: HELPERS, routines: program.drafts, variables: new Map() }) }
  } catch (error) {
    if (error instanceof NotEvaluable) return undefined
    if (!HELPERS.isMappingError(error)) throw error
    return { expected: error.message.replace(/^.*?: expected /s, '') }
  }
}

/** Temporal may be a global of the user's run time and not of the build's. */
function isOwnGlobal({ reference }: Expr & { kind: 'named' }): boolean {
  return reference.kind === 'global' && ['Date', 'Intl', 'Number', 'String', 'URL'].includes(reference.path[0]!)
}

function valueOf(node: Expr, machine: Machine): any {
  const of = (each: Expr): any => valueOf(each, machine)
  switch (node.kind) {
    case 'constant':
      return node.value
    case 'pattern':
      return new RegExp(node.source, node.flags)
    case 'variable':
      return machine.variables.get(node.id)
    case 'named':
      if (!isOwnGlobal(node)) break
      return node.reference.path.reduce<any>((holder, name) => holder[name], globalThis)
    case 'once':
      return of(node.value)
    case 'read': {
      const object = of(node.object)
      return typeof object[node.key] === 'function' ? object[node.key].bind(object) : object[node.key]
    }
    case 'call':
    case 'construct': {
      // The arguments come first, since they may be refused where the callee cannot be run.
      const args = node.args.map(of)
      return node.kind === 'call' ? of(node.callee)(...args) : Reflect.construct(of(node.callee), args)
    }
    case 'helper':
      return machine.helpers[node.name]!(...node.args.map(of))
    case 'routine':
      return run(machine.routines[node.routine]!, node.args.map(of), machine)
    case 'lambda':
      return (...args: unknown[]) => run(node, args, machine)
    case 'choice':
      return of(of(node.test) ? node.yes : node.no)
    case 'array':
      return node.items.map(of)
    case 'unary':
      if (node.operator !== '!' && node.operator !== '+') break
      return node.operator === '!' ? !of(node.operand) : Number(of(node.operand))
    case 'binary':
      if (!OPERATORS[node.operator]) break
      return OPERATORS[node.operator]!(of(node.left), () => of(node.right))
    default:
  }
  throw new NotEvaluable()
}

function run({ parameters, body }: Runnable, args: readonly unknown[], machine: Machine): unknown {
  for (const [index, { id }] of parameters.entries()) machine.variables.set(id, args[index])
  for (const statement of body) {
    if (statement.kind === 'return') return valueOf(statement.value, machine)
    if (statement.kind !== 'const') break
    machine.variables.set(statement.variable.id, valueOf(statement.value, machine))
  }
  throw new NotEvaluable()
}
