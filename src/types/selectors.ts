import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import { hasModifier } from './modifiers.js'
import { asFunction, nameOfAccess, unwrapped } from './syntax.js'

/** The names in a selector such as `(user) => user.address?.city`. Any other function gives nothing. */
export function selectedNames(node: ast.Node): string[] | undefined {
  const selector = asFunction(node)
  if (!selector || selector.asteriskToken || hasModifier(selector, SyntaxKind.AsyncKeyword)) return undefined
  const [parameter, ...others] = selector.parameters
  if (parameter?.name.kind !== SyntaxKind.Identifier || others.length > 0) return undefined
  if (parameter.initializer ?? parameter.dotDotDotToken) return undefined

  const names: string[] = []
  for (let step = resultOf(selector.body); step; step = unwrapped((step as ast.PropertyAccessExpression).expression)) {
    if (step.kind === SyntaxKind.Identifier)
      return (step as ast.Identifier).text === parameter.name.text ? names : undefined
    const name = nameOfAccess(step)
    if (name === undefined) return undefined
    names.unshift(name)
  }
  return undefined
}

function resultOf(body: ast.Node): ast.Node | undefined {
  if (body.kind !== SyntaxKind.Block) return unwrapped(body)
  const [first, ...others] = (body as ast.Block).statements
  const isReturn = first?.kind === SyntaxKind.ReturnStatement && others.length === 0
  const result = isReturn ? (first as ast.ReturnStatement).expression : undefined
  return result && unwrapped(result)
}
