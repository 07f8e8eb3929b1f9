import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Checker, Program, Symbol as Declared, Type } from 'typescript/async'
import { SymbolFlags } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { findImport } from './exporters.js'
import { hasModifier } from './modifiers.js'
import { isPlatformFile } from './platform.js'
import type { ValueReference, Shape } from './shape.js'

/** Finds the way from a place in a module to the run-time value of a class or an enum. */
export async function findValueReference(
  program: Program,
  from: ast.Node,
  shape: Shape,
): Promise<ValueReference | undefined> {
  const symbol = await valueSymbolOf(shape.handle as Type | undefined)
  const declaration = await (symbol?.valueDeclaration ?? symbol?.declarations[0])?.resolve()
  if (!symbol || !declaration) return undefined
  const [home, module] = [declaration.getSourceFile(), from.getSourceFile()]
  const names = qualifiedName(declaration, symbol)
  const isGlobal = symbol.declarations.some(({ path }) => isPlatformFile(path)) || isScript(home)
  if (isInGlobalBlock(declaration) || (isGlobal && !isInAmbientModule(declaration)))
    return { kind: 'global', path: names }
  if (home.fileName === module.fileName) return findLocal(program.getProject().checker, from, declaration, names)
  // In a source file, `export declare class` leaves nothing to import.
  if (!home.isDeclarationFile && hasModifier(declaration, SyntaxKind.DeclareKeyword)) return undefined
  const found = await findImport(program, module, { symbol, names, home })
  return (
    found && {
      kind: 'import',
      ...found,
      file: home.fileName,
      hint: found.path[0] === 'default' ? names[0]! : found.path[0]!,
    }
  )
}

function isScript(file: ast.SourceFile): boolean {
  return !file.externalModuleIndicator && !/\.c?js$/.test(file.fileName)
}

/** The shortest name that is in scope at `from` and is not hidden by another. */
async function findLocal(
  checker: Checker,
  from: ast.Node,
  declaration: ast.Node,
  names: readonly string[],
): Promise<ValueReference | undefined> {
  for (let start = names.length - 1; start >= 0; start--) {
    const found = await checker.resolveName(names[start]!, SymbolFlags.Value | SymbolFlags.ExportValue, from)
    const declared = await mapTogether(found?.declarations ?? [], (handle) => handle.resolve())
    if (declared.some((node) => node && node.pos <= declaration.pos && node.end >= declaration.end))
      return { kind: 'local', path: names.slice(start) }
  }
  return undefined
}

/** No one class makes an intersection of several. */
async function valueSymbolOf(type: Type | undefined): Promise<Declared | undefined> {
  const parts = type?.isIntersectionType() ? await type.getTypes() : type ? [type] : []
  const symbols = await mapTogether(parts, (part) => part.getSymbol())
  const classes = symbols.filter((each) => each && each.flags & SymbolFlags.Class)
  const symbol = classes.length > 1 ? undefined : (classes[0] ?? symbols[0])
  return symbol && symbol.flags & SymbolFlags.EnumMember ? symbol.getParent() : symbol
}

function ancestorsOf(node: ast.Node): ast.Node[] {
  return node.kind === SyntaxKind.SourceFile ? [] : [...ancestorsOf(node.parent), node.parent]
}

function blockNames(node: ast.Node): ast.ModuleDeclaration['name'][] {
  const blocks = ancestorsOf(node).filter((each) => each.kind === SyntaxKind.ModuleDeclaration)
  return blocks.map((block) => (block as ast.ModuleDeclaration).name)
}

const isInAmbientModule = (node: ast.Node): boolean =>
  !isInGlobalBlock(node) && blockNames(node).some(({ kind }) => kind === SyntaxKind.StringLiteral)
const isInGlobalBlock = (node: ast.Node): boolean => blockNames(node).some((name) => name.getText() === 'global')

function qualifiedName(declaration: ast.Node, symbol: Declared): string[] {
  const namespaces = blockNames(declaration).filter(({ kind }) => kind === SyntaxKind.Identifier)
  const holder = declaration.kind === SyntaxKind.ClassExpression ? declaration.parent : declaration
  const own = (holder as ast.ClassDeclaration).name?.getText() ?? symbol.name
  return [...namespaces.map((name) => name.getText()).filter((name) => name !== 'global'), own]
}
