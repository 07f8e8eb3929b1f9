// Whether a new import would close a circle that breaks. If `a` imports `b` and uses it while it loads, an import of
// `a` in `b` makes a program that starts at `b` run `a` first, when `b` has no values yet.
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Program } from 'typescript/async'
import { remember } from '../support/collections.js'
import { isInPackage } from '../support/files.js'
import { importsOf } from './imports.js'

/** An import that is left when the types are gone. */
interface ValueImport {
  readonly file: string
  readonly isUsedOnLoad: boolean
}

const DEFERRED = new Set([
  SyntaxKind.ArrowFunction,
  SyntaxKind.FunctionExpression,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.MethodDeclaration,
  SyntaxKind.Constructor,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
])
const TYPES_ONLY = new Set([
  SyntaxKind.ImportDeclaration,
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.TypeReference,
  SyntaxKind.TypeQuery,
])

const usedNames = new WeakMap<ast.SourceFile, Map<string, boolean>>()

/** Whether `start`, or a module that it loads, uses `module` before all of them have loaded. */
export async function needsOnLoad(program: Program, start: string, module: string): Promise<boolean> {
  const imports = new Map<string, readonly ValueImport[]>()
  const reached = new Set([start])
  for (const file of reached) {
    imports.set(file, file === module ? [] : await valueImportsOf(program, file))
    for (const each of imports.get(file)!) reached.add(each.file)
  }
  const leading = new Set([module])
  for (const target of leading) {
    for (const [file, own] of imports) if (own.some((each) => each.file === target)) leading.add(file)
  }
  return [...imports.values()].flat().some(({ file, isUsedOnLoad }) => isUsedOnLoad && leading.has(file))
}

async function valueImportsOf(program: Program, file: string): Promise<ValueImport[]> {
  const source = await program.getSourceFile(file)
  if (!source || source.isDeclarationFile) return []
  const used = remember(usedNames, source, () => namesUsedIn(source))
  return (await importsOf(program, source)).flatMap(({ node: { parent }, file: target }): ValueImport[] => {
    if (!target || isInPackage(target)) return []
    if (parent.kind === SyntaxKind.ExportDeclaration)
      return (parent as ast.ExportDeclaration).isTypeOnly ? [] : [{ file: target, isUsedOnLoad: false }]
    if (parent.kind !== SyntaxKind.ImportDeclaration) return []
    const { importClause } = parent as ast.ImportDeclaration
    const names = (importClause?.getText().match(/[\p{ID_Continue}$]+/gu) ?? []).filter((name) => used.has(name))
    if (importClause && names.length === 0) return []
    return [{ file: target, isUsedOnLoad: names.some((name) => used.get(name)) }]
  })
}

/** The names that stand for values, each with whether it occurs outside a function. */
function namesUsedIn(source: ast.SourceFile): Map<string, boolean> {
  const names = new Map<string, boolean>()
  const visit = (node: ast.Node, isOnLoad: boolean): undefined => {
    if (TYPES_ONLY.has(node.kind)) return
    const name = node.kind === SyntaxKind.Identifier ? (node as ast.Identifier).text : undefined
    if (name !== undefined) names.set(name, isOnLoad || names.get(name) === true)
    const isDeferred = DEFERRED.has(node.kind) || node.kind === SyntaxKind.ExportDeclaration
    node.forEachChild((child) => visit(child, isOnLoad && !isDeferred))
  }
  visit(source, true)
  return names
}
