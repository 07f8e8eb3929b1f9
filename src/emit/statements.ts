import { contains, isInfallible, nodesOf, waits } from '../plan/inspect.js'
import type { Binding, Expr, Statement, Variable } from '../plan/plan.js'
import { awaitTogether, inlined, MEMBER, print, RELATION } from './expressions.js'
import type { Frame } from './frame.js'
import { access, block, indent, stringLiteral } from './text.js'
import { asTable, withOneRead } from './tuning.js'

/** An arrow function's body. `first` are lines that go before the statements. */
export function printBody(body: readonly Statement[], frame: Frame, first: readonly string[] = []): string {
  const lines = [...first, ...printStatements(body, frame, body)]
  const hoisted = frame.hoisted.map((name) => name + (frame.precision === 'exact' ? '' : frame.annotation())).join(', ')
  const result = lines.length === 1 && !hoisted ? /^return (.*);$/s.exec(lines[0]!)?.[1] : undefined
  if (result !== undefined) return result.startsWith('{') ? `(${result})` : result
  return block(hoisted ? [`let ${hoisted};`, ...lines] : lines)
}

/** `whole` is the function's body, given only for its top level. */
function printStatements(statements: readonly Statement[], frame: Frame, whole?: readonly Statement[]): string[] {
  return statements.flatMap((statement) => printStatement(statement, frame, whole))
}

function printStatement(statement: Statement, frame: Frame, whole: readonly Statement[] | undefined): string[] {
  const { preamble } = frame.mapper
  switch (statement.kind) {
    case 'const':
      return declaration('const', statement.variable, statement.value, frame)
    case 'set': {
      const { variable, value } = statement
      if (!frame.find(variable) && whole)
        return declaration(isSetTwice(variable, whole) ? 'let' : 'const', variable, value, frame)
      const code = print(value, frame)
      return [`${frame.find(variable) ?? frame.hoist(variable)} = ${code};`]
    }
    case 'together':
      return printTogether(statement.bindings, frame)
    case 'assign': {
      const [object, value] = [print(statement.object, frame, MEMBER), print(statement.value, frame)]
      if (statement.key === '__proto__')
        return [`${preamble.helper('put')}(${object}, ${stringLiteral(statement.key)}, ${value});`]
      return [`${object}${access(statement.key)} = ${value};`]
    }
    case 'delete':
      return [`delete ${print(statement.object, frame, MEMBER)}${access(statement.key)};`]
    case 'run':
      return [`${print(statement.value, frame)};`.replace(/^\{.*(?=;$)/s, '($&)')]
    case 'return':
      return printReturn(statement.value, frame)
    case 'if': {
      const [first, rest] = withOneRead(statement, frame.newVariable) ?? [undefined, statement]
      return [...(first ? printStatement(first, frame, undefined) : []), printIf(rest, frame)]
    }
    case 'forEach': {
      const list = print(statement.list, frame)
      const item = frame.define(statement.item)
      const body = printStatements(statement.body, frame)
      return [`for (const ${item} of ${list}) ${isOneLiner(body) ? body[0] : block(body)}`]
    }
  }
}

function printIf(statement: Extract<Statement, { kind: 'if' }>, frame: Frame): string {
  const test = print(statement.test, frame)
  const yes = printStatements(statement.yes, frame)
  const no = statement.no && printStatements(statement.no, frame)
  if (!no) return `if (${test}) ${isOneLiner(yes) ? yes[0] : block(yes)}`
  return `if (${test}) ${block(yes)} else ${no.length === 1 && no[0]!.startsWith('if (') ? no[0] : block(no)}`
}

/** What waits comes first, so that a promise is never left unhandled by an error in another field. */
function printTogether(bindings: readonly Binding[], frame: Frame): string[] {
  const declare = ({ variable, value }: Binding): string[] => declaration('const', variable, value, frame)
  const waiting = bindings.filter(({ value }) => waits(value, frame.isAsync))
  const others = bindings.filter((each) => !waiting.includes(each))
  if (waiting.length < 2) return [...waiting, ...others].flatMap(declare)
  const code = awaitTogether(
    waiting.map(({ value }) => value),
    frame,
  )
  const names = waiting.map(({ variable }) => frame.define(variable)).join(', ')
  const annotation = frame.precision === 'exact' ? '' : frame.annotation('any[]')
  return [`const [${names}]${annotation} = ${code};`, ...others.flatMap(declare)]
}

function isOneLiner(lines: readonly string[]): boolean {
  return lines.length === 1 && !/^(?:if|const|let) |\n/.test(lines[0]!)
}

function isSetTwice(variable: Variable, body: readonly Statement[]): boolean {
  return nodesOf(body, 'set').filter((node) => node.variable.id === variable.id).length > 1
}

/** Turns the bindings at the start of an expression into statements. */
function unwrapped(value: Expr, frame: Frame): { lines: string[]; value: Expr } {
  const routine = value.kind === 'routine' ? frame.mapper.routines.get(value.routine) : undefined
  if (value.kind === 'routine' && routine?.isInline) return unwrapped(inlined(routine, value.args, frame), frame)
  if (value.kind === 'object') {
    const { lines, values } = unwrappedInOrder(value.entries.map((entry) => entry.value), frame)
    return { lines, value: { ...value, entries: value.entries.map(({ key }, index) => ({ key, value: values[index]! })) } }
  }
  if (value.kind === 'array' && !waits(value, frame.isAsync)) {
    const { lines, values } = unwrappedInOrder(value.items, frame)
    return { lines, value: { ...value, items: values } }
  }
  if (value.kind !== 'let') return { lines: [], value }
  const lines = declaration('const', value.variable, value.value, frame)
  const rest = unwrapped(value.body, frame)
  return { lines: [...lines, ...rest.lines], value: rest.value }
}

/** A binding may move ahead of the values before it for as long as those run no code. */
function unwrappedInOrder(items: readonly Expr[], frame: Frame): { lines: string[]; values: Expr[] } {
  const lines: string[] = []
  let mayMove = true
  const values = items.map((item) => {
    if (!mayMove) return item
    const inner = unwrapped(item, frame)
    lines.push(...inner.lines)
    mayMove = isInfallible(inner.value) && !waits(inner.value, frame.isAsync)
    return inner.value
  })
  return { lines, values }
}

function declaration(keyword: string, variable: Variable, initial: Expr, frame: Frame): string[] {
  const { lines, value } = unwrapped(initial, frame)
  const code = print(value, frame)
  return [...lines, `${keyword} ${frame.define(variable)}${annotationOf(variable, value, frame)} = ${code};`]
}

/** An object that is still being filled needs more than the type of its literal. */
function annotationOf(variable: Variable, value: Expr, frame: Frame): string {
  if (frame.precision === 'loose') return frame.annotation()
  const isMade = value.kind === 'object' || value.kind === 'construct' || isSetTwice(variable, frame.routine.body)
  if (frame.precision === 'asserted') return isMade ? frame.annotation() : ''
  const type = value.kind === 'object' ? frame.typeOf(variable) : undefined
  return type ? frame.annotation(type) : ''
}

function printResult(value: Expr, frame: Frame): string {
  const type = frame.precision === 'asserted' ? frame.resultType : undefined
  const isFine = value.kind === 'variable' || value.kind === 'helper'
  return type && !isFine ? `${print(value, frame, RELATION)} as ${type}` : print(value, frame)
}

function printReturn(result: Expr, frame: Frame): string[] {
  const { lines, value } = unwrapped(result, frame)
  if (value.kind === 'lookup' && value.cases.length > 1 && !asTable(value)) {
    const input = print(value.input, frame)
    const branch = (labels: readonly string[], outcome: Expr): string => {
      const body = printReturn(outcome, frame)
      return `${labels.join('\n')}${body.length === 1 ? `\n${indent(body[0]!)}` : ` ${block(body)}`}`
    }
    const cases = value.cases.map(({ keys, value: outcome }) =>
      branch(
        keys.map((key) => `case ${print(key, frame)}:`),
        outcome,
      ),
    )
    return [...lines, `switch (${input}) ${block([...cases, branch(['default:'], value.otherwise)])}`]
  }
  const isChain =
    value.kind === 'choice' &&
    (value.no.kind === 'choice' || contains(value, (node) => node.kind === 'lookup' && node.cases.length > 1))
  if (!isChain) return [...lines, `return ${printResult(value, frame)};`]
  const test = print(value.test, frame)
  const yes = printReturn(value.yes, frame)
  return [...lines, `if (${test}) ${isOneLiner(yes) ? yes[0] : block(yes)}`, ...printReturn(value.no, frame)]
}
