// Why a type does not resolve. These questions are asked only once a mapper has failed.
import type * as ast from 'typescript/ast'
import { SyntaxKind } from 'typescript/ast'
import type { Program } from 'typescript/async'
import { mapTogether } from '../support/collections.js'
import { isInPackage } from '../support/files.js'
import { type Import, importsOf } from './imports.js'

const MOST_FILES = 200

export interface FailedImport {
  readonly specifier: string
  /** The file that has the import. */
  readonly file: string
  /** Set if the module is found, but does not export this name. */
  readonly missing?: string
}

const wordsOf = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? []

/**
 * The nearest import that fails and brings in `name`. For a type that has lost its name, as `Gone | null` does, any
 * that `hints` mention will do, or else the only one that a type uses. `homes` are the files to look in first.
 */
export async function findFailedImport(
  program: Program,
  homes: readonly string[],
  name: string | undefined,
  hints: string,
): Promise<FailedImport | undefined> {
  const files = new Set(homes)
  const others: FailedImport[] = []
  for (const file of files) {
    const source = await program.getSourceFile(file)
    const imports = source ? await importsOf(program, source) : []
    const failures = await mapTogether(imports, (each) => failedNames(each, program, name))
    for (const [index, { specifier, file: found }] of imports.entries()) {
      const names = failures[index]!
      const wanted = names.find((each) => (name === undefined ? wordsOf(hints).includes(each) : each === name))
      if (wanted !== undefined && !found) return { specifier, file }
      if (wanted !== undefined) others.unshift({ specifier, file, missing: wanted })
      else if (!found && (names.includes('*') || (name === undefined && isUsedInType(source!, names))))
        others.push({ specifier, file })
      const leadsOn = found && (!isInPackage(found) || name === undefined ? !isInPackage(found) : isInPackage(file))
      if (leadsOn && files.size < MOST_FILES) files.add(found)
    }
  }
  // A name that a barrel lacks may come from an `export *` of it that fails.
  const [first, second] = others
  if (name === undefined) return second ? undefined : first
  return first?.missing === undefined ? undefined : (others.find(({ missing }) => missing === undefined) ?? first)
}

/** The names that an import fails to bring in. Where its module is found, only `name` is looked up. */
async function failedNames({ node, file }: Import, program: Program, name: string | undefined): Promise<string[]> {
  const statement = node.parent
  const { importClause } = statement as ast.ImportDeclaration
  const isExport = statement.kind === SyntaxKind.ExportDeclaration
  const clause = isExport ? (statement as ast.ExportDeclaration).exportClause : importClause
  const { checker } = program.getProject()
  // An ambient module has no file.
  if (!file && (await checker.getSymbolAtLocation(node))) return []
  if (!file) {
    const isType = statement.kind === SyntaxKind.LiteralType
    return clause ? wordsOf(clause.getText()) : isType ? wordsOf(statement.parent.getText()) : isExport ? ['*'] : []
  }
  const bindings = (isExport ? clause : importClause?.namedBindings) as Partial<ast.NamedImports> | undefined
  const element = bindings?.elements?.find((each) => each.name.text === name)
  const module = element && (await checker.getSymbolAtLocation(node))
  const exported = module && (await checker.getExportsOfModule(module))
  const wanted = (element?.propertyName ?? element?.name)?.text
  return exported && !exported.some((each) => each.name === wanted) ? [name!] : []
}

function isUsedInType(source: ast.SourceFile, names: readonly string[]): boolean {
  const isType = (node: ast.Node): boolean =>
    [SyntaxKind.TypeReference, SyntaxKind.TypeQuery, SyntaxKind.HeritageClause].includes(node.kind)
  const visit = (node: ast.Node): boolean | undefined =>
    (isType(node) && wordsOf(node.getText()).some((word) => names.includes(word))) || node.forEachChild(visit)
  return visit(source) === true
}
