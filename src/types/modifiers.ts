import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'

export function hasModifier(node: ast.Node, kind: SyntaxKind): boolean {
  return node.getModifiers()?.some((modifier) => modifier.kind === kind) ?? false
}

export function isPublic(node: ast.Node): boolean {
  return !hasModifier(node, SyntaxKind.PrivateKeyword) && !hasModifier(node, SyntaxKind.ProtectedKeyword)
}
