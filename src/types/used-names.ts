// Which of a module's names are left when the types are gone, and when each is first read. It goes by syntax alone.
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import { remember } from '../support/collections.js'
import { hasModifier } from './modifiers.js'

export interface UsedNames {
  readonly all: Set<string>
  /** Read by a statement, a class's heading or a static member. */
  readonly onLoad: Set<string>
  /** Read by the decorator of a member or a parameter, which also runs on load. */
  readonly byDecorators: Set<string>
  /** The types that `emitDecoratorMetadata` reads on load, if they are classes. */
  readonly inMetadata: ast.Identifier[]
  /** The texts of the functions that are called on load. */
  readonly called: Set<string>
}

/** The parts that classes, members and parameters may have. */
interface Declaration extends ast.Node {
  readonly name?: ast.Node
  readonly type?: ast.Node
  readonly modifiers?: readonly ast.Node[]
  readonly parameters?: readonly Declaration[]
}

const DEFERRED = new Set([
  SyntaxKind.ArrowFunction,
  SyntaxKind.FunctionExpression,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.Constructor,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
  SyntaxKind.ExportDeclaration,
])
const TYPES_ONLY = new Set([
  SyntaxKind.ImportDeclaration,
  SyntaxKind.ImportEqualsDeclaration,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.TypeReference,
  SyntaxKind.TypeQuery,
  SyntaxKind.TypeLiteral,
  SyntaxKind.ImportType,
])
/** Their `name` reads a variable. */
const SHORTHANDS = new Set([SyntaxKind.ShorthandPropertyAssignment, SyntaxKind.ExportSpecifier])

const known = new WeakMap<ast.SourceFile, UsedNames>()

export function namesUsedIn(source: ast.SourceFile): UsedNames {
  return remember(known, source, () => {
    const used: UsedNames = {
      all: new Set(),
      onLoad: new Set(),
      byDecorators: new Set(),
      inMetadata: [],
      called: new Set(),
    }
    // `outer` is the time at which the nearest class is defined.
    const visit = (node: Declaration, time: Set<string>, outer: Set<string>): undefined => {
      if (isTypesOnly(node)) return
      if (node.kind === SyntaxKind.Identifier && isRead(node))
        for (const names of [used.all, time]) names.add((node as ast.Identifier).text)
      if (node.kind === SyntaxKind.CallExpression && time === used.onLoad)
        used.called.add((node as ast.CallExpression).expression.getText())
      if (outer === used.onLoad && hasMetadata(node))
        used.inMetadata.push(...[node, ...(node.parameters ?? [])].flatMap(({ type }) => namesInMetadata(type)))
      const isEarly = node.kind === SyntaxKind.Decorator && outer === used.onLoad && time !== outer
      const inner = isEarly ? used.byDecorators : isDeferred(node) ? used.all : time
      node.forEachChild((child) => visit(child, inner, node.kind === SyntaxKind.ClassDeclaration ? time : outer))
    }
    visit(source, used.onLoad, used.all)
    return used
  })
}

function isTypesOnly(node: ast.Node): boolean {
  return node.kind === SyntaxKind.HeritageClause
    ? (node as ast.HeritageClause).token === SyntaxKind.ImplementsKeyword
    : TYPES_ONLY.has(node.kind)
}

function isRead(name: ast.Node): boolean {
  return (name.parent as Declaration).name !== name || SHORTHANDS.has(name.parent.kind)
}

function isDeferred(node: ast.Node): boolean {
  return node.kind === SyntaxKind.PropertyDeclaration
    ? !hasModifier(node, SyntaxKind.StaticKeyword)
    : DEFERRED.has(node.kind)
}

function hasMetadata(node: Declaration): boolean {
  if (node.parent?.kind !== SyntaxKind.ClassDeclaration) return false
  const decorated = [node.kind === SyntaxKind.Constructor ? node.parent : node, ...(node.parameters ?? [])]
  return decorated.some((each: Declaration) => each.modifiers?.some(({ kind }) => kind === SyntaxKind.Decorator))
}

function namesInMetadata(type: ast.Node | undefined): ast.Identifier[] {
  if (type?.kind === SyntaxKind.UnionType) return (type as ast.UnionTypeNode).types.flatMap(namesInMetadata)
  if (type?.kind !== SyntaxKind.TypeReference) return []
  let name = (type as ast.TypeReferenceNode).typeName
  while (name.kind === SyntaxKind.QualifiedName) name = name.left
  return [name]
}
