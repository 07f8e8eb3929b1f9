import type * as ts from 'typescript-6'
import type { TypeScript } from './typescript.js'

/** Whether this identifier reads a variable, and is not the name of a member, a label or a declaration. */
export function isReference(ts: TypeScript, node: ts.Identifier): boolean {
  const parent = node.parent as (ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node }) | undefined
  if (!parent) return false
  return ts.isShorthandPropertyAssignment(parent) || ![parent.name, parent.propertyName, parent.label].includes(node)
}

/** The names that this node declares for the code inside it. Generated code has `var` only at the top of a module. */
export function namesScopedTo(ts: TypeScript, node: ts.Node): string[] {
  const namesIn = (name: ts.Node | undefined): string[] => {
    if (!name || ts.isOmittedExpression(name)) return []
    if (ts.isIdentifier(name)) return [name.text]
    if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) return name.elements.flatMap(namesIn)
    if (ts.isVariableStatement(name)) return namesIn(name.declarationList)
    if (ts.isVariableDeclarationList(name)) return name.declarations.flatMap(namesIn)
    const isNamed = [ts.isBindingElement, ts.isParameter, ts.isVariableDeclaration, ts.isFunctionDeclaration]
    return isNamed.some((test) => test(name)) ? namesIn((name as ts.NamedDeclaration).name) : []
  }
  if (ts.isFunctionExpression(node)) return [node.name, ...node.parameters].flatMap(namesIn)
  if (ts.isFunctionLike(node)) return node.parameters.flatMap(namesIn)
  if (ts.isBlock(node)) return node.statements.flatMap(namesIn)
  if (ts.isCaseBlock(node)) return node.clauses.flatMap(({ statements }) => statements.flatMap(namesIn))
  if (ts.isCatchClause(node)) return namesIn(node.variableDeclaration)
  const isLoop = ts.isForStatement(node) || ts.isForOfStatement(node) || ts.isForInStatement(node)
  return isLoop && node.initializer && ts.isVariableDeclarationList(node.initializer) ? namesIn(node.initializer) : []
}

export interface ImportedName {
  readonly local: string
  /** Missing for the whole module. */
  readonly exported: string | undefined
  readonly specifier: string
}

/** The values that a statement imports. */
export function importsOf(ts: TypeScript, statement: ts.Node): ImportedName[] {
  if (!ts.isImportDeclaration(statement) || !statement.importClause || statement.importClause.isTypeOnly) return []
  const specifier = (statement.moduleSpecifier as ts.StringLiteral).text
  const { name, namedBindings } = statement.importClause
  const names: ImportedName[] = name ? [{ local: name.text, exported: 'default', specifier }] : []
  if (!namedBindings) return names
  if (ts.isNamespaceImport(namedBindings))
    return [...names, { local: namedBindings.name.text, exported: undefined, specifier }]
  for (const { name, propertyName = name, isTypeOnly } of namedBindings.elements)
    if (!isTypeOnly) names.push({ local: name.text, exported: propertyName.text, specifier })
  return names
}
