import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import { type Program, SymbolFlags } from 'typescript/async'
import { byRelativePath } from './exporters.js'
import type { ValueReference } from './shape.js'

export interface DefaultExport {
  /** An expression that has its value, in the file that declares it. */
  readonly node: ast.Node
  readonly reference: ValueReference
}

/** What `home` exports by default, and how `module` imports that under a name like `hint`. */
export async function findDefaultExport(
  program: Program,
  module: ast.SourceFile,
  home: ast.SourceFile,
  hint: string,
): Promise<DefaultExport | undefined> {
  const { checker } = program.getProject()
  const { specifier, symbol: exports } = await byRelativePath(program, module, home)
  const exported = exports && (await checker.getMemberInModuleExports(exports, 'default'))
  const symbol = exported && exported.flags & SymbolFlags.Alias ? await checker.getAliasedSymbol(exported) : exported
  const declaration = await symbol?.valueDeclaration?.resolve()
  if (!declaration) return undefined
  const node =
    declaration.kind === SyntaxKind.ExportAssignment
      ? (declaration as ast.ExportAssignment).expression
      : ((declaration as ast.VariableDeclaration).name ?? declaration)
  return { node, reference: { kind: 'import', specifier, file: home.fileName, path: ['default'], hint } }
}
