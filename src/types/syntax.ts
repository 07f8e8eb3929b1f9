// Small questions about the checker's syntax tree.
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'

/** What can stand around an expression without changing its value. */
export const WRAPPERS: ReadonlySet<SyntaxKind> = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.NonNullExpression,
])

export const FUNCTIONS: ReadonlySet<SyntaxKind> = new Set([
  SyntaxKind.ArrowFunction,
  SyntaxKind.FunctionExpression,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.Constructor,
  SyntaxKind.GetAccessor,
])

const LITERAL_KEYS = new Set([
  SyntaxKind.StringLiteral,
  SyntaxKind.NumericLiteral,
  SyntaxKind.NoSubstitutionTemplateLiteral,
])

export function unwrapped(node: ast.Node): ast.Node {
  return WRAPPERS.has(node.kind) ? unwrapped((node as ast.ParenthesizedExpression).expression) : node
}

/** Any kind of function that has a body. */
export function asFunction(node: ast.Node): ast.FunctionExpression | undefined {
  const found = node as ast.FunctionExpression
  return FUNCTIONS.has(node.kind) && found.body ? found : undefined
}

/** The `b` of `a.b` or `a['b']`. */
export function nameOfAccess(node: ast.Node): string | undefined {
  if (node.kind === SyntaxKind.PropertyAccessExpression) {
    const { name } = node as ast.PropertyAccessExpression
    return name.kind === SyntaxKind.Identifier ? name.text : undefined
  }
  if (node.kind !== SyntaxKind.ElementAccessExpression) return undefined
  const key = (node as ast.ElementAccessExpression).argumentExpression
  return LITERAL_KEYS.has(key.kind) ? (key as ast.StringLiteral).text : undefined
}
