// Other ways to write the same node, which run faster.
import { array, binary, construct, declare, global, method } from './build.js'
import { contains, isRepeatable, type PlanNode } from './inspect.js'
import type { Case, Expr, Statement, Variable } from './code.js'
import { pathOf, replaced } from './paths.js'

/** Up to here a `switch` on strings is as fast as a `Map`. It compares them one by one. */
const MOST_STRING_CASES = 16

type Lookup = Extract<Expr, { kind: 'lookup' }>
type If = Extract<Statement, { kind: 'if' }>

/** A long list of constants as a `Map`. The cases that need code stay a lookup. */
export function asTable(lookup: Lookup): Expr | undefined {
  const isFixed = ({ keys, value }: Case): boolean =>
    value.kind === 'constant' &&
    value.value != null &&
    keys.every((key) => key.kind === 'constant' && typeof key.value === 'string')
  const entries = lookup.cases.filter(isFixed).flatMap(({ keys, value }) => keys.map((key) => array([key, value])))
  if (entries.length <= MOST_STRING_CASES) return undefined
  const table: Expr = { kind: 'once', hint: 'members', value: construct(global('Map'), array(entries)) }
  const cases = lookup.cases.filter((each) => !isFixed(each))
  return binary(method(table, 'get', lookup.input), '??', cases.length > 0 ? { ...lookup, cases } : lookup.otherwise)
}

/** Reads a field once that is tested for presence and then used. Objects with optional fields vary, so each read is slow. */
export function withOneRead(statement: If, makeVariable: (hint: string) => Variable): [Statement, If] | undefined {
  const { test, yes, no } = statement
  if (no || test.kind !== 'binary' || !test.operator.startsWith('!=')) return undefined
  const field = test.left
  const path = pathOf(field)
  if (field.kind !== 'read' || !path || !isRepeatable(field)) return undefined
  const isField = (node: PlanNode): boolean => node.kind === 'read' && pathOf(node) === path
  const needsHolder = (node: PlanNode): boolean =>
    node.kind === 'call' ? isField(node.callee) : node.kind === 'assign' && pathOf(node.object) === pathOf(field.object)
  if (!contains(yes, isField) || contains(yes, needsHolder)) return undefined
  const variable = makeVariable(String(field.key))
  return [declare(variable, field), replaced(statement, isField, variable)]
}
