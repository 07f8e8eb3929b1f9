import type * as swc from '@swc/core'
import type { Span } from '../support/place.js'
import { parse, walk } from './parse.js'

/** Statements that have to run before the others of their block, in this order. */
export interface Hoist {
  readonly statements: readonly Span[]
  readonly to: number
}

const HOISTED = new Set(['mock', 'unmock', 'deepUnmock', 'enableAutomock', 'disableAutomock'])
const MAY_HOIST = /\.\s*(?:mock|unmock|deepUnmock|enableAutomock|disableAutomock)\s*\(/
const JEST_GLOBALS = '@jest/globals'
/** SWC's mark on a name that the module does not declare. */
const GLOBAL_SCOPE = 1

type Statement = swc.ModuleItem

/** Finds the `jest.mock` calls and their like in the JavaScript that TypeScript has written. */
export function findMockCalls(code: string): Hoist[] {
  if (!MAY_HOIST.test(code)) return []
  const { module, spanOf } = parse(code, 'module.js')
  const loaders = module.body.filter(loadsJestGlobals)
  const names = { jest: new Set([`jest#${GLOBAL_SCOPE}`]), namespaces: new Set<string>() }
  for (const loader of loaders) noteNames(loader, names)

  const isJest = (node: swc.Expression): boolean => {
    if (node.type === 'Identifier') return names.jest.has(idOf(node))
    if (node.type !== 'MemberExpression') return isMockCall(node)
    return (
      nameOf(node.property) === 'jest' && node.object.type === 'Identifier' && names.namespaces.has(idOf(node.object))
    )
  }
  const isMockCall = (node: swc.Expression): boolean =>
    node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    HOISTED.has(nameOf(node.callee.property)) &&
    isJest(node.callee.object)
  const isMock = (node: Statement): boolean => node.type === 'ExpressionStatement' && isMockCall(node.expression)

  const hoists: Hoist[] = []
  walk(module, (node, ancestors) => {
    const block = node === module ? module.body : ((node as Partial<swc.BlockStatement>).stmts ?? [])
    if (!block.some(isMock) || ancestors.some((each) => isMock(each as Statement))) return
    const first = block.find((each) => !isPreamble(each))!
    const statements = [...(node === module ? loaders : []), ...block.filter(isMock)]
    hoists.push({ statements: statements.map(spanOf), to: spanOf(first).start })
  })
  return hoists
}

const idOf = (name: swc.Identifier): string => `${name.value}#${(name as { ctxt?: number }).ctxt}`

const nameOf = (key: swc.Node): string => (key.type === 'Identifier' ? (key as swc.Identifier).value : '')

/** A directive, or one of TypeScript's helpers, such as `var __importStar = …`. */
function isPreamble(node: Statement): boolean {
  if (node.type === 'ExpressionStatement') return node.expression.type === 'StringLiteral'
  return node.type === 'VariableDeclaration' && node.kind === 'var' && nameOf(node.declarations[0]!.id).startsWith('__')
}

function loadsJestGlobals(node: Statement): boolean {
  if (node.type === 'ImportDeclaration') return node.source.value === JEST_GLOBALS
  return node.type === 'VariableDeclaration' && node.declarations.length === 1 && isRequire(node.declarations[0]!.init)
}

/** `require('@jest/globals')`, also inside a helper's call. */
function isRequire(node: swc.Expression | undefined): boolean {
  const argument = node?.type === 'CallExpression' ? node.arguments[0]?.expression : undefined
  return argument?.type === 'StringLiteral' ? argument.value === JEST_GLOBALS : !!argument && isRequire(argument)
}

function noteNames(loader: Statement, names: { jest: Set<string>; namespaces: Set<string> }): void {
  for (const each of loader.type === 'ImportDeclaration' ? loader.specifiers : []) {
    if (each.type !== 'ImportSpecifier') names.namespaces.add(idOf(each.local))
    else if ((each.imported ?? each.local).value === 'jest') names.jest.add(idOf(each.local))
  }
  const pattern = loader.type === 'VariableDeclaration' ? loader.declarations[0]!.id : undefined
  if (pattern?.type === 'Identifier') names.namespaces.add(idOf(pattern))
  for (const each of pattern?.type === 'ObjectPattern' ? pattern.properties : []) {
    if (each.type === 'RestElement' || nameOf(each.key) !== 'jest') continue
    const local = each.type === 'KeyValuePatternProperty' ? each.value : each.key
    if (local.type === 'Identifier') names.jest.add(idOf(local))
  }
}
