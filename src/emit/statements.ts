import { contains, waits } from './inspect.js'
import type { Binding, Expr, Statement } from './code.js'
import { awaitTogether, MEMBER, print, RELATION } from './expressions.js'
import type { Frame } from './frame.js'
import { access, block, indent, stringLiteral } from './text.js'
import { asTable, withOneRead } from './tuning.js'
import { declaration, isSetTwice, unwrapped } from './unwrap.js'

/** An arrow function's body. `first` are lines that go before the statements. */
export function printBody(body: readonly Statement[], frame: Frame, first: readonly string[] = []): string {
  const lines = [...first, ...printStatements(body, frame, body)]
  const hoisted = frame.hoistedDeclaration
  const result = lines.length + hoisted.length === 1 ? /^return (.*);$/s.exec(lines[0]!)?.[1] : undefined
  if (result !== undefined) return result.startsWith('{') ? `(${result})` : result
  return block([...hoisted, ...lines])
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

/** Awaited values come first, so that a promise is never left unhandled by an error in another field. */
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
